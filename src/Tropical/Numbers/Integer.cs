using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Tropical.Numbers;

/// <summary>An immutable integer of any size: a word while it fits, else limbs that GMP works on in place.</summary>
public readonly unsafe partial struct Integer : IEquatable<Integer>, IComparable<Integer>
{
    // With limbs, this has the sign of the number, their count in its low half, and their start in its high half.
    private readonly long word;
    private readonly ulong[]? limbs;

    private Integer(long word, ulong[]? limbs) => (this.word, this.limbs) = (word, limbs);

    public static Integer One => new(1, null);

    public int Sign => Math.Sign(word);

    public bool IsZero => word == 0;

    public bool IsOne => word == 1 && limbs is null;

    public bool IsWord => limbs is null;

    public int LimbCount => limbs is null ? (word == 0 ? 0 : 1) : (int)Math.Abs(word);

    public long BitLength =>
        limbs is null
            ? 64 - BitOperations.LeadingZeroCount((ulong)Math.Abs(word))
            : (64L * LimbCount) - BitOperations.LeadingZeroCount(limbs[Start + LimbCount - 1]);

    // Sums and products of these fit a word.
    private bool IsShort => limbs is null && word == (int)word;

    private int Start => (int)(Math.Abs(word) >> 32);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator Integer(long value) => value == long.MinValue ? LeastLong() : new(value, null);

    public static explicit operator long(Integer value) => value.IsWord ? value.word : throw new OverflowException();

    public static explicit operator BigInteger(Integer value) =>
        value.IsWord
            ? value.word
            : value.Sign * new BigInteger(MemoryMarshal.AsBytes(value.Limbs(out _)), isUnsigned: true);

    public static explicit operator Integer(BigInteger value)
    {
        if (value.GetBitLength() < 63)
        {
            return (long)value;
        }

        var magnitude = new ulong[(value.GetBitLength() / 64) + 1];
        BigInteger.Abs(value).TryWriteBytes(MemoryMarshal.AsBytes(magnitude.AsSpan()), out _, isUnsigned: true);
        return Adopt(magnitude, value.Sign < 0);
    }

    public static Integer operator -(Integer a) => new(-a.word, a.limbs);

    public static Integer operator -(Integer a, Integer b) => a + -b;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Integer operator +(Integer a, Integer b) =>
        a.IsShort && b.IsShort ? new(a.word + b.word, null) : Sum(a, b);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Integer operator *(Integer a, Integer b) =>
        a.IsShort && b.IsShort ? new(a.word * b.word, null) : Product(a, b);

    /// <summary>Rounds towards zero.</summary>
    public static Integer operator /(Integer a, Integer b) => DivRem(a, b).Quotient;

    /// <summary>The least non-negative residue modulo a positive number.</summary>
    public static Integer operator %(Integer a, Integer b)
    {
        if (b.IsWord)
        {
            return (long)a.Residue((ulong)b.word);
        }

        var remainder = DivRem(a, b).Remainder;
        return remainder.Sign < 0 ? remainder + b : remainder;
    }

    public static Integer operator <<(Integer a, int bits)
    {
        if (a.IsZero || (a.IsWord && a.BitLength + bits < 63))
        {
            return a.word << bits;
        }

        var result = new ulong[a.LimbCount + (bits / 64) + 1];
        a.Limbs(out _).CopyTo(result.AsSpan(bits / 64));
        if (bits % 64 != 0)
        {
            fixed (ulong* r = &result[bits / 64])
            {
                result[^1] = Gmp.ShiftLeft(r, r, a.LimbCount, (uint)bits % 64);
            }
        }

        return Adopt(result, a.Sign < 0);
    }

    /// <summary>Shifts the magnitude, so it rounds towards zero.</summary>
    public static Integer operator >>(Integer a, int bits)
    {
        if (bits >= a.BitLength)
        {
            return default;
        }

        if (a.IsWord)
        {
            return a.Sign * (Math.Abs(a.word) >> bits);
        }

        var result = a.Limbs(out _)[(bits / 64)..].ToArray();
        if (bits % 64 != 0)
        {
            fixed (ulong* r = result)
            {
                _ = Gmp.ShiftRight(r, r, result.Length, (uint)bits % 64);
            }
        }

        return Adopt(result, a.Sign < 0);
    }

    public static bool operator ==(Integer a, Integer b) => a.Equals(b);

    public static bool operator !=(Integer a, Integer b) => !a.Equals(b);

    public static bool operator <(Integer a, Integer b) => a.CompareTo(b) < 0;

    public static bool operator >(Integer a, Integer b) => a.CompareTo(b) > 0;

    public static bool operator <=(Integer a, Integer b) => a.CompareTo(b) <= 0;

    public static bool operator >=(Integer a, Integer b) => a.CompareTo(b) >= 0;

    public static Integer FromLimbs(ReadOnlySpan<ulong> magnitude, bool negative = false) =>
        Adopt(magnitude.ToArray(), negative);

    public static (Integer Quotient, Integer Remainder) DivRem(Integer a, Integer b)
    {
        if (b.IsZero)
        {
            throw new DivideByZeroException();
        }

        if (a.IsWord && b.IsWord)
        {
            return (a.word / b.word, a.word % b.word);
        }

        if (b.IsOne || a.LimbCount < b.LimbCount)
        {
            return b.IsOne ? (a, default) : (default, a);
        }

        var quotient = GC.AllocateUninitializedArray<ulong>(a.LimbCount - b.LimbCount + 1);
        var remainder = GC.AllocateUninitializedArray<ulong>(b.LimbCount);
        Gmp.Prepare(a.LimbCount);
        fixed (
            ulong* q = quotient,
                r = remainder,
                x = a.Limbs(out _),
                y = b.Limbs(out _)
        )
        {
            Gmp.Divide(q, r, 0, x, a.LimbCount, y, b.LimbCount);
        }

        return (Adopt(quotient, a.Sign != b.Sign), Adopt(remainder, a.Sign < 0));
    }

    /// <summary>The magnitude, least significant limb first. A one-word number is placed in the scratch word.</summary>
    public ReadOnlySpan<ulong> Limbs([UnscopedRef] out ulong scratch)
    {
        scratch = (ulong)Math.Abs(word);
        return limbs is null ? new ReadOnlySpan<ulong>(in scratch)[..LimbCount] : limbs.AsSpan(Start, LimbCount);
    }

    public Integer Abs() => new(Math.Abs(word), limbs);

    public ulong Residue(ulong modulus)
    {
        ulong residue;
        fixed (ulong* x = limbs)
        {
            residue = IsWord ? (ulong)Math.Abs(word) % modulus : Gmp.Remainder(x + Start, LimbCount, modulus);
        }

        return word < 0 && residue != 0 ? modulus - residue : residue;
    }

    public bool Equals(Integer other) =>
        (word == other.word && limbs == other.limbs)
        || (!IsWord && Sign == other.Sign && CompareMagnitudes(this, other) == 0);

    public override bool Equals(object? obj) => obj is Integer other && Equals(other);

    public override int GetHashCode() =>
        (
            limbs is null ? (ulong)word : limbs[Start] ^ (limbs[Start + LimbCount - 1] * 31) ^ (ulong)(Sign * LimbCount)
        ).GetHashCode();

    public int CompareTo(Integer other) =>
        IsWord && other.IsWord ? word.CompareTo(other.word)
        : Sign != other.Sign ? Sign.CompareTo(other.Sign)
        : Sign * CompareMagnitudes(this, other);

    /// <summary>Takes ownership of the array, which may have leading zeros.</summary>
    internal static Integer Adopt(ulong[] magnitude, bool negative)
    {
        int size = magnitude.Length;
        while (size > 0 && magnitude[size - 1] == 0)
        {
            size--;
        }

        long sign = negative ? -1 : 1;
        return size == 0 ? default
            : size == 1 && magnitude[0] <= long.MaxValue ? new(sign * (long)magnitude[0], null)
            : new(sign * size, magnitude);
    }

    /// <summary>
    /// Moves the numbers' limbs into shared arrays. The collector's time goes by the number of objects that survive.
    /// </summary>
    internal static void Share(Span<Integer> numbers)
    {
        // Below the size of a large object, whose allocation brings on full collections.
        const int SharedLimbs = 8000;
        for (int first = 0, end = 0; first < numbers.Length; first = end)
        {
            int total = 0;
            for (; end < numbers.Length && total < SharedLimbs; end++)
            {
                total += numbers[end].IsWord ? 0 : numbers[end].LimbCount;
            }

            var shared = GC.AllocateUninitializedArray<ulong>(total);
            foreach (ref var n in numbers[first..end])
            {
                if (!n.IsWord)
                {
                    total -= n.LimbCount;
                    n.Limbs(out _).CopyTo(shared.AsSpan(total));
                    n = new(n.Sign * (((long)total << 32) | (uint)n.LimbCount), shared);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Integer LeastLong() => new(-1, [1UL << 63]);

    private static Integer Sum(Integer a, Integer b)
    {
        if (a.IsWord && b.IsWord)
        {
            long sum = a.word + b.word;
            if (((a.word ^ sum) & (b.word ^ sum)) >= 0)
            {
                return sum;
            }
        }

        if (a.IsZero || b.IsZero)
        {
            return a.IsZero ? b : a;
        }

        if (CompareMagnitudes(a, b) < 0)
        {
            (a, b) = (b, a);
        }

        var result = GC.AllocateUninitializedArray<ulong>(a.LimbCount + 1);
        fixed (
            ulong* r = result,
                x = a.Limbs(out _),
                y = b.Limbs(out _)
        )
        {
            result[^1] =
                a.Sign == b.Sign
                    ? Gmp.Add(r, x, a.LimbCount, y, b.LimbCount)
                    : Gmp.Subtract(r, x, a.LimbCount, y, b.LimbCount);
        }

        return Adopt(result, a.Sign < 0);
    }

    private static Integer Product(Integer a, Integer b)
    {
        if (a.IsWord && b.IsWord && Math.BigMul(a.word, b.word, out long low) == low >> 63)
        {
            return low;
        }

        if (a.IsZero || b.IsZero || a.IsOne || b.IsOne)
        {
            return a.IsZero || b.IsOne ? a : b;
        }

        if (a.LimbCount < b.LimbCount)
        {
            (a, b) = (b, a);
        }

        var result = GC.AllocateUninitializedArray<ulong>(a.LimbCount + b.LimbCount);
        Gmp.Prepare(Gmp.ProductLimbs(a.LimbCount, b.LimbCount));
        fixed (
            ulong* r = result,
                x = a.Limbs(out _),
                y = b.Limbs(out _)
        )
        {
            _ = Gmp.Multiply(r, x, a.LimbCount, y, b.LimbCount);
        }

        return Adopt(result, a.Sign != b.Sign);
    }

    private static int CompareMagnitudes(Integer a, Integer b)
    {
        var x = a.Limbs(out _);
        var y = b.Limbs(out _);
        if (x.Length != y.Length)
        {
            return x.Length.CompareTo(y.Length);
        }

        for (int i = x.Length - 1; i >= 0; i--)
        {
            if (x[i] != y[i])
            {
                return x[i].CompareTo(y[i]);
            }
        }

        return 0;
    }
}
