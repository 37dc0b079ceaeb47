using Tropical.Bases;
using Tropical.Execution;
using Tropical.Fields;
using Tropical.Groebner;

namespace Tropical.Solutions;

/// <summary>The solutions of an ideal in a completion: the routes, in the order in which they are tried.</summary>
/// <param name="given">Its coefficients may be exact or not.</param>
internal sealed class SolveChoice<T>(
    BallDomain<T> complete,
    Ideal<Ball<T>?> given,
    SolveOptions wanted,
    bool proof,
    Job job
)
{
    private readonly SolveRequest<T> request = new(complete, complete.Centres(given), wanted, proof, job);

    // The route that answered, and what it checked beside Hensel's lemma.
    private (string Name, string Check) route = ("no solutions", "");

    public List<LocalPoint<T>> Solve()
    {
        bool isExact = complete.IsExact(given);
        var found = isExact ? OfExact(request) : new InexactSolutions<T>(given, request).Find(OfExact);
        var doubtful = request.Steps.FirstOrDefault(step => !step.Proved);
        string checks = $"Hensel's lemma and {(isExact ? route.Check : "the count for every lift")}";
        job.Outcome = new Statistics("auto", route.Name, new RunRecord())
        {
            Check =
                found.Count == 0 ? doubtful?.Check ?? Statistics.ByExactArithmetic
                : doubtful is null ? checks
                : $"{checks}; the exact steps by {doubtful.Check}",
            Proved = doubtful is null,
        };
        return found;
    }

    private List<LocalPoint<T>> OfExact(SolveRequest<T> exact) =>
        job.Persist(() =>
        {
            if (job.Phase("tropical points", new LiftingRoute<T>(exact).Try) is { } lifted)
            {
                route = ("lifts of tropical points", "the count at each tropical point");
                return lifted;
            }
            var elimination = new EliminationRoute<T>(exact);
            route = ("eliminant", elimination.FindsAll ? "the count of solutions" : "substitution");
            return job.Phase("eliminant", elimination.Solve);
        });
}
