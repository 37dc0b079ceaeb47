using System.Numerics;
using System.Runtime.CompilerServices;

namespace Tropical.Numbers;

// Entries of vectors are nearly always words. These loops assume so, without a branch, and then test the assumption.
public readonly unsafe partial struct Integer
{
    // The magnitude is at most 2 to the number of its bits. They are 63 if the number is no word.
    private long Bound => (word ^ (word >> 63)) | (limbs is null ? 0 : long.MaxValue);

    /// <summary>Σ a[i]·b[i], over the entries of the first.</summary>
    internal static Integer Dot(ReadOnlySpan<Integer> a, ReadOnlySpan<Integer> b)
    {
        b = b[..a.Length];
        (long sum, long boundOfA, long boundOfB) = (0, 0, 0);
        for (int i = 0; i < a.Length; i++)
        {
            sum += a[i].word * b[i].word;
            boundOfA |= a[i].Bound;
            boundOfB |= b[i].Bound;
        }

        return BitsOf(boundOfA) + BitsOf(boundOfB) + BitsOf(a.Length) < 63 ? new(sum, null) : LongDot(a, b);
    }

    /// <summary>The same where the first is given by its few entries that are not zero.</summary>
    internal static Integer Dot(ReadOnlySpan<(int Place, int Factor)> a, ReadOnlySpan<Integer> b)
    {
        (long sum, long bound) = (0, 0);
        foreach (var (place, factor) in a)
        {
            sum += factor * b[place].word;
            bound |= b[place].Bound;
        }

        return 31 + BitsOf(bound) + BitsOf(a.Length) < 63 ? new(sum, null) : LongDot(a, b);
    }

    /// <summary>x·a + y·b</summary>
    internal static Integer[] Combine(Integer x, ReadOnlySpan<Integer> a, Integer y, ReadOnlySpan<Integer> b)
    {
        var sum = new Integer[a.Length];
        b = b[..a.Length];
        long bound = 0;
        for (int i = 0; i < sum.Length; i++)
        {
            // Writing the word alone spares the collector's barrier.
            Unsafe.AsRef(in sum[i].word) = (x.word * a[i].word) + (y.word * b[i].word);
            bound |= a[i].Bound | b[i].Bound;
        }

        bool overflows = BitsOf(bound) + BitsOf(x.Bound | y.Bound) >= 62;
        for (int i = 0; overflows && i < sum.Length; i++)
        {
            sum[i] = (x * a[i]) + (y * b[i]);
        }

        return sum;
    }

    private static int BitsOf(long bound) => 64 - BitOperations.LeadingZeroCount((ulong)bound);

    private static Integer LongDot(ReadOnlySpan<(int Place, int Factor)> a, ReadOnlySpan<Integer> b)
    {
        Integer sum = 0;
        foreach (var (place, factor) in a)
        {
            sum += factor * b[place];
        }

        return sum;
    }

    private static Integer LongDot(ReadOnlySpan<Integer> a, ReadOnlySpan<Integer> b)
    {
        Integer sum = 0;
        for (int i = 0; i < a.Length; i++)
        {
            if (!a[i].IsZero)
            {
                sum += a[i] * b[i];
            }
        }

        return sum;
    }
}
