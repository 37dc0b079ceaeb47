using System.Numerics;
using Tropical.LinearAlgebra;
using Tropical.Numbers;
using Tropical.Polyhedra.Linear;

namespace Tropical.Reconstruction;

/// <summary>A row of fractions, prepared for reduction modulo many vectors of primes.</summary>
internal sealed unsafe class LaneInput
{
    private const int Run = Digits.Headroom / 2;

    private readonly uint[] digits;

    // Signed digit counts: the common denominator, then the numerators.
    private readonly int[] sizes;

    public LaneInput(IReadOnlyList<Rational> values)
    {
        var (numerators, denominator) = Rational.ClearDenominators(values);
        Integer[] integers = [denominator, .. numerators];
        sizes = Array.ConvertAll(integers, n => n.Sign * Digits.Count(n));
        int[] counts = Array.ConvertAll(sizes, Math.Abs);
        (digits, Longest) = (GC.AllocateUninitializedArray<uint>(counts.Sum()), counts.Max());
        for (int i = 0, start = 0; i < integers.Length; start += counts[i++])
        {
            Digits.Split(integers[i], digits.AsSpan(start));
        }
    }

    public int Longest { get; }

    public long Work => digits.Length;

    /// <summary>The table of powers of the digit base that <see cref="Load"/> reads.</summary>
    public static uint[] Powers(in Lanes lanes, int count)
    {
        var powers = GC.AllocateUninitializedArray<uint>((count + 1) * Lanes.Count);
        Vector<ulong> power = lanes.Enter(lanes.One);
        Vector<ulong> radix = lanes.Enter(new Vector<ulong>(1UL << Digits.Bits));
        fixed (uint* table = powers)
        {
            for (int i = 0; i <= count; i++, power = lanes.Multiply(power, radix))
            {
                Lanes.Store(power, table + (i * Lanes.Count));
            }
        }

        return powers;
    }

    /// <summary>The residues of a row that has one entry.</summary>
    public Vector<ulong> First(in Lanes lanes)
    {
        uint* residues = stackalloc uint[Lanes.Count];
        Vector<ulong> unused = default;
        Load(lanes, Powers(lanes, Longest), residues, ref unused);
        return Lanes.Load(residues);
    }

    public void Load(in Lanes lanes, uint[] powers, uint* target, ref Vector<ulong> failed)
    {
        Vector<ulong> scale = default;
        fixed (
            uint* start = digits,
                table = powers
        )
        {
            uint* digit = start;
            for (int i = 0; i < sizes.Length; i++)
            {
                Vector<ulong> sum = default;
                uint* power = table;
                for (int left = Math.Abs(sizes[i]); left > 0; left -= Run)
                {
                    for (uint* end = digit + Math.Min(left, Run); digit < end; digit++, power += Lanes.Count)
                    {
                        sum += HalfWords.Product(Vector.AsVectorUInt64(new Vector<uint>(*digit)), Lanes.Load(power));
                    }

                    sum = lanes.Fold(sum);
                }

                var value = lanes.Reduce(sum);
                if (i == 0)
                {
                    scale = value == lanes.One ? value : lanes.Invert(value, ref failed);
                    continue;
                }

                Lanes.Store(
                    lanes.Multiply(sizes[i] < 0 ? lanes.Subtract(default, value) : value, scale),
                    target + ((i - 1) * Lanes.Count)
                );
            }
        }
    }
}
