using System.Runtime.CompilerServices;
using Tropical.Numbers;

namespace Tropical.Fields;

[InlineArray(2)]
internal struct Words2
{
    private ulong word;
}

[InlineArray(4)]
internal struct Words4
{
    private ulong word;
}

[InlineArray(8)]
internal struct Words8
{
    private ulong word;
}

[InlineArray(16)]
internal struct Words16
{
    private ulong word;
}

/// <summary>Unsigned numbers of a fixed number of words, held without allocation.</summary>
internal static class Words<TWords>
    where TWords : unmanaged
{
    public static int Count => Unsafe.SizeOf<TWords>() / sizeof(ulong);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref ulong At(in TWords a, int index) =>
        ref Unsafe.Add(ref Unsafe.As<TWords, ulong>(ref Unsafe.AsRef(in a)), index);

    /// <summary>The low words of the magnitude.</summary>
    public static TWords From(Integer n)
    {
        TWords result = default;
        var limbs = n.Limbs(out _);
        for (int i = 0; i < Math.Min(Count, limbs.Length); i++)
        {
            At(result, i) = limbs[i];
        }

        return result;
    }

    public static Integer ToInteger(in TWords a) =>
        Integer.FromLimbs(System.Runtime.InteropServices.MemoryMarshal.CreateReadOnlySpan(ref At(a, 0), Count));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TWords Add(in TWords a, in TWords b)
    {
        Unsafe.SkipInit(out TWords sum);
        ulong carry = 0;
        for (int i = 0; i < Count; i++)
        {
            ulong x = At(a, i);
            ulong partial = x + At(b, i);
            ulong total = partial + carry;
            carry = (partial < x ? 1UL : 0UL) | (total < partial ? 1UL : 0UL);
            At(sum, i) = total;
        }

        return sum;
    }

    /// <summary>The negative modulo 2^(64 Count).</summary>
    public static TWords Negate(in TWords a)
    {
        TWords flipped = default;
        TWords one = default;
        At(one, 0) = 1;
        for (int i = 0; i < Count; i++)
        {
            At(flipped, i) = ~At(a, i);
        }

        return Add(flipped, one);
    }

    /// <summary>Returns the low word of a * b + addend + carry, and leaves the high word in carry.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong MultiplyAdd(ulong a, ulong b, ulong addend, ref ulong carry)
    {
        ulong partial = (a * b) + addend;
        ulong total = partial + carry;
        carry = PrimeField.High(a, b) + (partial < addend ? 1UL : 0UL) + (total < partial ? 1UL : 0UL);
        return total;
    }
}
