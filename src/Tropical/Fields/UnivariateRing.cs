using Tropical.Execution;
using Tropical.Numbers;

namespace Tropical.Fields;

/// <summary>
/// Polynomials in one variable, as coefficients from the constant term up with no leading zero. Null is zero.
/// </summary>
internal sealed class UnivariateRing<T>(Field<T> coefficients)
{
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

        return length == 0 ? null
            : length == a.Length ? a
            : a[..length];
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

    public T[]? Derivative(T[] a) =>
        Trim([.. a.Skip(1).Select((c, i) => coefficients.Multiply(c, coefficients.FromInteger(i + 1)))]);

    public T[] Monic(T[] a) => coefficients.Scaled(a, coefficients.Invert(a[^1]));

    public (T[]? Quotient, T[]? Remainder) DivRem(T[]? a, T[] b)
    {
        if (a is null || a.Length < b.Length)
        {
            return (null, a);
        }

        var quotient = new T[a.Length - b.Length + 1];
        var rest = Reduce(a.AsSpan().ToArray(), b, quotient);
        return (quotient, rest.Length == 0 ? null : rest.ToArray());
    }

    /// <summary>Monic.</summary>
    public T[] Gcd(T[] a, T[]? b)
    {
        if (a.Length == 1 || b?.Length == 1)
        {
            return One;
        }

        if (a is Rational[] f && b is Rational[] g)
        {
            return (T[])(object)RationalDivisors.Gcd(f, g);
        }

        if (b is not null && (object)coefficients is NumberField numbers)
        {
            return (T[])(object)RationalDivisors.Gcd(numbers, (Rational[]?[])(object)a, (Rational[]?[])(object)b);
        }

        Span<T> dividend = a.AsSpan().ToArray();
        Span<T> divisor = b.AsSpan().ToArray();
        while (divisor.Length > 0)
        {
            var rest = Reduce(dividend, divisor, []);
            dividend = divisor;
            divisor = rest;
        }

        return Monic(dividend.ToArray());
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

    /// <summary>
    /// The fraction of least total degree that is congruent to a non-zero residue, with a monic denominator.
    /// </summary>
    /// <param name="spare">If given, the first fraction that is so much shorter than the modulus is taken.</param>
    public (T[] Numerator, T[] Denominator) Reconstruct(T[] modulus, T[] residue, int? spare = null)
    {
        var (numerator, denominator) = (residue, One);
        foreach (var (remainder, cofactor) in Remainders(modulus, residue))
        {
            if (remainder.Length + cofactor.Length < numerator.Length + denominator.Length)
            {
                (numerator, denominator) = (remainder, cofactor);
            }

            if (numerator.Length + denominator.Length + spare < modulus.Length)
            {
                break;
            }
        }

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

    /// <summary>a(t + point)</summary>
    public T[] Translated(T[] a, T point)
    {
        // By Horner's rule, with the coefficients at the end of the array.
        var value = new T[a.Length];
        for (int i = a.Length - 1; i >= 0; i--)
        {
            Job.PollCurrent(coefficients.RowWork(a.Length - i));
            value[i] = a[i];
            coefficients.AddMultiple(value.AsSpan(i), point, value.AsSpan(i + 1));
        }

        return value;
    }

    /// <summary>For each row of values, the numerator of Σ weight · value / (t − point); and Π (t − point).</summary>
    public (T[]?[] Numerators, T[] Denominator) SumsOfFractions(IReadOnlyList<T> points, T[] weights, T[][] rows)
    {
        // Coefficients lie at the end of their arrays, and grow towards the front.
        int count = weights.Length;
        T[][] sums = Array.ConvertAll(rows, _ => new T[count]);
        var vanishing = new T[count + 1];
        vanishing[count] = coefficients.One;
        for (int j = 0; j < count; j++)
        {
            Job.PollCurrent((1 + (2 * rows.Length)) * coefficients.RowWork(j));
            T root = coefficients.Negate(points[j]);
            for (int row = 0; row < sums.Length; row++)
            {
                var sum = sums[row].AsSpan(count - 1 - j);
                coefficients.AddMultiple(sum, root, sum[1..]);
                coefficients.AddMultiple(
                    sum,
                    coefficients.Multiply(weights[j], rows[row][j]),
                    vanishing.AsSpan(count - j)
                );
            }

            coefficients.AddMultiple(vanishing.AsSpan(count - 1 - j), root, vanishing.AsSpan(count - j));
        }

        return (Array.ConvertAll(sums, Trim), vanishing);
    }

    // Divides in place, and returns the remainder. An empty quotient is not filled.
    private Span<T> Reduce(Span<T> a, ReadOnlySpan<T> b, Span<T> quotient)
    {
        T inverse = coefficients.Invert(b[^1]);
        for (; a.Length > 0 && (a.Length >= b.Length || coefficients.IsZero(a[^1])); a = a[..^1])
        {
            if (!coefficients.IsZero(a[^1]))
            {
                Job.PollCurrent(coefficients.RowWork(b.Length));
                T factor = coefficients.Multiply(a[^1], inverse);
                coefficients.AddMultiple(a[^b.Length..], coefficients.Negate(factor), b[..^1]);
                if (quotient.Length > 0)
                {
                    quotient[a.Length - b.Length] = factor;
                }
            }
        }

        return a;
    }
}
