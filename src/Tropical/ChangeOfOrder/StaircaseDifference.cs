using Tropical.Execution;
using Tropical.Polynomials;

namespace Tropical.ChangeOfOrder;

/// <summary>A degree in which the target staircase lacks so many monomials.</summary>
/// <param name="Candidates">
/// The monomials of this degree that lead in the source order, and are not yet known to in the target order.
/// </param>
/// <param name="Passed">
/// For an inhomogeneous ideal, the candidates of the degrees in which nothing was missing since the last such degree.
/// </param>
/// <param name="Lower">For an inhomogeneous ideal, how many candidates all lower degrees have left.</param>
internal sealed record WalkDegree(
    int Degree,
    int Missing,
    List<Monomial> Candidates,
    List<Monomial> Passed,
    long Lower
);

/// <summary>
/// Two staircases with one Hilbert function, the second still growing. Only their difference is ever listed.
/// </summary>
internal sealed class StaircaseDifference(Staircase source, bool homogeneous, int mostCandidates)
{
    private List<Monomial> candidates = [];
    private long lowerCandidates;
    private int reached = -1;
    private int accepted = -1;

    public Staircase Target { get; private set; } = new(source.Variables, []);

    /// <summary>Whether the candidates became too many to list.</summary>
    public bool IsTooWide { get; private set; }

    /// <summary>Null once the Hilbert series agree up to the bound, or the difference is too wide.</summary>
    public WalkDegree? Next(int? degreeBound)
    {
        if (Target.Numerator.FirstDifference(source.Numerator) is not var (first, missing) || first > degreeBound)
        {
            return null;
        }

        int degree =
            missing.Sign > 0
                ? Limits.CheckDegree(first)
                : throw new UnluckyException("a staircase outgrew the Hilbert series");
        List<Monomial> passed = [];
        while (reached < degree && !IsTooWide)
        {
            if (!homogeneous)
            {
                passed.AddRange(reached == accepted ? [] : candidates);
                lowerCandidates += candidates.Count;
            }

            Climb(degree);
            IsTooWide = candidates.Count + lowerCandidates > mostCandidates;
        }

        return IsTooWide ? null : new WalkDegree(degree, (int)(long)missing, candidates, passed, lowerCandidates);
    }

    /// <summary>Adds the leading monomials that the degree lacked.</summary>
    public void Accept(WalkDegree degree, List<Monomial> leads)
    {
        if (leads.Count != degree.Missing)
        {
            throw new UnluckyException("a staircase contradicted the Hilbert series");
        }

        Target = Target.With(leads);
        candidates = [.. candidates.Except(leads)];
        accepted = degree.Degree;
    }

    // To the next degree; or, while there is no candidate, straight to the next source generator.
    private void Climb(int limit)
    {
        reached =
            candidates.Count > 0
                ? reached + 1
                : source.Generators.Select(m => m.Degree).Where(d => d > reached).Append(limit).Min();
        candidates =
        [
            .. Target.StandardMultiples(candidates),
            .. source.Generators.Where(m => m.Degree == reached && !Target.Contains(m)),
        ];
    }
}
