using Tropical.Bases;
using Tropical.Execution;
using Tropical.Polyhedra.Linear;
using Tropical.Polynomials;

namespace Tropical.Geometry;

/// <summary>Whether the weights lie on a variety, by polyhedra alone. Null means they do not decide.</summary>
internal static class PointMembership
{
    public static bool? ByPolyhedra<T>(Ideal<T> ideal, Options options, Job job) =>
        Ask(ideal, options, job) is var (system, point) ? Reported(system.Contains(point), job) : null;

    /// <summary>A generator whose initial form is a monomial, or none if the weights lie on the variety.</summary>
    public static Polynomial<T>[]? WitnessAmongGenerators<T>(Ideal<T> ideal, Options options, Job job)
    {
        // A witness needs a decided initial form, which takes more digits than its hypersurface: use exact fields only.
        if (
            Ask(ideal, options, job) is not var (system, point)
            || Reported(system.Contains(point), job) is not bool holds
        )
        {
            return null;
        }

        int first = system.Loci.FindIndex(locus => !locus.Contains(point));
        return holds ? []
            : first >= 0 && ideal.Domain.Field.KnowsZero ? [ideal.Generators[first]]
            : null;
    }

    private static (SparseSystem<T>, Point)? Ask<T>(Ideal<T> ideal, Options options, Job job)
    {
        ideal.RequireCommutative("An initial ideal");
        var order = (options with { DegreeBound = null }).OrderFor(
            ideal.Algebra,
            valued: true,
            ideal.Domain.With(options.Valuation).Ramification
        );
        return SparseSystem<T>.Of(ideal, options, job) is { } system
            ? (system, Point.Of(order.Weights))
            : null;
    }

    private static bool? Reported((bool Holds, Statistics Statistics)? answer, Job job)
    {
        job.Outcome = answer?.Statistics.TimedBy(job);
        return answer?.Holds;
    }
}
