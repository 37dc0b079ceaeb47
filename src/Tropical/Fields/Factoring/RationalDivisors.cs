using Tropical.Execution;
using Tropical.Numbers;

namespace Tropical.Fields;

/// <summary>
/// Common divisors and exact quotients of polynomials over Q, without the swell of Euclid's algorithm.
/// </summary>
internal static class RationalDivisors
{
    private const long FirstPrime = (1L << 61) - 1;

    /// <summary>
    /// The monic one. Modulo a prime that keeps the degrees, the common divisor is no smaller. So a candidate from such
    /// primes is right as soon as it divides both.
    /// </summary>
    public static Rational[] Gcd(Rational[] f, Rational[] g)
    {
        var (a, b) = (Rational.ClearDenominators(f).Numerators, Rational.ClearDenominators(g).Numerators);
        (Integer[] residues, Integer modulus, int primes) = ([], 1, 0);
        for (long p = FirstPrime; ; p = PrimeBelow(p))
        {
            var field = new PrimeField((ulong)p);
            var (x, y) = (Array.ConvertAll(a, field.FromInteger), Array.ConvertAll(b, field.FromInteger));
            ulong[]? image = x[^1] == 0 || y[^1] == 0 ? null : new UnivariateRing<ulong>(field).Gcd(x, y);
            if (image is null || (primes > 0 && image.Length > residues.Length))
            {
                continue;
            }

            if (image.Length == 1)
            {
                return [1];
            }

            if (image.Length != residues.Length)
            {
                (residues, modulus, primes) = (new Integer[image.Length], 1, 0);
            }

            ulong inverse = field.Invert(field.FromInteger(modulus));
            for (int i = 0; i < image.Length; i++)
            {
                residues[i] +=
                    modulus * (long)field.Multiply(field.Subtract(image[i], field.FromInteger(residues[i])), inverse);
            }

            (modulus, primes) = (modulus * p, primes + 1);
            if (
                int.IsPow2(primes)
                && Fractions(residues, modulus) is { } monic
                && Rational.ClearDenominators(monic).Numerators is var divisor
                && Quotient(a, divisor) is not null
                && Quotient(b, divisor) is not null
            )
            {
                return monic;
            }
        }
    }

    /// <summary>The quotient by a monic polynomial, or null if that is no divisor.</summary>
    public static Rational[]? Quotient(Rational[] f, Rational[] monic)
    {
        var (a, below) = Rational.ClearDenominators(f);
        var (b, above) = Rational.ClearDenominators(monic);
        return Quotient(a, b)?.Select(c => Rational.Of(c * above, below)).ToArray();
    }

    // By Gauss's lemma, a primitive divisor leaves a quotient with integer coefficients.
    private static Integer[]? Quotient(Integer[] a, Integer[] primitive)
    {
        var (rest, quotient) = (a.ToArray(), new Integer[Math.Max(0, a.Length - primitive.Length + 1)]);
        for (int k = quotient.Length - 1; k >= 0; k--)
        {
            Job.PollCurrent(30 * primitive.Length);
            (quotient[k], var excess) = Integer.DivRem(rest[k + primitive.Length - 1], primitive[^1]);
            if (!excess.IsZero)
            {
                return null;
            }

            for (int i = 0; i < primitive.Length && !quotient[k].IsZero; i++)
            {
                rest[k + i] -= quotient[k] * primitive[i];
            }
        }

        return Array.TrueForAll(rest, c => c.IsZero) ? quotient : null;
    }

    // From the top down, since the denominators mostly grow by small factors.
    private static Rational[]? Fractions(Integer[] residues, Integer modulus)
    {
        var (fractions, common) = (new Rational[residues.Length], Integer.One);
        for (int i = residues.Length - 1; i >= 0; i--)
        {
            if (RationalReconstruction.Find(residues[i] * common % modulus, modulus, (_, _) => true) is not var (n, d))
            {
                return null;
            }

            common *= d;
            fractions[i] = Rational.Of(n, common);
        }

        return fractions;
    }

    private static long PrimeBelow(long odd)
    {
        do
        {
            odd -= 2;
        } while (!((Integer)odd).IsPrime());
        return odd;
    }
}
