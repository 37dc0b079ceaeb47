using Tropical.Groebner;
using Tropical.Polynomials;

namespace Tropical.ChangeOfOrder;

/// <summary>The relations m - NF(m) of the last degree, from which most of the next follow without division.</summary>
internal sealed class RecentRelations<T>(Evaluator<T> evaluator, TermOrder order, IReadOnlyList<Polynomial<T>> basis)
{
    private Dictionary<Monomial, Polynomial<T>> rows = [];

    public bool IsEmpty => rows.Count == 0;

    public Polynomial<T>? this[Monomial lead] => rows.GetValueOrDefault(lead);

    public void KeepOnly(IEnumerable<Polynomial<T>> relations) => rows = relations.ToDictionary(row => row.Lead);

    public void Add(List<Polynomial<T>> relations) => relations.ForEach(row => rows[row.Lead] = row);

    public void AddByDivision(List<Monomial> missing) =>
        Add(missing.Count > 0 ? evaluator.Evaluate(new Relations(order, missing) { Intermediate = true }, basis) : []);
}
