using System.Diagnostics;
using Tropical.Fields;
using Tropical.Numbers;

namespace Tropical.Checking;

/// <summary>
/// A ring of numerators for the fractions of a field. It passes for a field, since symbolic preprocessing never divides.
/// </summary>
internal abstract class IntegralRing<TFraction, T> : Field<T>
{
    /// <summary>A multiple of the row without denominators.</summary>
    public virtual T[] Cleared(TFraction[] row)
    {
        var fractions = Array.ConvertAll(row, Split);
        T common = fractions.Aggregate(One, (product, f) => Multiply(product, Cancel(product, f.Denominator).Scale));
        return Array.ConvertAll(fractions, f =>
            Cancel(common, f.Denominator) is var (quotient, scale) && IsOne(scale)
                ? Multiply(f.Numerator, quotient)
                : throw new UnreachableException()
        );
    }

    /// <summary>The fraction a/b with few factors in common, and with scale 1 if b divides a.</summary>
    public abstract (T Quotient, T Scale) Cancel(T a, T b);

    public abstract bool IsOne(T a);

    public sealed override T Invert(T a) => throw new NotSupportedException();

    protected abstract (T Numerator, T Denominator) Split(TFraction a);
}

internal sealed class Integers : IntegralRing<Rational, Integer>
{
    public override Integer One => 1;

    public override Integer[] Cleared(Rational[] row) => Rational.ClearDenominators(row).Numerators;

    public override (Integer Quotient, Integer Scale) Cancel(Integer a, Integer b)
    {
        var (quotient, remainder) = Integer.DivRem(a, b);
        if (remainder.IsZero)
        {
            return (quotient, 1);
        }

        var common = Integer.Gcd(remainder, b);
        return (a / common, b / common);
    }

    public override bool IsOne(Integer a) => a.IsOne;

    public override bool IsZero(Integer a) => a.IsZero;

    public override Integer FromInteger(Integer n) => n;

    public override Integer Add(Integer a, Integer b) => a + b;

    public override Integer Negate(Integer a) => -a;

    public override Integer Multiply(Integer a, Integer b) => a * b;

    protected override (Integer Numerator, Integer Denominator) Split(Rational a) => (a.Numerator, a.Denominator);
}

/// <summary>k[t], for a finite k.</summary>
internal sealed class FinitePolynomials<T>(UnivariateRing<T> ring) : IntegralRing<RationalFunction<T>?, T[]?>
{
    public override T[]? One => ring.One;

    public override double Cost => 2000;

    public override (T[]? Quotient, T[]? Scale) Cancel(T[]? a, T[]? b)
    {
        var (quotient, remainder) = ring.DivRem(a, b!);
        if (remainder is null)
        {
            return (quotient, One);
        }

        T[] common = ring.Gcd(b!, remainder);
        return (ring.DivRem(a, common).Quotient, ring.DivRem(b, common).Quotient);
    }

    public override bool IsOne(T[]? a) => a == One;

    public override bool IsZero(T[]? a) => a is null;

    public override T[]? FromInteger(Integer n) => ring.Trim([ring.Field.FromInteger(n)]);

    public override T[]? Add(T[]? a, T[]? b) => ring.Add(a, b);

    public override T[]? Negate(T[]? a) => ring.Subtract(null, a);

    public override T[]? Multiply(T[]? a, T[]? b) => ring.Multiply(a, b);

    protected override (T[]? Numerator, T[]? Denominator) Split(RationalFunction<T>? a) =>
        (a!.Numerator, a.Denominator);
}
