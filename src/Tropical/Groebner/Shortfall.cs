using Tropical.Polyhedra.Linear;
using Tropical.Polynomials;

namespace Tropical.Groebner;

/// <summary>
/// Which multidegrees still lack leading monomials. Each has as many standard monomials under one order as under
/// another, so where the two staircases agree, all pairs reduce to zero. In a Grassmannian that is nearly everywhere.
/// </summary>
/// <param name="other">The ideal's staircase under another graded order.</param>
/// <param name="supports">Those of the ideal's generators.</param>
internal sealed class Shortfall(Staircase other, IEnumerable<Monomial[]> supports)
{
    // With fewer pairs for each missing leading monomial, few pairs could be skipped.
    private const int PairsForOne = 3;

    // A new Hilbert numerator by buckets repays its cost only if the pairs have so many terms, and the degree is low.
    private const int FewestTerms = 1500;
    private const int HighestDegree = 48;

    // Each new numerator reaches one degree further ahead than the last, up to so many. Every degree makes it dearer.
    private const int FurthestAhead = 4;

    // In operations on a numerator's rows: about what dividing a pair costs, for each term of its element.
    private const int WorkForATerm = 100;

    private readonly Lazy<Multigrading?> grading = new(() => Multigrading.For(other.Variables, supports));
    private readonly List<Monomial> leads = [];
    private BucketNumerator? own;
    private int ahead;
    private long work;

    // By bucket, in the current degree. Null where they were not counted.
    private int[]? lacking;

    public void Add(Monomial lead)
    {
        leads.Add(lead);
        lacking?[grading.Value!.BucketOf(lead)] -= 1;
    }

    /// <summary>False if a pair or a generator at this monomial must reduce to zero.</summary>
    public bool Wants(Monomial monomial) => lacking is null || lacking[grading.Value!.BucketOf(monomial)] > 0;

    /// <summary>Counts the buckets of a degree, if that pays.</summary>
    /// <param name="missing">How many the degree lacks in all, if no lower degree lacks any.</param>
    /// <param name="terms">Of one element of each pair.</param>
    public void Start(int degree, int? missing, int pairs, long terms)
    {
        own = own?.TopDegree >= degree ? own : null;
        bool isCheap = own is not null || (degree <= HighestDegree && terms >= FewestTerms);
        bool pays = isCheap && pairs >= PairsForOne * (long?)missing;
        lacking = pays && grading.Value is not null ? Counted(degree, terms) : null;

        // The counts are known modulo 256 only. None is negative, so they are whole if they add up.
        lacking = lacking?.Sum() == missing ? lacking : null;
    }

    private int[]? Counted(int degree, long terms)
    {
        // After the work has run out, the next attempt waits until the pairs have paid that back.
        work += WorkForATerm * terms;
        if (work <= 0)
        {
            return null;
        }

        long allowed = work;
        if (own is null)
        {
            own = new BucketNumerator(grading.Value!, degree + ahead);
            ahead = Math.Min(ahead + 1, FurthestAhead);
        }

        if (other.NumeratorLike(own, ref work) is not { } wanted || !own.TryExtend(leads, ref work))
        {
            (own, work) = (null, -allowed);
            return null;
        }

        int Excess(int bucket) => (byte)(own[degree][bucket] - wanted[degree][bucket]);
        return [.. Enumerable.Range(0, Multigrading.Buckets).Select(Excess)];
    }
}
