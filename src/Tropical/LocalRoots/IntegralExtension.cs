using Tropical.Numbers;
using Number = Tropical.Fields.Local<object?>;

namespace Tropical.LocalRoots;

/// <summary>
/// The valuation ring of an <see cref="Extension"/> of Q_p, modulo a power of p. A product is a few products of long
/// integers, since Barrett's method divides by the two moduli with their reciprocals. Polynomials in π are lists of
/// blocks, each of f coordinates.
/// </summary>
internal sealed class IntegralExtension
{
    private readonly Integer modulus;
    private readonly int f;

    // The coordinates of u^f and of π^e, and for each modulus M of degree m the quotient of x^(2m − 2) by M.
    private readonly Integer[] powerOfU;
    private readonly Integer[] powerOfPi;
    private readonly Integer[] reciprocalOfU;
    private readonly Integer[]? reciprocalOfPi;

    public IntegralExtension(Extension field, IntegerRing integers, int digits)
    {
        (modulus, f) = (integers.PowerOfP(digits), field.ResidueDegree);
        Number[] lower = Array.ConvertAll(field.Unramified[..f], field.Ground.Numbers.Negate);
        powerOfU = integers.Scaled(lower, 0, digits);
        reciprocalOfU = Reciprocal(powerOfU, 1, Convolve);
        var whole = integers.Scaled(field.EisensteinPower, 0, digits);
        int blocks = (Math.Max(0, Array.FindLastIndex(whole, c => !c.IsZero)) / f) + 1;
        powerOfPi = whole[..(blocks * f)];

        // Where π^e has degree at most 1, the upper half of a product is its own quotient.
        reciprocalOfPi = blocks > 2 ? Reciprocal(whole, f, (a, b, count) => InBlocks(a, b, 0, count)) : null;
    }

    public Integer[] Multiply(Integer[] a, Integer[] b)
    {
        int e = a.Length / f;
        var product = InBlocks(a, b, 0, (2 * e) - 1);
        if (e == 1)
        {
            return product;
        }
        var quotient = product[a.Length..];
        quotient = reciprocalOfPi is null ? quotient : InBlocks(quotient, reciprocalOfPi, e - 2, e - 1);
        return Sum(product, InBlocks(quotient, powerOfPi, 0, e));
    }

    // Over the length of the second.
    private static Integer[] Sum(Integer[] a, Integer[] b)
    {
        for (int i = 0; i < b.Length; i++)
        {
            b[i] += a[i];
        }
        return b;
    }

    // The same entries of each block, in blocks of another size.
    private static Integer[] Regrouped(ReadOnlySpan<Integer> blocks, int size, int first, int count, int newSize)
    {
        var regrouped = new Integer[blocks.Length / size * newSize];
        for (int k = 0; k < blocks.Length / size; k++)
        {
            blocks.Slice((k * size) + first, count).CopyTo(regrouped.AsSpan(k * newSize));
        }
        return regrouped;
    }

    private static Integer[] Reversed(Integer[] blocks, int size) =>
        [.. blocks.Chunk(size).Reverse().SelectMany(b => b)];

    // With x^m = Σ c_j·x^j and y = 1/x, the reciprocal is x^(m − 2)/(1 − N) for N = Σ c_j·y^(m − j). That series is the
    // product of the 1 + N^(2^k).
    private static Integer[] Reciprocal(Integer[] power, int size, Func<Integer[], Integer[], int, Integer[]> multiply)
    {
        int count = (power.Length / size) - 1;
        var series = new Integer[count * size];
        if (count > 0)
        {
            series[0] = 1;
            Integer[] rest = [.. new Integer[size], .. Reversed(power, size)[..((count - 1) * size)]];
            for (int known = 1; known < count; known *= 2)
            {
                (series, rest) = (Sum(series, multiply(series, rest, count)), multiply(rest, rest, count));
            }
        }
        return Reversed(series, size);
    }

    private Integer[] Convolve(Integer[] a, Integer[] b, int length) => Reduced(IntegerRing.Convolve(a, b, length));

    private Integer[] Reduced(Integer[] numbers)
    {
        for (int i = 0; i < numbers.Length; i++)
        {
            numbers[i] %= modulus;
        }
        return numbers;
    }

    // Some blocks of the product of two polynomials in π. Each power of π gets room for u^(2f − 2).
    private Integer[] InBlocks(Integer[] a, Integer[] b, int first, int count)
    {
        int wide = (2 * f) - 1;
        var product = IntegerRing.Convolve(
            Regrouped(a, f, 0, f, wide),
            Regrouped(b, f, 0, f, wide),
            (first + count) * wide
        );
        product = product[(first * wide)..];
        if (f > 1)
        {
            var upper = Reduced(Regrouped(product, wide, f, f - 1, wide));
            var quotients = Regrouped(
                IntegerRing.Convolve(upper, reciprocalOfU, product.Length),
                wide,
                f - 2,
                f - 1,
                wide
            );
            var rest = IntegerRing.Convolve(Reduced(quotients), powerOfU, product.Length);
            product = Sum(Regrouped(product, wide, 0, f, f), Regrouped(rest, wide, 0, f, f));
        }
        return Reduced(product);
    }
}
