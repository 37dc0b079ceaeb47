using System.Runtime.InteropServices;

namespace Tropical.LinearAlgebra;

/// <summary>
/// A Macaulay matrix in tropical LUP form, built row by row. Which column leads a row depends on
/// the row's values, so the matrix is triangular in the order of insertion, not of the columns:
/// <code>
///   pivot 0   1 * * | * * *       A later pivot's column may occur in an earlier row,
///   pivot 1   . 1 * | * * *       never the reverse, so one pass over the pivots
///   pivot 2   . . 1 | * * *       clears all their columns from any row.
/// </code>
/// </summary>
internal sealed class Elimination<T>
{
    private const int SparseFraction = 16;
    private const int Chunk = 32;

    private readonly Workspace<T> workspace;
    private readonly long pollEvery;
    private readonly Field<T> field;
    private readonly int[] monomialAt;
    private readonly int[] columnOf;
    private readonly Rank[] ranks;
    private readonly int[] pivotAt;
    private readonly List<int> pivotColumns = [];
    private readonly List<Placed> pivots = [];
    private readonly List<int> valuations = [];
    private readonly Accumulator<T>?[] scratches;
    private double pivotEntries;

    public Elimination(Workspace<T> workspace, IReadOnlyList<int> monomials)
    {
        (this.workspace, field, pollEvery) = (workspace, workspace.Field, (long)(20_000 / workspace.Field.Cost));
        Rank[] unsorted = [.. monomials.Select(workspace.RankOf)];
        int[] positions = workspace.Order.Descending(unsorted);
        monomialAt = Array.ConvertAll(positions, i => monomials[i]);
        ranks = Array.ConvertAll(positions, i => unsorted[i]);
        columnOf = GC.AllocateUninitializedArray<int>(workspace.Table.Count);
        for (int column = 0; column < Width; column++)
        {
            columnOf[monomialAt[column]] = column;
        }

        pivotAt = new int[Width];
        Array.Fill(pivotAt, -1);
        scratches = new Accumulator<T>?[workspace.Job.Threads];
    }

    public int Width => monomialAt.Length;

    public int Rank => pivots.Count;

    public IReadOnlyList<int> Monomials => monomialAt;

    /// <summary>The valuation of a pivot before its row was made monic.</summary>
    public int PivotValuation(int pivot) => valuations[pivot];

    public int LeadOf(int pivot) => monomialAt[pivotColumns[pivot]];

    public int PivotOf(int monomial) => pivotAt[columnOf[monomial]];

    public Row<T> RowOf(int pivot) => ToRow(pivots[pivot]);

    /// <summary>
    /// The first pivots: monic rows, each under its own first monomial. Taken from the largest down,
    /// classical reducers need no arithmetic at all, and tropical ones fill in little.
    /// </summary>
    public void AddReducers(Row<T>[] rows)
    {
        Array.Sort(Array.ConvertAll(rows, row => columnOf[row.Lead]), rows);
        var all = new (Placed Row, bool LeadsByColumn)[rows.Length];
        workspace.Job.ForInRuns(rows.Length, Chunk, 2 * rows.Sum(row => (double)row.Length), i =>
        {
            var placed = Place(rows[i]);
            all[i] = (placed, !placed.Columns.AsSpan().ContainsAnyInRange(-1, placed.Columns[0] - 1));
        });
        foreach (var (row, leadsByColumn) in all)
        {
            Register(!leadsByColumn && Touches(row, 0) ? UnderOwnLead(row) : row, 0);
        }
    }

    /// <summary>Reduces a row and makes its leading term a pivot. Returns false if it reduces to zero.</summary>
    public bool Insert(Row<T> row) => Insert(Place(row), 0);

