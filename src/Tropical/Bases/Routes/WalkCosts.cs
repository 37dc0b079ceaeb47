using Tropical.ChangeOfOrder;
using Tropical.Polyhedra.Linear;
using Tropical.Polynomials;

namespace Tropical.Bases;

/// <summary>What the steps of a walk cost, as measured on dense systems, and the choices that follow.</summary>
/// <param name="Longest">The number of terms in the longest element of the source basis.</param>
/// <param name="Terms">The number of terms in the whole source basis.</param>
internal sealed record WalkCosts(Staircase Source, int Longest, long Terms) : IWalkPolicy
{
    // The cost of finding a degree's leading monomials from the border, as a share of finding them by elimination.
    private const double BorderShare = 0.02;

    // The walk yields to F4 past the larger of these counts of candidates, since a degree costs their cube.
    private const int SparseCandidates = 1500;
    private const int CandidatesForEachTerm = 20;

    // A basis is dense if the ideal's degree is below this many times Longest. Only then do borders and one trace pay.
    private const int DenseRatio = 8;

    // A border is dear to build, and pays from so many degrees past the source's top one: sooner for a large basis.
    private const int BorderDepth = 4;
    private const int LargeBorderDepth = -2;
    private const int LargeBasis = 12_000;

    // With fewer candidates than this, division is cheap however far apart the staircases are.
    private const int ManyMonomials = 48;

    // With fewer foreign monomials to clear than this, fixed point does not repay converting the matrix.
    private const int LeastForeign = 48;

    // Fixed point stores zeros too, so its columns may be at most this many times the mean length of a row.
    private const int Sparsest = 4;

    // From this many bits of a coefficient per term of Longest, lifting each degree costs more than a second pass.
    private const int BitsForEachTerm = 5;

    public int MostCandidates { get; init; } = Math.Max(SparseCandidates, CandidatesForEachTerm * Longest);

    private bool IsDense => Source.Degree < DenseRatio * Longest;

    public static WalkCosts For<T>(IReadOnlyList<Polynomial<T>> basis, Staircase leads) =>
        new(leads, basis.Select(g => g.Length).DefaultIfEmpty().Max(), basis.Sum(g => (long)g.Length));

    /// <summary>Roughly the multiply-adds of one degree of the walk.</summary>
    public static double Of(WalkDegree degree, bool withElements, bool fromBorder) =>
        Math.Pow(degree.Candidates.Count + (withElements ? degree.Lower : 0), 3) / 3 * (fromBorder ? BorderShare : 1);

    /// <summary>
    /// Whether normal forms cost less to compute twice, once in the shadow, than to lift and reduce again.
    /// </summary>
    /// <param name="bits">The length of the source basis's longest coefficients.</param>
    public bool PrefersOneTrace(double bits) => IsDense && bits >= BitsForEachTerm * Longest;

    public bool PrefersBorder(List<Monomial> candidates)
    {
        int beyond = candidates[0].Degree - Source.Generators.Max(m => m.Degree);
        bool deep = beyond >= (Terms > LargeBasis ? LargeBorderDepth : BorderDepth);

        // Where the two staircases have little in common, many degrees will follow.
        bool farApart = candidates.Count >= ManyMonomials && 4 * candidates.Count > 3 * Source.Degree;
        return IsDense && (deep || farApart);
    }

    // Fixed point speeds up only the clearing of foreign monomials, so that must be most of the work, and dense.
    public double FixedPointColumns(int relations, int missing, double meanLength) =>
        relations - missing < Math.Max(LeastForeign, missing) ? 0 : Sparsest * meanLength;
}
