using System.Runtime.InteropServices;
using Tropical.Fields;
using Tropical.Polynomials;

namespace Tropical.LinearAlgebra;

/// <summary>The monic rows of an <see cref="Elimination{T}"/>, and the arithmetic of reducing by them.</summary>
internal sealed class PivotRows<T>(Workspace<T> workspace, int width)
{
    // A row that fills less than one in so many columns keeps a list of them. A fuller one is cheaper to scan.
    private const int SparseFraction = 16;

    // Fewer rows, or fewer multiply-adds for each, do not repay a panel.
    private const int FewestRows = 3;
    private const int LeastWork = 200;

    private readonly Field<T> field = workspace.Field;
    private readonly long pollEvery = (long)(20_000 / workspace.Field.Cost);
    private readonly int[] pivotAt = Unfilled(width);
    private readonly List<int> columns = [];
    private readonly List<Placed<T>> rows = [];
    private readonly Accumulator<T>?[] scratches = new Accumulator<T>?[workspace.Job.Threads];

    public int Count => rows.Count;

    /// <summary>Of all the rows together.</summary>
    public double Entries { get; private set; }

    public Placed<T> this[int pivot]
    {
        get => rows[pivot];
        set => rows[pivot] = value;
    }

    /// <summary>The pivot in a column, or -1.</summary>
    public int At(int column) => pivotAt[column];

    public int ColumnOf(int pivot) => columns[pivot];

    public void Add(Placed<T> row)
    {
        pivotAt[row.Columns[0]] = rows.Count;
        columns.Add(row.Columns[0]);
        rows.Add(row);
        Entries += row.Columns.Length;
    }

