namespace Tropical.Fields;

/// <summary>Boxes digits of any kind, so that the code that uses them is compiled once for all fields.</summary>
internal sealed class BoxedDigits<TExact, TUnit>(IDigitRing<TExact, TUnit> ring) : IDigitRing<TExact, object?>
{
    public int Capacity => ring.Capacity;

    public double Cost => ring.Cost;

    public LocalField<TExact, object?> Over(Field<TExact> exact) =>
        new LocalField<TExact, object?, IDigitRing<TExact, object?>>(exact, this);

    public object? Add(in object? a, in object? b) => ring.Add(Typed(a), Typed(b));

    public object? Negate(in object? a) => ring.Negate(Typed(a));

    public object? Multiply(in object? a, in object? b, int digits) => ring.Multiply(Typed(a), Typed(b), digits);

    public object? Invert(in object? a, int digits) => ring.Invert(Typed(a), digits);

    public object? AddShifted(in object? a, in object? b, int count) => ring.AddShifted(Typed(a), Typed(b), count);

    public int Strip(ref object? a, int limit)
    {
        var unit = Typed(a);
        int count = ring.Strip(ref unit, limit);
        a = count == 0 ? a : unit;
        return count;
    }

    public Local<object?> Expand(TExact a)
    {
        var expansion = ring.Expand(a);
        return new(expansion.Unit, expansion.Order, expansion.Digits);
    }

    public TExact Truncation(in Local<object?> a) => ring.Truncation(new(Typed(a.Unit), a.Order, a.Digits));

    private static TUnit Typed(object? a) => a is null ? default! : (TUnit)a;
}
