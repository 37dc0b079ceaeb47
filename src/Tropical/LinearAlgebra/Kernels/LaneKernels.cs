using System.Numerics;
using System.Runtime.CompilerServices;
using Tropical.Numbers;

namespace Tropical.LinearAlgebra;

/// <summary>The loops in which modular elimination spends its time.</summary>
internal static unsafe class LaneKernels
{
    /// <summary>Dense matrices are padded to a multiple of this in both directions.</summary>
    public const int Tile = 4;

    /// <summary>sums[columns[i]] += factor * values[i], keeping each sum folded.</summary>
    public static void AddMultiple(
        in Lanes lanes,
        Vector<ulong>* sums,
        Vector<ulong> factor,
        ReadOnlySpan<int> columns,
        uint* values
    )
    {
        var bound = lanes.Primes << 32;
        foreach (int column in columns)
        {
            var sum = sums + (uint)column;
            *sum = HalfWords.Settle(*sum + HalfWords.Product(factor, Lanes.Load(values)), bound);
            values += Lanes.Count;
        }
    }

    /// <summary>Adds multiples of four rows with the same columns, loading and storing each sum once.</summary>
    public static void AddMultiples(
        in Lanes lanes,
        Vector<ulong>* sums,
        Vector<ulong>* factors,
        ReadOnlySpan<int> columns,
        uint** rows
    )
    {
        var bound = lanes.Primes << 32;
        var (f0, f1, f2, f3) = (factors[0], factors[1], factors[2], factors[3]);
        uint* r0 = rows[0];
        uint* r1 = rows[1];
        uint* r2 = rows[2];
        uint* r3 = rows[3];
        nint at = 0;
        foreach (int column in columns)
        {
            var first = HalfWords.Product(f0, Lanes.Load(r0 + at)) + HalfWords.Product(f1, Lanes.Load(r1 + at));
            var second = HalfWords.Product(f2, Lanes.Load(r2 + at)) + HalfWords.Product(f3, Lanes.Load(r3 + at));
            var sum = sums + (uint)column;
            *sum = HalfWords.Settle(*sum + first + second, bound);
            at += Lanes.Count;
        }
    }

    /// <summary>Adds multiples of four rows to two sums, with four factors for each, loading each row once.</summary>
    public static void AddMultiples(
        in Lanes lanes,
        Vector<ulong>* sums,
        Vector<ulong>* otherSums,
        Vector<ulong>* factors,
        ReadOnlySpan<int> columns,
        uint** rows
    )
    {
        var bound = lanes.Primes << 32;
        var (f0, f1, f2, f3) = (factors[0], factors[1], factors[2], factors[3]);
        var (g0, g1, g2, g3) = (factors[4], factors[5], factors[6], factors[7]);
        uint* r0 = rows[0];
        uint* r1 = rows[1];
        uint* r2 = rows[2];
        uint* r3 = rows[3];
        nint at = 0;
        foreach (int column in columns)
        {
            var sum = sums[(uint)column];
            var other = otherSums[(uint)column];
            AddToBoth(Lanes.Load(r0 + at), f0, g0, ref sum, ref other);
            AddToBoth(Lanes.Load(r1 + at), f1, g1, ref sum, ref other);
            AddToBoth(Lanes.Load(r2 + at), f2, g2, ref sum, ref other);
            AddToBoth(Lanes.Load(r3 + at), f3, g3, ref sum, ref other);
            sums[(uint)column] = HalfWords.Settle(sum, bound);
            otherSums[(uint)column] = HalfWords.Settle(other, bound);
            at += Lanes.Count;
        }
    }

