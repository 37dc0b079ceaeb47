using Tropical.Bases;
using Tropical.Execution;
using Tropical.Fields;
using Tropical.Geometry;
using Tropical.Groebner;
using Tropical.LocalRoots;
using Tropical.Polyhedra.Linear;
using Tropical.Polynomials;

namespace Tropical.Solutions;

/// <summary>The solutions of an ideal in a completion: lifts of tropical points take turns with an eliminant.</summary>
/// <param name="given">Its coefficients may be exact or not.</param>
internal sealed class SolveChoice<T>(
    BallDomain<T> complete,
    Ideal<Ball<T>?> given,
    SolveOptions wanted,
    bool proof,
    Job job
)
{
    private const string Lifts = "lifts of tropical points";
    private const string Eliminant = "eliminant";

    private readonly SolveRequest<T> request = new(complete, complete.Centres(given), wanted, proof, job);

    // The route that answered, and what it checked beside Hensel's lemma.
    private (string Name, string Check) route = ("no solutions", "");

    public List<LocalPoint<T>> Solve()
    {
        bool isExact = complete.IsExact(given);
        var found = isExact ? OfExact(request) : new InexactSolutions<T>(given, request).Find(OfExact);
        var unproved = request.Steps.Where(step => !step.Proved).Select(step => step.Check).Distinct().ToList();
        string? doubtful = unproved.Count == 0 ? null : string.Join(", and ", unproved);
        string checks = $"Hensel's lemma and {(isExact ? route.Check : "the count for every lift")}";
        job.Outcome = new Statistics("auto", route.Name, new RunRecord())
        {
            Check =
                found.Count == 0 ? doubtful ?? Statistics.ByExactArithmetic
                : doubtful is null ? checks
                : $"{checks}; the exact steps by {doubtful}",
            Proved = doubtful is null,
        };
        return found;
    }

    /// <summary>
    /// For an ideal of any dimension: one solution at the wanted point, if a <see cref="RamifiedLift{T}"/> finds it.
    /// </summary>
    public LocalPoint<T>? RamifiedSolution()
    {
        if (given.Generators.Count >= request.Variables || request.Point!.All(w => w.Denominator.IsOne))
        {
            return null;
        }

        bool isExact = complete.IsExact(given);
        int digits = isExact ? request.Digits : new InexactSolutions<T>(given, request).Digits;
        LocalPoint<T>? From(IEnumerable<Polynomial<Ball<T>?>> rows) =>
            job.Persist(() => new RamifiedLift<T>(request, [.. rows]).Try(digits));

        // Where the generators' initial forms are dependent, those of their combinations may not be.
        var system = isExact ? SparseSystem<T>.Of(request.Ideal, request.Options, job) : null;
        var found = From(given.Generators)
            ?? system?.AskRowsAt(Point.Of(request.Point!), rows => From(request.InBalls(rows)));
        job.Outcome = new Statistics("auto", "ramified lift", new RunRecord()) { Check = "Hensel's lemma" };
        return found;
    }

    /// <summary>For any request over the exact field.</summary>
    public List<LocalPoint<T>> OfExact(SolveRequest<T> exact)
    {
        var (lifting, eliminating) = (exact with { Steps = [] }, exact with { Steps = [] });
        var elimination = new EliminationRoute<T>(eliminating);
        Answer? Lift() =>
            job.Phase("tropical points", new LiftingRoute<T>(lifting).Try) is { } lifted
                ? new(lifted, (Lifts, "the count at each tropical point"), lifting)
                : null;
        Answer Eliminate() =>
            new(
                job.Phase("eliminant", elimination.Solve),
                elimination.HasGoodReduction
                    ? ("good reduction", "the count of solutions")
                    : (Eliminant, elimination.FindsAll ? "the count of solutions" : "substitution"),
                eliminating
            );

        // The solutions at one point may be finitely many though the others are not, and only lifts find them then.
        var answer = Turns.Take<Answer>(
            job,
            new(Lifts, () => job.Persist(Lift)),
            new(Eliminant, () => job.Persist(Eliminate)) { RefusesForAll = exact.Wanted.Point is null }
        )!;
        route = answer.Route;
        answer.Request.Steps.ToList().ForEach(exact.Steps.Enqueue);
        return answer.Solutions;
    }

    private sealed record Answer(List<LocalPoint<T>> Solutions, (string, string) Route, SolveRequest<T> Request);
}
