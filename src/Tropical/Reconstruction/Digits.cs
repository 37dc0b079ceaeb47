using Tropical.Numbers;

namespace Tropical.Reconstruction;

/// <summary>Integers in base 2^27, in which 256 products with a residue fit a word.</summary>
internal static class Digits
{
    /// <summary>Few enough bits that Headroom products of a digit and a residue add up in a word.</summary>
    public const int Bits = 27;
    public const int Headroom = 256;
    private const uint Mask = (1 << Bits) - 1;

    public static int Count(Integer n) => (int)((n.BitLength + Bits - 1) / Bits);

    public static void Split(Integer n, Span<uint> digits)
    {
        var limbs = n.Limbs(out _);
        long bit = 0;
        for (int i = 0, count = Count(n); i < count; i++, bit += Bits)
        {
            int limb = (int)(bit >> 6);
            ulong above = limb + 1 < limbs.Length ? limbs[limb + 1] << 1 << ~(int)bit : 0;
            digits[i] = (uint)((limbs[limb] >> (int)bit) | above) & Mask;
        }
    }

    /// <summary>
    /// The number whose digits, before carrying, are the sums, minus a small multiple of a second number. The last two
    /// sums must be zero, to leave room for the carries.
    /// </summary>
    public static Integer Join(ReadOnlySpan<ulong> sums, long multiple, ReadOnlySpan<uint> subtracted)
    {
        Span<ulong> limbs = stackalloc ulong[(sums.Length * Bits / 64) + 2];
        long carry = 0;
        for (int i = 0, bit = 0; i < sums.Length; i++, bit += Bits)
        {
            // Adding the parts separately keeps a full word from overflowing.
            long low = (long)(sums[i] & Mask) + carry - (multiple * subtracted[i]);
            ulong digit = (ulong)low & Mask;
            carry = (long)(sums[i] >> Bits) + (low >> Bits);
            limbs[bit >> 6] |= digit << bit;
            limbs[(bit >> 6) + 1] = digit >> 1 >> ~bit;
        }

        // A negative number has come out in two's complement, up to the last digit.
        int top = sums.Length * Bits;
        limbs = limbs[..((top >> 6) + 1)];
        if (carry < 0)
        {
            limbs[^1] |= ulong.MaxValue << top;
            int lowest = limbs.IndexOfAnyExcept(0UL);
            limbs[lowest]--;
            foreach (ref ulong limb in limbs[lowest..])
            {
                limb = ~limb;
            }
        }

        return Integer.FromLimbs(limbs.TrimEnd(0UL), carry < 0);
    }
}
