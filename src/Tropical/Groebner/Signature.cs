using Tropical.Polynomials;

namespace Tropical.Groebner;

/// <summary>Multiplier · e_Index.</summary>
internal readonly record struct Signature(int Index, Monomial Multiplier)
{
    public Signature Times(Monomial factor) => new(Index, Multiplier.Times(factor));
}

/// <summary>
/// By position, and then by the term order without its valuation. It must be a classical order:
/// under a tropical one, the signature of a multiple need not be the multiple of the signature.
/// </summary>
internal sealed class SignatureOrder(TermOrder order) : IComparer<Signature>
{
    public int Compare(Signature a, Signature b) =>
        a.Index != b.Index ? a.Index.CompareTo(b.Index) : order.Compare(a.Multiplier, b.Multiplier);
}

/// <summary>The signatures that are known to lead a syzygy: the F5 criterion.</summary>
internal sealed class Syzygies(int generators, ClassicalStaircases? earlier, bool commutative)
{
    private readonly DivisorList[] leads = [.. Enumerable.Range(0, generators).Select(_ => new DivisorList([]))];

    /// <summary>Learns the classical leading monomials that bear on the signatures of a degree.</summary>
    public void Reach(int degree, IEnumerable<int> generatorDegrees)
    {
        foreach (var (i, own) in generatorDegrees.Index())
        {
            foreach (var lead in earlier?.Before(i, degree - own) ?? [])
            {
                leads[i].AddIfNew(lead);
            }
        }
    }

    public bool Cover(Signature signature) =>
        signature.Index >= 0 && leads[signature.Index].Divides(signature.Multiplier);

    /// <summary>Notes a row that reduced to zero.</summary>
    public void Add(Signature signature) => leads[signature.Index].Add(signature.Multiplier);

    /// <summary>
    /// Without classical leading ideals, an element's tropical leading monomial prunes the later generators.
    /// </summary>
    public void NoteElement(int index, Monomial lead)
    {
        for (int later = index + 1; earlier is null && commutative && later < generators; later++)
        {
            leads[later].AddIfNew(lead);
        }
    }
}
