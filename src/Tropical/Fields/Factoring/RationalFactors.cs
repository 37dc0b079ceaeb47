using Tropical.Execution;
using Tropical.Numbers;

namespace Tropical.Fields;

/// <summary>
/// The factors of a squarefree polynomial over Q, by Zassenhaus: each is a product of p-adic ones, and has small
/// coefficients.
/// </summary>
internal static class RationalFactors
{
    // More primes find one with fewer factors to recombine, and each costs a factorization.
    private const int PrimesTried = 8;

    public static List<Rational[]> Of(Rational[] monic)
    {
        var integral = Rational.ClearDenominators(monic).Numerators;
        var (prime, modular) = WithFewFactors(integral);
        if (modular.Count == 1)
        {
            return [monic];
        }
        // Mignotte's bound on a factor, once it has the whole polynomial's leading coefficient.
        var bound = integral.Aggregate(Integer.One, (sum, c) => sum + c.Abs()) << integral.Length;
        int digits = (int)((bound.BitLength + 2) / (prime.BitLength - 1)) + 1;
        var ring = new UnivariateRing<Integer>(new LargePrimeField(prime.Pow(digits)));
        var parts = modular.ConvertAll(factor => Lifted(integral, factor, prime, digits));
        Integer Small(Integer c) => ((c + bound) % prime.Pow(digits)) - bound;

        Rational[]? FactorFrom(int[] chosen)
        {
            Job.PollCurrent();
            var constant = Small(chosen.Aggregate(integral[^1], (c, i) => ring.Field.Multiply(c, parts[i][0])));
            if (constant > bound || (!constant.IsZero && !(integral[0] * integral[^1] % constant.Abs()).IsZero))
            {
                return null;
            }
            var product = chosen.Aggregate(ring.One, (rest, i) => ring.Multiply(rest, parts[i])!);
            var candidate = Array.ConvertAll(product, c => Rational.Of(Small(c * integral[^1]), integral[^1]));
            return RationalDivisors.Quotient(monic, candidate) is null ? null : candidate;
        }

        List<Rational[]> factors = [];
        for (int size = 1; 2 * size <= parts.Count;)
        {
            var (chosen, factor) = Subsets(parts.Count, size)
                .Select(s => (s, Factor: FactorFrom(s)))
                .FirstOrDefault(found => found.Factor is not null);
            if (factor is null)
            {
                size++;
                continue;
            }
            factors.Add(factor);
            monic = RationalDivisors.Quotient(monic, factor)!;
            parts = [.. parts.Where((_, i) => !chosen.Contains(i))];
        }
        return [.. factors, monic];
    }

    private static IEnumerable<int[]> Subsets(int count, int size) =>
        size == 0
            ?
            [
                [],
            ]
            : Enumerable
                .Range(0, count)
                .SelectMany(last => Subsets(last, size - 1).Select(int[] (rest) => [.. rest, last]));

    private static (Integer Prime, List<ulong[]> Factors) WithFewFactors(Integer[] integral)
    {
        List<(Integer Prime, List<ulong[]> Factors)> tried = [];
        for (Integer p = 3; tried.Count < PrimesTried && tried is not [.., (_, { Count: <= 3 })]; p += 2)
        {
            var ring = new UnivariateRing<ulong>(new PrimeField((ulong)(long)p));
            var image = Array.ConvertAll(integral, ring.Field.FromInteger);
            if (p.IsPrime() && image[^1] != 0 && ring.Gcd(image, ring.Derivative(image)).Length == 1)
            {
                tried.Add((p, FiniteFactors.Of((PrimeField)ring.Field, ring.Monic(image))));
            }
        }
        return tried.MinBy(split => split.Factors.Count);
    }

    // Newton's iteration on a monic factor, and on the inverse of its cofactor.
    private static Integer[] Lifted(Integer[] whole, ulong[] modular, Integer prime, int digits)
    {
        var factor = Array.ConvertAll(modular, c => (Integer)(long)c);
        Integer[]? inverse = null;
        for (int known = 1; known < digits; known *= 2)
        {
            var first = new ExtensionField<Integer>(new LargePrimeField(prime), factor);
            var quotient = new ExtensionField<Integer>(
                new LargePrimeField(prime.Pow(Math.Min(digits, 2 * known))),
                factor
            );
            var (cofactor, remainder) = quotient.Ring.DivRem(
                Array.ConvertAll(whole, quotient.Ground.FromInteger),
                factor
            );
            inverse ??= first.Invert(first.Reduce(Array.ConvertAll(cofactor!, first.Ground.FromInteger)));
            inverse = quotient.Multiply(
                inverse,
                quotient.Subtract(quotient.FromInteger(2), quotient.Multiply(inverse, cofactor))
            );
            factor = quotient.Add(factor, quotient.Multiply(inverse, remainder))!;
        }
        return factor;
    }
}
