using Tropical.ChangeOfOrder;
using Tropical.Polyhedra.Linear;
using Tropical.Polynomials;

namespace Tropical.Bases;

/// <summary>What the steps of a walk cost, as measured on dense systems, and the choices that follow.</summary>
/// <param name="Longest">The terms of the longest element of the source basis.</param>
/// <param name="Terms">Those of all its elements.</param>
internal sealed record WalkCosts(Staircase Source, int Longest, long Terms) : IWalkPolicy
{
    // A search from the border, as a share of the evaluator's.
    private const double BorderShare = 0.02;
    private const int SparseCandidates = 1500;
    private const int LargeBasis = 12_000;
    private const int ManyMonomials = 48;
    private const int LeastForeign = 48;
    private const int Sparsest = 4;
    private const int BitsForEachTerm = 5;

    public int MostCandidates { get; init; } = Math.Max(SparseCandidates, 20 * Longest);

    private bool IsDense => Source.Degree < 8 * Longest;

    public static WalkCosts For<T>(IReadOnlyList<Polynomial<T>> basis, Staircase leads) =>
        new(leads, basis.Select(g => g.Length).DefaultIfEmpty().Max(), basis.Sum(g => (long)g.Length));

    /// <summary>Roughly the evaluator's multiply-adds.</summary>
    public static double Of(WalkDegree degree, bool withElements, bool fromBorder) =>
        Math.Pow(degree.Candidates.Count + (withElements ? degree.Lower : 0), 3) / 3 * (fromBorder ? BorderShare : 1);

    /// <summary>
    /// Whether normal forms cost less to compute twice, once in the shadow, than to lift and reduce again.
    /// </summary>
    /// <param name="bits">Of the source's longest coefficients.</param>
    public bool PrefersOneTrace(double bits) => IsDense && bits >= BitsForEachTerm * Longest;

    public bool PrefersBorder(List<Monomial> candidates)
    {
        int beyond = candidates[0].Degree - Source.Generators.Max(m => m.Degree);
        bool deep = beyond >= (Terms > LargeBasis ? -2 : 4);

        // Where the two staircases have little in common, many degrees will follow.
        bool farApart = candidates.Count >= ManyMonomials && 4 * candidates.Count > 3 * Source.Degree;
        return IsDense && (deep || farApart);
    }

    // Only clearing the foreign monomials gains, so that must be most of the work, on a dense matrix.
    public double FixedPointColumns(int relations, int missing, double meanLength) =>
        relations - missing < Math.Max(LeastForeign, missing) ? 0 : Sparsest * meanLength;
}
