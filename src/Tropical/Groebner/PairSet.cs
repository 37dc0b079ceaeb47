using System.Runtime.InteropServices;
using Tropical.Execution;
using Tropical.Polynomials;

namespace Tropical.Groebner;

internal readonly record struct Pair(int First, int Second, Monomial Lcm);

/// <summary>Critical pairs under Buchberger's criteria, in the form of Gebauer and Möller.</summary>
internal sealed class PairSet(Algebra algebra, RunRecord record)
{
    private readonly List<Monomial> leads = [];
    private readonly List<UnaryMonomial> bits = [];
    private readonly List<int> minimal = [];
    private readonly List<(UnaryMonomial Beyond, Monomial Lead)> earlier = [];

    // Most pairs are never taken, so they wait without their lcm.
    private readonly List<Waiting> pairs = [];

    // While the bits hold all of every leading monomial, no exponent need be read.
    private bool bitsDecide = true;

    public int Count => pairs.Count;

    public IEnumerable<Pair> Pairs => pairs.Select(WithLcm);

    public int NextDegree => pairs.Count == 0 ? int.MaxValue : pairs.Min(pair => pair.Degree);

    public int LastDegree => pairs.Count == 0 ? -1 : pairs.Max(pair => pair.Degree);

    /// <summary>Adds the next element. Elements of a known basis form no pairs among themselves.</summary>
    public void Add(Monomial lead, bool known = false)
    {
        Job.PollCurrent();
        var (own, isWhole) = UnaryMonomial.Of(lead);
        bitsDecide &= isWhole;
        leads.Add(lead);
        bits.Add(own);
        int added = leads.Count - 1;
        if (!known)
        {
            RemoveBypassed(added);
            AddPairs(added);
        }

        RemoveMultiples(added);
        minimal.Add(added);
    }

    public List<Pair> Take(int degree, int most = int.MaxValue)
    {
        var taken = new List<Pair>();
        pairs.RemoveAll(pair =>
        {
            bool take = pair.Degree == degree && taken.Count < most;
            if (take)
            {
                taken.Add(WithLcm(pair));
            }

            return take;
        });
        return taken;
    }

    /// <summary>Forgets the pairs of a degree, and says how many they were.</summary>
    public int Drop(int degree) => pairs.RemoveAll(pair => pair.Degree == degree);

    private Pair WithLcm(Waiting pair) => new(pair.First, pair.Second, leads[pair.First].Lcm(leads[pair.Second]));

    private int LcmDegree(int first, int second) =>
        bitsDecide ? (bits[first] | bits[second]).Size : leads[first].LcmDegree(leads[second]);

    private bool DividesLcm(int divisor, int first, int second) =>
        bits[divisor].IsWithin(bits[first] | bits[second])
        && (bitsDecide || leads[divisor].DividesLcm(leads[first], leads[second]));

    private void RemoveMultiples(int added)
    {
        var all = CollectionsMarshal.AsSpan(minimal);
        ulong mask = bits[added].First;
        int kept = 0;
        foreach (int other in all)
        {
            all[kept] = other;
            kept += (mask & ~bits[other].First) == 0 && DividesLcm(added, other, other) ? 0 : 1;
        }

        CollectionsMarshal.SetCount(minimal, kept);
    }

    private void RemoveBypassed(int added)
    {
        var all = CollectionsMarshal.AsSpan(pairs);
        ulong mask = bits[added].First;
        int kept = 0;
        foreach (var pair in all)
        {
            if ((mask & ~pair.Mask) == 0 && IsBypassed(pair, added))
            {
                record[pair.Degree].ChainCriterion++;
                continue;
            }

            all[kept] = pair;
            kept++;
        }

        CollectionsMarshal.SetCount(pairs, kept);
    }

    private bool IsBypassed(Waiting pair, int added) =>
        DividesLcm(added, pair.First, pair.Second)
        && LcmDegree(pair.First, added) < pair.Degree
        && LcmDegree(pair.Second, added) < pair.Degree;

    private void AddPairs(int added)
    {
        var (lead, own) = (leads[added], bits[added]);

        // By degree, with coprime pairs first, so that the product criterion also removes their equals.
        var keys = new int[minimal.Count];
        bool mayBeCoprime = algebra.IsCommutative;
        for (int k = 0; k < keys.Length; k++)
        {
            int excess = LcmDegree(minimal[k], added) - lead.Degree;
            keys[k] = (2 * excess) + (mayBeCoprime && excess == leads[minimal[k]].Degree ? 0 : 1);
        }

        // Most pairs fall to an earlier one whose lcm exceeds the new monomial by a single variable.
        UnaryMonomial variables = default;
        earlier.Clear();
        DegreeRecord? counts = null;
        foreach (int k in Sorting.StableOrder(keys))
        {
            int other = minimal[k];
            int degree = lead.Degree + (keys[k] / 2);
            counts = counts?.Degree == degree ? counts : record[degree];
            counts.Pairs++;
            if (variables.Meets(bits[other]) || AnyEarlierDividesLcm(other, lead))
            {
                counts.ChainCriterion++;
                continue;
            }

            var beyond = bits[other].Without(own);
            if (bitsDecide && keys[k] / 2 == 1)
            {
                variables |= beyond;
            }
            else
            {
                earlier.Add((beyond, leads[other]));
            }

            if (keys[k] % 2 == 0)
            {
                counts.ProductCriterion++;
            }
            else
            {
                pairs.Add(new Waiting(other, added, Limits.CheckDegree(degree), bits[other].First | own.First));
            }
        }
    }

    private bool AnyEarlierDividesLcm(int other, Monomial lead)
    {
        var present = bits[other];
        foreach (ref readonly var candidate in CollectionsMarshal.AsSpan(earlier))
        {
            if (candidate.Beyond.IsWithin(present) && (bitsDecide || candidate.Lead.DividesLcm(leads[other], lead)))
            {
                return true;
            }
        }

        return false;
    }

    private readonly record struct Waiting(int First, int Second, int Degree, ulong Mask);
}
