using System.Numerics;
using System.Runtime.InteropServices;
using Tropical.Numbers;

namespace Tropical.LinearAlgebra;

/// <summary>
/// Writes long fractions into a limb matrix. Both the change of base and the division are vector products with a table.
/// </summary>
internal sealed unsafe class LimbEncoder
{
    // In words. Longer numerators are first reduced by the modulus; a higher limit needs a larger table of powers.
    private const int Longest = 48;
    private const int PiecesInWord = sizeof(ulong) / sizeof(ushort);

    private readonly LimbMatrix matrix;
    private readonly Radix radix;
    private readonly Integer modulus;
    private readonly int shift;
    private readonly int width;

    // The limbs of each power of 2^16.
    private readonly uint[] powers;

    /// <param name="shift">Every entry is multiplied by p to this power, which must leave no exponent negative.</param>
    public LimbEncoder(LimbMatrix matrix, int shift)
    {
        (this.matrix, this.shift, radix, modulus) = (matrix, shift, matrix.Radix, matrix.Radix.Modulus(matrix.Limbs));
        width = (matrix.Limbs + Lanes.Count - 1) / Lanes.Count * Lanes.Count;
        powers = new uint[Math.Max(Longest, modulus.LimbCount) * PiecesInWord * width];
        powers[0] = 1;
        for (int at = width; at < powers.Length; at += width)
        {
            ulong sum = 0;
            for (int limb = 0; limb < matrix.Limbs; limb++)
            {
                sum += (ulong)powers[at - width + limb] << 16;
                powers[at + limb] = radix.Carry(ref sum);
            }
        }
    }

    /// <summary>Sets entries of a row to numerator · p^exponent / unit.</summary>
    public void WriteRow(int row, Integer unit, ReadOnlySpan<(int Column, Integer Numerator, int Exponent)> entries)
    {
        var inverse = (unit % modulus).InverseModulo(modulus);
        var factors = new Dictionary<int, uint[]>();
        Span<uint> limbs = stackalloc uint[matrix.Limbs];
        foreach (var (column, numerator, exponent) in entries)
        {
            var n = numerator.LimbCount > Longest ? numerator % modulus : numerator;

            // Each factor has zeros in front, so that reading it from an earlier place multiplies it by the base.
            ref var factor = ref CollectionsMarshal.GetValueRefOrAddDefault(
                factors,
                n.Sign < 0 ? ~(exponent + shift) : exponent + shift,
                out _
            );
            factor ??=
            [
                .. new uint[width],
                .. radix.Split(inverse * radix.Prime.Pow(exponent + shift) * (n.Sign < 0 ? -1 : 1) % modulus, width),
            ];
            fixed (
                uint* table = powers,
                    shifts = factor
            )
            {
                Combine(MemoryMarshal.Cast<ulong, ushort>(n.Limbs(out _)), table, width, limbs);
                Combine<uint>(limbs, shifts + width, -1, limbs);
            }

            for (int limb = 0; limb < limbs.Length; limb++)
            {
                matrix.At(row, column, limb) = limbs[limb];
            }
        }
    }

    // The limbs of Σ pieces[i] · table[i], where a table's rows are a stride apart.
    private void Combine<TPiece>(ReadOnlySpan<TPiece> pieces, uint* table, nint stride, Span<uint> limbs)
        where TPiece : IBinaryInteger<TPiece>
    {
        ulong* sums = stackalloc ulong[width];
        for (int limb = 0; limb < width; limb += Lanes.Count)
        {
            Vector<ulong> vector = default;
            uint* entry = table + limb;
            foreach (var piece in pieces)
            {
                vector += HalfWords.Product(
                    Vector.AsVectorUInt64(new Vector<uint>(uint.CreateTruncating(piece))),
                    Lanes.Load(entry)
                );
                entry += stride;
            }

            vector.Store(sums + limb);
        }

        ulong sum = 0;
        for (int limb = 0; limb < limbs.Length; limb++)
        {
            sum += sums[limb];
            limbs[limb] = radix.Carry(ref sum);
        }
    }
}
