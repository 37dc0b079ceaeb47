using System.Numerics;
using Tropical.Evaluation;
using Tropical.Fields;
using Tropical.Geometry;
using Tropical.Groebner;
using Tropical.LinearAlgebra;
using Tropical.LocalRoots;
using Tropical.Numbers;
using Tropical.Polyhedra.Linear;
using Tropical.Polynomials;

namespace Tropical.Solutions;

/// <summary>
/// A system whose tropical points are cheap to find. Each solution in the torus is lifted from the initial system
/// at its point.
/// </summary>
internal sealed class LiftingRoute<T>(SolveRequest<T> request)
{
    // First digits do for solutions that differ in theirs. Closer ones need more digits, and then more terms.
    private static readonly (int Depth, int Digits)[] Models = [(0, 1), (0, 24), (3, 4), (11, 12)];

    // Lifts mostly win once their points are known, and mostly lose at a point whose first digits do not suffice.
    private const double Trust = 3;
    private const double Doubt = 0.1;

    // An eliminant describes an extension by other generators. So lifts get this many word operations more, and the
    // answer to a quick call never hangs on a close race.
    private const double CreditInExtensions = 3e8;

    // Fewer solutions at a point cost little by either route.
    private const int Crowd = 24;

    /// <summary>Null if it does not apply, or has given up.</summary>
    public List<LocalPoint<T>>? Try()
    {
        var points = new PointsRequest<T>(request.Ideal, request.Options, request.Job);
        if (points.Sparse is not { } system)
        {
            return null;
        }
        if (request.Point is { } point)
        {
            Expect(Trust);
            return At(system, point);
        }
        // Where all coefficients of each equation have one size, the initial system is the whole one.
        if (
            system.Loci.TrueForAll(locus => locus.Terms.DistinctBy(cost => cost.Constant).Count() <= 1)
            || PointsOf(points) is not { } answer
        )
        {
            return null;
        }
        if (IsCrowded(points, answer))
        {
            return null;
        }
        request.Steps.Enqueue(answer.Statistics);
        Expect(Trust);
        var found =
            answer.Dimension > 0 ? throw request.NotFinite(inTorus: true)
            : request.Wanted.InTorus ? []
            : CoordinatePlanes.SolutionsOn(request);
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

    // Over Q(t) the points need only one prime, and so cost far less than an eliminant by any route.
    private static PointsAnswer? PointsOf(PointsRequest<T> points) =>
        points.Evaluator.PrefersSeries && points.Ideal.Domain.Field.Characteristic.IsZero && !points.Options.Proof
            ? TropicalPoints.Answer(points)
            : TropicalPoints.FromPolyhedra(points);

    // The model at a point with many of the solutions needs nearly as long an eliminant as the whole system. Only over
    // k(t) do its short coefficients make up for that.
    private static bool IsCrowded(PointsRequest<T> points, PointsAnswer answer)
    {
        var counts = answer.Points.Select(point => (double)(BigInteger)point.Multiplicity).DefaultIfEmpty().ToList();
        return !points.Evaluator.PrefersSeries && counts.Max() >= Crowd && 3 * counts.Max() > counts.Sum();
    }

    private void Expect(double trust) =>
        request.Job.Expect(trust, request.Wanted.Extensions ? CreditInExtensions * trust / Trust : 0);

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
        // Exact rows are dear, and cancellations among them seldom make more equations as few as the unknowns.
        InitialSystem<T>? Combined(int digits) =>
            request.Proof ? exact.Value
            : Reduced(point, digits) is var rows && rows.Count == point.Length ? Of(rows) ?? exact.Value
            : Of(rows);
        foreach (var (depth, digits) in Models)
        {
            var (isSquare, found) = Ground<T>.WithEnoughDigits(
                request.Complete,
                request.Digits + (2 * digits),
                request.Job,
                ground =>
                {
                    var initial = given ?? request.Job.Phase("initial systems", () => Combined(ground.Capacity));
                    return (initial is not null, initial?.Count == 0 ? [] : initial?.Solutions(depth, digits, ground));
                }
            );
            if (!isSquare || found is not null)
            {
                return found;
            }
            Expect(request.Point is null ? Trust : Doubt);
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
