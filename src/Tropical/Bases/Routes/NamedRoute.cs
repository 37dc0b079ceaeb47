using Tropical.Groebner;
using Tropical.Polynomials;

namespace Tropical.Bases;

/// <summary>
/// Runs the algorithm that the caller named. A large run finds only the staircase, and a walk then gives the
/// coefficients, for far less than replaying the run's matrices at each prime.
/// </summary>
internal sealed class NamedRoute<T>(Request<T> request, BasisAlgorithm algorithm, IReadOnlyList<Polynomial<T>> inputs)
    : IRoute<T>
{
    // In multiply-adds. A shorter run is replayed at each prime; for a longer one, a walk lifts more cheaply.
    private const long ReplayBudget = 3_000_000;

    private string Name => request.Options.Algorithm;

    public Basis<T>? Try()
    {
        var staircases = Prepare();
        bool mayLift =
            request.Detail != Detail.LeadingMonomials && request.Evaluator.IsRandomized && !request.Order.IsDegRevLex;
        var basis = (mayLift ? Whole(ReplayBudget) ?? Lifted() : null) ?? Whole(long.MaxValue)!;
        if (staircases is not null)
        {
            basis.Statistics.Record.Note("preparation", staircases.Records);
        }

        return basis;
    }

    private ClassicalStaircases? Prepare()
    {
        if (algorithm is not GradedAlgorithm graded || !request.Order.Algebra.IsCommutative)
        {
            return null;
        }

        graded.DegreeBound = request.EarlyStop;
        var staircases = new ClassicalStaircases(graded);
        request.Job.Phase(ClassicalStaircases.Phase, () => request.Evaluator.Sample(staircases, inputs));
        graded.Earlier = staircases;
        graded.Target = staircases.Series;
        return staircases;
    }

    private Basis<T>? Whole(long budget) => new DirectRoute<T>(request, algorithm, Name, inputs, budget).Try();

    private Basis<T>? Lifted()
    {
        var staircase = new DirectRoute<T>(request, algorithm, Name, inputs) { LeadsOnly = true }.Try()!;
        if (
            new WalkRoute<T>(request, new ClassicalStart<T>(request)) { Prescribed = staircase.Leads }.Try()
            is not { } lifted
        )
        {
            return null;
        }

        algorithm.Record.Note("lifting", [lifted.Statistics.Record]);
        return lifted with
        {
            Statistics = new Statistics(Name, $"{Name}, then lifting on its staircase", algorithm.Record),
        };
    }
}
