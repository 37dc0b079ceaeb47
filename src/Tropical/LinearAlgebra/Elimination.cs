using Tropical.Execution;
using Tropical.Fields;
using Tropical.Polyhedra.Linear;
using Tropical.Polynomials;

namespace Tropical.LinearAlgebra;

/// <summary>
/// A Macaulay matrix in the tropical LUP form of the Matrix-F5 paper, built row by row. Which column leads a row
/// depends on the row's values, so the matrix is triangular in the order of insertion, not of the columns:
/// <code>
///   pivot 0   1 * * | * * *       A later pivot's column may occur in an earlier row,
///   pivot 1   . 1 * | * * *       never the reverse, so one pass over the pivots
///   pivot 2   . . 1 | * * *       clears all their columns from any row.
/// </code>
/// </summary>
internal sealed class Elimination<T>
{
    // The rows that are handled together. More share the overhead, and leave threads unevenly loaded.
    private const int Chunk = 32;

    private readonly Workspace<T> workspace;
    private readonly Field<T> field;
    private readonly Columns<T> columns;
    private readonly PivotRows<T> pivots;
    private readonly LeadingTerms<T> leads;
    private readonly List<int> valuations = [];

    public Elimination(Workspace<T> workspace, IReadOnlyList<int> monomials, bool areSorted = false)
    {
        (this.workspace, field) = (workspace, workspace.Field);
        columns = new Columns<T>(workspace, monomials, areSorted);
        pivots = new PivotRows<T>(workspace, columns.Count);
        leads = new LeadingTerms<T>(field, workspace.Order, columns.Ranks);
    }

    public int Width => columns.Count;

    public int Rank => pivots.Count;

    public IReadOnlyList<int> Monomials => columns.Monomials;

    /// <summary>Those whose columns have no pivot, from the largest down.</summary>
    public int[] FreeMonomials => Array.FindAll(columns.Monomials, id => PivotOf(id) < 0);

    private bool HasPanels => Panel.RowsOver(workspace.Field) > 0 && pivots.Entries > Chunk * Chunk;

    /// <summary>The valuation of a pivot before its row was made monic.</summary>
    public int PivotValuation(int pivot) => valuations[pivot];

    public int LeadOf(int pivot) => columns.Monomials[pivots[pivot].Columns[0]];

    public int PivotOf(int monomial) => pivots.At(columns.Of(monomial));

    public Row<T> RowOf(int pivot) => columns.ToRow(pivots[pivot]);

    /// <summary>
    /// The first pivots: monic rows, each under its own first monomial. Taken from the largest down, classical reducers
    /// need no arithmetic at all. Tropical ones may hold one another's first monomials, but any sequence of them has
    /// units for pivots, so it is chosen to fill in little.
    /// </summary>
    public void AddReducers(Row<T>[] rows)
    {
        Array.Sort(Array.ConvertAll(rows, row => columns.Of(row.Lead)), rows);
        var all = new (Placed<T> Row, bool LeadsByColumn)[rows.Length];
        workspace.Job.ForInRuns(rows.Length, Chunk, 2 * rows.Sum(row => (double)row.Length), i =>
        {
            var placed = columns.Place(rows[i]);
            all[i] = (placed, !placed.Columns.AsSpan().ContainsAnyInRange(-1, placed.Columns[0] - 1));
        });
        if (Array.Exists(all, entry => !entry.LeadsByColumn))
        {
            all = [.. InSparseSequence(Array.ConvertAll(all, entry => entry.Row)).Select(row => (row, false))];
        }

        foreach (var (row, leadsByColumn) in all)
        {
            Register(!leadsByColumn && pivots.Touch(row, 0) ? UnderOwnLead(row) : row, 0);
        }
    }

    /// <summary>Reduces a row and makes its leading term a pivot. Returns false if it reduces to zero.</summary>
    public bool Insert(Row<T> row) => Insert(columns.Place(row), 0);

