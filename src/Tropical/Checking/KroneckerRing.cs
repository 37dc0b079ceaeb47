using Tropical.Execution;
using Tropical.Fields;
using Tropical.Numbers;

namespace Tropical.Checking;

/// <summary>A polynomial over Z, as its value at a power of 2 and a bound on its coefficients.</summary>
/// <param name="Bits">The sum of their absolute values is at most 2^Bits.</param>
internal readonly record struct Substituted(Integer Value, double Bits);

/// <summary>
/// Z[t] by Kronecker's substitution t = 2^width, so that a product of polynomials is one of integers. A value determines
/// its polynomial while the coefficients are narrower than that, and is relied on only then.
/// </summary>
/// <param name="words">The width, in words.</param>
/// <exception cref="PrecisionException">The coefficients have outgrown the width.</exception>
internal sealed class KroneckerRing(int words) : IntegralRing<RationalFunction<Rational>?, Substituted>
{
    // For the sign, and far more than the rounding of the bounds.
    private const int SpareBits = 4;

    public override Substituted One => new(1, 0);

    public override double Cost => 10_000;

    public override (Substituted Quotient, Substituted Scale) Cancel(Substituted a, Substituted b)
    {
        var (quotient, remainder) = Integer.DivRem(a.Value, b.Value);

        // A value may be divisible although its polynomial is not, as that of t is by 2.
        if (
            remainder.IsZero
            && Coefficients(quotient) is var digits
            && IsNarrow(Math.Max(a.Bits, b.Bits + BitsOf(digits)) + 1)
        )
        {
            return (new(quotient, BitsOf(digits)), One);
        }

        var (over, under) = InLowestTerms(a.Value, b.Value, remainder);

        // The values of a · under and b · over agree, and this shows that the polynomials do.
        RequireNarrow(Math.Max(a.Bits + BitsOf(under), b.Bits + BitsOf(over)) + 1);
        return (Of(over), Of(under));
    }

    public override bool IsOne(Substituted a) => a.Value.IsOne;

    public override bool IsZero(Substituted a)
    {
        RequireNarrow(a.Bits);
        return a.Value.IsZero;
    }

    public override Substituted FromInteger(Integer n) => new(n, n.BitLength);

    public override Substituted Add(Substituted a, Substituted b) =>
        new(a.Value + b.Value, Math.Max(a.Bits, b.Bits) + Math.Log2(1 + Math.Pow(2, -Math.Abs(a.Bits - b.Bits))));

    public override Substituted Negate(Substituted a) => a with { Value = -a.Value };

    public override Substituted Multiply(Substituted a, Substituted b)
    {
        Job.PollCurrent();
        return new(a.Value * b.Value, a.Bits + b.Bits);
    }

    protected override (Substituted Numerator, Substituted Denominator) Split(RationalFunction<Rational>? a)
    {
        Integer[] both = Rational.ClearDenominators([.. a!.Numerator, .. a.Denominator]).Numerators;
        return (Of(both[..a.Numerator.Length]), Of(both[a.Numerator.Length..]));
    }

    private static Integer Content(IEnumerable<Integer> coefficients) =>
        coefficients.Aggregate(default(Integer), Integer.Gcd);

    private static long BitsOf(Integer[] coefficients) =>
        coefficients.Aggregate(default(Integer), (sum, c) => sum + c.Abs()).BitLength;

    // The heuristic gcd of Char, Geddes and Gonnet: that of the values is a small multiple of the gcd's value.
    private (Integer[] Over, Integer[] Under) InLowestTerms(Integer a, Integer b, Integer remainder)
    {
        var common = Integer.Gcd(remainder, b);
        common /= Content(Coefficients(common));
        var (over, under) = (Coefficients(a / common), Coefficients(b / common));
        var content = Content(under.Concat(over));
        return (Array.ConvertAll(over, c => c / content), Array.ConvertAll(under, c => c / content));
    }

    private bool IsNarrow(double bits) => bits + SpareBits <= 64.0 * words;

    private void RequireNarrow(double bits)
    {
        if (!IsNarrow(bits))
        {
            throw new PrecisionException("The coefficients have outgrown their substitution.");
        }
    }

    private Substituted Of(Integer[] coefficients)
    {
        long bits = BitsOf(coefficients);
        RequireNarrow(bits);
        int length = checked(coefficients.Length * words);
        var (positive, negative) = (new ulong[length], new ulong[length]);
        foreach (var (i, c) in coefficients.Index())
        {
            c.Limbs(out _).CopyTo((c.Sign < 0 ? negative : positive).AsSpan(i * words));
        }

        return new(Joined(positive) - Joined(negative), bits);
    }

    // The digits nearest to zero.
    private Integer[] Coefficients(Integer value)
    {
        var limbs = value.Limbs(out _);
        var radix = Integer.One << (64 * words);
        var digits = new Integer[(limbs.Length / words) + 2];
        int carry = 0;
        for (int i = 0; i < digits.Length; i++)
        {
            var digit =
                Joined(limbs[Math.Min(limbs.Length, i * words)..Math.Min(limbs.Length, (i + 1) * words)]) + carry;
            carry = digit.BitLength >= 64L * words ? 1 : 0;
            digits[i] = (digit - (carry * radix)) * value.Sign;
        }

        return digits;
    }

    private static Integer Joined(ReadOnlySpan<ulong> limbs) => Integer.FromLimbs(limbs.TrimEnd(0UL));
}
