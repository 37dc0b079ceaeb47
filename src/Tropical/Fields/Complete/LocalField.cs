using System.Runtime.CompilerServices;
using Tropical.Execution;
using Tropical.Numbers;

namespace Tropical.Fields;

/// <summary>The completion of an exact field, in floating-point numbers that each know their precision.</summary>
internal abstract class LocalField<TExact, TUnit> : Field<Local<TUnit>>
{
    private long operations;

    public abstract int Capacity { get; }

    /// <summary>The multiply-adds of the row operations so far.</summary>
    public long Operations => operations;

    public sealed override bool IsApproximate => true;

    public sealed override bool KnowsZero => false;

    public sealed override bool IsZero(Local<TUnit> a) => a.IsZero;

    public sealed override bool IsDecided(Local<TUnit> a) => a.Digits > 0;

    public sealed override int Valuation(Local<TUnit> a) => a.Order;

    public abstract Local<TUnit> Expand(TExact a);

    public abstract TExact Truncation(Local<TUnit> a);

    public Local<TUnit> Enter(Ball<TExact> a) =>
        a.Precision == CoefficientField<TExact>.Exactly ? Expand(a.Center) : Blur(Expand(a.Center), a.Precision);

    public Ball<TExact>? Leave(Local<TUnit> a) => a.IsZero ? null : new(Truncation(a), a.Precision);

    /// <summary>sum += a * b</summary>
    public abstract void Accumulate(ref Local<TUnit> sum, in Local<TUnit> a, in Local<TUnit> b);

    public LocalField<TExact, object?> Boxed() => new BoxedField<TExact, TUnit>(this, Capacity);

    protected void Count(int more) => Interlocked.Add(ref operations, more);

    /// <summary>Forgets the digits from π^precision on.</summary>
    public static Local<TUnit> Blur(Local<TUnit> a, int precision) =>
        a.IsZero || a.Order >= precision
            ? new(default!, precision, 0)
            : new(a.Unit, a.Order, Math.Min(a.Digits, precision - a.Order));
}

/// <summary>Interval arithmetic: a digit that is claimed is right for every value of the unknown digits.</summary>
internal sealed class LocalField<TExact, TUnit, TRing>(Field<TExact> exact, TRing ring) : LocalField<TExact, TUnit>
    where TRing : IDigitRing<TExact, TUnit>
{
    // Not readonly, so that calls do not copy the struct.
#pragma warning disable IDE0044
    private TRing ring = ring;
#pragma warning restore IDE0044

    public override int Capacity => ring.Capacity;

    public override double Cost => ring.Cost;

    public override Local<TUnit> One { get; } = ring.Expand(exact.One);

    public override Local<TUnit> Expand(TExact a) => exact.IsZero(a) ? default : ring.Expand(a);

    public override TExact Truncation(Local<TUnit> a) => a.Digits > 0 ? ring.Truncation(a) : default!;

    public override Integer LeadingDigit(Local<TUnit> a) => exact.LeadingDigit(ring.Truncation(new(a.Unit, 0, 1)));

    public override Local<TUnit> FromInteger(Integer n) => Expand(exact.FromInteger(n));

    public override Local<TUnit> Negate(Local<TUnit> a) =>
        a.Digits > 0 ? new(ring.Negate(a.Unit), a.Order, a.Digits) : a;

    public override Local<TUnit> Add(Local<TUnit> a, Local<TUnit> b)
    {
        if (!b.IsZero)
        {
            AddTo(ref a, b.Unit, b.Order, b.Digits);
        }

        return a;
    }

    public override Local<TUnit> Multiply(Local<TUnit> a, Local<TUnit> b) => MultiplyAdd(default, a, b);

    public override Local<TUnit> MultiplyAdd(in Local<TUnit> sum, in Local<TUnit> a, in Local<TUnit> b)
    {
        var result = sum;
        Accumulate(ref result, a, b);
        return result;
    }

    public override Local<TUnit> Invert(Local<TUnit> a) =>
        a.Digits > 0 ? new(ring.Invert(a.Unit, a.Digits), -a.Order, a.Digits)
        : a.IsZero ? throw new DivideByZeroException()
        : throw new PrecisionException(
            $"A pivot is known only to have valuation at least {a.Order}. Give the input more digits."
        );

    public override void AddMultiple(
        Span<Local<TUnit>> dense,
        Local<TUnit> factor,
        ReadOnlySpan<int> columns,
        ReadOnlySpan<Local<TUnit>> values
    )
    {
        Count(columns.Length);
        for (int i = 0; i < columns.Length; i++)
        {
            Accumulate(ref dense[columns[i]], factor, values[i]);
        }
    }

    public override void AddMultiple(Span<Local<TUnit>> dense, Local<TUnit> factor, ReadOnlySpan<Local<TUnit>> values)
    {
        Count(values.Length);
        for (int i = 0; i < values.Length; i++)
        {
            Accumulate(ref dense[i], factor, values[i]);
        }
    }

    public override void Accumulate(ref Local<TUnit> sum, in Local<TUnit> a, in Local<TUnit> b)
    {
        int digits = Math.Min(a.Digits, b.Digits);
        int order = a.Order + b.Order;
        if (digits < 0)
        {
            return;
        }

        if ((uint)(order + Limits.Valuation) > 2 * Limits.Valuation)
        {
            throw new LimitException($"A valuation passed the limit of {Limits.Valuation}.");
        }

        // Digits beyond the sum's own precision would be lost at once.
        if (!sum.IsZero && sum.Precision - order < digits)
        {
            digits = sum.Precision - order;
            if (digits <= 0)
            {
                return;
            }
        }

        AddTo(ref sum, digits > 0 ? ring.Multiply(a.Unit, b.Unit, digits) : default!, order, digits);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddTo(ref Local<TUnit> sum, in TUnit unit, int order, int digits)
    {
        if (sum.IsZero)
        {
            sum = new(unit, order, digits);
            return;
        }

        int precision = Math.Min(sum.Precision, order + digits);
        if (order > sum.Order)
        {
            if (order < precision)
            {
                sum.Unit = ring.AddShifted(sum.Unit, unit, order - sum.Order);
            }
        }
        else if (order < sum.Order)
        {
            sum.Unit = sum.Order < precision ? ring.AddShifted(unit, sum.Unit, sum.Order - order) : unit;
            sum.Order = order;
        }
        else if (order < precision)
        {
            sum.Unit = ring.Add(sum.Unit, unit);
            sum.Order += ring.Strip(ref sum.Unit, precision - order);
        }

        sum.Digits = precision - sum.Order;
    }
}
