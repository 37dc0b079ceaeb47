using Tropical.Numbers;

namespace Tropical.Fields;

/// <summary>
/// The valuation ring modulo π^Capacity, in which units of a complete field are held.
/// An operation given a digit count may leave anything in the digits above it.
/// </summary>
/// <typeparam name="TExact">The exact field that is completed.</typeparam>
/// <typeparam name="TUnit">The representation of a residue.</typeparam>
internal interface IDigitRing<TExact, TUnit>
{
    int Capacity { get; }

    double Cost { get; }

    TUnit Add(in TUnit a, in TUnit b);

    TUnit Negate(in TUnit a);

    TUnit Multiply(in TUnit a, in TUnit b, int digits);

    TUnit Invert(in TUnit a, int digits);

    /// <summary>a + π^count · b, for 0 &lt; count &lt; Capacity.</summary>
    TUnit AddShifted(in TUnit a, in TUnit b, int count);

    /// <summary>Divides by π while that is exact, at most limit times, and says how often.</summary>
    int Strip(ref TUnit a, int limit);

    /// <summary>The expansion of a non-zero exact element, to full capacity.</summary>
    Local<TUnit> Expand(TExact a);

    /// <summary>The exact element that has these digits and no others.</summary>
    TExact Truncation(in Local<TUnit> a);
}

/// <summary>The digits of Q_p, which stand for integers.</summary>
internal interface IPAdicDigits<TUnit> : IDigitRing<Rational, TUnit>
{
    /// <summary>For a number from 0 to below p^Capacity.</summary>
    TUnit Enter(Integer residue);

    Integer Leave(in TUnit a);
}
