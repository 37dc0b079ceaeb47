using Tropical.Execution;
using Tropical.LinearAlgebra;
using Tropical.Polynomials;

namespace Tropical.Groebner;

/// <summary>
/// Division by monic rows. Tropical terms are not well ordered, so dividing term by term need not
/// end. It is tried where rows are sparse; otherwise one matrix holds all the multiples that could be needed.
/// </summary>
internal sealed class Reducers<T>
{
    // Rows share too little for a matrix if the degree has so many monomials for each term of the
    // divisors, and each of their monomials is in at most so many of them.
    private const double Room = 8;
    private const double Sharing = 4;

    private readonly Workspace<T> workspace;
    private readonly List<Row<T>> divisors;
    private readonly DivisorList leads;
    private SparseDivision<T>? division;
    private (int? Degree, bool IsSparse) verdict;

    public Reducers(Workspace<T> workspace, IEnumerable<Row<T>> rows)
    {
        this.workspace = workspace;
        divisors = Sorting.Stably([.. rows], row => row.Length);
        leads = new DivisorList(divisors.ConvertAll(workspace.LeadOf));
    }

    public IReadOnlyList<Row<T>> Rows => divisors;

    public IReadOnlyList<Monomial> Leads => leads.Monomials;

    /// <summary>Adds a row, and drops those that it makes superfluous.</summary>
    public void Add(Row<T> row)
    {
        var lead = workspace.LeadOf(row);
        for (int i = divisors.Count - 1; i >= 0; i--)
        {
            if (leads.IsMultiple(i, lead))
            {
                divisors.RemoveAt(i);
                leads.RemoveAt(i);
                division = null;
            }
        }

        divisors.Add(row);
        leads.Add(lead);
        division?.Add(row);
    }

    private bool CanDivide => workspace.Order.Algebra.IsCommutative && workspace.Field.KnowsZero;

    public Row<T>? DivisorOf(Monomial monomial) => leads.Find(monomial) is >= 0 and int i ? divisors[i] : null;

    /// <summary>The division term by term, if it suits rows of this degree.</summary>
    public SparseDivision<T>? DivisionFor(int degree)
    {
        if (!CanDivide || !IsSparse(degree))
        {
            return null;
        }

        if (division is null || division.MaxDegree < degree)
        {
            division = Packing.For(workspace.Order, degree) is { } packing
                ? new SparseDivision<T>(workspace, packing, Rows)
                : null;
        }

        return division;
    }

    public Row<T>[] Remainders(IReadOnlyList<Row<T>> rows)
    {
        int Degree() =>
            rows.SelectMany(row => row.Monomials).Select(id => workspace.Table[id].Degree).DefaultIfEmpty().Max();
        return CanDivide && rows.All(row => row.Length > 0) && DivisionFor(Degree()) is { } sparse
            ? Mended(
                sparse.Remainders([.. rows.Select(row => new Dividend<T>(row, workspace.LeadOf(row)))]),
                rows,
                RemaindersByMatrix
            )
            : RemaindersByMatrix(rows);
    }

    private Row<T>[] RemaindersByMatrix(IReadOnlyList<Row<T>> rows) =>
        new MacaulayMatrix<T>(workspace).Cover(rows).CloseByMultiples(DivisorOf).Eliminate().Remainders(rows);

    /// <summary>For each reducible monomial m, the element m - NF(m) of the ideal.</summary>
    public Row<T>[] Relations(IEnumerable<Monomial> monomials)
    {
        List<Monomial> all = [.. monomials];
        var isStandard = new bool?[workspace.Table.Count];
        bool IsReduced(Row<T> row)
        {
            int j = 1;
            while (
                j < row.Length
                && (isStandard[row.Monomials[j]] ??= DivisorOf(workspace.Table[row.Monomials[j]]) is null)
            )
            {
                j++;
            }

            return j == row.Length;
        }

        // Most elements of a finished basis are relations already.
        Row<T>? AsItIs(Monomial m) =>
            CanDivide && DivisorOf(m) is { } row && workspace.LeadOf(row).Degree == m.Degree && IsReduced(row)
                ? row
                : null;
        return Mended([.. all.Select(AsItIs)], all, rest => RelationsByDivision([.. rest]));
    }

    private Row<T>[] RelationsByDivision(List<Monomial> all)
    {
        return DivisionFor(all.Max(m => m.Degree)) is { } sparse
            ? Mended(
                sparse.Remainders(
                    all.ConvertAll(m => new Dividend<T>(DivisorOf(m) ?? throw NotReducible(), m, KeepsLead: true))
                ),
                all,
                RelationsByMatrix
            )
            : RelationsByMatrix(all);
    }

    /// <summary>Fills in the results that a cheaper way did not give.</summary>
    private static Row<T>[] Mended<TItem>(
        Row<T>?[] results,
        IReadOnlyList<TItem> items,
        Func<IReadOnlyList<TItem>, Row<T>[]> otherwise
    )
    {
        List<TItem> failed = [.. items.Where((_, i) => results[i] is null)];
        var rest = new Queue<Row<T>>(failed.Count > 0 ? otherwise(failed) : []);
        return Array.ConvertAll(results, result => result ?? rest.Dequeue());
    }

    private static UnluckyException NotReducible() => new("a leading monomial had no divisor");

    private bool IsSparse(int degree)
    {
        if (verdict.Degree == degree)
        {
            return verdict.IsSparse;
        }

        var rows = divisors.FindAll(row => workspace.LeadOf(row).Degree <= degree);
        double terms = rows.Sum(row => (double)row.Length);
        bool roomy = terms > 0 && Monomial.CountOfDegree(workspace.Order.Variables, degree) >= Room * terms;
        verdict = (degree, roomy && terms <= Sharing * new MacaulayMatrix<T>(workspace).Cover(rows).Monomials.Count);
        return verdict.IsSparse;
    }

    private Row<T>[] RelationsByMatrix(IReadOnlyList<Monomial> monomials) =>
        new MacaulayMatrix<T>(workspace).Relations(monomials, DivisorOf);
}
