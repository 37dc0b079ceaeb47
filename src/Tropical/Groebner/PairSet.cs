using Tropical.Execution;
using Tropical.Polynomials;

namespace Tropical.Groebner;

internal readonly record struct Pair(int First, int Second, Monomial Lcm);

/// <summary>Critical pairs under Buchberger's criteria, in the form of Gebauer and Möller.</summary>
internal sealed class PairSet(Algebra algebra, RunRecord record)
{
    private readonly List<Monomial> leads = [];
    private readonly List<int> minimal = [];
    private readonly List<Pair> pairs = [];

    public IReadOnlyList<Pair> Pairs => pairs;

    public int NextDegree => pairs.Count == 0 ? int.MaxValue : pairs.Min(pair => pair.Lcm.Degree);

    /// <summary>Adds the next element. Elements of a known basis form no pairs among themselves.</summary>
    public void Add(Monomial lead, bool known = false)
    {
        Job.PollCurrent();
        if (!known)
        {
            pairs.RemoveAll(pair => lead.Divides(pair.Lcm) && IsBypassed(pair, lead));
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
            bool take = pair.Lcm.Degree == degree && taken.Count < most;
            if (take)
            {
                taken.Add(pair);
            }

            return take;
        });
        return taken;
    }

    private static int LcmDegree(Monomial a, Monomial b)
    {
        ReadOnlySpan<int> x = a.Exponents, y = b.Exponents;
        int degree = b.Degree;
        for (int i = 0; i < x.Length; i++)
        {
            degree += (x[i] - y[i]) & ~((x[i] - y[i]) >> 31);
        }

        return degree;
    }

    private bool IsBypassed(Pair pair, Monomial lead)
    {
        bool bypassed = LcmDegree(leads[pair.First], lead) < pair.Lcm.Degree && LcmDegree(leads[pair.Second], lead) < pair.Lcm.Degree;
        record[pair.Lcm.Degree].ChainCriterion += bypassed ? 1 : 0;
        return bypassed;
    }

    private void AddPairs(Monomial lead)
    {
        // By degree, with coprime pairs first, so that the product criterion also removes their equals.
        var keys = new long[minimal.Count];
        for (int k = 0; k < keys.Length; k++)
        {
            var other = leads[minimal[k]];
            int degree = LcmDegree(other, lead);
            bool coprime = algebra.IsCommutative && degree == other.Degree + lead.Degree;
            keys[k] = ((long)degree << 32) | (coprime ? 0 : 1L << 31) | (uint)minimal[k];
        }

        Array.Sort(keys);
        var excesses = new List<Monomial>();
        DegreeRecord? counts = null;
        foreach (long key in keys)
        {
            int other = (int)(key & int.MaxValue), degree = (int)(key >> 32);
            counts = counts?.Degree == degree ? counts : record[degree];
            counts.Pairs++;

            // An earlier lcm divides this one when its exponents that exceed the new lead's do.
            if (Staircase.IsMultiple(excesses, leads[other]))
            {
                counts.ChainCriterion++;
                continue;
            }

            excesses.Add(new Monomial([.. Enumerable.Range(0, lead.Count).Select(i => leads[other][i] > lead[i] ? leads[other][i] : 0)]));
            if ((key & (1L << 31)) == 0)
            {
                counts.ProductCriterion++;
            }
            else
            {
                pairs.Add(new Pair(other, leads.Count, leads[other].Lcm(lead)));
            }
        }
    }
}
