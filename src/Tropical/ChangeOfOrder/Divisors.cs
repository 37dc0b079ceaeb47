using Tropical.Groebner;
using Tropical.LinearAlgebra;
using Tropical.Numbers;
using Tropical.Polynomials;

namespace Tropical.ChangeOfOrder;

/// <summary>Monic polynomials that become rows only when a matrix needs them.</summary>
internal sealed class Divisors<T>
{
    // With more reducers than this, and rows at least so long, a ladder costs less than their matrix.
    private const int ManyReducers = 100;
    private const int LongRow = 16;

    // A ladder's matrices hold most standard monomials of a degree. The multiples must already meet one in so many.
    private const int Sparsest = 8;

    private readonly RelationMemory<T> memory;
    private readonly Polynomial<T>[] elements;
    private readonly DivisorList leads;
    private readonly Row<T>?[] rows;

    public Divisors(Workspace<T> workspace, IReadOnlyList<Polynomial<T>> polynomials, RelationMemory<T> memory)
    {
        (Workspace, elements, this.memory) = (workspace, [.. polynomials], memory);
        Array.Sort(Array.ConvertAll(elements, g => g.Length), elements);
        leads = new DivisorList([.. Array.ConvertAll(elements, g => g.Lead)]);
        rows = new Row<T>?[elements.Length];
    }

    public Workspace<T> Workspace { get; }

    public Polynomial<T>? WithLead(Monomial lead) =>
        leads.Find(lead) is >= 0 and int i && elements[i].Lead.Degree == lead.Degree ? elements[i] : null;

    /// <summary>Whether they divide any of the monomials.</summary>
    public bool Divide(ReadOnlySpan<Monomial> monomials)
    {
        foreach (var monomial in monomials)
        {
            if (leads.Divides(monomial))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>For a reduced basis, whose elements are relations already.</summary>
    public Row<T>[] Relations(List<Monomial> monomials) =>
        [
            .. monomials.Select(WithLead).OfType<Polynomial<T>>().Select(Workspace.ToRow),
            .. ByMatrix(monomials.FindAll(m => WithLead(m) is null)),
        ];

    public Row<T>[] ByMatrix(List<Monomial> monomials) =>
        monomials.Count == 0
            ? []
            : (memory.IsEmpty ? ByMultiples(monomials) : null)
                ?? new RelationLadder<T>(Workspace, leads.Monomials, RowFor, memory).Of(monomials);

    // Null if the divisors' multiples are many, long, and mostly cancel one another.
    private Row<T>[]? ByMultiples(List<Monomial> monomials)
    {
        var matrix = new MacaulayMatrix<T>(Workspace) { IsSerial = true };
        long standard = 0;
        long terms = 0;
        Integer? allStandard = null;
        bool IsTooWide() =>
            matrix.Reducers.Count > ManyReducers + (standard / 2)
            && terms > LongRow * (matrix.Reducers.Count + 1L)
            && Sparsest * standard > (allStandard ??= StandardCount(monomials.Max(m => m.Degree)));
        Row<T>? WhileNarrow(Monomial monomial)
        {
            if (IsTooWide())
            {
                return null;
            }

            var row = RowFor(monomial);
            standard += row is null ? 1 : 0;
            terms += row?.Length ?? 0;
            return row;
        }

        matrix.Cover(monomials.Select(Workspace.ToRow)).CloseByMultiples(WhileNarrow);
        return IsTooWide() ? null : matrix.Relations(monomials, RowFor);
    }

    // The standard monomials of a degree, in the variables that occur.
    private Integer StandardCount(int degree)
    {
        int variables = Workspace.Order.Variables;
        int used = Enumerable.Range(0, variables).Count(i => elements.Any(g => g.Monomials.Any(m => m[i] > 0)));
        return new Staircase(variables, leads.Monomials).Numerator.At(degree, Staircase.Counted(used, elements));
    }

    private Row<T>? RowFor(Monomial monomial) =>
        leads.Find(monomial) is >= 0 and int i ? rows[i] ??= Workspace.ToRow(elements[i]) : null;
}
