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
    private readonly Workspace<T> workspace;
    private readonly Field<T> field;
    private readonly int[] monomialAt;
    private readonly int[] columnOf;
    private readonly Rank[] ranks;
    private readonly int[] pivotAt;
    private readonly List<int> pivotColumns = [];
    private readonly List<Placed> pivots = [];
    private readonly Scratch?[] scratches;
    private double pivotEntries;

    public Elimination(Workspace<T> workspace, IReadOnlyList<int> monomials)
    {
        (this.workspace, field) = (workspace, workspace.Field);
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
        scratches = new Scratch?[workspace.Job.Threads];
    }

    public int Width => monomialAt.Length;

    public int Rank => pivots.Count;

    /// <summary>The valuation of the last pivot, before its row was made monic.</summary>
    public int LastPivotValuation { get; private set; }

    public int LeadOf(int pivot) => monomialAt[pivotColumns[pivot]];

    public int PivotOf(int monomial) => pivotAt[columnOf[monomial]];

    public Row<T> RowOf(int pivot) => ToRow(pivots[pivot]);

    /// <summary>Adds a monic row under its own first monomial, which must lead no other row.</summary>
    public void AddReducer(Row<T> row)
    {
        var placed = Place(row);
        if (Touches(placed, 0))
        {
            var scratch = Sweep(placed, 0, 0);
            int lead = placed.Columns[0];
            if (field.IsZero(scratch.Dense[lead]))
            {
                throw new UnluckyException("a known pivot vanished");
            }

            placed = Extract(scratch, placed, lead, monic: true);
        }

        Register(placed);
    }

    /// <summary>Reduces a row and makes its leading term a pivot. Returns false if it reduces to zero.</summary>
    public bool Insert(Row<T> row)
    {
        var placed = Place(row);
        var scratch = Sweep(placed, 0, 0);
        int lead = LeadingColumn(scratch.Dense, out var rank);
        if (lead >= 0)
        {
            if (!field.IsDecided(scratch.Dense[lead]))
            {
                var error = Undecided(scratch.Dense, rank);
                Array.Clear(scratch.Dense);
                throw error;
            }

            LastPivotValuation = workspace.Order.UsesValuation ? field.Valuation(scratch.Dense[lead]) : 0;
            Register(Extract(scratch, placed, lead, monic: true));
        }

        return lead >= 0;
    }

    /// <summary>
    /// The tropical row echelon form with full pivoting: the largest term of all remaining rows is
    /// the next pivot. Stops after so many pivots, and returns their valuations.
    /// </summary>
    public List<int> InsertLargestFirst(IReadOnlyList<Row<T>> rows, int wanted = int.MaxValue)
    {
        var valuations = new List<int>();
        var remaining = new (Placed Row, Rank Lead)[rows.Count];
        int count = rows.Count;
        ForEach(count, (i, worker) => remaining[i] = Ranked(Place(rows[i]), 0, worker));
        while (valuations.Count < wanted)
        {
            int best = -1;
            for (int i = 0; i < count; i++)
            {
                if (remaining[i].Row.Columns.Length > 0 && (best < 0 || Beats(remaining[i], remaining[best])))
                {
                    best = i;
                }
            }

            if (best < 0)
            {
                break;
            }

            Insert(ToRow(remaining[best].Row));
            valuations.Add(LastPivotValuation);
            remaining[best] = remaining[--count];
            workspace.Job.For(count, (double)count * Width * field.Cost, (i, worker) =>
            {
                if (remaining[i].Row.Columns.AsSpan().Contains(pivotColumns[^1]))
                {
                    remaining[i] = Ranked(remaining[i].Row, Rank - 1, worker);
                }
            });
        }

        return valuations;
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

    private bool Beats((Placed Row, Rank Lead) a, (Placed Row, Rank Lead) b)
    {
        int sign = workspace.Order.Compare(a.Lead, b.Lead);
        return sign > 0 || (sign == 0 && !field.IsDecided(b.Row.Values[0]));
    }

    private (Placed, Rank) Ranked(Placed row, int firstPivot, int worker)
    {
        var scratch = Sweep(row, firstPivot, worker);
        int lead = LeadingColumn(scratch.Dense, out var rank);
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

    private void Register(Placed row)
    {
        pivotAt[row.Columns[0]] = pivots.Count;
        pivotColumns.Add(row.Columns[0]);
        pivots.Add(row);
        pivotEntries += row.Columns.Length;
    }

    // Leaves the row, reduced by the pivots from the given one on, in the worker's dense vector.
    private Scratch Sweep(Placed row, int first, int worker)
    {
        var scratch = scratches[worker] ??= new Scratch(Width);
        var dense = scratch.Dense;
        for (int i = 0; i < row.Columns.Length; i++)
        {
            dense[row.Columns[i]] = row.Values[i];
        }

        scratch.Used.Clear();
        scratch.Work = Width;
        var columns = CollectionsMarshal.AsSpan(pivotColumns);
        double work = Width / 8, pollEvery = 20_000 / field.Cost;
        for (int i = first; (i += field.FirstNonzero(dense, columns[i..])) < columns.Length; i++)
        {
            var pivot = pivots[i];
            T factor = field.Negate(dense[columns[i]]);

            // The entry cancels exactly, even where its digits could not show it.
            dense[columns[i]] = default!;
            field.AddMultiple(dense, factor, pivot.Columns.AsSpan(1), pivot.Values.AsSpan(1));
            if (pivot.Trace is not null)
            {
                scratch.Used.Add(pivot.Trace);
                scratch.Work += pivot.Columns.Length;
            }

            if ((work += pivot.Columns.Length) > pollEvery)
            {
                workspace.Spend((long)work);
                work = 0;
            }
        }

        workspace.Spend((long)work);
        return scratch;
    }

    // Empties the dense vector into a row, with the lead column first if there is one.
    private Placed Extract(Scratch scratch, Placed source, int lead, bool monic)
    {
        var (dense, support) = (scratch.Dense, scratch.Support);
        support.Clear();
        if (lead >= 0)
        {
            support.Add(lead);
        }

        for (int column = 0; (column += field.FirstNonzero(dense.AsSpan(column))) < Width; column++)
        {
            if (column != lead)
            {
                support.Add(column);
            }
        }

        int[] columns = [.. support];
        var values = new T[columns.Length];
        for (int i = 0; i < columns.Length; i++)
        {
            (values[i], dense[columns[i]]) = (dense[columns[i]], default!);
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
    private int LeadingColumn(T[] dense, out Rank best, bool decidedOnly = false)
    {
        var order = workspace.Order;
        int lead = -1;
        best = default;
        for (int column = 0; (column += field.FirstNonzero(dense.AsSpan(column))) < Width; column++)
        {
            if (lead >= 0 && (!order.UsesValuation || order.CompareTiers(ranks[column], best) < 0))
            {
                break;
            }

            var rank = order.UsesValuation ? order.Shift(ranks[column], field.Valuation(dense[column])) : ranks[column];
            if ((lead < 0 || order.Compare(rank, best) > 0) && (!decidedOnly || field.IsDecided(dense[column])))
            {
                (lead, best) = (column, rank);
            }
        }

        return lead;
    }

    private PrecisionException Undecided(T[] dense, Rank blocker)
    {
        var order = workspace.Order;
        string where = $"In degree {blocker.Monomial.Degree}, the coefficient with exponents ({string.Join(", ", blocker.Monomial.Exponents.ToArray())}) "
            + "has no known digit, and may be the leading one of its row.";
        bool rival = LeadingColumn(dense, out var best, decidedOnly: true) >= 0 && order.UsesValuation && order.CompareTiers(best, blocker) == 0;
        return new PrecisionException(rival
            ? $"{where} {(order.CostOf(best) - order.CostOf(blocker)).Floor() + 1} more digits would settle this coefficient."
            : $"{where} More digits help only if it is not truly zero.");
    }

    private sealed class Placed(int[] columns, T[] values, Step? step)
    {
        public int[] Columns => columns;

        public T[] Values => values;

        public Placement? Trace { get; } = step is null ? null : new Placement(step, columns);
    }

    private sealed class Scratch(int width)
    {
        public T[] Dense { get; } = new T[width];

        public List<int> Support { get; } = [];

        public List<Placement> Used { get; } = [];

        public double Work { get; set; }
    }
}
