using Tropical.Execution;
using Tropical.Numbers;

namespace Tropical.Fields;

/// <summary>Polynomials in one variable, as coefficients from the constant term up with no leading zero. Null is zero.</summary>
internal sealed class UnivariateRing<T>(Field<T> coefficients)
{
    private const ulong TestPrime = (1UL << 61) - 1;

    public Field<T> Field => coefficients;

    public T[] One { get; } = [coefficients.One];

    public static int Degree(T[]? a) => (a?.Length ?? 0) - 1;

    public T[]? Trim(T[] a)
    {
        int length = a.Length;
        while (length > 0 && coefficients.IsZero(a[length - 1]))
        {
            length--;
        }

        return length == 0 ? null : length == a.Length ? a : a[..length];
    }

    /// <summary>a + factor · b</summary>
    public T[]? AddMultiple(T[]? a, T factor, T[]? b)
    {
        if (b is null)
        {
            return a;
        }

        var sum = new T[Math.Max(Degree(a), Degree(b)) + 1];
        a?.CopyTo(sum, 0);
        coefficients.AddMultiple(sum, factor, b);
        return Trim(sum);
    }

    public T[]? Add(T[]? a, T[]? b) => a is null ? b : AddMultiple(a, coefficients.One, b);

    public T[]? Subtract(T[]? a, T[]? b) => AddMultiple(a, coefficients.Negate(coefficients.One), b);

    /// <summary>The product, or its first coefficients.</summary>
    public T[]? Multiply(T[]? a, T[]? b, int length = int.MaxValue)
    {
        if (a is null || b is null)
        {
            return null;
        }

        var product = new T[Math.Min(length, a.Length + b.Length - 1)];
        coefficients.Convolve(a.Length <= b.Length ? a : b, a.Length <= b.Length ? b : a, product);
        return Trim(product);
    }

    public T[]? ShiftUp(T[]? a, int count) => a is null || count == 0 ? a : [.. new T[count], .. a];

    public T[] Monic(T[] a) => coefficients.Scaled(a, coefficients.Invert(a[^1]));

    public (T[]? Quotient, T[]? Remainder) DivRem(T[]? a, T[] b)
    {
        if (a is null || a.Length < b.Length)
        {
            return (null, a);
        }

        T[] rest = [.. a], quotient = new T[a.Length - b.Length + 1];
        T inverse = coefficients.Invert(b[^1]);
        for (int i = quotient.Length - 1; i >= 0; i--)
        {
            if (!coefficients.IsZero(rest[i + b.Length - 1]))
            {
                Job.PollCurrent();
                quotient[i] = coefficients.Multiply(rest[i + b.Length - 1], inverse);
                coefficients.AddMultiple(rest.AsSpan(i), coefficients.Negate(quotient[i]), b.AsSpan(..^1));
            }
        }

        return (quotient, Trim(rest[..(b.Length - 1)]));
    }

    /// <summary>Monic.</summary>
    public T[] Gcd(T[] a, T[]? b)
    {
        if (a.Length == 1 || b?.Length == 1 || (a is Rational[] x && b is Rational[] y && AreCoprime(x, y)))
        {
            return One;
        }

        // Monic remainders keep rational coefficients small.
        while (b is not null)
        {
            (a, b) = (b, DivRem(a, b).Remainder is { } remainder ? Monic(remainder) : null);
        }

        return Monic(a);
    }

    /// <summary>Euclid's remainders r with their cofactors s, where r ≡ s · a, from (a, 1) on.</summary>
    public IEnumerable<(T[] Remainder, T[] Cofactor)> Remainders(T[] modulus, T[]? a)
    {
        for (T[]? before = null, cofactor = One; a is not null;)
        {
            yield return (a, cofactor!);
            var (quotient, remainder) = DivRem(modulus, a);
            (modulus, a, before, cofactor) = (a, remainder, cofactor, Subtract(before, Multiply(quotient, cofactor)));
        }
    }

    /// <summary>The fraction of least total degree that is congruent to a non-zero residue, with a monic denominator.</summary>
    public (T[] Numerator, T[] Denominator) Reconstruct(T[] modulus, T[] residue)
    {
        var (numerator, denominator) = Remainders(modulus, residue).MinBy(step => step.Remainder.Length + step.Cofactor.Length);
        return (coefficients.Scaled(numerator, coefficients.Invert(denominator[^1])), Monic(denominator));
    }

    public T Evaluate(T[]? a, T point)
    {
        T value = default!;
        for (int i = Degree(a); i >= 0; i--)
        {
            value = coefficients.MultiplyAdd(a![i], value, point);
        }

        return value;
    }

    // Euclid's algorithm over Q is slow, and coprime images of full degree make it needless.
    private static bool AreCoprime(Rational[] a, Rational[] b)
    {
        var field = new PrimeField(TestPrime);
        ulong[] Image(Rational[] f) => Array.ConvertAll(Rational.ClearDenominators(f).Numerators, field.FromInteger);
        ulong[] x = Image(a), y = Image(b);
        return x[^1] != 0 && y[^1] != 0 && new UnivariateRing<ulong>(field).Gcd(x, y).Length == 1;
    }
}
