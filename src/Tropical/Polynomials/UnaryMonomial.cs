using System.Numerics;

namespace Tropical.Polynomials;

/// <summary>
/// A monomial's exponents in unary, as far as three words hold them. The first is its <see cref="Monomial.Mask"/>, and
/// each further one goes on where a variable's run of bits is full. So a divisor is a subset, and an lcm a union.
/// </summary>
internal readonly record struct UnaryMonomial(ulong First, ulong Second, ulong Third)
{
    /// <summary>The degree, if no exponent was cut off.</summary>
    public int Size => BitOperations.PopCount(First) + BitOperations.PopCount(Second) + BitOperations.PopCount(Third);

    public static UnaryMonomial operator |(UnaryMonomial a, UnaryMonomial b) =>
        new(a.First | b.First, a.Second | b.Second, a.Third | b.Third);

    /// <summary>Also says whether the bits hold all of the monomial. In over 64 variables they never do.</summary>
    public static (UnaryMonomial Bits, bool IsWhole) Of(Monomial monomial)
    {
        int run = 64 / Math.Max(1, monomial.Count);
        ulong Run(int variable, int length) =>
            length <= 0 || run == 0 ? 0 : ulong.MaxValue >> (64 - Math.Min(length, run)) << (variable * run);
        var bits = new UnaryMonomial(monomial.Mask, 0, 0);
        foreach (int i in ExponentVectors.Support(monomial.Exponents))
        {
            bits |= new UnaryMonomial(0, Run(i, monomial[i] - run), Run(i, monomial[i] - (2 * run)));
        }

        return (bits, run > 0 && bits.Size == monomial.Degree);
    }

    public UnaryMonomial Without(UnaryMonomial other) =>
        new(First & ~other.First, Second & ~other.Second, Third & ~other.Third);

    public bool IsWithin(UnaryMonomial other) =>
        ((First & ~other.First) | (Second & ~other.Second) | (Third & ~other.Third)) == 0;

    public bool Meets(UnaryMonomial other) =>
        ((First & other.First) | (Second & other.Second) | (Third & other.Third)) != 0;
}