    /// <summary>Whether a row has an entry in the column of a pivot, from a given entry and pivot on.</summary>
    public bool Touch(Placed<T> row, int from, int first = 0)
    {
        foreach (int column in row.Columns.AsSpan(from))
        {
            if (pivotAt[column] >= first)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Replaces each row by its remainder under the pivots from the given one on.</summary>
    /// <param name="keepsLeads">Whether each row is that of a pivot, whose own column stays.</param>
    public void Reduce(Placed<T>[] targets, int first, bool keepsLeads)
    {
        int kept = keepsLeads ? 1 : 0;
        int[] due = [.. Enumerable.Range(0, targets.Length).Where(i => Touch(targets[i], kept, first))];
        var all = Array.ConvertAll(due, i => targets[i]);
        double work = all.Length * (width + (Entries / 4)) * field.Cost;
        if (Panel.RowsOver(field) is > 0 and int most && all.Length >= FewestRows && FillsIn(all[all.Length / 2]))
        {
            var sweep = new PanelSweep((Workspace<ulong>)(object)workspace, (PivotRows<ulong>)(object)this, width);
            int panels = (all.Length + most - 1) / most;
            workspace.Job.For(panels, work / 4, (k, _) =>
                sweep.Reduce(
                    ((Placed<ulong>[])(object)all).AsSpan((k * most)..Math.Min(all.Length, (k + 1) * most)),
                    first,
                    kept
                )
            );
        }
        else
        {
            workspace.Job.For(all.Length, work, (i, worker) =>
            {
                int lead = keepsLeads ? all[i].Columns[0] : -1;
                int from = keepsLeads ? Math.Max(first, pivotAt[lead] + 1) : first;
                all[i] = Extract(Sweep(all[i], from, worker), all[i], lead, monic: false);
            });
        }

        for (int i = 0; i < due.Length; i++)
        {
            targets[due[i]] = all[i];
        }
    }

    /// <summary>
    /// Leaves the row, reduced by the pivots from the given one on, in the worker's dense vector, and lists its
    /// support.
    /// </summary>
    public Accumulator<T> Sweep(Placed<T> row, int first, int worker)
    {
        scratches[worker] ??= new Accumulator<T>(width);
        var scratch = scratches[worker]!;
        for (int i = 0; i < row.Columns.Length; i++)
        {
            scratch.Dense[row.Columns[i]] = row.Values[i];
        }

        scratch.Reset();
        int? unfinished = FollowEntries(scratch, row, first);
        if (unfinished is int next)
        {
            ScanPivots(scratch, next);
        }

        scratch.FindSupport(field, amongWritten: unfinished is null);
        workspace.Spend(scratch.Unspent + (unfinished is null ? 1 : width / 8));
        return scratch;
    }

    /// <summary>Empties the dense vector into a row, with the lead column first if there is one.</summary>
    public Placed<T> Extract(Accumulator<T> scratch, Placed<T> source, int lead, bool monic)
    {
        int[] support = [.. scratch.Support];
        if (lead >= 0)
        {
            Array.Copy(support, 0, support, 1, Array.IndexOf(support, lead));
            support[0] = lead;
        }

        var values = new T[support.Length];
        for (int i = 0; i < support.Length; i++)
        {
            values[i] = scratch.Dense[support[i]];
            scratch.Dense[support[i]] = default!;
        }

        if (monic)
        {
            values = field.Scaled(values, field.Invert(values[0]));
            values[0] = field.One;
        }

        bool traced = source.Trace is not null && support.Length > 0;
        return new Placed<T>(
            support,
            values,
            traced ? new ReductionStep(source.Trace!, [.. scratch.Used], width, support, monic, scratch.Work) : null
        );
    }

    private static int[] Unfilled(int length)
    {
        var array = GC.AllocateUninitializedArray<int>(length);
        Array.Fill(array, -1);
        return array;
    }

    // Whether the reducers that a row meets directly reach so many columns that it is better scanned.
    private bool FillsIn(Placed<T> row)
    {
        long entries = 0;
        foreach (int column in row.Columns)
        {
            entries += pivotAt[column] < 0 ? 1 : rows[pivotAt[column]].Columns.Length;
        }

        return entries >= Math.Max(LeastWork, width / SparseFraction);
    }

    // While few entries have been written they are followed one by one. Returns the pivot from which scanning is
    // cheaper, if any.
    private int? FollowEntries(Accumulator<T> scratch, Placed<T> written, int first)
    {
        while (scratch.Support.Count + written.Columns.Length < width / SparseFraction)
        {
            scratch.Support.AddRange(written.Columns);
            foreach (int column in written.Columns)
            {
                if (pivotAt[column] >= first)
                {
                    scratch.Due.Enqueue(pivotAt[column], pivotAt[column]);
                }
            }

            if (NextDue(scratch) is not int next)
            {
                return null;
            }

            written = rows[next];
            Cancel(scratch, written);
            first = next + 1;
        }

        return first;
    }

    private int? NextDue(Accumulator<T> scratch)
    {
        while (scratch.Due.TryDequeue(out int pivot, out _))
        {
            if (!field.IsZero(scratch.Dense[columns[pivot]]))
            {
                return pivot;
            }
        }

        return null;
    }

    private void ScanPivots(Accumulator<T> scratch, int first)
    {
        var all = CollectionsMarshal.AsSpan(columns);
        for (int pivot = first; ; pivot++)
        {
            pivot += field.FirstNonzero(scratch.Dense, all[pivot..]);
            if (pivot == all.Length)
            {
                return;
            }

            Cancel(scratch, rows[pivot]);
        }
    }

    private void Cancel(Accumulator<T> scratch, Placed<T> pivot)
    {
        ref T entry = ref scratch.Dense[pivot.Columns[0]];
        T factor = field.Negate(entry);

        // The entry cancels exactly, even where its digits could not show it.
        entry = default!;
        field.AddMultiple(scratch.Dense, factor, pivot.Columns.AsSpan(1), pivot.Values.AsSpan(1));
        if (pivot.Trace is not null)
        {
            scratch.Used.Add(pivot.Trace);
            scratch.Work += pivot.Columns.Length;
        }

        scratch.Unspent += pivot.Columns.Length;
        if (scratch.Unspent > pollEvery)
        {
            workspace.Spend(scratch.Unspent);
            scratch.Unspent = 0;
        }
    }
}
