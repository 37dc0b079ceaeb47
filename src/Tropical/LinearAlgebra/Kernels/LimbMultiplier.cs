using System.Numerics;
using System.Runtime.CompilerServices;
using Tropical.Execution;
using Tropical.Numbers;

namespace Tropical.LinearAlgebra;

/// <summary>The right factor of products of limb matrices, packed as [group of columns][limb][row][column].</summary>
internal sealed unsafe class LimbMultiplier
{
    // The columns whose sums stay in registers together.
    private const int Group = 4;

    private readonly uint[] packed;

    // For each group, how many low limbs are zero. Elimination raises valuations, so often most of them are.
    private readonly int[] zeroLimbs;
    private readonly int rows;
    private readonly int columns;

    /// <summary>Copies a submatrix.</summary>
    public LimbMultiplier(Job job, LimbMatrix source, Range rowRange, Range columnRange)
    {
        ((int top, rows), (int left, columns)) = (
            rowRange.GetOffsetAndLength(source.Rows),
            columnRange.GetOffsetAndLength(source.Columns)
        );
        Limbs = source.Limbs;
        job.Reserve((long)Groups * GroupLength * sizeof(uint));
        (packed, zeroLimbs) = (new uint[checked(Groups * GroupLength)], new int[Groups]);
        job.For(Groups, 2.0 * packed.Length, (group, _) =>
        {
            for (int j = group * Group; j < Math.Min(columns, (group + 1) * Group); j++)
            {
                for (int limb = 0; limb < Limbs; limb++)
                {
                    for (
                        int i = 0, at = (group * GroupLength) + (limb * rows * Group) + (j % Group);
                        i < rows;
                        i++, at += Group
                    )
                    {
                        packed[at] = source.At(top + i, left + j, limb);
                    }
                }
            }

            zeroLimbs[group] = packed.AsSpan(group * GroupLength, GroupLength).IndexOfAnyExcept(0U)
                is >= 0
                    and int first
                ? first / (rows * Group)
                : Limbs;
        });
    }

    /// <summary>The 1 × 1 matrix of a number with these limbs.</summary>
    public LimbMultiplier(uint[] limbs)
    {
        (rows, columns, Limbs, zeroLimbs) = (1, 1, limbs.Length, [0]);
        packed = [.. limbs.SelectMany(limb => (uint[])[limb, 0, 0, 0])];
    }

    public int Limbs { get; }

    private int Groups => (columns + Group - 1) / Group;

    private int GroupLength => Limbs * rows * Group;

    /// <summary>
    /// Adds left · this to the target, starting at the given column of each. It works in whole tiles: those of the left
    /// matrix from the given one to the last, into as many tiles of the target.
    /// </summary>
    public void AddProduct(
        Job job,
        LimbMatrix left,
        (int Tile, int Column) from,
        LimbMatrix target,
        (int Tile, int Column) to
    )
    {
        int tiles = rows == 0 || columns == 0 ? 0 : left.Tiles - from.Tile;
        int run = Radix.Headroom / left.Limbs;
        job.For(tiles, 2.0 * tiles * columns * target.Limbs * (8 + ((double)rows * left.Limbs / 2)), (i, _) =>
        {
            fixed (
                uint* a = &left.At((from.Tile + i) * LimbMatrix.Tile, from.Column, 0),
                    c = &target.At((to.Tile + i) * LimbMatrix.Tile, to.Column, 0),
                    b = packed
            )
            {
                for (int group = 0; group < Groups; group++)
                {
                    for (int k = 0; k < rows; k += run)
                    {
                        AddGroup(
                            left,
                            a + ((nint)k * left.ColumnStride),
                            b + ((nint)group * GroupLength) + (k * Group),
                            Math.Min(run, rows - k),
                            zeroLimbs[group],
                            target,
                            c + ((nint)group * Group * target.ColumnStride),
                            Math.Min(Group, columns - (group * Group))
                        );
                    }
                }
            }
        });
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Accumulate(
        Vector<ulong> even,
        Vector<ulong> odd,
        uint limb,
        ref Vector<ulong> evenSum,
        ref Vector<ulong> oddSum
    )
    {
        var factor = Vector.AsVectorUInt64(new Vector<uint>(limb));
        evenSum += HalfWords.Product(even, factor);
        oddSum += HalfWords.Product(odd, factor);
    }

    // Adds the sums to one limb of a tile's column, and leaves the carries.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Deposit(Radix radix, uint* limb, ref Vector<ulong> even, ref Vector<ulong> odd)
    {
        var held = Vector.Load((ulong*)limb);
        even += held & new Vector<ulong>(uint.MaxValue);
        odd += held >> 32;
        (radix.Carry(ref even) | (radix.Carry(ref odd) << 32)).Store((ulong*)limb);
    }

    // A vector of limbs is read as words, whose halves are a tile's even and odd rows.
    private void AddGroup(
        LimbMatrix left,
        uint* a,
        uint* b,
        int length,
        int zero,
        LimbMatrix target,
        uint* c,
        int width
    )
    {
        Vector<ulong> e0 = default;
        Vector<ulong> o0 = default;
        Vector<ulong> e1 = default;
        Vector<ulong> o1 = default;
        Vector<ulong> e2 = default;
        Vector<ulong> o2 = default;
        Vector<ulong> e3 = default;
        Vector<ulong> o3 = default;
        nint stride = left.ColumnStride;
        nint next = target.ColumnStride;
        c += zero * LimbMatrix.Tile;
        for (int limb = zero; limb < target.Limbs; limb++, c += LimbMatrix.Tile)
        {
            for (int i = Math.Max(0, limb - Limbs + 1); i <= Math.Min(limb - zero, left.Limbs - 1); i++)
            {
                uint* x = a + (i * LimbMatrix.Tile);
                uint* y = b + ((nint)(limb - i) * rows * Group);
                for (uint* end = y + (length * Group); y < end; x += stride, y += Group)
                {
                    Vector<ulong> even = Vector.Load((ulong*)x);
                    Vector<ulong> odd = even >> 32;
                    Accumulate(even, odd, y[0], ref e0, ref o0);
                    Accumulate(even, odd, y[1], ref e1, ref o1);
                    Accumulate(even, odd, y[2], ref e2, ref o2);
                    Accumulate(even, odd, y[3], ref e3, ref o3);
                }
            }

            Deposit(target.Radix, c, ref e0, ref o0);
            if (width > 1)
            {
                Deposit(target.Radix, c + next, ref e1, ref o1);
            }

            if (width > 2)
            {
                Deposit(target.Radix, c + (2 * next), ref e2, ref o2);
            }

            if (width > 3)
            {
                Deposit(target.Radix, c + (3 * next), ref e3, ref o3);
            }
        }
    }
}
