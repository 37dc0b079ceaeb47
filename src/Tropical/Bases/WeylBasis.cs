using Tropical.Execution;
using Tropical.Polynomials;

namespace Tropical.Bases;

/// <summary>
/// Bases in the Weyl algebra itself, whose order is not graded: from the homogenized algebra, with h set to 1.
/// </summary>
internal static class WeylBasis
{
    public static Basis<T> Solve<T>(Ideal<T> ideal, Options options, TermOrder order, Detail detail, Job job)
    {
        if (options.DegreeBound is not null)
        {
            throw new InputException("degree_bound counts h too, so it needs homogenized=True.");
        }

        var above = new Ideal<T>(
            ideal.Domain,
            ideal.Algebra.Homogenized(),
            ideal.Generators.Select(f => f.Homogenized())
        );
        var homogeneous = Solver<T>.For(above, options, job, detail).Solve();
        var leads = new Staircase(order.Variables, homogeneous.Leads.Generators.Select(m => m.DropLast()));
        var basis = homogeneous with
        {
            Ideal = ideal,
            Order = order,
            Leads = leads,
            Elements = order.Ascending(homogeneous.Elements.Select(g => g.Dehomogenized()), g => g.Lead),
        };

        // With a weight of zero, infinitely many monomials tie, and neither a reduced nor a minimal basis need exist.
        if (basis.Elements.Count > 0 && order.Tiers.All(weight => weight.Sign > 0))
        {
            basis = basis with
            {
                Elements = job.Phase("dehomogenization", () =>
                    basis.RelationsOf(order.Ascending(leads.Generators, m => m), job)
                ),
            };
        }

        return basis with
        {
            Statistics = basis.Statistics.TimedBy(job),
        };
    }
}
