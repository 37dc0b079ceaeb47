using Tropical.Polynomials;

namespace Tropical.ChangeOfOrder;

/// <summary>The choices of a walk that change its cost and never its result.</summary>
internal interface IWalkPolicy
{
    /// <summary>With more candidates than this in hand, the walk gives up.</summary>
    int MostCandidates { get; }

    /// <summary>Whether a finite border now gives these monomials' normal forms for less than division does.</summary>
    bool PrefersBorder(List<Monomial> candidates);

    /// <summary>
    /// The most columns at which a search among so many relations should run in fixed point; zero for none.
    /// </summary>
    double FixedPointColumns(int relations, int missing, double meanLength);
}
