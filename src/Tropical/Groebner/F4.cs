using Tropical.LinearAlgebra;
using Tropical.Polynomials;

namespace Tropical.Groebner;

/// <summary>
/// Faugère's F4 with Buchberger's criteria: all pairs of the least degree are reduced in one matrix. Its variants follow,
/// and only they set what departs from that.
/// </summary>
internal class F4(TermOrder order) : BasisAlgorithm(order)
{
    /// <summary>Asked before each degree, with the leading monomials so far.</summary>
    public Func<int, IEnumerable<Monomial>, bool>? StopBefore { get; init; }

    /// <summary>See <see cref="ProbingF4"/>.</summary>
    public bool Probing { get; protected init; }

    /// <summary>See <see cref="SparseF4"/>.</summary>
    public bool Divides { get; protected init; }

    /// <summary>The Hilbert series of the ideal's staircases, if it is known up to the degree bound.</summary>
    public HilbertNumerator? Series
    {
        get => field ?? OtherLeads?.Numerator;
        protected init;
    }

    /// <summary>The ideal's staircase under another graded order, if it is known.</summary>
    public Staircase? OtherLeads { get; protected init; }

    /// <summary>See <see cref="TurningF4"/>.</summary>
    public bool Presumes { get; protected init; }

    /// <summary>Monomials that have the <see cref="Series"/> together with the known inputs' leading ones.</summary>
    public IReadOnlyList<Monomial>? FormerLeads { get; protected init; }

    protected sealed override FoundBasis<T> FindBasis<T>(Context<T> context, IReadOnlyList<Polynomial<T>> inputs)
    {
        var run = new F4Run<T>(this, context, inputs);
        run.Advance(DegreeBound ?? int.MaxValue);
        FoundLeads = run.Staircase;
        return run.Basis;
    }
}

/// <summary>
/// Skips the rows that a random linear form shows to reduce to zero. That happens only modulo a large prime p, and drops
/// a row wrongly with probability 1/p.
/// </summary>
internal sealed class ProbingF4 : F4
{
    public ProbingF4(TermOrder order)
        : base(order) => Probing = true;
}

/// <summary>Divides sparse rows term by term, in place of building their matrix.</summary>
internal class SparseF4 : F4
{
    public SparseF4(TermOrder order, bool probing = false)
        : base(order) => (Divides, Probing) = (true, probing);
}

/// <summary>
/// Traverso's Hilbert-driven algorithm: a degree ends as soon as it has the leading monomials that it lacked.
/// </summary>
internal class HilbertF4 : SparseF4
{
    public HilbertF4(TermOrder order, HilbertNumerator series)
        : base(order) => Series = series;

    /// <param name="otherLeads">
    /// If known, it gives the series, and also the <see cref="Shortfall"/> of each multidegree.
    /// </param>
    public HilbertF4(TermOrder order, Staircase? otherLeads, bool probing = false)
        : base(order, probing) => OtherLeads = otherLeads;
}

/// <summary>
/// For a homogeneous basis under a neighbouring order, whose first elements keep their leading monomials. Those are
/// presumed to be a basis, and their pairs are treated only in the degrees that fall short of the series without them.
/// </summary>
internal class TurningF4 : HilbertF4
{
    /// <param name="formerLeads">
    /// The other elements' former leading monomials, if they are so few that the series is better updated.
    /// </param>
    public TurningF4(TermOrder order, HilbertNumerator series, int kept, IReadOnlyList<Monomial>? formerLeads = null)
        : base(order, series) => (Known, Presumes, FormerLeads) = (kept, true, formerLeads);
}
