using Tropical.Execution;
using Tropical.Numbers;

namespace Tropical.Fields;

/// <summary>The rationals, with the valuation at a prime or the trivial one.</summary>
internal sealed class RationalField(Integer? prime = null) : CoefficientField<Rational>
{
    public Integer? Prime => prime;

    public override string Name => IsRounded ? "RR" : "QQ";

    public override Integer Characteristic => 0;

    public override Rational One => 1;

    public override bool IsZero(Rational a) => a.IsZero;

    public override int Valuation(Rational a) =>
        prime is { } p ? a.Numerator.Valuation(p) - a.Denominator.Valuation(p) : 0;

    public override Integer LeadingDigit(Rational a)
    {
        Integer p = prime!.Value;
        Integer Unit(Integer n) => n / p.Pow(n.Valuation(p)) % p;
        return Unit(a.Numerator) * Unit(a.Denominator).InverseModulo(p) % p;
    }

    public override Rational FromInteger(Integer n) => n;

    public override Rational Add(Rational a, Rational b) => a + b;

    public override Rational Negate(Rational a) => -a;

    public override Rational Multiply(Rational a, Rational b) => a * b;

    public override Rational Invert(Rational a) => a.Inverse();

    // In integers, a product needs one gcd for each coefficient instead of one for each term.
    public override void Convolve(ReadOnlySpan<Rational> a, ReadOnlySpan<Rational> b, Span<Rational> product)
    {
        var (x, xScale) = Rational.ClearDenominators(a[..Math.Min(a.Length, product.Length)].ToArray());
        var (y, yScale) = Rational.ClearDenominators(b[..Math.Min(b.Length, product.Length)].ToArray());
        var sums = new Integer[product.Length];
        for (int i = 0; i < x.Length; i++)
        {
            Job.PollCurrent(x[i].IsZero ? 10 : 15.0 * y.Length);
            for (int j = 0; !x[i].IsZero && j < Math.Min(y.Length, sums.Length - i); j++)
            {
                sums[i + j] += x[i] * y[j];
            }
        }

        var scale = xScale * yScale;
        for (int k = 0; k < sums.Length; k++)
        {
            product[k] = Rational.Of(sums[k], scale);
        }
    }

    public override long Growth(Rational a) => Math.Max(0, a.Numerator.BitLength + a.Denominator.BitLength - 2);

    public override string Format(Rational a, Notation notation) =>
        notation.Fraction(a.Numerator.ToString(), a.Denominator.ToString());

    public override void Write(Rational a, List<Integer> integers) => integers.AddRange(a.Numerator, a.Denominator);

    public override Rational Read(IntegerStream integers)
    {
        Integer numerator = integers.Next();
        Integer denominator = integers.Next();
        return denominator.IsZero
            ? throw new InputException("A coefficient has denominator zero.")
            : Rational.Of(numerator, denominator);
    }

    public override Rational RandomIntegral(Random random) => random.Next(-1 << 15, 1 << 15);
}
