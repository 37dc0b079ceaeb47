using Tropical.Bases;
using Tropical.Evaluation;
using Tropical.Fields;
using Tropical.Geometry;
using Tropical.Groebner;
using Tropical.LinearAlgebra;
using Tropical.Numbers;
using Tropical.Polyhedra.Linear;
using Tropical.Polynomials;

namespace Tropical.Solutions;

/// <summary>
/// A system whose tropical points come from its polyhedra. Each solution in the torus is lifted from the initial system
/// at its point, and no basis of the ideal is computed.
/// </summary>
internal sealed class LiftingRoute<T>(SolveRequest<T> request)
{
    // First digits do for solutions that differ in theirs. Closer ones need more digits, and then more terms.
    private static readonly (int Depth, int Digits)[] Models = [(0, 1), (0, 24), (3, 4), (11, 12)];

    /// <summary>Null if it does not apply, or has given up.</summary>
    public List<LocalPoint<T>>? Try()
    {
        var points = new PointsRequest<T>(request.Ideal, request.Options, request.Job);
        if (points.Sparse is not { } system)
        {
            return null;
        }
        if (request.Wanted.Point is { } point)
        {
            return At(system, [.. point.Select(w => w * request.Complete.Valued.Ramification)]);
        }
        // Where all coefficients of each equation have one size, the initial system is the whole one.
        if (
            system.Loci.TrueForAll(locus => locus.Terms.DistinctBy(cost => cost.Constant).Count() <= 1)
            || TropicalPoints.FromPolyhedra(points) is not { } answer
        )
        {
            return null;
        }
        request.Steps.Enqueue(answer.Statistics);
        var found =
            answer.Dimension > 0 ? throw request.NotFinite(inTorus: true)
            : request.Wanted.InTorus ? []
            : OffTheTorus();
        foreach (var (w, _) in answer.Points)
        {
            if (At(system, w.Coordinates) is not { } more)
            {
                return null;
            }
            found.AddRange(more);
        }
        return found;
    }

    private List<LocalPoint<T>>? At(SparseSystem<T> system, Rational[] point)
    {
        if (!request.Wanted.Extensions && !Array.TrueForAll(point, w => w.Denominator.IsOne))
        {
            return [];
        }
        InitialSystem<T>? Of(IEnumerable<Polynomial<Ball<T>?>> rows) => InitialSystem<T>.Of(request, [.. rows], point);
        var given = Of(request.InBalls(request.Ideal.Generators));
        var exact = new Lazy<InitialSystem<T>?>(() =>
            system.AskRowsAt(Point.Of(point), rows => Of(request.InBalls(rows)))
        );
        foreach (var (depth, digits) in Models)
        {
            var (isSquare, found) = Ground<T>.WithEnoughDigits(
                request.Complete,
                request.Digits + (2 * digits),
                request.Job,
                ground =>
                {
                    var initial = given
                        ?? request.Job.Phase("initial systems", () =>
                            (request.Proof ? null : Of(Reduced(point, ground.Capacity))) ?? exact.Value
                        );
                    return (initial is not null, initial?.Count == 0 ? [] : initial?.Solutions(depth, digits, ground));
                }
            );
            if (!isSquare || found is not null)
            {
                return found;
            }
        }
        return null;
    }

    // Exact rows would have long fractions. These have a few digits, and a finite image says which entries are zero.
    private List<Polynomial<Ball<T>?>> Reduced(Rational[] point, int digits)
    {
        var order = TermOrder.DegRevLex(request.Ideal.Algebra) with
        {
            Graded = false,
            UsesValuation = true,
            Weights = point,
        };
        var images = (IHasImages<T>)request.Complete.Valued.CreateEvaluator(request.Job);
        request.Steps.Enqueue(
            SparseSystem<T>.Proof("circuits") with
            {
                Check = Statistics.ByPolyhedraAndRandomZeros,
                Proved = false,
            }
        );
        return request.Job.Persist(() =>
            images
                .DrawGenericLifts()
                .Evaluate(
                    new Echelon(order),
                    [.. request.InBalls(request.Ideal.Generators)],
                    request.Complete.Balls.Completion,
                    digits
                )
        );
    }

    // They are those of the ideal with a high power of a monomial, whose quotient is mostly small or zero.
    private List<LocalPoint<T>> OffTheTorus()
    {
        Staircase LeadsWith(Monomial m) =>
            request.With([new([m], [request.Field.One])]).Basis(Detail.LeadingMonomials).Leads;
        bool CanVanish(int i) =>
            !CoordinatePlanes.AreMissed(request.Ideal, i)
            && (
                LeadsWith(Monomial.Variable(request.Variables, i)).Dimension is var dimension && dimension > 0
                    ? throw request.NotFinite(inTorus: false)
                    : dimension == 0
            );
        var power = new Monomial([.. Enumerable.Range(0, request.Variables).Select(i => CanVanish(i) ? 1 : 0)]);
        if (power.Degree == 0)
        {
            return [];
        }
        while (LeadsWith(power).Degree != LeadsWith(power.Times(power)).Degree)
        {
            power = power.Times(power);
        }
        return new EliminationRoute<T>(request.With([new([power], [request.Field.One])])).Solve();
    }

    /// <summary>
    /// The reduced basis of the generators' linear span. Its initial forms span those of the whole space.
    /// </summary>
    private sealed class Echelon(TermOrder order) : Computation
    {
        public override List<Polynomial<TWork>> Run<TWork>(
            Context<TWork> context,
            IReadOnlyList<Polynomial<TWork>> inputs
        )
        {
            var workspace = new Workspace<TWork>(context, order);
            List<Row<TWork>> rows = [.. inputs.Select(workspace.ToRow)];
            var echelon = new MacaulayMatrix<TWork>(workspace).Cover(rows).Columns();
            echelon.InsertLargestFirst(rows);
            return [.. echelon.Interreduce().Select(workspace.ToPolynomial)];
        }
    }
}

internal static class CoordinatePlanes
{
    /// <summary>Whether a generator becomes a constant that is not zero, where a variable vanishes.</summary>
    public static bool AreMissed<T>(Ideal<T> ideal, int variable) =>
        ideal.Generators.Any(f =>
            f.Where((m, _) => m[variable] == 0) is { Degree: 0 } rest
            && ideal.Domain.Field.IsDecided(rest.Coefficients[0])
        );
}
