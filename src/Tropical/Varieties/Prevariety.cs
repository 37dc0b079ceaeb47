using Tropical.Execution;
using Tropical.Fields;
using Tropical.Numbers;
using Tropical.Polyhedra;
using Tropical.Polynomials;

namespace Tropical.Varieties;

internal static class Prevariety
{
    /// <param name="valued">Null for the trivial valuation.</param>
    public static CellOrbits Of<T>(int variables, IEnumerable<Polynomial<T>> polynomials, Field<T>? valued, Job job) =>
        job.Phase("prevariety", () =>
            Refinement.Of(variables + 1, [.. polynomials.Select(f => Costs(f, valued))], job)
        );

    /// <summary>For each term, val + w·α as a linear form.</summary>
    public static List<Integer[]> Costs<T>(Polynomial<T> f, Field<T>? valued) =>
        [
            .. f.Terms.Select(term =>
                (Integer[])
                    [
                        valued?.Valuation(term.Coefficient) ?? 0,
                        .. term.Monomial.Exponents.ToArray().Select(e => (Integer)e),
                    ]
            ),
        ];
}