    /// <summary>
    /// The rows in order, for inserting one by one. Each has already met the pivots of the chunks
    /// before its own, which is most of its reduction and runs in parallel or in a panel.
    /// </summary>
    public IEnumerable<Row<T>> Prepared(IEnumerable<Row<T>> rows)
    {
        List<Row<T>> all = [.. rows];
        for (int start = 0; start < all.Count; start += Chunk)
        {
            var chunk = all.GetRange(start, Math.Min(Chunk, all.Count - start));
            bool isShared = workspace.Job.HasIdleWorkers && pivots.Entries * field.Cost > 50_000;
            foreach (var row in isShared || HasPanels ? [.. Remainders(chunk)] : chunk)
            {
                yield return row;
            }
        }
    }

    /// <summary>
    /// The tropical row echelon form with full pivoting: the largest term of all remaining rows is
    /// the next pivot. Stops after so many pivots, and returns how many it found.
    /// </summary>
    public int InsertLargestFirst(IReadOnlyList<Row<T>> rows, int wanted = int.MaxValue)
    {
        // Reduction only lowers a leading term, so a row need be brought up to date only when it comes to the top.
        var queue = new PriorityQueue<(Placed<T> Row, int Reduced), (Rank Lead, bool Decided)>(
            Comparer<(Rank Lead, bool Decided)>.Create(
                (a, b) =>
                    workspace.Order.Compare(b.Lead, a.Lead) is not 0 and int sign
                        ? sign
                        : b.Decided.CompareTo(a.Decided)
            )
        );
        void Enqueue((Placed<T> Row, Rank Lead) ranked)
        {
            if (ranked.Row.Columns.Length > 0)
            {
                queue.Enqueue((ranked.Row, Rank), (ranked.Lead, field.IsDecided(ranked.Row.Values[0])));
            }
        }

        var fresh = new (Placed<T>, Rank)[rows.Count];
        ForEach(rows.Count, (i, worker) => fresh[i] = Ranked(columns.Place(rows[i]), 0, worker));
        Array.ForEach(fresh, Enqueue);
        int first = Rank;
        while (Rank - first < wanted && queue.TryDequeue(out var top, out var key))
        {
            if (top.Reduced == Rank || (key.Decided && pivots.At(top.Row.Columns[0]) < 0))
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
        var placed = new Placed<T>[rows.Count];
        for (int i = 0; i < placed.Length; i++)
        {
            placed[i] = columns.Place(rows[i]);
        }

        pivots.Reduce(placed, 0, keepsLeads: false);
        return Array.ConvertAll(placed, columns.ToRow);
    }

    /// <summary>The rows of the reduced echelon form that belong to the given pivots.</summary>
    public Row<T>[] Reduced(IReadOnlyList<int> chosen)
    {
        Placed<T>[] placed = [.. chosen.Select(pivot => pivots[pivot])];
        pivots.Reduce(placed, 0, keepsLeads: true);
        return Array.ConvertAll(placed, columns.ToRow);
    }

    /// <summary>Brings the pivots from the given one on into reduced echelon form, and returns their rows.</summary>
    public Row<T>[] Interreduce(int first = 0)
    {
        for (int end = Rank; end > first; end -= Chunk)
        {
            int start = Math.Max(first, end - Chunk);
            ShareSubstitution(start, end);
            for (int pivot = end - 1; pivot >= start; pivot--)
            {
                pivots[pivot] = BackSubstituted(pivot);
            }
        }

        var rows = new Row<T>[Rank - first];
        for (int i = 0; i < rows.Length; i++)
        {
            rows[i] = RowOf(first + i);
        }

        return rows;
    }

    /// <summary>
    /// Sets the values of a linear form at the pivots, so that it vanishes on their rows. It is indexed by monomial.
    /// </summary>
    public void Annihilate(T[] form)
    {
        T[] values = Array.ConvertAll(columns.Monomials, id => form[id]);
        for (int pivot = Rank - 1; pivot >= 0; pivot--)
        {
            var row = pivots[pivot];
            workspace.Spend(row.Columns.Length);
            T value = field.Negate(field.Dot(values, row.Columns.AsSpan(1), row.Values.AsSpan(1)));
            values[row.Columns[0]] = value;
            form[LeadOf(pivot)] = value;
        }
    }

    private IEnumerable<Placed<T>> InSparseSequence(Placed<T>[] rows)
    {
        var rowAt = new int[Width];
        Array.Fill(rowAt, -1);
        for (int i = 0; i < rows.Length; i++)
        {
            rowAt[rows[i].Columns[0]] = i;
        }

        List<int> held = [];
        int[] OthersIn(Placed<T> row)
        {
            workspace.Job.Poll();
            held.Clear();
            foreach (int column in row.Columns.AsSpan(1))
            {
                if (rowAt[column] >= 0)
                {
                    held.Add(rowAt[column]);
                }
            }

            return [.. held];
        }

        return PivotSequence.Of(Array.ConvertAll(rows, OthersIn), workspace.Job).Select(i => rows[i]);
    }

    private Placed<T> UnderOwnLead(Placed<T> row)
    {
        var scratch = pivots.Sweep(row, 0, 0);
        return field.IsZero(scratch.Dense[row.Columns[0]])
            ? throw new UnluckyException("a known pivot vanished")
            : pivots.Extract(scratch, row, row.Columns[0], monic: true);
    }

    private bool Insert(Placed<T> row, int firstPivot)
    {
        var scratch = pivots.Sweep(row, firstPivot, 0);
        if (workspace.AssumeZero)
        {
            leads.DropUndecidedTiers(scratch);
        }

        int lead = leads.Find(scratch, out var rank);
        if (lead < 0)
        {
            return false;
        }

        if (!field.IsDecided(scratch.Dense[lead]))
        {
            var error = leads.Undecided(scratch, rank);
            scratch.Support.ForEach(column => scratch.Dense[column] = default!);
            throw error;
        }

        int valuation = leads.ValuationOf(scratch.Dense[lead]);
        Register(pivots.Extract(scratch, row, lead, monic: true), valuation);
        return true;
    }

    // The row, reduced and with its leading term first.
    private (Placed<T> Row, Rank Lead) Ranked(Placed<T> row, int firstPivot, int worker)
    {
        var scratch = pivots.Sweep(row, firstPivot, worker);
        int lead = leads.Find(scratch, out var rank);
        return (pivots.Extract(scratch, row, lead, monic: false), rank);
    }

    private void ForEach(int count, Action<int, int> body) =>
        workspace.Job.For(count, count * (Width + (pivots.Entries / 4)) * field.Cost, body);

    // Most of a chunk's work is with the finished pivots after it, and runs side by side. Digits at finite precision
    // must not depend on the threads.
    private void ShareSubstitution(int start, int end)
    {
        double work = (end - start) * (Rank - end) * (pivots.Entries / Rank / 8) * field.Cost;
        if (end == Rank || !field.KnowsZero || !(HasPanels || workspace.Job.Repays(work)))
        {
            return;
        }

        Placed<T>[] chunk = [.. Enumerable.Range(start, end - start).Select(pivot => pivots[pivot])];
        pivots.Reduce(chunk, end, keepsLeads: true);
        for (int pivot = start; pivot < end; pivot++)
        {
            pivots[pivot] = chunk[pivot - start];
        }
    }

    private Placed<T> BackSubstituted(int pivot)
    {
        var row = pivots[pivot];
        return pivots.Touch(row, 1)
            ? pivots.Extract(pivots.Sweep(row, pivot + 1, 0), row, row.Columns[0], monic: false)
            : row;
    }

    private void Register(Placed<T> row, int valuation)
    {
        valuations.Add(valuation);
        pivots.Add(row);
    }
}
