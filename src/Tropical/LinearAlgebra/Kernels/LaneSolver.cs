using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Tropical.Execution;
using Tropical.Numbers;
using Tropical.Polynomials;
using static Tropical.LinearAlgebra.LaneKernels;

namespace Tropical.LinearAlgebra;

/// <summary>
/// Replays a <see cref="SolveStep"/>: Y = Z A⁻¹ by Crout's LU in tiles, then Y R. Every operand is laid
/// out so that the sums run along its rows, which is what the tile kernel reads.
/// <code>
///   lower   [ A ; Z ]   becomes [ L ; Z U⁻¹ ], and then [ L ; Y ]
///   upper   the columns of the unit triangular U, and later those of L
///   rest    the columns of R, the part of the rows that is off the pivots
/// </code>
/// </summary>
internal readonly unsafe ref struct LaneSolver
{
    private readonly SolveStep step;
    private readonly Job job;
    private readonly int size;
    private readonly int targets;
    private readonly int others;
    private readonly nint stride;
    private readonly uint* lower;
    private readonly uint* upper;
    private readonly uint* rest;
    private readonly uint* inverses;

    public LaneSolver(SolveStep step, uint* memory, Job job)
    {
        (this.step, this.job) = (step, job);
        (size, targets, others) = (
            Pad(step.Rows.Length),
            Pad(step.Targets.Length),
            step.Coordinates ? 0 : Pad(step.Width - step.Rows.Length)
        );

        // The odd stride keeps the rows of a tile in different cache sets.
        stride = (size + 1) * Lanes.Count;
        lower = memory;
        upper = lower + ((size + targets) * stride);
        rest = upper + (size * stride);
        inverses = rest + (others * stride);
    }

    public long Bytes => (inverses + stride - lower) * sizeof(uint);

    public void Run(in Lanes lanes, uint* traced, ref Vector<ulong> failed)
    {
        uint* output = traced + step.Slot.Offset;
        Scatter(lanes, traced);
        for (int corner = 0; corner < size; corner += Tile)
        {
            Factor(lanes, corner, ref failed);
        }

        BackSubstitute(lanes);
        if (step.Coordinates)
        {
            for (int i = 0; i < step.Targets.Length; i++)
            {
                NativeMemory.Copy(
                    At(lower, size + i, 0),
                    output + ((nint)i * step.Rows.Length * Lanes.Count),
                    (nuint)(step.Rows.Length * Lanes.Count * sizeof(uint))
                );
            }
        }
        else
        {
            Combine(lanes, output);
        }
    }

    private static int Pad(int count) => (count + Tile - 1) / Tile * Tile;

    private uint* At(uint* matrix, int row, int column) => matrix + (row * stride) + (column * Lanes.Count);

    private void Scatter(in Lanes lanes, uint* traced)
    {
        NativeMemory.Clear(lower, (nuint)(upper - lower) * sizeof(uint));
        NativeMemory.Clear(rest, (nuint)(inverses - rest) * sizeof(uint));
        int n = step.Rows.Length;
        for (int i = 0; i < n + step.Targets.Length; i++)
        {
            var row = i < n ? step.Rows[i] : step.Targets[i - n];
            uint* values = traced + row.Step.Slot.Offset;
            foreach (int column in row.Columns)
            {
                if (column < n || (others > 0 && i < n))
                {
                    Lanes.Store(
                        Lanes.Load(values),
                        column < n ? At(lower, i < n ? i : size + i - n, column) : At(rest, column - n, i)
                    );
                }

                values += Lanes.Count;
            }
        }

        for (int i = n; i < size; i++)
        {
            Lanes.Store(lanes.One, At(lower, i, i));
        }
    }

    private void Factor(in Lanes lanes, int corner, ref Vector<ulong> failed)
    {
        job.Poll();
        for (int i = corner; i < size + targets; i += Tile)
        {
            SubtractProducts(
                lanes,
                At(lower, i, corner),
                stride,
                At(lower, i, 0),
                At(upper, corner, 0),
                stride,
                corner
            );
        }

        for (int j = corner + Tile; j < size; j += Tile)
        {
            SubtractProducts(
                lanes,
                At(lower, corner, j),
                stride,
                At(lower, corner, 0),
                At(upper, j, 0),
                stride,
                corner
            );
        }

        for (int k = corner; k < corner + Tile; k++)
        {
            for (int i = k; i < size + targets && k > corner; i++)
            {
                Lanes.Store(
                    MinusDot(lanes, At(lower, i, k), At(lower, i, corner), At(upper, k, corner), k - corner),
                    At(lower, i, k)
                );
            }

            var inverse = lanes.Invert(Lanes.Load(At(lower, k, k)), ref failed);
            Lanes.Store(inverse, At(inverses, 0, k));
            for (int j = k + 1; j < size; j++)
            {
                Lanes.Store(
                    lanes.Multiply(
                        inverse,
                        MinusDot(lanes, At(lower, k, j), At(lower, k, corner), At(upper, j, corner), k - corner)
                    ),
                    At(upper, j, k)
                );
            }
        }
    }

    private void BackSubstitute(in Lanes lanes)
    {
        for (int j = 0; j < size; j++)
        {
            for (int i = j + 1; i < size; i++)
            {
                Lanes.Store(Lanes.Load(At(lower, i, j)), At(upper, j, i));
            }
        }

        for (int end = size; end > 0; end -= Tile)
        {
            job.Poll();
            for (int i = size; i < size + targets; i += Tile)
            {
                SubtractProducts(
                    lanes,
                    At(lower, i, end - Tile),
                    stride,
                    At(lower, i, end),
                    At(upper, end - Tile, end),
                    stride,
                    size - end
                );
            }

            for (int j = end - 1; j >= end - Tile; j--)
            {
                for (int i = size; i < size + targets; i++)
                {
                    var entry = MinusDot(lanes, At(lower, i, j), At(lower, i, j + 1), At(upper, j, j + 1), end - j - 1);
                    Lanes.Store(lanes.Multiply(entry, Lanes.Load(At(inverses, 0, j))), At(lower, i, j));
                }
            }
        }
    }

    private void Combine(in Lanes lanes, uint* output)
    {
        int width = step.Width - step.Rows.Length;
        uint* tile = stackalloc uint[Tile * Tile * Lanes.Count];
        for (int j = 0; j < others; j += Tile)
        {
            job.Poll();
            for (int i = 0; i < targets; i += Tile)
            {
                NativeMemory.Clear(tile, (nuint)(Tile * Tile * Lanes.Count * sizeof(uint)));
                SubtractProducts(lanes, tile, Tile * Lanes.Count, At(lower, size + i, 0), At(rest, j, 0), stride, size);
                for (int u = 0; u < Math.Min(Tile, step.Targets.Length - i); u++)
                {
                    for (int v = 0; v < Math.Min(Tile, width - j); v++)
                    {
                        var negated = Lanes.Load(tile + (((u * Tile) + v) * Lanes.Count));
                        Lanes.Store(
                            lanes.Subtract(default, negated),
                            output + ((((nint)(i + u) * width) + j + v) * Lanes.Count)
                        );
                    }
                }
            }
        }
    }

    // The entry minus a dot product of fewer than Tile terms, so short that the sum needs no folding.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<ulong> MinusDot(in Lanes lanes, uint* entry, uint* a, uint* b, int length)
    {
        Vector<ulong> sum = default;
        for (int k = 0; k < length; k++)
        {
            sum += HalfWords.Product(Lanes.Load(a + (k * Lanes.Count)), Lanes.Load(b + (k * Lanes.Count)));
        }

        return lanes.Subtract(Lanes.Load(entry), lanes.Reduce(sum));
    }
}
