using Tropical.Polynomials;

namespace Tropical.Groebner;

/// <summary>
/// The relations m - NF(m) that the last flips found. A flip changes few standard monomials, so most are still right, or
/// nearly so.
/// </summary>
internal sealed class RelationMemory<T>
{
    // The flips for which an unused relation is kept.
    private const int Lifetime = 48;

    private readonly Dictionary<Monomial, (Polynomial<T> Relation, int Used)> relations = [];
    private int flips;

    public bool IsEmpty => relations.Count == 0;

    public Polynomial<T>? Recall(Monomial lead) => relations.GetValueOrDefault(lead).Relation;

    public void Keep(Polynomial<T> relation) => relations[relation.Lead] = (relation, flips);

    /// <summary>A copy for the next flip to change, since one cell has several neighbours.</summary>
    public RelationMemory<T> Next()
    {
        var next = new RelationMemory<T> { flips = flips + 1 };
        foreach (var (lead, entry) in relations.Where(pair => flips - pair.Value.Used < Lifetime))
        {
            next.relations[lead] = entry;
        }

        return next;
    }
}
