using System.Numerics;
using Tropical.Fields;
using Tropical.Polynomials;

namespace Tropical.LinearAlgebra;

/// <summary>Reduces rows modulo a prime side by side, in one pass over the pivots of an elimination.</summary>
internal sealed unsafe class PanelSweep(Workspace<ulong> workspace, PivotRows<ulong> pivots, int width)
{
    // Subtracting an entry from a whole panel takes about as long as so many plain multiply-adds.
    private const int EntryWork = 2;
    private const int WorkBetweenPolls = 20_000;

    private readonly PrimeField field = (PrimeField)workspace.Field;

    /// <summary>See <see cref="PivotRows{T}.Reduce"/>. The rows must fit one panel.</summary>
    public void Reduce(Span<Placed<ulong>> rows, int first, int kept)
    {
        using var memory = workspace.Job.Buffers.Rent(Panel.Bytes(width));
        var panel = new Panel(field, memory.Start, width);
        var outcomes = new Outcome[rows.Length];
        for (int k = 0; k < rows.Length; k++)
        {
            outcomes[k] = new Outcome(rows[k], kept);
            for (int i = kept; i < rows[k].Columns.Length; i++)
            {
                panel.Put(k, rows[k].Columns[i], rows[k].Values[i]);
            }
        }

        ulong* entries = stackalloc ulong[Panel.Words];
        long unspent = width;
        for (int pivot = first; pivot < pivots.Count; pivot++)
        {
            if (panel.Take(pivots.ColumnOf(pivot), entries) is not 0 and uint reached)
            {
                var reducer = pivots[pivot];
                panel.Subtract(entries, reached, reducer.Columns.AsSpan(1), reducer.Values.AsSpan(1));
                for (; reducer.Trace is not null && reached != 0; reached &= reached - 1)
                {
                    var outcome = outcomes[BitOperations.TrailingZeroCount(reached)];
                    outcome.Used.Add(reducer.Trace);
                    outcome.Work += reducer.Columns.Length;
                }

                if ((unspent += EntryWork * reducer.Columns.Length) > WorkBetweenPolls)
                {
                    workspace.Spend(unspent);
                    unspent = 0;
                }
            }
        }

        for (int column = 0; column < width; column++)
        {
            for (uint reached = panel.Take(column, entries); reached != 0; reached &= reached - 1)
            {
                int k = BitOperations.TrailingZeroCount(reached);
                outcomes[k].Columns.Add(column);
                outcomes[k].Values.Add(entries[k]);
            }
        }

        workspace.Spend(unspent);
        for (int k = 0; k < rows.Length; k++)
        {
            rows[k] = outcomes[k].ToRow(width);
        }
    }

    /// <summary>The terms that are left of a row, and the reducers that its trace has used.</summary>
    private sealed class Outcome(Placed<ulong> source, int kept)
    {
        public List<int> Columns { get; } = [.. source.Columns.AsSpan(0, kept)];

        public List<ulong> Values { get; } = [.. source.Values.AsSpan(0, kept)];

        public List<Placement> Used { get; } = [];

        public double Work { get; set; }

        public Placed<ulong> ToRow(int width)
        {
            int[] support = [.. Columns];
            bool traced = source.Trace is not null && support.Length > 0;
            return new(
                support,
                [.. Values],
                traced ? new ReductionStep(source.Trace!, [.. Used], width, support, false, width + Work) : null
            );
        }
    }
}
