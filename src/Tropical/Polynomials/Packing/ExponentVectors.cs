using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Tropical.Polynomials;

/// <summary>Loops over exponent vectors of one length, four entries at a time.</summary>
internal static class ExponentVectors
{
    private const int Lanes = 4;

    private static readonly int[] Zeros = new int[64];

    /// <summary>Whether a ≤ max(b, c) in every entry, that is, whether a divides the lcm of b and c.</summary>
    public static bool IsBelowMaximum(ReadOnlySpan<int> a, ReadOnlySpan<int> b, ReadOnlySpan<int> c)
    {
        int i = 0;
        var above = Vector128<int>.Zero;
        for (; i + Lanes <= a.Length; i += Lanes)
        {
            above |= Vector128.GreaterThan(At(a, i), Vector128.Max(At(b, i), At(c, i)));
        }

        bool below = above == Vector128<int>.Zero;
        for (; i < a.Length; i++)
        {
            below &= (a[i] <= b[i]) | (a[i] <= c[i]);
        }

        return below;
    }

    public static int SumOfMaxima(ReadOnlySpan<int> a, ReadOnlySpan<int> b)
    {
        int i = 0;
        var sums = Vector128<int>.Zero;
        for (; i + Lanes <= a.Length; i += Lanes)
        {
            sums += Vector128.Max(At(a, i), At(b, i));
        }

        int sum = Vector128.Sum(sums);
        for (; i < a.Length; i++)
        {
            sum += b[i] + ((a[i] - b[i]) & ~((a[i] - b[i]) >> 31));
        }

        return sum;
    }

    /// <summary>The places of the entries that are not zero. In many variables those are few.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Places Support(ReadOnlySpan<int> entries) => new(entries, []);

    /// <summary>The places at which two vectors differ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Places Differences(ReadOnlySpan<int> a, ReadOnlySpan<int> b) => new(a, b);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<int> At(ReadOnlySpan<int> entries, int start) =>
        Vector128.Create(entries.Slice(start, Lanes));

    /// <param name="others">The vector to compare with. Empty stands for the zero vector.</param>
    internal ref struct Places(ReadOnlySpan<int> entries, ReadOnlySpan<int> others)
    {
        private readonly ReadOnlySpan<int> entries = entries;
        private readonly ReadOnlySpan<int> others = others;
        private int start = -64;
        private ulong left;

        public int Current { get; private set; }

        public readonly Places GetEnumerator() => this;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool MoveNext()
        {
            while (left == 0)
            {
                start += 64;
                if (start >= entries.Length)
                {
                    return false;
                }

                int length = Math.Min(64, entries.Length - start);
                left = Bits(entries.Slice(start, length), others.IsEmpty ? Zeros : others.Slice(start, length));
            }

            Current = start + BitOperations.TrailingZeroCount(left);
            left &= left - 1;
            return true;
        }

        private static ulong Bits(ReadOnlySpan<int> part, ReadOnlySpan<int> other)
        {
            int i = 0;
            ulong bits = 0;
            for (; Vector256.IsHardwareAccelerated && i + (2 * Lanes) <= part.Length; i += 2 * Lanes)
            {
                var same = Vector256.Equals(Vector256.Create(part[i..]), Vector256.Create(other[i..]));
                bits |= (ulong)(same.ExtractMostSignificantBits() ^ 255) << i;
            }

            for (; i + Lanes <= part.Length; i += Lanes)
            {
                bits |= (ulong)(Vector128.Equals(At(part, i), At(other, i)).ExtractMostSignificantBits() ^ 15) << i;
            }

            for (; i < part.Length; i++)
            {
                bits |= (part[i] == other[i] ? 0UL : 1UL) << i;
            }

            return bits;
        }
    }
}
