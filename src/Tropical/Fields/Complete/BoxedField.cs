using Tropical.Execution;
using Tropical.Numbers;
using Number = Tropical.Fields.Local<object?>;

namespace Tropical.Fields;

/// <summary>Boxes digits of any kind, so that the code that uses them is compiled once for all fields.</summary>
/// <param name="capacity">At most that of the inner field.</param>
internal class BoxedField<TExact, TUnit>(LocalField<TExact, TUnit> inner, int capacity) : LocalField<TExact, object?>
{
    // Roughly the word operations of making a box.
    private const double BoxCost = 20;

    public override int Capacity => capacity;

    public override double Cost => inner.Cost + BoxCost;

    public override Number One { get; } = new(inner.One.Unit, 0, capacity);

    public override Number Expand(TExact a) => Box(inner.Expand(a));

    public override TExact Truncation(Number a) => inner.Truncation(Typed(a));

    public override Integer LeadingDigit(Number a) => inner.LeadingDigit(Typed(a));

    public override Number FromInteger(Integer n) => Box(inner.FromInteger(n));

    public override Number Negate(Number a) => a.Digits > 0 ? Box(inner.Negate(Typed(a))) : a;

    public override Number Add(Number a, Number b) =>
        a.IsZero ? b
        : b.IsZero ? a
        : Box(inner.Add(Typed(a), Typed(b)));

    public override Number Multiply(Number a, Number b) => MultiplyAdd(default, a, b);

    public override Number MultiplyAdd(in Number sum, in Number a, in Number b)
    {
        var result = sum;
        Accumulate(ref result, a, b);
        return result;
    }

    public override Number Invert(Number a) => Box(inner.Invert(Typed(a)));

    public override void Accumulate(ref Number sum, in Number a, in Number b)
    {
        if (!a.IsZero && !b.IsZero)
        {
            var typed = Typed(sum);
            inner.Accumulate(ref typed, Typed(a), Typed(b));
            sum = Box(typed);
        }
    }

    // Only the results of a long sum need boxes.
    public override void AddMultiples(Span<Number> dense, ReadOnlySpan<Number> factors, ReadOnlySpan<Number[]?> rows)
    {
        var sums = Typed(dense);
        for (int j = 0; j < factors.Length; j++)
        {
            var factor = Typed(factors[j]);
            for (int i = 0; !factor.IsZero && i < rows[j]?.Length; i++)
            {
                inner.Accumulate(ref sums[i], factor, Typed(rows[j]![i]));
            }
        }

        Job.PollCurrent(factors.Length * inner.RowWork(dense.Length));
        Box(sums, dense);
    }

    public override void Convolve(ReadOnlySpan<Number> a, ReadOnlySpan<Number> b, Span<Number> product)
    {
        var typed = new Local<TUnit>[product.Length];
        inner.Convolve(Typed(a), Typed(b), typed);
        Box(typed, product);
    }

    private static Local<TUnit> Typed(in Number a) => new(a.Unit is null ? default! : (TUnit)a.Unit, a.Order, a.Digits);

    private static Local<TUnit>[] Typed(ReadOnlySpan<Number> numbers)
    {
        var typed = new Local<TUnit>[numbers.Length];
        for (int i = 0; i < typed.Length; i++)
        {
            typed[i] = Typed(numbers[i]);
        }

        return typed;
    }

    private void Box(Local<TUnit>[] typed, Span<Number> target)
    {
        for (int i = 0; i < typed.Length; i++)
        {
            target[i] = Box(typed[i]);
        }
    }

    private Number Box(in Local<TUnit> a) => new(a.Digits > 0 ? a.Unit : null, a.Order, Math.Min(a.Digits, capacity));
}

/// <summary>Boxed p-adic numbers, whose units can be read as integers.</summary>
internal interface IWholeUnits
{
    Integer Prime { get; }

    /// <summary>Of any sign, and with anything beyond the known digits.</summary>
    Integer Leave(object unit);

    /// <summary>For a number that is not negative, and lies below the power of p that the capacity gives.</summary>
    object Enter(Integer unit);
}

internal sealed class BoxedPAdics<TUnit, TRing>(RationalField exact, TRing ring, int capacity)
    : BoxedField<Rational, TUnit>(new LocalField<Rational, TUnit, TRing>(exact, ring), capacity),
        IWholeUnits
    where TRing : struct, IPAdicDigits<TUnit>
{
    public Integer Prime => exact.Prime!.Value;

    public Integer Leave(object unit) => ring.Leave((TUnit)unit);

    public object Enter(Integer unit) => ring.Enter(unit)!;
}
