using System.Collections.Concurrent;
using Tropical.Numbers;

namespace Tropical.Fields;

/// <summary>p-adic digits on GMP limbs, for any prime and any precision.</summary>
internal readonly struct IntegerDigits(Integer prime, int capacity) : IPAdicDigits<Integer>
{
    private readonly ConcurrentDictionary<int, Integer> powers = new();

    public int Capacity => capacity;

    public double Cost => 100 + Math.Pow(capacity * prime.BitLength / 64.0, 2);

    public static Local<Integer> Expand(Integer prime, Rational a, Integer modulus, int digits)
    {
        int up = a.Numerator.Valuation(prime);
        int down = a.Denominator.Valuation(prime);
        var unit = a.Numerator / prime.Pow(up) % modulus;
        if (!a.Denominator.IsOne)
        {
            unit = unit * (a.Denominator / prime.Pow(down)).InverseModulo(modulus) % modulus;
        }

        return new(unit, up - down, digits);
    }

    public static Rational Truncation(Integer prime, Integer unit, int order, int digits)
    {
        unit %= prime.Pow(digits);
        return order >= 0 ? unit * prime.Pow(order) : Rational.AsGiven(unit, prime.Pow(-order));
    }

    public Integer Add(in Integer a, in Integer b) => a + b;

    public Integer Negate(in Integer a) => -a;

    public Integer Multiply(in Integer a, in Integer b, int digits) => a * b % Power(digits);

    public Integer Invert(in Integer a, int digits) => a.InverseModulo(Power(digits));

    public Integer AddShifted(in Integer a, in Integer b, int count) => a + (b * Power(count));

    public int Strip(ref Integer a, int limit)
    {
        int count = a.IsZero ? limit : Math.Min(limit, a.Valuation(prime));
        a /= Power(count);
        return count;
    }

    public Local<Integer> Expand(Rational a) => Expand(prime, a, Power(capacity), capacity);

    public Rational Truncation(in Local<Integer> a) => Truncation(prime, a.Unit, a.Order, a.Digits);

    public Integer Enter(Integer residue) => residue;

    public Integer Leave(in Integer a) => a;

    private Integer Power(int exponent) => powers.GetOrAdd(exponent, static (e, p) => p.Pow(e), prime);
}
