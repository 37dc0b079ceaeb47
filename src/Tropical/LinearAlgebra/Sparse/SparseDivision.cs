using Tropical.Polynomials;

namespace Tropical.LinearAlgebra;

/// <summary>The multiple of a row that starts with the monomial At.</summary>
/// <param name="Against">The divisor that must take that first term, which makes it an S-polynomial.</param>
/// <param name="KeepsLead">Whether to divide the tail alone.</param>
internal readonly record struct Dividend<T>(Row<T> Row, Monomial At, Row<T>? Against = null, bool KeepsLead = false);

/// <summary>
/// Divides rows one by one, on all workers. Where rows share few monomials, that is far cheaper than their matrix.
/// </summary>
internal sealed class SparseDivision<T>
{
    /// <summary>The word operations that a term costs beside its arithmetic.</summary>
    public const int TermCost = 40;

    // And those of finding and placing a short divisor.
    private const int StepCost = 1000;
    private const int Run = 4;

    private readonly Workspace<T> workspace;
    private readonly Packing packing;
    private readonly PackedDivisors<T> divisors;
    private readonly Dictionary<Row<T>, PackedRow<T>> packed = new(ReferenceEqualityComparer.Instance);
    private readonly Divider<T>?[] dividers;

    // Of one division in the last call, since a row's length says little about its number of steps.
    private double latestCost;

    public SparseDivision(Workspace<T> workspace, Packing packing, IEnumerable<Row<T>> rows)
    {
        (this.workspace, this.packing) = (workspace, packing);
        divisors = new PackedDivisors<T>(packing);
        dividers = new Divider<T>?[workspace.Job.Threads];
        List<Row<T>> low = [.. rows.Where(row => workspace.LeadOf(row).Degree <= MaxDegree)];
        var encoded = new PackedRow<T>[low.Count];
        long terms = low.Sum(row => (long)row.Length);
        workspace.Spend(terms);
        workspace.Job.ForInRuns(low.Count, 4 * Run, 2.0 * TermCost * terms, i => encoded[i] = Encoded(low[i]));
        foreach (var row in encoded)
        {
            packed[row.Row] = row;
            divisors.Add(row);
        }
    }

    public int MaxDegree => packing.MaxDegree;

    /// <summary>Of the last call: the multiples of divisors used, and the monomials met.</summary>
    public (int Rows, int Columns) Size { get; private set; }

    public void Add(Row<T> divisor)
    {
        if (workspace.LeadOf(divisor).Degree <= MaxDegree)
        {
            divisors.Add(Pack(divisor));
        }
    }

    /// <summary>Null stands where a division did not end.</summary>
    public Row<T>?[] Remainders(IReadOnlyList<Dividend<T>> dividends)
    {
        var tasks = new (PackedRow<T> Row, PackedRow<T>? First)[dividends.Count];
        double terms = 0;
        for (int i = 0; i < tasks.Length; i++)
        {
            var (row, _, against, _) = dividends[i];
            tasks[i] = (Pack(row), against is null ? null : Pack(against));
            terms += row.Length;
        }

        var results = new (Polynomial<T>? Remainder, int Steps, int Width)[tasks.Length];
        double work = Math.Max(8 * (TermCost + workspace.Field.Cost) * terms, latestCost * tasks.Length);
        int run = tasks.Length > 16 * Run ? Run : 1;
        workspace.Job.For((tasks.Length + run - 1) / run, work, (part, worker) =>
        {
            var divider = dividers[worker] ??= new Divider<T>(workspace, packing, divisors, new(packing.Words));
            for (int i = part * run; i < Math.Min(tasks.Length, (part + 1) * run); i++)
            {
                var remainder = divider.Remainder(
                    tasks[i].Row,
                    dividends[i].At,
                    tasks[i].First,
                    dividends[i].KeepsLead
                );
                results[i] = (remainder, divider.Steps, divider.Width);
            }
        });
        (int steps, int widest) = (0, 0);
        foreach (var result in results)
        {
            (steps, widest) = (steps + result.Steps, Math.Max(widest, result.Width));
        }

        Size = (tasks.Length + steps, widest);
        latestCost = (double)StepCost * Size.Rows / Math.Max(1, tasks.Length);
        return Array.ConvertAll(results, result => result.Remainder is null ? null : workspace.ToRow(result.Remainder));
    }

    private PackedRow<T> Pack(Row<T> row)
    {
        if (packed.TryGetValue(row, out var known))
        {
            return known;
        }

        workspace.Spend(row.Length);
        return packed[row] = Encoded(row);
    }

    private PackedRow<T> Encoded(Row<T> row)
    {
        var codes = new ulong[checked(row.Length * packing.Words)];
        for (int i = 0; i < row.Length; i++)
        {
            packing.Encode(workspace.Table[row.Monomials[i]], codes.AsSpan(i * packing.Words, packing.Words));
        }

        return new PackedRow<T>(row, codes);
    }
}
