using System.Numerics;
using System.Runtime.CompilerServices;
using Tropical.Execution;
using Tropical.Numbers;

namespace Tropical.LinearAlgebra;

/// <summary>
/// A dense matrix of integers modulo a power of a <see cref="Radix"/>. Its rows are grouped in tiles,
/// so that one limb of one column of a tile is one vector: the memory is [tile][column][limb][row].
/// </summary>
internal sealed class LimbMatrix
{
    private readonly uint[] memory;
    private readonly int start;

    public LimbMatrix(Job job, Radix radix, int rows, int columns, int limbs)
    {
        (Radix, Rows, Columns, Limbs, ColumnStride) = (radix, rows, columns, limbs, limbs * Tile);
        long length = (long)Tiles * columns * ColumnStride;
        job.Reserve(length * sizeof(uint));
        memory =
            length <= Array.MaxLength
                ? new uint[length]
                : throw new LimitException($"A matrix of {length} limbs is too large for one buffer.");
    }

    private LimbMatrix(LimbMatrix whole, int dropped) =>
        (Radix, Rows, Columns, Limbs, ColumnStride, memory, start) = (
            whole.Radix,
            whole.Rows,
            whole.Columns,
            whole.Limbs - dropped,
            whole.ColumnStride,
            whole.memory,
            whole.start + (dropped * Tile)
        );

    /// <summary>The rows in a tile.</summary>
    public static int Tile => Vector<uint>.Count;

    public Radix Radix { get; }

    public int Rows { get; }

    public int Columns { get; }

    public int Limbs { get; }

    public int Tiles => (Rows + Tile - 1) / Tile;

    public int ColumnStride { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref uint At(int row, int column, int limb) => ref memory[Offset(row, column) + (limb * Tile)];

    public Integer Read(int row, int column)
    {
        Integer value = 0;
        for (int limb = Limbs - 1; limb >= 0; limb--)
        {
            value = (value * (long)Radix.Base) + At(row, column, limb);
        }

        return value;
    }

    /// <summary>The valuation of an entry. For zero it is the number of digits held.</summary>
    public int Valuation(int row, int column)
    {
        for (int limb = 0, at = Offset(row, column); limb < Limbs; limb++, at += Tile)
        {
            if (memory[at] != 0)
            {
                return (limb * Radix.Digits) + Radix.Valuation(memory[at]);
            }
        }

        return Limbs * Radix.Digits;
    }

    /// <summary>Sets an entry to another matrix's entry times a power of p. The product must be integral.</summary>
    public void Set(
        int row,
        int column,
        LimbMatrix source,
        int sourceRow,
        int sourceColumn,
        (int Limbs, ulong Factor) power
    )
    {
        int from = source.Offset(sourceRow, sourceColumn);
        int to = Offset(row, column);
        ulong sum = 0;
        for (int limb = Math.Min(0, power.Limbs); limb < Limbs; limb++)
        {
            int read = limb - power.Limbs;
            sum += (uint)read < (uint)source.Limbs ? source.memory[from + (read * Tile)] * power.Factor : 0;
            uint value = Radix.Carry(ref sum);
            if (limb >= 0)
            {
                memory[to + (limb * Tile)] = value;
            }
        }
    }

    public void ClearColumn(int column)
    {
        for (int row = 0; row < Rows; row += Tile)
        {
            memory.AsSpan(Offset(row, column), Limbs * Tile).Clear();
        }
    }

    public void SwapRows(int first, int second)
    {
        for (int column = 0; column < Columns && first != second; column++)
        {
            for (
                int i = Offset(first, column), j = Offset(second, column), end = i + (Limbs * Tile);
                i < end;
                i += Tile, j += Tile
            )
            {
                (memory[i], memory[j]) = (memory[j], memory[i]);
            }
        }
    }

    /// <summary>A copy with these columns.</summary>
    public LimbMatrix Select(Job job, int[] columns)
    {
        var copy = new LimbMatrix(job, Radix, Rows, columns.Length, Limbs);
        job.For(Tiles, (double)Rows * columns.Length, (tile, _) =>
        {
            for (int j = 0; j < columns.Length; j++)
            {
                memory
                    .AsSpan(Offset(tile * Tile, columns[j]), Limbs * Tile)
                    .CopyTo(copy.memory.AsSpan(copy.Offset(tile * Tile, j)));
            }
        });
        return copy;
    }

    /// <summary>A view without the lowest limbs.</summary>
    public LimbMatrix Above(int dropped) => new(this, dropped);

    /// <summary>A view without the low limbs that are zero in every entry. At least kept limbs remain.</summary>
    public LimbMatrix Trimmed(int kept)
    {
        int zero = Limbs - kept;
        for (int at = start; at < memory.Length && zero > 0; at += ColumnStride)
        {
            zero = memory.AsSpan(at, zero * Tile).IndexOfAnyExcept(0U) is >= 0 and int found ? found / Tile : zero;
        }

        return Above(zero);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Offset(int row, int column) =>
        start + ((((int)((uint)row / (uint)Tile) * Columns) + column) * ColumnStride) + (int)((uint)row % (uint)Tile);
}
