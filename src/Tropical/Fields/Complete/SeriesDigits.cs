using Tropical.Execution;
using Tropical.Numbers;

namespace Tropical.Fields;

/// <summary>Truncated power series, whose coefficients may be images of the constants in another field.</summary>
internal readonly struct SeriesDigits<T, TDigit>(
    FunctionField<T> exact,
    UnivariateRing<TDigit> ring,
    int capacity,
    Func<T[], TDigit[]> toDigits,
    Func<TDigit[], T[]> fromDigits
) : IDigitRing<RationalFunction<T>?, TDigit[]?>
{
    public int Capacity => capacity;

    public double Cost => 100 + (ring.Field.Cost * capacity * capacity / 2);

    public TDigit[]? Add(in TDigit[]? a, in TDigit[]? b) => ring.Add(a, b);

    public TDigit[]? Negate(in TDigit[]? a) => ring.Subtract(null, a);

    public TDigit[]? Multiply(in TDigit[]? a, in TDigit[]? b, int digits) => ring.Multiply(a, b, digits);

    public TDigit[]? Invert(in TDigit[]? a, int digits)
    {
        var field = ring.Field;
        var inverse = new TDigit[a!.Length == 1 ? 1 : digits];
        TDigit first = field.Invert(a[0]);
        inverse[0] = field.One;
        for (int i = 0; i < inverse.Length; i++)
        {
            Job.PollCurrent();
            inverse[i] = field.Multiply(inverse[i], first);
            field.AddMultiple(
                inverse.AsSpan(i + 1),
                field.Negate(inverse[i]),
                a.AsSpan(1, Math.Min(a.Length, inverse.Length - i) - 1)
            );
        }

        return ring.Trim(inverse);
    }

    public TDigit[]? AddShifted(in TDigit[]? a, in TDigit[]? b, int count)
    {
        var shifted = b.AsSpan(0, Math.Min(b?.Length ?? 0, capacity - count));
        var sum = new TDigit[Math.Max(a?.Length ?? 0, count + shifted.Length)];
        a?.CopyTo(sum, 0);
        ring.Field.AddMultiple(sum.AsSpan(count), ring.Field.One, shifted);
        return ring.Trim(sum);
    }

    public int Strip(ref TDigit[]? a, int limit)
    {
        int count = a is null ? limit : Math.Min(limit, ring.Field.FirstNonzero(a));
        a =
            count == limit ? null
            : count == 0 ? a
            : a![count..];
        return count;
    }

    public Local<TDigit[]?> Expand(RationalFunction<T>? a)
    {
        var (numerator, denominator) = (Unit(a!.Numerator), Unit(a.Denominator));
        return new(ring.Multiply(numerator, Invert(denominator, capacity), capacity), exact.Valuation(a), capacity);
    }

    public RationalFunction<T>? Truncation(in Local<TDigit[]?> a) =>
        exact.Shifted(fromDigits(Cut(a.Unit, a.Digits)!), exact.Ring.One, a.Order);

    private TDigit[]? Cut(TDigit[]? a, int length) => a?.Length > length ? ring.Trim(a[..length]) : a;

    private TDigit[] Unit(T[] f)
    {
        int zeros = exact.Constants.FirstNonzero(f);
        var digits = toDigits(f[zeros..Math.Min(f.Length, zeros + capacity)]);
        return ring.Field.IsZero(digits[0])
            ? throw new UnluckyException("a leading coefficient vanished")
            : ring.Trim(digits)!;
    }
}

/// <summary>k((t)).</summary>
internal class SeriesCompletion<T>(FunctionField<T> exact) : Completion<RationalFunction<T>?>
{
    public override string Uniformizer => exact.Parameter;

    public override RationalFunction<T>? UniformizerValue => exact.Uniformizer;

    public override string FormatPower(int exponent, Notation notation) =>
        notation.Power(exact.Parameter, Rational.Of(exponent, exact.Root ?? 1));

    public override double Cost(long digits) => 100 + (exact.Constants.Cost * (digits + 8.0) * (digits + 8) / 2);

    public override RationalFunction<T>? Truncate(RationalFunction<T>? a, int digits)
    {
        var series = To(digits);
        return series.Truncation(series.Expand(a));
    }

    public LocalField<RationalFunction<T>?, TDigit[]?> Over<TDigit>(
        Field<TDigit> digitField,
        int digits,
        Func<T[], TDigit[]> toDigits,
        Func<TDigit[], T[]> fromDigits
    ) =>
        digits > 4 * Limits.Precision
            ? throw new LimitException($"Series of {digits} terms pass the limit.")
            : new LocalField<RationalFunction<T>?, TDigit[]?, SeriesDigits<T, TDigit>>(
                exact,
                new(exact, new UnivariateRing<TDigit>(digitField), digits, toDigits, fromDigits)
            );

    public LocalField<RationalFunction<T>?, T[]?> To(int digits) => Over(exact.Constants, digits, f => f, f => f);

    public override TResult Run<TResult>(int digits, ILocalTask<RationalFunction<T>?, TResult> task) =>
        task.Run(To(digits));

    public override LocalField<RationalFunction<T>?, object?> Boxed(int digits) => To(digits).Boxed();
}
