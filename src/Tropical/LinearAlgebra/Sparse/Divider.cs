using System.Runtime.InteropServices;
using Tropical.Fields;
using Tropical.Polynomials;

namespace Tropical.LinearAlgebra;

/// <summary>
/// One worker's division, term by term from the largest monomial down. Unlike a matrix, it never
/// visits a monomial that has cancelled. A tropical divisor may bring back a larger monomial, which
/// then takes its turn again; that need not end, so too many returns make it give up.
/// </summary>
internal sealed class Divider<T>(
    Workspace<T> workspace,
    Packing packing,
    PackedDivisors<T> divisors,
    MonomialCodes terms
)
{
    // So many terms may come back before a division counts as endless. More waste steps, and fewer call for matrices.
    private const int FreeReturns = 16;

    // A term here takes as long as several multiply-adds in a matrix.
    private const int Overhead = 4;

    private static readonly Polynomial<T> Zero = new([], []);

    private readonly Field<T> field = workspace.Field;
    private readonly long pollEvery = (long)(20_000 / (workspace.Field.Cost + SparseDivision<T>.TermCost));
    private readonly TermQueue waiting = new(packing, terms);
    private readonly ulong[] factor = new ulong[packing.Words];
    private readonly List<int> standard = [];

    // The rows that were added, and all their columns. Most remainders are zero, and need no trace.
    private readonly List<Row<T>> used = [];
    private readonly List<int> usedColumns = [];
    private (T[] Values, bool[] Seen) entries = ([], []);
    private int[] columns = [];
    private long unspent;

    /// <summary>The monomials that the last division met.</summary>
    public int Width => terms.Count;

    /// <summary>The divisors that it used.</summary>
    public int Steps { get; private set; }

    /// <summary>
    /// The remainder of the row's multiple with the given first monomial, or null if the division gave up.
    /// </summary>
    /// <param name="first">The divisor for that monomial, if it is prescribed.</param>
    /// <param name="keepsLead">Whether the first term stays as it is.</param>
    public Polynomial<T>? Remainder(PackedRow<T> row, Monomial at, PackedRow<T>? first, bool keepsLead)
    {
        Start(at, keepsLead);
        var placed = Place(0, row);
        field.AddMultiple(entries.Values, field.One, placed, row.Row.Coefficients);
        Update(placed[1..]);
        if (keepsLead)
        {
            standard.Add(0);
        }
        else if (!field.IsZero(entries.Values[0]))
        {
            Treat(0, first ?? divisors.DivisorOf(terms[0]));
        }

        int returns = 0;
        while (waiting.TryTake(out int id))
        {
            if (field.IsZero(entries.Values[id]))
            {
                continue;
            }

            var divisor = divisors.DivisorOf(terms[id]);
            returns += divisor is not null && entries.Seen[id] ? 1 : 0;
            if (returns > FreeReturns + (Steps / 2))
            {
                return null;
            }

            Treat(id, divisor);
        }

        workspace.Spend(unspent * Overhead);
        return Extract();
    }

    private void Start(Monomial at, bool keepsLead)
    {
        Array.Clear(entries.Values, 0, terms.Count);
        Array.Clear(entries.Seen, 0, terms.Count);
        waiting.Clear();
        used.Clear();
        usedColumns.Clear();
        standard.Clear();
        (unspent, Steps) = (0, 0);
        Array.Clear(factor);
        packing.Encode(at, factor);
        terms.Start(factor, apart: keepsLead);
    }

    private void Treat(int id, PackedRow<T>? divisor)
    {
        if (divisor is not null)
        {
            Cancel(id, divisor);
        }
        else if (!entries.Seen[id])
        {
            standard.Add(id);
        }

        entries.Seen[id] = true;
    }

    private void Cancel(int id, PackedRow<T> divisor)
    {
        var placed = Place(id, divisor);
        T multiplier = field.Negate(entries.Values[id]);
        entries.Values[id] = default!;
        field.AddMultiple(entries.Values, multiplier, placed[1..], divisor.Row.Coefficients.AsSpan(1));
        Update(placed[1..]);
        Steps++;
        unspent += placed.Length;
        if (unspent > pollEvery)
        {
            workspace.Spend(unspent * Overhead);
            unspent = 0;
        }
    }

    private void Update(ReadOnlySpan<int> changed)
    {
        waiting.Grow();
        foreach (int id in changed)
        {
            waiting.Update(id, field.IsZero(entries.Values[id]));
        }
    }

    // The columns of the row's multiple that starts at a monomial.
    private Span<int> Place(int id, PackedRow<T> row)
    {
        var target = terms[id];
        for (int w = 0; w < factor.Length; w++)
        {
            factor[w] = target[w] - row.Codes[w];
        }

        columns = columns.Length < row.Row.Length ? new int[2 * row.Row.Length] : columns;
        var placed = columns.AsSpan(0, row.Row.Length);
        placed[0] = id;
        terms.AddProducts(factor, row.Codes.AsSpan(factor.Length), placed[1..]);
        if (entries.Values.Length < terms.Capacity)
        {
            Array.Resize(ref entries.Values, terms.Capacity);
            Array.Resize(ref entries.Seen, terms.Capacity);
        }

        if (workspace.Tracing)
        {
            used.Add(row.Row);
            usedColumns.AddRange(placed);
        }

        return placed;
    }

    private Polynomial<T> Extract() => standard.Count == 0 ? Zero : StandardTerms();

    private Polynomial<T> StandardTerms()
    {
        int[] support = [.. standard.FindAll(id => !field.IsZero(entries.Values[id]))];
        return new(
            Array.ConvertAll(support, id => packing.Decode(terms[id])),
            Array.ConvertAll(support, id => entries.Values[id])
        )
        {
            Step = workspace.Tracing && support.Length > 0 ? Trace(support) : null,
        };
    }

    private ReductionStep Trace(int[] support)
    {
        var placements = new Placement[used.Count];
        int start = 0;
        for (int i = 0; i < placements.Length; i++)
        {
            placements[i] = new Placement(
                used[i].Step!,
                CollectionsMarshal.AsSpan(usedColumns).Slice(start, used[i].Length).ToArray()
            );
            start += used[i].Length;
        }

        return new ReductionStep(
            placements[0],
            placements[1..],
            terms.Count,
            support,
            monic: false,
            usedColumns.Count + terms.Count
        );
    }
}
