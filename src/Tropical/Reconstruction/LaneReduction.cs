using System.Numerics;
using System.Runtime.InteropServices;
using Tropical.LinearAlgebra;
using Tropical.Polynomials;

namespace Tropical.Reconstruction;

/// <summary>
/// Replays a <see cref="ReductionStep"/> at one vector of primes. Reading the reducers costs more than multiplying
/// them. So a tile of four reducers is added at once where their columns agree, and two rows whose reducers end with
/// the same tiles share one pass over those.
/// </summary>
internal readonly unsafe ref struct LaneReduction
{
    private const int Tile = ReductionStep.Tile;

    private readonly ref readonly Lanes lanes;
    private readonly ReductionStep step;
    private readonly uint* values;
    private readonly Vector<ulong>* sums;

    /// <param name="sums">Room for the step's width.</param>
    public LaneReduction(in Lanes lanes, ReductionStep step, uint* values, Vector<ulong>* sums)
    {
        this.lanes = ref lanes;
        this.step = step;
        this.values = values;
        this.sums = sums;
        NativeMemory.Clear(sums, (nuint)step.Width * (nuint)sizeof(Vector<ulong>));
        LaneKernels.AddMultiple(lanes, sums, lanes.One, step.Row.Columns, EntryOf(step.Row, 0));
    }

    /// <summary>How many tiles of reducers both steps end with; zero if the second step needs the first.</summary>
    public static int CommonTiles(ReductionStep first, ReductionStep second)
    {
        int common = 0;
        int most = Math.Min(first.Reducers.Length, second.Reducers.Length);
        while (common < most && ReferenceEquals(first.Reducers[^(common + 1)], second.Reducers[^(common + 1)]))
        {
            common++;
        }

        bool depends = common >= Tile && (second.Row.Step == first || second.Reducers.Any(row => row.Step == first));
        return depends ? 0 : common / Tile;
    }

    public void Run(ref Vector<ulong> failed)
    {
        ReduceUpTo(0);
        Store(ref failed);
    }

    /// <param name="tiles">The number of shared tiles, from <see cref="CommonTiles"/>.</param>
    public void RunWith(LaneReduction other, int tiles, ref Vector<ulong> failed)
    {
        ReduceUpTo(tiles);
        other.ReduceUpTo(tiles);
        var factors = stackalloc Vector<ulong>[2 * Tile];
        uint** rows = stackalloc uint*[Tile];
        for (int tile = tiles - 1; tile >= 0; tile--)
        {
            var columns = Open(tile, step.CommonColumns[tile], factors, rows);
            other.Open(tile, columns.Length, factors + Tile, rows);
            LaneKernels.AddMultiples(lanes, sums, other.sums, factors, columns, rows);
        }

        Store(ref failed);
        other.Store(ref failed);
    }

    // Applies all reducers but the given number of tiles at the end.
    private void ReduceUpTo(int tiles)
    {
        foreach (var reducer in step.Reducers.AsSpan(0, step.Reducers.Length % Tile))
        {
            Cancel(reducer, 0);
        }

        var factors = stackalloc Vector<ulong>[Tile];
        uint** rows = stackalloc uint*[Tile];
        int[] common = step.CommonColumns;
        for (int tile = common.Length - 1; tile >= tiles; tile--)
        {
            LaneKernels.AddMultiples(lanes, sums, factors, Open(tile, common[tile], factors, rows), rows);
        }
    }

    // Applies a tile's reducers except in their common last columns, and returns those columns. No reducer starts in
    // them, so putting them off changes no factor.
    private ReadOnlySpan<int> Open(int tile, int common, Vector<ulong>* factors, uint** rows)
    {
        var reducers = step.Reducers.AsSpan(step.Reducers.Length - ((tile + 1) * Tile), Tile);
        for (int i = 0; i < Tile; i++)
        {
            factors[i] = Cancel(reducers[i], common);
            rows[i] = EntryOf(reducers[i], reducers[i].Columns.Length - common);
        }

        return reducers[0].Columns.AsSpan(^common);
    }

    // Adds the multiple that clears the reducer's first column, without its last entries, and returns the factor.
    private Vector<ulong> Cancel(Placement reducer, int omitted)
    {
        var factor = lanes.Primes - lanes.Reduce(sums[reducer.Columns[0]]);

        // A division may come back to this column.
        sums[reducer.Columns[0]] = default;
        LaneKernels.AddMultiple(lanes, sums, factor, reducer.Columns.AsSpan(1..^omitted), EntryOf(reducer, 1));
        return factor;
    }

    private uint* EntryOf(Placement row, int place) => values + row.Step.Slot.Offset + ((nint)place * Lanes.Count);

    private void Store(ref Vector<ulong> failed)
    {
        uint* target = values + step.Slot.Offset;
        var scale = step.Monic ? lanes.Invert(lanes.Reduce(sums[step.Output[0]]), ref failed) : lanes.One;
        foreach (int column in step.Output)
        {
            Lanes.Store(lanes.Multiply(lanes.Reduce(sums[column]), scale), target);
            target += Lanes.Count;
        }
    }
}
