using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Tropical.Polyhedra.Linear;

/// <summary>The inner loop of a tableau, for entries of 32 bits, of 64 bits, or of any size.</summary>
internal static class RowKernel<T>
    where T : IBinaryInteger<T>
{
    /// <summary>Entries stay below this, so that three of them can be added.</summary>
    public static double Limit =>
        typeof(T) == typeof(int) ? 1 << 29
        : typeof(T) == typeof(long) ? 1L << 61
        : double.PositiveInfinity;

    private static bool IsWord => typeof(T) != typeof(BigInteger);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Size(T a) => IsWord ? Math.Abs(double.CreateTruncating(a)) : 0;

    /// <summary>Whether <see cref="Combine"/> can divide numbers up to this size.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Fits(double dividend, T divisor) =>
        !IsWord || dividend < Limit * Size(divisor >> int.CreateTruncating(T.TrailingZeroCount(divisor)));

    /// <summary>The sign of a/b − c/d, for positive b and d.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int CompareRatios(T a, T b, T c, T d) =>
        typeof(T) == typeof(int)
            ? Math.Sign(
                (long.CreateTruncating(a) * long.CreateTruncating(d))
                    - (long.CreateTruncating(c) * long.CreateTruncating(b))
            )
        : typeof(T) == typeof(long)
            ? Math.BigMul(long.CreateTruncating(a), long.CreateTruncating(d))
                .CompareTo(Math.BigMul(long.CreateTruncating(c), long.CreateTruncating(b)))
        : (a * d).CompareTo(c * b);

    /// <summary>
    /// x ← (a·x + b·y) / divisor, for a division that is exact and <see cref="Fits"/>. Returns the largest size in x.
    ///
    /// In words, the odd part of the divisor is inverted modulo the word size. Products are then needed only modulo
    /// that size, since what is left before the last shift is known to fit.
    /// </summary>
    public static double Combine(T a, Span<T> x, T b, ReadOnlySpan<T> y, T divisor)
    {
        if (!IsWord)
        {
            for (int j = 0; j < x.Length; j++)
            {
                x[j] = ((a * x[j]) + (b * y[j])) / divisor;
            }

            return 0;
        }

        int shift = int.CreateTruncating(T.TrailingZeroCount(divisor));
        T inverse = Inverse(divisor >> shift);
        var (first, second, largest) = (new Vector<T>(a * inverse), new Vector<T>(b * inverse), Vector<T>.Zero);
        ref T target = ref MemoryMarshal.GetReference(x);
        ref T other = ref MemoryMarshal.GetReference(y[..x.Length]);
        for (nuint j = 0; j < (nuint)x.Length; j += (nuint)Vector<T>.Count)
        {
            var entries =
                ((first * Vector.LoadUnsafe(ref target, j)) + (second * Vector.LoadUnsafe(ref other, j))) >> shift;
            entries.StoreUnsafe(ref target, j);
            largest = Vector.Max(largest, Vector.Abs(entries));
        }

        T most = T.Zero;
        for (int lane = 0; lane < Vector<T>.Count; lane++)
        {
            most = T.Max(most, largest[lane]);
        }

        return Size(most);
    }

    // Newton's iteration doubles the right bits. An odd number is its own inverse modulo 8.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Inverse(T odd)
    {
        T inverse = odd;
        for (T error = T.One - (odd * odd); error != T.Zero; error *= error)
        {
            inverse += inverse * error;
        }

        return inverse;
    }
}
