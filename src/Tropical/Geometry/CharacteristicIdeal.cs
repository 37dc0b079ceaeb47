using Tropical.Bases;
using Tropical.Execution;
using Tropical.Numbers;
using Tropical.Polynomials;

namespace Tropical.Geometry;

/// <summary>
/// The terms of greatest weight of a left ideal of operators. They commute, since x and dx together weigh more than 1
/// does.
/// </summary>
internal static class CharacteristicIdeal
{
    /// <summary>Its generators, and the options for the rest of the order: omega and the valuation.</summary>
    public static (List<Polynomial<T>> Symbols, Options Remaining) Of<T>(Ideal<T> ideal, Options options, Job job)
    {
        if (ideal.Algebra is not WeylAlgebra { IsGraded: false } weyl)
        {
            throw new InputException(
                "An initial ideal is for operators without h. Leave the homogenizing variable out."
            );
        }

        options = options with
        {
            Weights = options.Weights
                ??
                [
                    .. Enumerable.Range(0, weyl.Variables).Select(i => (Rational)weyl.Pairs.Count(pair => pair.D == i)),
                ],
            Valuation = options.Valuation ?? (ideal.Domain.HasOwnValuation ? null : Domain<T>.Trivial),
            DegreeBound = null,
        };
        _ = options.OrderFor(weyl, valued: true);
        var basis = Solver<T>.For(ideal, options with { Valuation = Domain<T>.Trivial, Omega = null }, job).Solve();
        Integer Weight(Monomial m) => basis.Order.RankOf(m).Tier;
        return (
            basis.Elements.ConvertAll(g => g.Where((m, _) => Weight(m) == Weight(g.Lead))),
            options with
            {
                Weights = options.Omega?.Select(weight => -weight).ToArray(),
                Omega = null,
                Algorithm = "auto",
            }
        );
    }
}
