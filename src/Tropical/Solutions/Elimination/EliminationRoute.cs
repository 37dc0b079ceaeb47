using Tropical.Bases;
using Tropical.Execution;
using Tropical.Fields;
using Tropical.Geometry;
using Tropical.Groebner;
using Tropical.LocalRoots;
using Tropical.Numbers;
using Tropical.Polyhedra.Linear;
using Tropical.Polynomials;

namespace Tropical.Solutions;

/// <summary>
/// Any zero-dimensional ideal. It finds an <see cref="Eliminant{T}"/> over the exact field, and only then its roots in
/// the completion.
/// </summary>
internal sealed class EliminationRoute<T>(SolveRequest<T> request)
{
    /// <summary>Whether every solution is wanted, so that they must add up to the degree.</summary>
    public bool FindsAll => request.Wanted is { Extensions: true, InTorus: false };

    /// <summary>Whether the solutions came from the residue field, so that no eliminant was needed.</summary>
    public bool HasGoodReduction { get; private set; }

    private int Variables => request.Variables;

    private RootsWanted Wanted => new(request.Digits, request.Wanted.Extensions);

    private bool Interpolates => !request.Proof && request.Complete.Valued.CreateEvaluator(request.Job).PrefersSeries;

    // Otherwise the solutions themselves check the basis: their count, and their substitution.
    private bool ChecksBasis => request.Proof || Interpolates;

    public List<LocalPoint<T>> Solve()
    {
        var leads = Leads();
        int dimension = leads.Dimension;
        var (point, inTorus) = (request.Wanted.Point, request.Wanted.InTorus);
        var found =
            dimension < 0 ? []
            : dimension == 0 ? OfFiniteIdeal(leads)
            : inTorus ? WithAnInverse()
            : throw request.NotFinite(inTorus: false);
        if (
            FindsAll
            && dimension == 0
            && found.Sum(p => (long)p.Degree * p.Multiplicity) != leads.Degree
        )
        {
            throw new UnluckyException("the solutions did not add up to the degree");
        }
        return point is null
            ? found
            : found.FindAll(solution => solution.Valuations.SequenceEqual(point.Select(v => (Rational?)v)));
    }

    // One prime does for a finite staircase, since its size is found again at another.
    private Staircase Leads()
    {
        if (!ChecksBasis)
        {
            var f4 = new SparseF4(TermOrder.DegRevLex(request.Ideal.Algebra), probing: true) { LeadsOnly = true };
            request.Job.Persist(() => request.Exact.InImages.Sample(f4, request.Ideal.Generators));
            if (f4.Leads.Dimension == 0)
            {
                request.Steps.Enqueue(
                    new("auto", "f4", f4.Record) { Check = Statistics.ByRandomPrimes, Proved = false }
                );
                return f4.Leads;
            }
        }
        return request.Basis(request.Proof ? Detail.Elements : Detail.LeadingMonomials).Leads;
    }

    private List<LocalPoint<T>> WithAnInverse()
    {
        var larger = request.For(
            Variables + 1,
            TorusLength.Inverted(request.Field, Variables, request.Ideal.Generators)
        );
        var point = request.Wanted.Point?.Append(-request.Wanted.Point.Aggregate((a, b) => a + b)).ToArray();
        return larger.Basis(request.Proof ? Detail.Elements : Detail.LeadingMonomials).Leads.Dimension > 0
            ? throw request.NotFinite(inTorus: true)
            : new EliminationRoute<T>(larger with { Wanted = request.Wanted with { Point = point } })
                .Solve()
                .ConvertAll(p => p with { Values = p.Values[..Variables] });
    }

    // Null unless there are solutions in the torus, and those are simple.
    private List<LocalPoint<T>>? Interpolated(Staircase leads)
    {
        var torus = new TorusSearch(TermOrder.DegRevLex(request.Ideal.Algebra), fromBasis: false);
        request.Complete.Valued.CreateEvaluator(request.Job).Sample(torus, request.Ideal.Generators);
        int count = torus.Found.Dimension;
        var found = count == 0
            ? (request.Wanted.InTorus ? [] : null)
            : InterpolatedSolutions<T>.Of(request.Complete, request.Ideal, count, Wanted, request.Point, request.Job);
        if (found is null)
        {
            return null;
        }
        request.Steps.Enqueue(
            new("auto", "interpolation", new RunRecord()) { Check = "interpolation at random points", Proved = false }
        );
        return request.Wanted.InTorus || count == leads.Degree
            ? found
            : [.. found, .. CoordinatePlanes.SolutionsOn(request)];
    }

    private List<LocalPoint<T>> OfFiniteIdeal(Staircase leads)
    {
        int length = leads.Degree <= Limits.Monomials
            ? (int)(long)leads.Degree
            : throw new LimitException($"The ideal has {leads.Degree} solutions, and the limit is {Limits.Monomials}.");
        var lifted = new GoodReductionRoute<T>(request, length).Try();
        HasGoodReduction = lifted is not null;
        return lifted ?? (Interpolates ? Interpolated(leads) : null) ?? ByEliminant(length);
    }

    private List<LocalPoint<T>> ByEliminant(int length)
    {
        var found = new Eliminant<T>(request.Exact, ChecksBasis, request.Wanted.InTorus).Find(length);
        if (found.Inseparable is var (variable, values, separable))
        {
            return Split(variable, values, separable);
        }

        var wanted = Wanted with { Valuation = found.IsLastVariable ? request.Point?[^1] : null };
        var points = new ParametrizedPoints<T>(request.Complete, request.Ideal.Generators, wanted, request.Job);
        IEnumerable<LocalPoint<T>> Over((Parametrized<T> Points, int Multiplicity) part) =>
            points.Of(_ => part.Points).Select(point => point with { Multiplicity = part.Multiplicity });
        return request.Job.Phase("roots", () => found.Parts.SelectMany(Over).ToList());
    }

    // Solutions with an inseparable coordinate become separable over a p-th root of t, or a deeper one.
    private List<LocalPoint<T>> Split(int variable, T[] values, T[] separable)
    {
        var exact = new CommonDivisors<T>(request.Exact);
        var found = new EliminationRoute<T>(request.With([exact.Sparse(separable, Variables, variable)])).Solve();
        if (!request.Wanted.Extensions)
        {
            return found;
        }
        var (functions, finer) = ((IImperfect<T>)request.Field, request.Ideal.Domain.WithRoot());
        var others = request.Ideal.Generators.Append(exact.Sparse(exact.Over(values, separable), Variables, variable));
        var overRoot = request with
        {
            Complete = finer.InCompletion(null, new CompletionOf<T>()),
            Ideal = new(finer, request.Ideal.Algebra, others.Select(f => f.Map(functions.InRoot))),
        };
        return [.. found, .. new EliminationRoute<T>(overRoot).Solve()];
    }
}
