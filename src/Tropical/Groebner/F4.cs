using Tropical.LinearAlgebra;
using Tropical.Polynomials;

namespace Tropical.Groebner;

/// <summary>F4 with Buchberger's criteria: all pairs of the least degree are reduced in one matrix.</summary>
internal sealed class F4(TermOrder order) : BasisAlgorithm(order)
{
    /// <summary>Asked before each degree, with the leading monomials so far.</summary>
    public Func<int, IEnumerable<Monomial>, bool>? StopBefore { get; init; }

    /// <summary>
    /// Whether rows that a random linear form shows to reduce to zero are skipped. That happens only
    /// modulo a large prime p, and drops a row wrongly with probability 1/p.
    /// </summary>
    public bool Probing { get; init; }

    /// <summary>Whether sparse rows are divided term by term, in place of their matrix.</summary>
    public bool Divides { get; init; }

    /// <summary>The Hilbert series of the ideal's staircases, if it is known up to the degree bound.</summary>
    public HilbertNumerator? Series
    {
        get => field ?? OtherLeads?.Numerator;
        init;
    }

    /// <summary>
    /// The ideal's staircase under another graded order. It gives the <see cref="Series"/>, and also the
    /// <see cref="Shortfall"/> of each multidegree.
    /// </summary>
    public Staircase? OtherLeads { get; init; }

    /// <summary>
    /// Whether the known inputs are merely presumed to be a basis. Their pairs are then treated in the degrees that
    /// fall short of the <see cref="Series"/> without them. All inputs must be homogeneous.
    /// </summary>
    public bool Presumes { get; init; }

    /// <summary>
    /// Monomials that have the <see cref="Series"/> together with the known inputs' leading ones. If they are few, the
    /// run's own series is better updated from that than found anew.
    /// </summary>
    public IReadOnlyList<Monomial>? FormerLeads { get; init; }

    protected override FoundBasis<T> FindBasis<T>(Context<T> context, IReadOnlyList<Polynomial<T>> inputs)
    {
        var run = new F4Run<T>(this, context, inputs);
        run.Advance(DegreeBound ?? int.MaxValue);
        FoundLeads = run.Staircase;
        return run.Basis;
    }
}
