using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using Tropical.Fields;
using Tropical.Numbers;
using Number = Tropical.Fields.Local<object?>;

namespace Tropical.LocalRoots;

/// <summary>
/// The integers that are not negative, as lifts of the coordinates in an extension of Q_p. A dense product is computed
/// in them, which is far cheaper than keeping an interval for every partial sum.
/// </summary>
internal sealed class IntegerRing(IWholeUnits units)
{
    private readonly ConcurrentDictionary<int, Integer> powers = new();

    public Integer PowerOfP(int exponent) => powers.GetOrAdd(exponent, static (e, p) => p.Pow(e), units.Prime);

    /// <summary>The first coefficients of a product of polynomials, by Kronecker's substitution.</summary>
    public static Integer[] Convolve(ReadOnlySpan<Integer> a, ReadOnlySpan<Integer> b, int length)
    {
        a = a[..Math.Min(a.Length, length)];
        b = b[..Math.Min(b.Length, length)];
        long bits = Bits(a) + Bits(b) + ((Integer)Math.Min(a.Length, b.Length)).BitLength;
        int slot = (int)(bits / 8) + 1;
        var packed = MemoryMarshal.AsBytes((Packed(a, slot) * Packed(b, slot)).Limbs(out _));
        var product = new Integer[length];
        for (int i = 0; i < length && i * slot < packed.Length; i++)
        {
            var limbs = new ulong[(slot + 7) / 8];
            packed[(i * slot)..Math.Min(packed.Length, (i + 1) * slot)].CopyTo(MemoryMarshal.AsBytes(limbs.AsSpan()));
            product[i] = Integer.Adopt(limbs, negative: false);
        }
        return product;
    }

    /// <summary>The numbers divided by p^order, modulo p^digits.</summary>
    public Integer[] Scaled(Number[] numbers, int order, int digits)
    {
        var modulus = PowerOfP(digits);
        return Array.ConvertAll(numbers, c =>
            c.Digits <= 0 || c.Order - order >= digits ? 0
            : c.Order == order ? units.Leave(c.Unit!) % modulus
            : units.Leave(c.Unit!) * PowerOfP(c.Order - order) % modulus
        );
    }

    /// <summary>p^order·n + O(p^precision). The precision lies at most the capacity above the order.</summary>
    public Number Interval(Integer n, int order, int precision)
    {
        if (precision <= order || (n %= PowerOfP(precision - order)).IsZero)
        {
            return new(null, precision, 0);
        }
        int zeros = n.Valuation(units.Prime);
        return new(units.Enter(zeros == 0 ? n : n / PowerOfP(zeros)), order + zeros, precision - order - zeros);
    }

    private static long Bits(ReadOnlySpan<Integer> numbers)
    {
        long most = 0;
        foreach (var n in numbers)
        {
            most = Math.Max(most, n.BitLength);
        }
        return most;
    }

    // Each number takes so many bytes.
    private static Integer Packed(ReadOnlySpan<Integer> numbers, int slot)
    {
        var limbs = new ulong[(checked(numbers.Length * slot) / 8) + 2];
        var bytes = MemoryMarshal.AsBytes(limbs.AsSpan());
        for (int i = 0; i < numbers.Length; i++)
        {
            MemoryMarshal.AsBytes(numbers[i].Limbs(out _)).CopyTo(bytes[(i * slot)..]);
        }
        return Integer.Adopt(limbs, negative: false);
    }
}
