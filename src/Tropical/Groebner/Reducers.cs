using System.Runtime.InteropServices;
using Tropical.LinearAlgebra;
using Tropical.Polynomials;

namespace Tropical.Groebner;

/// <summary>
/// Division by monic rows. Tropical terms are not well ordered, so dividing term by term need not
/// end; one matrix holds all the multiples that could be needed instead.
/// </summary>
internal sealed class Reducers<T>
{
    private readonly Workspace<T> workspace;
    private readonly List<(ulong Mask, Monomial Lead, Row<T> Row)> divisors = [];

    public Reducers(Workspace<T> workspace, IEnumerable<Row<T>> rows)
    {
        this.workspace = workspace;
        divisors.AddRange(rows.OrderBy(row => row.Length).Select(Entry));
    }

    public IEnumerable<Row<T>> Rows => divisors.Select(divisor => divisor.Row);

    /// <summary>Adds a row, and drops those that it makes superfluous.</summary>
    public void Add(Row<T> row)
    {
        var entry = Entry(row);
        divisors.RemoveAll(old => entry.Lead.Divides(old.Lead));
        divisors.Add(entry);
    }

    public Row<T>? DivisorOf(Monomial monomial)
    {
        ulong outside = ~monomial.Mask;
        foreach (var (mask, lead, row) in CollectionsMarshal.AsSpan(divisors))
        {
            if ((mask & outside) == 0 && lead.Divides(monomial))
            {
                return row;
            }
        }

        return null;
    }

    public Row<T>[] Remainders(IReadOnlyList<Row<T>> rows) =>
        new MacaulayMatrix<T>(workspace).Cover(rows).CloseByMultiples(DivisorOf).Eliminate().Remainders(rows);

    /// <summary>For each reducible monomial m, the element m - NF(m) of the ideal.</summary>
    public Row<T>[] Relations(IEnumerable<Monomial> monomials)
    {
        Row<T>[] rows = [.. monomials.Select(workspace.ToRow)];
        var elimination = new MacaulayMatrix<T>(workspace).Cover(rows).CloseByMultiples(DivisorOf).Eliminate();
        return elimination.Reduced([.. rows.Select(row => elimination.PivotOf(row.Lead))]);
    }

    private (ulong Mask, Monomial Lead, Row<T> Row) Entry(Row<T> row) => (workspace.LeadOf(row).Mask, workspace.LeadOf(row), row);
}
