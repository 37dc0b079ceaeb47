using Tropical.Execution;
using Tropical.Fields;
using Tropical.Polynomials;

namespace Tropical.Formats;

/// <summary>
/// Lets any polynomial divide. Until an expression is whole, variable n + i stands for the inverse of the i-th divisor.
/// </summary>
internal sealed class FractionExpander<T>(CoefficientField<T> coefficients, int variables)
    : Expander<T>(coefficients, new Algebra(variables + MostDivisors))
{
    private const int MostDivisors = 64;

    private readonly List<Polynomial<T>> divisors = [];

    public override Polynomial<T> Reciprocal(Polynomial<T> f, string otherwise)
    {
        if (f.Degree <= 0)
        {
            return base.Reciprocal(f, otherwise);
        }

        int known = divisors.FindIndex(g => g.Terms.ToHashSet().SetEquals(f.Terms));
        divisors.AddRange(known < 0 ? [f] : []);
        return divisors.Count <= MostDivisors
            ? Variable(variables + (known < 0 ? divisors.Count - 1 : known))
            : throw new LimitException($"a text may have at most {MostDivisors} different denominators");
    }

    /// <summary>A numerator and a denominator, which may have a common factor.</summary>
    public Polynomial<T>[] Fraction(Polynomial<T> f)
    {
        Polynomial<T>[] parts = [f, Constant(Field.One)];

        // A divisor holds only the inverses of earlier ones.
        for (int i = divisors.Count - 1; i >= 0; i--)
        {
            var (inverse, divisor) = (variables + i, divisors[i]);
            int most = parts.SelectMany(part => part.Monomials).Select(m => m[inverse]).DefaultIfEmpty().Max();
            parts = Array.ConvertAll(parts, part =>
                part.Terms.Select(term =>
                        Multiply(
                            new([term.Monomial.With(inverse, 0)], [term.Coefficient]),
                            Power(divisor, most - term.Monomial[inverse])
                        )
                    )
                    .Aggregate(new TermSum<T>(Field), (sum, term) => sum.Add(term))
                    .ToPolynomial()
            );
        }

        int[] kept = [.. Enumerable.Range(0, variables)];
        return Array.ConvertAll(parts, part => part.Renumbered(kept));
    }
}
