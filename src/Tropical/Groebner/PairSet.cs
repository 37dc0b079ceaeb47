using System.Runtime.InteropServices;
using Tropical.Execution;
using Tropical.Polynomials;

namespace Tropical.Groebner;

internal readonly record struct Pair(int First, int Second, Monomial Lcm);

/// <summary>Critical pairs under Buchberger's criteria, in the form of Gebauer and Möller.</summary>
internal sealed class PairSet(Algebra algebra, RunRecord record)
{
    private readonly List<Monomial> leads = [];
    private readonly List<int> minimal = [];

    // Most pairs are never taken, so they wait without their lcm.
    private readonly List<Waiting> pairs = [];

    public int Count => pairs.Count;

    public IEnumerable<Pair> Pairs => pairs.Select(WithLcm);

    public int NextDegree => pairs.Count == 0 ? int.MaxValue : pairs.Min(pair => pair.Degree);

    public int LastDegree => pairs.Count == 0 ? -1 : pairs.Max(pair => pair.Degree);

    /// <summary>Adds the next element. Elements of a known basis form no pairs among themselves.</summary>
    public void Add(Monomial lead, bool known = false)
    {
        Job.PollCurrent();
        if (!known)
        {
            RemoveBypassed(lead);
            AddPairs(lead);
        }

        minimal.RemoveAll(i => lead.Divides(leads[i]));
        minimal.Add(leads.Count);
        leads.Add(lead);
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

    private void RemoveBypassed(Monomial lead)
    {
        var all = CollectionsMarshal.AsSpan(pairs);
        ulong mask = lead.Mask;
        int kept = 0;
        foreach (var pair in all)
        {
            if ((mask & ~pair.Mask) == 0 && IsBypassed(pair, lead))
            {
                record[pair.Degree].ChainCriterion++;
                continue;
            }

            all[kept] = pair;
            kept++;
        }

        CollectionsMarshal.SetCount(pairs, kept);
    }

    private bool IsBypassed(Waiting pair, Monomial lead)
    {
        var (first, second) = (leads[pair.First], leads[pair.Second]);
        return lead.DividesLcm(first, second)
            && first.LcmDegree(lead) < pair.Degree
            && second.LcmDegree(lead) < pair.Degree;
    }

    private void AddPairs(Monomial lead)
    {
        // By degree, with coprime pairs first, so that the product criterion also removes their equals.
        var keys = new int[minimal.Count];
        for (int k = 0; k < keys.Length; k++)
        {
            var other = leads[minimal[k]];
            int excess = other.LcmDegree(lead) - lead.Degree;
            keys[k] = (2 * excess) + (algebra.IsCommutative && excess == other.Degree ? 0 : 1);
        }

        var earlier = new List<(ulong Beyond, Monomial Lead)>();
        DegreeRecord? counts = null;
        foreach (int k in Sorting.StableOrder(keys))
        {
            var other = leads[minimal[k]];
            int degree = lead.Degree + (keys[k] / 2);
            counts = counts?.Degree == degree ? counts : record[degree];
            counts.Pairs++;
            if (AnyDividesLcm(earlier, other, lead))
            {
                counts.ChainCriterion++;
                continue;
            }

            earlier.Add((other.Mask & ~lead.Mask, other));
            if (keys[k] % 2 == 0)
            {
                counts.ProductCriterion++;
            }
            else
            {
                pairs.Add(new Waiting(minimal[k], leads.Count, Limits.CheckDegree(degree), other.Mask | lead.Mask));
            }
        }
    }

    private static bool AnyDividesLcm(List<(ulong Beyond, Monomial Lead)> candidates, Monomial other, Monomial lead)
    {
        ulong absent = ~other.Mask;
        foreach (var (beyond, candidate) in CollectionsMarshal.AsSpan(candidates))
        {
            if ((beyond & absent) == 0 && candidate.DividesLcm(other, lead))
            {
                return true;
            }
        }

        return false;
    }

    private readonly record struct Waiting(int First, int Second, int Degree, ulong Mask);
}
