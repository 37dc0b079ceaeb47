using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Tropical.Polynomials;

/// <summary>Loops over exponent vectors of one length, four entries at a time.</summary>
internal static class ExponentVectors
{
    private const int Lanes = 4;

    /// <summary>Whether no entry of a is above both others.</summary>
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<int> At(ReadOnlySpan<int> entries, int start) =>
        Vector128.Create(entries.Slice(start, Lanes));
}
