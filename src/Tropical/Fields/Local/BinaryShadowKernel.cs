using System.Numerics;
using System.Runtime.CompilerServices;
using Entry = Tropical.Fields.Shadowed<ulong, ulong>;

namespace Tropical.Fields;

/// <summary>
/// The shadow field's multiply-add for one word of 2-adic digits. Whether valuations tie, and digits
/// cancel, is a coin toss at p = 2, so the general code spends its time on mispredicted branches.
/// </summary>
internal readonly struct BinaryShadowKernel
{
    // The order of an exact zero: above every real one, and safe from overflow.
    private const long Infinite = 1L << 40;

    private readonly ulong unit;
    private readonly long order;
    private readonly long digits;
    private readonly ulong image;
    private readonly ulong scaledImage;
    private readonly ulong prime;

    public BinaryShadowKernel(PrimeField field, in Entry factor)
    {
        (unit, order, digits) = (factor.Approximation.Unit, factor.Approximation.Order, factor.Approximation.Digits);
        (image, scaledImage, prime) = (factor.Image, field.Precondition(factor.Image), field.Prime);
    }

    /// <summary>Orders this small cannot overflow when they add.</summary>
    public bool Applies => digits >= 0 && Math.Abs(order) < 1 << 16;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Accumulate(ref Entry sum, in Entry value)
    {
        if (value.Image == 0)
        {
            return;
        }

        sum.Image = PrimeField.MultiplyAdd(sum.Image, image, scaledImage, value.Image, prime);
        long held = sum.Approximation.Digits, own = sum.Approximation.Order + ((held >> 63) & Infinite), added = order + value.Approximation.Order;
        long precision = Min(own + held, added + Min(digits, value.Approximation.Digits)), least = Min(own, added);
        ulong total = ShiftUp(sum.Approximation.Unit, own - least) + ShiftUp(unit * value.Approximation.Unit, added - least);
        long zeros = Min(BitOperations.TrailingZeroCount(total), precision - least);
        sum.Approximation = new(total >> (int)zeros, (int)(least + zeros), (int)(precision - least - zeros));
        if (sum.Image == 0)
        {
            sum = sum.Approximation.Digits > 0 ? throw new UnluckyException("a non-zero element vanished") : default;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Min(long a, long b) => b + ((a - b) & ((a - b) >> 63));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong ShiftUp(ulong a, long count) => (a << (int)count) & (ulong)((count - 64) >> 63);
}
