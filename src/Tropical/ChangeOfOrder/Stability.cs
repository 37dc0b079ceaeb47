using Tropical.Numbers;
using Tropical.Polynomials;

namespace Tropical.ChangeOfOrder;

/// <summary>Whether a monomial ideal is closed under moving exponents to larger variables.</summary>
internal static class Stability
{
    /// <summary>Closed under x_k / x_n. The last variable's multiplication matrix is then part of the basis.</summary>
    public static bool IsSemiStable(this Staircase ideal) =>
        ideal.Generators.All(m =>
            m[m.Count - 1] == 0 || Enumerable.Range(0, m.Count - 1).All(k => ideal.Contains(Move(m, m.Count - 1, k, 1)))
        );

    /// <summary>
    /// Fixed by the triangular changes of variables: closed under (x_i / x_j)^s wherever the field
    /// does not kill the binomial coefficient. By Lucas's theorem, powers of the characteristic suffice for s.
    /// </summary>
    public static bool IsBorelFixed(this Staircase ideal, Integer characteristic) =>
        ideal.Generators.All(m =>
            Enumerable
                .Range(0, m.Count)
                .All(j =>
                    Amounts(m[j], characteristic)
                        .All(s => Enumerable.Range(0, j).All(i => ideal.Contains(Move(m, j, i, s))))
                )
        );

    private static IEnumerable<int> Amounts(int exponent, Integer characteristic)
    {
        long radix = characteristic.IsZero || characteristic > exponent ? exponent + 2L : (long)characteristic;
        for (long power = 1; power <= exponent; power *= radix)
        {
            if (exponent / power % radix != 0)
            {
                yield return (int)power;
            }
        }
    }

    private static Monomial Move(Monomial m, int from, int to, int amount) =>
        m.With(from, m[from] - amount).With(to, m[to] + amount);
}
