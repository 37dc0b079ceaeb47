using Tropical.Execution;
using Tropical.Numbers;

namespace Tropical.Fields;

/// <summary>
/// Common divisors and exact quotients of polynomials over Q and number fields, without the swell of Euclid's
/// algorithm.
/// </summary>
internal static class RationalDivisors
{
    private const long FirstPrime = (1L << 61) - 1;

    /// <summary>The monic one.</summary>
    public static Rational[] Gcd(Rational[] f, Rational[] g)
    {
        var (a, b) = (Rational.ClearDenominators(f).Numerators, Rational.ClearDenominators(g).Numerators);
        ulong[]? Image(PrimeField field)
        {
            var (x, y) = (Array.ConvertAll(a, field.FromInteger), Array.ConvertAll(b, field.FromInteger));
            return x[^1] == 0 || y[^1] == 0 ? null : new UnivariateRing<ulong>(field).Gcd(x, y);
        }

        return FromImages(1, Image, monic =>
                Rational.ClearDenominators(monic).Numerators is var divisor
                && Quotient(a, divisor) is not null
                && Quotient(b, divisor) is not null
            ) ?? [1];
    }

    /// <summary>The same over a number field, whose image modulo a prime is a product of fields.</summary>
    public static Rational[]?[] Gcd(ExtensionField<Rational> numbers, Rational[]?[] f, Rational[]?[] g)
    {
        var ring = new UnivariateRing<Rational[]?>(numbers);
        Rational[]?[] Polynomial(Rational[] coordinates) =>
            [.. coordinates.Chunk(numbers.Degree).Select(numbers.Ring.Trim)];
        ulong[]? Image(PrimeField field)
        {
            try
            {
                var quotient = new ExtensionField<ulong>(field, field.Embed(numbers.Modulus));
                ulong[]?[] Reduced(Rational[]?[] h) =>
                    Array.ConvertAll(h, c => quotient.Ring.Trim(field.Embed(c ?? [])));
                var (x, y, polynomials) = (Reduced(f), Reduced(g), new UnivariateRing<ulong[]?>(quotient));
                return x[^1] is null || y[^1] is null
                    ? null
                    : [.. polynomials.Gcd(polynomials.Monic(x), y).SelectMany(quotient.Padded)];
            }
            catch (UnluckyException)
            {
                return null;
            }
        }

        bool Divides(Rational[]?[] monic) => (ring.DivRem(f, monic), ring.DivRem(g, monic)) is ((_, null), (_, null));
        return FromImages(numbers.Degree, Image, found => Divides(Polynomial(found))) is { } divisor
            ? Polynomial(divisor)
            : ring.One;
    }

    /// <summary>The quotient by a monic polynomial, or null if that is no divisor.</summary>
    public static Rational[]? Quotient(Rational[] f, Rational[] monic)
    {
        var (a, below) = Rational.ClearDenominators(f);
        var (b, above) = Rational.ClearDenominators(monic);
        return Quotient(a, b)?.Select(c => Rational.Of(c * above, below)).ToArray();
    }

    // The coordinates of a monic common divisor, or null for 1. Modulo a prime that keeps the degrees, the common
    // divisor is no smaller. So a candidate from such primes is right as soon as it divides both.
    private static Rational[]? FromImages(int width, Func<PrimeField, ulong[]?> imageIn, Func<Rational[], bool> divides)
    {
        (Integer[] residues, Integer modulus, int primes) = ([], 1, 0);
        for (long p = FirstPrime; ; p = PrimeBelow(p))
        {
            var field = new PrimeField((ulong)p);
            if (imageIn(field) is not { } image || (primes > 0 && image.Length > residues.Length))
            {
                continue;
            }

            if (image.Length == width)
            {
                return null;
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
            if (int.IsPow2(primes) && Fractions(residues, modulus) is { } monic && divides(monic))
            {
                return monic;
            }
        }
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
