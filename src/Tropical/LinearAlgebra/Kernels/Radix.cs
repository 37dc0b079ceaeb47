using System.Numerics;
using System.Runtime.CompilerServices;
using Tropical.Fields;
using Tropical.Numbers;

namespace Tropical.LinearAlgebra;

/// <summary>
/// The largest power of a prime within 26 bits: the base of p-adic limbs whose products add up in vector lanes.
/// </summary>
internal sealed class Radix
{
    /// <summary>A larger radix needs fewer limbs, and lets fewer products add up in a word.</summary>
    public const ulong Largest = 1 << 26;

    /// <summary>So many products of limbs, with a limb and a carry, fit a word.</summary>
    public const int Headroom = 4000;

    // Doubles from 2^52 to 2^53 are the integers, so adding such a number converts in either direction.
    private const double Whole = 1L << 52;
    private const int DroppedBits = 12;

    private readonly List<ulong> powers = [1];
    private readonly ulong reciprocal;
    private readonly double scale;

    public Radix(ulong prime)
    {
        while (powers[^1] * prime <= Largest)
        {
            powers.Add(powers[^1] * prime);
        }

        (Prime, Digits, Base) = ((long)prime, powers.Count - 1, powers[^1]);
        (reciprocal, scale) = (ulong.MaxValue / Base, (1 << DroppedBits) / (double)Base);
    }

    public Integer Prime { get; }

    /// <summary>The p-adic digits in a limb.</summary>
    public int Digits { get; }

    public ulong Base { get; }

    public int LimbsFor(int digits) => (digits + Digits - 1) / Digits;

    public Integer Modulus(int limbs) => ((Integer)(long)Base).Pow(limbs);

    /// <summary>p^exponent as a number of whole limbs, which may be negative, and a factor below the base.</summary>
    public (int Limbs, ulong Factor) Power(int exponent)
    {
        var (limbs, rest) = Math.DivRem(exponent, Digits);
        return rest < 0 ? (limbs - 1, powers[rest + Digits]) : (limbs, powers[rest]);
    }

    /// <summary>The valuation of a non-zero limb.</summary>
    public int Valuation(uint limb)
    {
        if (powers[1] == 2)
        {
            return BitOperations.TrailingZeroCount(limb);
        }

        int count = 0;
        while (limb % (uint)powers[count + 1] == 0)
        {
            count++;
        }

        return count;
    }

    /// <summary>Returns the lowest limb of a sum, and leaves the carry in its place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint Carry(ref ulong sum)
    {
        ulong quotient = PrimeField.High(sum, reciprocal);
        ulong limb = sum - (quotient * Base);
        ulong over = (ulong)((long)(Base - 1 - limb) >> 63);
        sum = quotient - over;
        return (uint)(limb - (over & Base));
    }

    /// <summary>The carry in each lane. The base exceeds 2^13, so the estimate is the quotient or one less.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<ulong> Carry(ref Vector<ulong> sum)
    {
        Vector<double> whole = new(Whole);
        Vector<double> signed = new(1.5 * Whole);
        Vector<ulong> radix = new(Base);
        var estimate =
            ((Vector.AsVectorDouble((sum >> DroppedBits) | Vector.AsVectorUInt64(whole)) - whole) * scale)
            - new Vector<double>(0.501);
        var quotient = Vector.AsVectorUInt64(estimate + signed) - Vector.AsVectorUInt64(signed);
        var twice = (sum - HalfWords.Product(quotient, radix)) & new Vector<ulong>(uint.MaxValue);
        var limb = HalfWords.Settle(twice, radix);
        sum = quotient + ((limb - twice) >> 63);
        return limb;
    }

    /// <summary>The low limbs of a non-negative number.</summary>
    public uint[] Split(Integer n, int limbs)
    {
        var split = new uint[limbs];
        for (int i = 0; i < limbs; i++)
        {
            (n, var limb) = Integer.DivRem(n, (long)Base);
            split[i] = (uint)(long)limb;
        }

        return split;
    }
}
