using System.Numerics;
using System.Runtime.CompilerServices;
using Tropical.Execution;

namespace Tropical.Fields;

/// <summary>
/// The shadow field's multiply-add for up to four words of 2-adic digits. Whether valuations tie, and
/// digits cancel, is a coin toss at p = 2, so the general code spends its time on mispredicted branches.
/// </summary>
internal readonly struct BinaryShadowKernel<TUnit>
{
    // The order of an exact zero: above every real one, and safe from overflow.
    private const long Infinite = 1L << 40;

    private readonly ulong low;
    private readonly ulong high;
    private readonly TUnit unit;
    private readonly long order;
    private readonly long digits;
    private readonly ulong image;
    private readonly ulong scaledImage;
    private readonly ulong prime;

    public BinaryShadowKernel(PrimeField field, in Shadowed<TUnit, ulong> factor)
    {
        (low, high) = (Word(factor, 0), IsWide ? Word(factor, 1) : 0);
        unit = factor.Approximation.Unit;
        (order, digits) = (factor.Approximation.Order, factor.Approximation.Digits);
        (image, scaledImage, prime) = (factor.Image, field.Precondition(factor.Image), field.Prime);
    }

    /// <summary>Whether the factor is non-zero, with an order so small that sums of orders cannot overflow.</summary>
    public bool Applies => digits >= 0 && Math.Abs(order) < 1 << 16;

    private static bool IsWide => typeof(TUnit) == typeof(Words2);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Accumulate(ref Shadowed<TUnit, ulong> sum, in Shadowed<TUnit, ulong> value)
    {
        if (value.Image == 0)
        {
            return;
        }

        sum.Image = PrimeField.MultiplyAdd(sum.Image, image, scaledImage, value.Image, prime);
        long held = sum.Approximation.Digits;
        long own = sum.Approximation.Order + ((held >> 63) & Infinite);
        long added = order + value.Approximation.Order;
        long precision = Min(own + held, added + Min(digits, value.Approximation.Digits));
        long least = Min(own, added);
        long zeros =
            typeof(TUnit) == typeof(Words4)
                ? FourWords.MultiplyAdd(
                    ref Four(sum.Approximation.Unit),
                    own - least,
                    Four(unit),
                    Four(value.Approximation.Unit),
                    added - least
                )
            : IsWide ? AddWide(ref sum, own - least, value, added - least)
            : Add(ref sum, own - least, value, added - least);
        sum.Approximation.Order = (int)Min(least + zeros, precision);
        sum.Approximation.Digits = (int)precision - sum.Approximation.Order;
        if (sum.Image == 0)
        {
            sum = sum.Approximation.Digits > 0 ? throw new UnluckyException("a non-zero element vanished") : default;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref ulong Word(in Shadowed<TUnit, ulong> a, int index) =>
        ref Unsafe.Add(ref Unsafe.As<TUnit, ulong>(ref Unsafe.AsRef(in a.Approximation.Unit)), index);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref Words4 Four(in TUnit digits) => ref Unsafe.As<TUnit, Words4>(ref Unsafe.AsRef(in digits));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Min(long a, long b) => b + ((a - b) & ((a - b) >> 63));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Below(long count, int bound) => (ulong)((count - bound) >> 63);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (ulong Low, ulong High) ShiftUp(ulong low, ulong high, long count)
    {
        ulong near = Below(count, 64);
        ulong shifted = low << (int)count;
        return (
            shifted & near,
            (((high << (int)count) | (low >> 1 >> ~(int)count)) & near) | (shifted & ~near & Below(count, 128))
        );
    }

    // Add and AddWide leave the odd part of the result in the sum, and return the number of factors 2 removed.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Add(ref Shadowed<TUnit, ulong> sum, long ownShift, in Shadowed<TUnit, ulong> value, long shift)
    {
        ulong total =
            ((Word(sum, 0) << (int)ownShift) & Below(ownShift, 64))
            + (((low * Word(value, 0)) << (int)shift) & Below(shift, 64));
        int zeros = BitOperations.TrailingZeroCount(total);
        Word(sum, 0) = total >> zeros;
        return zeros;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long AddWide(ref Shadowed<TUnit, ulong> sum, long ownShift, in Shadowed<TUnit, ulong> value, long shift)
    {
        ulong x = Word(value, 0);
        var (aLow, aHigh) = ShiftUp(Word(sum, 0), Word(sum, 1), ownShift);
        var (bLow, bHigh) = ShiftUp(low * x, PrimeField.High(low, x) + (high * x) + (low * Word(value, 1)), shift);
        ulong totalLow = aLow + bLow;
        ulong totalHigh = aHigh + bHigh + (totalLow < aLow ? 1UL : 0UL);
        int skipped = 0;
        if (totalLow == 0)
        {
            (totalLow, totalHigh, skipped) = (totalHigh, 0, 64);
        }

        int zeros = BitOperations.TrailingZeroCount(totalLow);
        Word(sum, 0) = (totalLow >> zeros) | (totalHigh << 1 << ~zeros);
        Word(sum, 1) = totalHigh >> zeros;
        return skipped + zeros;
    }
}