    /// <summary>
    /// The rows in order, for inserting one by one. Each has already met the pivots of the chunks
    /// before its own, which is most of its reduction and runs in parallel.
    /// </summary>
    public IEnumerable<Row<T>> Prepared(IEnumerable<Row<T>> rows) =>
        rows.Chunk(Chunk).SelectMany(chunk => workspace.Job.Threads > 1 && pivotEntries * field.Cost > 50_000 ? Remainders(chunk) : chunk);

    /// <summary>
    /// The tropical row echelon form with full pivoting: the largest term of all remaining rows is
    /// the next pivot. Stops after so many pivots, and returns how many it found.
    /// </summary>
    public int InsertLargestFirst(IReadOnlyList<Row<T>> rows, int wanted = int.MaxValue)
    {
        // Reduction only lowers a leading term, so a row need be brought up to date only when it comes to the top.
        var queue = new PriorityQueue<(Placed Row, int Reduced), (Rank Lead, bool Decided)>(
            Comparer<(Rank Lead, bool Decided)>.Create((a, b) => workspace.Order.Compare(b.Lead, a.Lead) is not 0 and int sign ? sign : b.Decided.CompareTo(a.Decided)));
        void Enqueue((Placed Row, Rank Lead) ranked)
        {
            if (ranked.Row.Columns.Length > 0)
            {
                queue.Enqueue((ranked.Row, Rank), (ranked.Lead, field.IsDecided(ranked.Row.Values[0])));
            }
        }

        var fresh = new (Placed, Rank)[rows.Count];
        ForEach(rows.Count, (i, worker) => fresh[i] = Ranked(Place(rows[i]), 0, worker));
        Array.ForEach(fresh, Enqueue);
        int first = Rank;
        while (Rank - first < wanted && queue.TryDequeue(out var top, out var key))
        {
            if (top.Reduced == Rank || (key.Decided && pivotAt[top.Row.Columns[0]] < 0))
            {
                Insert(top.Row, top.Reduced);
            }
            else
            {
                Enqueue(Ranked(top.Row, top.Reduced, 0));
            }
        }

        return Rank - first;
    }

    /// <summary>The rows with every pivot column cleared.</summary>
    public Row<T>[] Remainders(IReadOnlyList<Row<T>> rows)
    {
        var remainders = new Row<T>[rows.Count];
        ForEach(rows.Count, (i, worker) =>
        {
            var placed = Place(rows[i]);
            remainders[i] = Touches(placed, 0) ? ToRow(Extract(Sweep(placed, 0, worker), placed, -1, monic: false)) : rows[i];
        });
        return remainders;
    }

    /// <summary>The rows of the reduced echelon form that belong to the given pivots.</summary>
    public Row<T>[] Reduced(IReadOnlyList<int> chosen)
    {
        var rows = new Row<T>[chosen.Count];
        ForEach(chosen.Count, (i, worker) => rows[i] = ToRow(BackSubstituted(chosen[i], worker)));
        return rows;
    }

    /// <summary>Brings the pivots from the given one on into reduced echelon form, and returns their rows.</summary>
    public Row<T>[] Interreduce(int first = 0)
    {
        for (int pivot = Rank - 1; pivot >= first; pivot--)
        {
            pivots[pivot] = BackSubstituted(pivot, 0);
        }

        return [.. pivots.Skip(first).Select(ToRow)];
    }

    /// <summary>Sets the values of a linear form at the pivots, so that it vanishes on their rows. It is indexed by monomial.</summary>
    public void Annihilate(T[] form)
    {
        T[] values = Array.ConvertAll(monomialAt, id => form[id]);
        for (int pivot = Rank - 1; pivot >= 0; pivot--)
        {
            var (columns, row) = (pivots[pivot].Columns, pivots[pivot].Values);
            workspace.Spend(columns.Length);
            form[monomialAt[columns[0]]] = values[columns[0]] = field.Negate(field.Dot(values, columns.AsSpan(1), row.AsSpan(1)));
        }
    }

