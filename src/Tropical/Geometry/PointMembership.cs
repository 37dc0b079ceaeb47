using Tropical.Bases;
using Tropical.Execution;
using Tropical.Polyhedra.Linear;
using Tropical.Polynomials;

namespace Tropical.Geometry;

/// <summary>Whether the weights lie on a variety. The polyhedra take turns with the initial ideal.</summary>
internal static class PointMembership
{
    public static bool Holds<T>(Ideal<T> ideal, Options options, Job job) =>
        Decide(ideal, options, job, wantsWitness: false).Holds;

    /// <summary>An element whose initial form is a monomial, or none if the weights lie on the variety.</summary>
    public static Polynomial<T>[] Witness<T>(Ideal<T> ideal, Options options, Job job) =>
        Decide(ideal, options, job, wantsWitness: true).Witness is { } witness ? [witness] : [];

    private static Verdict<T> Decide<T>(Ideal<T> ideal, Options options, Job job, bool wantsWitness)
    {
        ideal.RequireCommutative("An initial ideal");
        var order = (options with { DegreeBound = null }).OrderFor(
            ideal.Algebra,
            valued: true,
            ideal.Domain.With(options.Valuation).Ramification
        );
        Verdict<T>? ByPolyhedra()
        {
            var (system, point) = (SparseSystem<T>.Of(ideal, options, job), Point.Of(order.Weights));
            if (system?.Contains(point) is not var (holds, statistics))
            {
                return null;
            }

            // A witness needs a decided initial form, which takes more digits than its hypersurface.
            int first = system.Loci.FindIndex(locus => !locus.Contains(point));
            return holds || !wantsWitness ? new(holds, null, statistics)
                : first >= 0 && ideal.Domain.Field.KnowsZero ? new(false, ideal.Generators[first], statistics)
                : null;
        }

        Verdict<T> ByInitialIdeal()
        {
            var initial = new InitialIdeal<T>(ideal, options, job);
            return initial.FindMonomial() is { } monomial
                ? new(false, wantsWitness ? initial.Witness(monomial) : null, initial.Statistics)
                : new(true, null, initial.Statistics);
        }

        var verdict = Turns.Take<Verdict<T>>(job, new("polyhedra", ByPolyhedra), new("initial ideal", ByInitialIdeal))!;
        job.Outcome = verdict.Statistics.TimedBy(job);
        return verdict;
    }

    private sealed record Verdict<T>(bool Holds, Polynomial<T>? Witness, Statistics Statistics);
}
