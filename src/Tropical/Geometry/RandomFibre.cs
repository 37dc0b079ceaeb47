using Tropical.Fields;
using Tropical.Groebner;
using Tropical.LinearAlgebra;
using Tropical.Numbers;
using Tropical.Polynomials;

namespace Tropical.Geometry;

/// <summary>
/// Counts the solutions for random values of all but some variables. In a large finite field those are generic.
/// </summary>
internal sealed class RandomFibre(int[] unknowns, bool inTorus) : Computation
{
    /// <summary>Null if they are infinitely many.</summary>
    public Integer? Length { get; private set; }

    public override List<Polynomial<T>> Run<T>(Context<T> context, IReadOnlyList<Polynomial<T>> inputs)
    {
        var field = (CoefficientField<T>)context.Field;
        int[] given = [.. Enumerable.Range(0, inputs.Count == 0 ? 0 : inputs[0].Lead.Count).Except(unknowns)];
        T[] values = Array.ConvertAll(given, _ => field.RandomIntegral(Random.Shared));
        Polynomial<T> Specialized(Polynomial<T> f)
        {
            var sum = new TermSum<T>(field);
            foreach (var (monomial, coefficient) in f.Terms)
            {
                T product = coefficient;
                for (int k = 0; k < given.Length; k++)
                {
                    product =
                        monomial[given[k]] == 0
                            ? product
                            : field.Multiply(product, field.Power(values[k], monomial[given[k]]));
                }

                sum.Add(monomial.Renumbered(unknowns), product);
            }

            return sum.ToPolynomial();
        }

        List<Polynomial<T>> fibre = [.. inputs.Select(Specialized).Where(f => !f.IsZero)];
        Length = inTorus ? TorusLength.Of(context, unknowns.Length, fibre) : InAffineSpace(context, fibre);
        return [];
    }

    private Integer? InAffineSpace<T>(Context<T> context, List<Polynomial<T>> fibre)
    {
        var f4 = new ProbingF4(TermOrder.DegRevLex(new Algebra(unknowns.Length))) { LeadsOnly = true };
        f4.Run(context, fibre);
        return f4.Leads.Dimension > 0 ? null : (Integer?)f4.Leads.Degree;
    }
}
