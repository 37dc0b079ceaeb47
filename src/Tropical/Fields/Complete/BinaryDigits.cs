using System.Numerics;
using System.Runtime.CompilerServices;
using Tropical.Numbers;

namespace Tropical.Fields;

/// <summary>2-adic digits in machine words, where overflow is the reduction.</summary>
internal readonly struct BinaryDigits<TWords> : IPAdicDigits<TWords>
    where TWords : unmanaged
{
    public int Capacity => 64 * Count;

    public double Cost => 8 + (Count * Count);

    private static int Count => Words<TWords>.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TWords Add(in TWords a, in TWords b) => Words<TWords>.Add(a, b);

    public TWords Negate(in TWords a) => Words<TWords>.Negate(a);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TWords Multiply(in TWords a, in TWords b, int digits)
    {
        TWords product = default;
        int used = Count <= 2 ? Count : (digits + 63) >> 6;
        for (int i = 0; i < used; i++)
        {
            ulong carry = 0;
            ulong x = At(a, i);
            for (int j = i; j < used - 1; j++)
            {
                At(product, j) = Words<TWords>.MultiplyAdd(x, At(b, j - i), At(product, j), ref carry);
            }

            At(product, used - 1) += (x * At(b, used - 1 - i)) + carry;
        }

        return product;
    }

    public TWords Invert(in TWords a, int digits)
    {
        // An odd number is its own inverse modulo 8, and Newton's step doubles the digits.
        TWords inverse = a;
        for (int known = 3; known < digits; known *= 2)
        {
            inverse = Add(Add(inverse, inverse), Negate(Multiply(Multiply(inverse, inverse, digits), a, digits)));
        }

        return inverse;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TWords AddShifted(in TWords a, in TWords b, int count) => Add(a, ShiftUp(b, count));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TWords ShiftUp(in TWords a, int count)
    {
        TWords shifted = default;
        ulong carry = 0;
        for (int skip = count >> 6, i = skip; i < Count; i++)
        {
            ulong word = At(a, i - skip);
            At(shifted, i) = (word << count) | carry;
            carry = word >> 1 >> ~count;
        }

        return shifted;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Strip(ref TWords a, int limit)
    {
        int skip = 0;
        while (skip < Count && At(a, skip) == 0)
        {
            skip++;
        }

        if (skip == Count)
        {
            return limit;
        }

        int bits = BitOperations.TrailingZeroCount(At(a, skip));
        for (int i = skip; i < Count - 1; i++)
        {
            At(a, i - skip) = (At(a, i) >> bits) | (At(a, i + 1) << 1 << ~bits);
        }

        At(a, Count - 1 - skip) = At(a, Count - 1) >> bits;
        return Math.Min(limit, (64 * skip) + bits);
    }

    public Local<TWords> Expand(Rational a)
    {
        int up = a.Numerator.Valuation(2);
        int down = a.Denominator.Valuation(2);
        var unit = OddPart(a.Numerator, up);
        if (!a.Denominator.IsOne)
        {
            unit = Multiply(unit, Invert(OddPart(a.Denominator, down), Capacity), Capacity);
        }

        return new(a.Sign < 0 ? Negate(unit) : unit, up - down, Capacity);
    }

    public Rational Truncation(in Local<TWords> a) =>
        IntegerDigits.Truncation(2, Leave(a.Unit), a.Order, a.Digits);

    public TWords Enter(Integer residue) => Words<TWords>.From(residue);

    public Integer Leave(in TWords a) => Words<TWords>.ToInteger(a);

    private static TWords OddPart(Integer n, int twos)
    {
        var limbs = n.Limbs(out _)[(twos >> 6)..];
        TWords odd = default;
        for (int i = 0; i < Math.Min(Count, limbs.Length); i++)
        {
            At(odd, i) = (limbs[i] >> twos) | (i + 1 < limbs.Length ? limbs[i + 1] << 1 << ~twos : 0);
        }

        return odd;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref ulong At(in TWords a, int index) => ref Words<TWords>.At(a, index);
}
