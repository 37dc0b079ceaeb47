using System.Runtime.CompilerServices;
using Tropical.Numbers;

namespace Tropical.Fields;

/// <summary>
/// Digits at a prime ideal: an array of p-adic coordinates in the ideal's basis. Its type is plain Array, so that the
/// algorithms are compiled once for all sizes. Null is zero.
/// </summary>
internal sealed class ExtensionDigits<TDigits, TRing> : IDigitRing<Rational[]?, Array?>
    where TRing : struct, IDigitRing<Rational, TDigits>
{
    private readonly PrimeIdeal ideal;
    private readonly int size;
    private readonly int held;
    private readonly Product[] products;

    // π, p/π^e and its inverse.
    private readonly TDigits[] uniformizer;
    private readonly TDigits[] unit;
    private readonly TDigits[] unitInverse;

    // By count: π^count, and the least integral p^m/π^count. Filled on demand; threads that race store equal values.
    private readonly TDigits[]?[] raisers;
    private readonly TDigits[]?[] lowerers;

    // Not readonly, so that calls do not copy the struct.
#pragma warning disable IDE0044
    private TRing ring;
#pragma warning restore IDE0044

    public ExtensionDigits(PrimeIdeal ideal, TRing ring)
    {
        (this.ideal, this.ring, size, held) = (ideal, ring, ideal.Basis.Count, ring.Capacity);
        var (e, f) = (ideal.Ramification, ideal.ResidueDegree);

        // Dividing by π divides by p, and so spoils one whole digit of each coordinate.
        Capacity = e == 1 ? held : e * (held - 1);
        var pairs = Enumerable.Range(0, size * size).Select(k => (Left: k / size, Right: k % size));
        products =
        [
            .. pairs
                .GroupBy(pair => (I: (pair.Left % f) + (pair.Right % f), J: (pair.Left / f) + (pair.Right / f)))
                .Select(alike =>
                    alike.Key.I < f && alike.Key.J < e
                        ? new Product([.. alike], (alike.Key.J * f) + alike.Key.I, null)
                        : new Product([.. alike], -1, Enter(ideal.Monomial(alike.Key.I, alike.Key.J)))
                ),
        ];
        (uniformizer, unit) = (Enter(ideal.Uniformizer), Enter(ideal.Unit));
        unitInverse = e == 1 ? unit : (TDigits[])Invert(unit, e * held);
        (raisers, lowerers) = e == 1 ? ([], []) : (new TDigits[Capacity + 1][], new TDigits[Capacity + 1][]);
    }

    public int Capacity { get; }

    public double Cost => 60 + (2 * size * size * ring.Cost);

    public Array? Add(in Array? a, in Array? b)
    {
        if (Typed(a) is not { } x || Typed(b) is not { } y)
        {
            return a ?? b;
        }

        var sum = new TDigits[size];
        for (int k = 0; k < sum.Length; k++)
        {
            sum[k] = ring.Add(x[k], y[k]);
        }

        return sum;
    }

    public Array? Negate(in Array? a) => Typed(a) is { } x ? Array.ConvertAll(x, c => ring.Negate(c)) : null;

    public Array? Multiply(in Array? a, in Array? b, int digits) =>
        Typed(a) is { } x && Typed(b) is { } y ? Times(x, y, ((digits - 1) / ideal.Ramification) + 1) : null;

    // Fermat's inverse of the residue, and then Newton's iteration.
    public Array Invert(in Array? a, int digits)
    {
        var (x, two) = ((TDigits[])a!, Enter([2]));
        var inverse = Power(x, ideal.Prime.Pow(ideal.ResidueDegree) - 2, 1);
        for (int known = 1; known < digits; known *= 2)
        {
            int wanted = Math.Min(held, ideal.DigitsFor(2 * known));
            inverse = Times(inverse, (TDigits[])Add(two, Negate(Times(x, inverse, wanted)))!, wanted);
        }

        return inverse;
    }

    public Array? AddShifted(in Array? a, in Array? b, int count)
    {
        if (Typed(b) is not { } y)
        {
            return a;
        }

        if (ideal.Ramification > 1)
        {
            return Add(a, Times(y, raisers[count] ??= Power(uniformizer, count, held), held));
        }

        var (x, sum) = (Typed(a), new TDigits[size]);
        for (int k = 0; k < sum.Length; k++)
        {
            sum[k] = ring.AddShifted(x is null ? default! : x[k], y[k], count);
        }

        return sum;
    }

    public int Strip(ref Array? a, int limit)
    {
        if (Typed(a) is not { } x)
        {
            return limit;
        }

        int count = limit;
        for (int k = 0, j; k < size && (j = k / ideal.ResidueDegree) < count; k++)
        {
            var coordinate = x[k];
            int digits = ((count - j - 1) / ideal.Ramification) + 1;
            count = Math.Min(count, (ideal.Ramification * ring.Strip(ref coordinate, digits)) + j);
        }

        a =
            count == 0 ? a
            : count == limit ? null
            : Lowered(x, count);
        return count;
    }

    public Local<Array?> Expand(Rational[]? a)
    {
        var (coordinates, power) = ideal.Expand(a!, held);
        Array? digits = Array.ConvertAll(coordinates, c => Enter(c, 0));
        int order = (power * ideal.Ramification) + Strip(ref digits, ideal.Ramification);
        return new(TimesUnit((TDigits[])digits!, power), order, Capacity);
    }

    public Rational[]? Truncation(in Local<Array?> a)
    {
        int power = -ideal.DigitsFor(-a.Order);
        var rest = Power(uniformizer, a.Order - (power * ideal.Ramification), held);
        var coordinates = TimesUnit(Times((TDigits[])a.Unit!, rest, held), -power);
        return ideal.Element(
            Array.ConvertAll(coordinates, c => ring.Truncation(new(c, 0, held)).Numerator),
            power,
            a.Precision
        );
    }

    // A checked cast of an array of words is slow.
    private static TDigits[]? Typed(Array? a) => Unsafe.As<TDigits[]?>(a);

    private TDigits[] Lowered(TDigits[] x, int count)
    {
        int power = ((count - 1) / ideal.Ramification) + 1;
        TDigits[] Lowerer() => TimesUnit(Power(uniformizer, (power * ideal.Ramification) - count, held), power);
        var lowered = ideal.Ramification == 1 ? [.. x] : Times(x, lowerers[count] ??= Lowerer(), held);
        foreach (ref var c in lowered.AsSpan())
        {
            int zeros = ring.Strip(ref c, held);
            c =
                zeros == held ? default!
                : zeros == power ? c
                : ring.AddShifted(default!, c, zeros - power);
        }

        return lowered;
    }

    private TDigits[] TimesUnit(TDigits[] x, int exponent) =>
        ideal.Ramification == 1 || exponent == 0
            ? x
            : Times(x, Power(exponent > 0 ? unit : unitInverse, Math.Abs(exponent), held), held);

    private TDigits[] Times(TDigits[] x, TDigits[] y, int digits)
    {
        var result = new TDigits[size];
        foreach (var (pairs, place, reduction) in products)
        {
            var sum = ring.Multiply(x[pairs[0].Left], y[pairs[0].Right], digits);
            for (int i = 1; i < pairs.Length; i++)
            {
                sum = ring.Add(sum, ring.Multiply(x[pairs[i].Left], y[pairs[i].Right], digits));
            }

            if (reduction is null)
            {
                result[place] = ring.Add(result[place], sum);
                continue;
            }

            for (int k = 0; k < result.Length; k++)
            {
                result[k] = ring.Add(result[k], ring.Multiply(sum, reduction[k], digits));
            }
        }

        return result;
    }

    private TDigits[] Power(TDigits[] x, Integer exponent, int digits)
    {
        var result = new TDigits[size];
        for (result[0] = Enter(1, 0); !exponent.IsZero; exponent >>= 1)
        {
            result = (exponent % 2).IsZero ? result : Times(result, x, digits);
            x = Times(x, x, digits);
        }

        return result;
    }

    // The coordinates of an integral element.
    private TDigits[] Enter(Rational[]? a)
    {
        var (coordinates, power) = a is null ? (new Integer[size], 0) : ideal.Expand(a, held);
        return Array.ConvertAll(coordinates, c => Enter(c, power));
    }

    private TDigits Enter(Integer c, int power)
    {
        var digits = c.IsZero ? new(default!, held, 0) : ring.Expand(c);
        int order = digits.Order + power;
        return order >= held ? default!
            : order == 0 ? digits.Unit
            : ring.AddShifted(default!, digits.Unit, order);
    }

    /// <summary>
    /// The pairs of basis elements with one product: the basis element at Place, or else the vector Reduction.
    /// </summary>
    private readonly record struct Product((int Left, int Right)[] Pairs, int Place, TDigits[]? Reduction);
}