    private Placed UnderOwnLead(Placed row)
    {
        var scratch = Sweep(row, 0, 0);
        return field.IsZero(scratch.Dense[row.Columns[0]]) ? throw new UnluckyException("a known pivot vanished") : Extract(scratch, row, row.Columns[0], monic: true);
    }

    private bool Insert(Placed row, int firstPivot)
    {
        var scratch = Sweep(row, firstPivot, 0);
        if (workspace.AssumeZero)
        {
            DropUndecidedTiers(scratch);
        }

        int lead = LeadingColumn(scratch, out var rank);
        if (lead < 0)
        {
            return false;
        }

        if (!field.IsDecided(scratch.Dense[lead]))
        {
            var error = Undecided(scratch, rank);
            scratch.Support.ForEach(column => scratch.Dense[column] = default!);
            throw error;
        }

        int valuation = ValuationOf(scratch.Dense[lead]);
        Register(Extract(scratch, row, lead, monic: true), valuation);
        return true;
    }

    private void DropUndecidedTiers(Accumulator<T> scratch)
    {
        var order = workspace.Order;
        int decided = LeadingColumn(scratch, out var best, decidedOnly: true);
        int dropped = scratch.Support.TakeWhile(column => decided < 0 || (order.UsesValuation ? order.CompareTiers(ranks[column], best) > 0 : column < decided)).Count();
        scratch.Support[..dropped].ForEach(column => scratch.Dense[column] = default!);
        scratch.Support.RemoveRange(0, dropped);
    }

    private int ValuationOf(T entry) => workspace.Order.UsesValuation ? field.Valuation(entry) : 0;

    // The row, reduced and with its leading term first.
    private (Placed Row, Rank Lead) Ranked(Placed row, int firstPivot, int worker)
    {
        var scratch = Sweep(row, firstPivot, worker);
        int lead = LeadingColumn(scratch, out var rank);
        return (Extract(scratch, row, lead, monic: false), rank);
    }

    private void ForEach(int count, Action<int, int> body) => workspace.Job.For(count, count * (Width + (pivotEntries / 4)) * field.Cost, body);

    private Placed BackSubstituted(int pivot, int worker)
    {
        var row = pivots[pivot];
        return Touches(row, 1) ? Extract(Sweep(row, pivot + 1, worker), row, row.Columns[0], monic: false) : row;
    }

    private Placed Place(Row<T> row)
    {
        var columns = GC.AllocateUninitializedArray<int>(row.Length);
        for (int i = 0; i < columns.Length; i++)
        {
            columns[i] = columnOf[row.Monomials[i]];
        }

        return new Placed(columns, row.Coefficients, row.Step);
    }

    private Row<T> ToRow(Placed row) => new(Array.ConvertAll(row.Columns, column => monomialAt[column]), row.Values, row.Trace?.Step);

    private bool Touches(Placed row, int from)
    {
        foreach (int column in row.Columns.AsSpan(from))
        {
            if (pivotAt[column] >= 0)
            {
                return true;
            }
        }

        return false;
    }

    private void Register(Placed row, int valuation)
    {
        valuations.Add(valuation);
        pivotAt[row.Columns[0]] = pivots.Count;
        pivotColumns.Add(row.Columns[0]);
        pivots.Add(row);
        pivotEntries += row.Columns.Length;
    }

