using System.Numerics;
using System.Runtime.CompilerServices;

namespace Tropical.Fields;

/// <summary>The arithmetic of <see cref="BinaryShadowKernel{TUnit}"/> in four words, unrolled.</summary>
internal static unsafe class FourWords
{
    /// <summary>
    /// Leaves the odd part of sum · 2^ownShift + a · b · 2^shift in the sum, and returns the number of zeros removed.
    /// </summary>
    public static long MultiplyAdd(ref Words4 sum, long ownShift, in Words4 a, in Words4 b, long shift)
    {
        // The buffer holds four zero words and then a number, so that a shift by whole words is a change of address.
        Words8 buffer = default;
        ulong* padded = (ulong*)&buffer;
        var (s0, s1, s2, s3) = ShiftUp(padded, sum, ownShift);
        var (a0, a1, a2, a3) = ShiftUp(padded, a, shift);

        ulong carry = 0;
        s0 = Words<Words4>.MultiplyAdd(a0, At(b, 0), s0, ref carry);
        s1 = Words<Words4>.MultiplyAdd(a0, At(b, 1), s1, ref carry);
        s2 = Words<Words4>.MultiplyAdd(a0, At(b, 2), s2, ref carry);
        s3 += (a0 * At(b, 3)) + carry;
        carry = 0;
        s1 = Words<Words4>.MultiplyAdd(a1, At(b, 0), s1, ref carry);
        s2 = Words<Words4>.MultiplyAdd(a1, At(b, 1), s2, ref carry);
        s3 += (a1 * At(b, 2)) + carry;
        carry = 0;
        s2 = Words<Words4>.MultiplyAdd(a2, At(b, 0), s2, ref carry);
        s3 += (a2 * At(b, 1)) + carry + (a3 * At(b, 0));

        int skipped = 0;
        for (; s0 == 0 && skipped < 192; skipped += 64)
        {
            (s0, s1, s2, s3) = (s1, s2, s3, 0);
        }

        int zeros = BitOperations.TrailingZeroCount(s0);
        At(sum, 0) = (s0 >> zeros) | (s1 << 1 << ~zeros);
        At(sum, 1) = (s1 >> zeros) | (s2 << 1 << ~zeros);
        At(sum, 2) = (s2 >> zeros) | (s3 << 1 << ~zeros);
        At(sum, 3) = s3 >> zeros;
        return skipped + zeros;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (ulong, ulong, ulong, ulong) ShiftUp(ulong* padded, in Words4 number, long count)
    {
        (padded[4], padded[5], padded[6], padded[7]) = (At(number, 0), At(number, 1), At(number, 2), At(number, 3));
        ulong* from = padded + 4 - Math.Min(count >> 6, 4);
        int bits = (int)count;
        return (
            from[0] << bits,
            (from[1] << bits) | (from[0] >> 1 >> ~bits),
            (from[2] << bits) | (from[1] >> 1 >> ~bits),
            (from[3] << bits) | (from[2] >> 1 >> ~bits)
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref ulong At(in Words4 a, int index) => ref Words<Words4>.At(a, index);
}
