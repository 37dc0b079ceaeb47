namespace Tropical.Fields;

/// <summary>
/// π^Order · (Unit + O(π^Digits)) in a complete field. With no digits it is O(π^Order).
/// The default value is the exact zero.
/// </summary>
internal struct Local<TUnit>(TUnit unit, int order, int digits)
{
    public TUnit Unit = unit;
    public int Order = order;
    private int digitsPlusOne = digits + 1;

    public int Digits
    {
        readonly get => digitsPlusOne - 1;
        set => digitsPlusOne = value + 1;
    }

    public readonly bool IsZero => digitsPlusOne == 0;

    /// <summary>The absolute precision.</summary>
    public readonly int Precision => Order + Digits;
}