    // Leaves the row, reduced by the pivots from the given one on, in the worker's dense vector, and lists its support.
    private Accumulator<T> Sweep(Placed row, int first, int worker)
    {
        var scratch = scratches[worker] ??= new Accumulator<T>(Width);
        var (dense, support, due) = (scratch.Dense, scratch.Support, scratch.Due);
        for (int i = 0; i < row.Columns.Length; i++)
        {
            dense[row.Columns[i]] = row.Values[i];
        }

        scratch.Reset();

        // While few entries have been written they are followed one by one; after that, scanning is cheaper.
        var written = row;
        bool sparse;
        while (sparse = support.Count + written.Columns.Length < Width / SparseFraction)
        {
            support.AddRange(written.Columns);
            foreach (int column in written.Columns)
            {
                if (pivotAt[column] >= first)
                {
                    due.Enqueue(pivotAt[column], pivotAt[column]);
                }
            }

            int next;
            bool more;
            while ((more = due.TryDequeue(out next, out _)) && field.IsZero(dense[pivotColumns[next]]))
            {
            }

            if (!more)
            {
                break;
            }

            Cancel(scratch, written = pivots[next]);
            first = next + 1;
        }

        var columns = CollectionsMarshal.AsSpan(pivotColumns);
        for (int i = first; !sparse && (i += field.FirstNonzero(dense, columns[i..])) < columns.Length; i++)
        {
            Cancel(scratch, pivots[i]);
        }

        scratch.FindSupport(field, sparse);
        workspace.Spend(scratch.Unspent + (sparse ? 1 : Width / 8));
        return scratch;
    }

    private void Cancel(Accumulator<T> scratch, Placed pivot)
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

        if ((scratch.Unspent += pivot.Columns.Length) > pollEvery)
        {
            workspace.Spend(scratch.Unspent);
            scratch.Unspent = 0;
        }
    }

    // Empties the dense vector into a row, with the lead column first if there is one.
    private Placed Extract(Accumulator<T> scratch, Placed source, int lead, bool monic)
    {
        int[] columns = [.. scratch.Support];
        if (lead >= 0)
        {
            Array.Copy(columns, 0, columns, 1, Array.IndexOf(columns, lead));
            columns[0] = lead;
        }

        var values = new T[columns.Length];
        for (int i = 0; i < columns.Length; i++)
        {
            (values[i], scratch.Dense[columns[i]]) = (scratch.Dense[columns[i]], default!);
        }

        if (monic)
        {
            values = field.Scaled(values, field.Invert(values[0]));
            values[0] = field.One;
        }

        bool traced = source.Trace is not null && columns.Length > 0;
        return new Placed(columns, values, traced ? new ReductionStep(source.Trace!, [.. scratch.Used], Width, columns, monic, scratch.Work) : null);
    }

    // An undecided entry competes with its lower bound, so a decided winner is certain.
    private int LeadingColumn(Accumulator<T> scratch, out Rank best, bool decidedOnly = false)
    {
        var order = workspace.Order;
        int lead = -1;
        best = default;
        foreach (int column in scratch.Support)
        {
            if (lead >= 0 && (!order.UsesValuation || order.CompareTiers(ranks[column], best) < 0))
            {
                break;
            }

            var rank = order.Shift(ranks[column], ValuationOf(scratch.Dense[column]));
            if ((lead < 0 || order.Compare(rank, best) > 0) && (!decidedOnly || field.IsDecided(scratch.Dense[column])))
            {
                (lead, best) = (column, rank);
            }
        }

        return lead;
    }

    private UndecidedRowException Undecided(Accumulator<T> scratch, Rank blocker)
    {
        var order = workspace.Order;
        string where = $"In degree {blocker.Monomial.Degree}, the coefficient with exponents ({string.Join(", ", blocker.Monomial.Exponents.ToArray())}) "
            + "has no known digit, and may be the leading one of its row.";
        bool hasDigit = LeadingColumn(scratch, out var best, decidedOnly: true) >= 0;
        bool rival = hasDigit && order.UsesValuation && order.CompareTiers(best, blocker) == 0;
        return new UndecidedRowException(rival
            ? $"{where} {(order.CostOf(best) - order.CostOf(blocker)).Floor() + 1} more digits would settle this coefficient."
            : $"{where} More digits help only if it is not truly zero.", !hasDigit);
    }

    private sealed class Placed(int[] columns, T[] values, Step? step)
    {
        public int[] Columns => columns;

        public T[] Values => values;

        public Placement? Trace { get; } = step is null ? null : new Placement(step, columns);
    }
}