    /// <summary>
    /// c[i, j] -= Σ a[i, k] b[j, k] on one tile, whose sixteen sums stay in registers.
    /// All three matrices have the given stride between rows, except c, which has its own.
    /// </summary>
    public static void SubtractProducts(
        in Lanes lanes,
        uint* c,
        nint cStride,
        uint* a,
        uint* b,
        nint stride,
        int length
    )
    {
        Vector<ulong> s00 = default;
        Vector<ulong> s01 = default;
        Vector<ulong> s02 = default;
        Vector<ulong> s03 = default;
        Vector<ulong> s10 = default;
        Vector<ulong> s11 = default;
        Vector<ulong> s12 = default;
        Vector<ulong> s13 = default;
        Vector<ulong> s20 = default;
        Vector<ulong> s21 = default;
        Vector<ulong> s22 = default;
        Vector<ulong> s23 = default;
        Vector<ulong> s30 = default;
        Vector<ulong> s31 = default;
        Vector<ulong> s32 = default;
        Vector<ulong> s33 = default;
        nint stride3 = 3 * stride;
        for (; length > 0; length -= Lanes.Headroom)
        {
            for (int k = Math.Min(length, Lanes.Headroom); k > 0; k--, a += Lanes.Count, b += Lanes.Count)
            {
                Vector<ulong> b0 = Lanes.Load(b);
                Vector<ulong> b1 = Lanes.Load(b + stride);
                Vector<ulong> b2 = Lanes.Load(b + (2 * stride));
                Vector<ulong> b3 = Lanes.Load(b + stride3);
                Accumulate(Lanes.Load(a), b0, b1, b2, b3, ref s00, ref s01, ref s02, ref s03);
                Accumulate(Lanes.Load(a + stride), b0, b1, b2, b3, ref s10, ref s11, ref s12, ref s13);
                Accumulate(Lanes.Load(a + (2 * stride)), b0, b1, b2, b3, ref s20, ref s21, ref s22, ref s23);
                Accumulate(Lanes.Load(a + stride3), b0, b1, b2, b3, ref s30, ref s31, ref s32, ref s33);
            }

            Fold(lanes, ref s00, ref s01, ref s02, ref s03);
            Fold(lanes, ref s10, ref s11, ref s12, ref s13);
            Fold(lanes, ref s20, ref s21, ref s22, ref s23);
            Fold(lanes, ref s30, ref s31, ref s32, ref s33);
        }

        Subtract(lanes, c, s00, s01, s02, s03);
        Subtract(lanes, c + cStride, s10, s11, s12, s13);
        Subtract(lanes, c + (2 * cStride), s20, s21, s22, s23);
        Subtract(lanes, c + (3 * cStride), s30, s31, s32, s33);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddToBoth(
        Vector<ulong> entry,
        Vector<ulong> factor,
        Vector<ulong> otherFactor,
        ref Vector<ulong> sum,
        ref Vector<ulong> other
    )
    {
        sum += HalfWords.Product(entry, factor);
        other += HalfWords.Product(entry, otherFactor);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Accumulate(
        Vector<ulong> a,
        Vector<ulong> b0,
        Vector<ulong> b1,
        Vector<ulong> b2,
        Vector<ulong> b3,
        ref Vector<ulong> s0,
        ref Vector<ulong> s1,
        ref Vector<ulong> s2,
        ref Vector<ulong> s3
    )
    {
        s0 += HalfWords.Product(a, b0);
        s1 += HalfWords.Product(a, b1);
        s2 += HalfWords.Product(a, b2);
        s3 += HalfWords.Product(a, b3);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Fold(
        in Lanes lanes,
        ref Vector<ulong> s0,
        ref Vector<ulong> s1,
        ref Vector<ulong> s2,
        ref Vector<ulong> s3
    )
    {
        s0 = lanes.Fold(s0);
        s1 = lanes.Fold(s1);
        s2 = lanes.Fold(s2);
        s3 = lanes.Fold(s3);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Subtract(
        in Lanes lanes,
        uint* c,
        Vector<ulong> s0,
        Vector<ulong> s1,
        Vector<ulong> s2,
        Vector<ulong> s3
    )
    {
        Subtract(lanes, c, s0);
        Subtract(lanes, c + Lanes.Count, s1);
        Subtract(lanes, c + (2 * Lanes.Count), s2);
        Subtract(lanes, c + (3 * Lanes.Count), s3);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Subtract(in Lanes lanes, uint* c, Vector<ulong> sum) =>
        Lanes.Store(lanes.Subtract(Lanes.Load(c), lanes.Reduce(sum)), c);
}
