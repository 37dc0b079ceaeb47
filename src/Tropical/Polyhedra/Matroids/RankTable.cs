using System.Numerics;
using Tropical.Execution;

namespace Tropical.Polyhedra.Matroids;

/// <summary>The rank of every set of a small matroid's elements. Sets are bits.</summary>
internal sealed class RankTable
{
    /// <summary>The table has a byte for each set.</summary>
    public const int MostElements = 28;

    private readonly byte[] ranks;

    public RankTable(int size, IEnumerable<BigInteger> bases, Job job)
    {
        job.Reserve(1L << size);
        ranks = new byte[1 << size];
        foreach (int basis in bases.Select(basis => (int)basis))
        {
            ranks[basis] = 1;
        }

        // Subsets of bases are independent, and a set has the rank of its largest independent subset.
        Spread(size, upwards: false, job);
        for (int set = 0; set < ranks.Length; set++)
        {
            ranks[set] *= (byte)BitOperations.PopCount((uint)set);
        }

        Spread(size, upwards: true, job);
    }

    public int this[int set] => ranks[set];

    /// <summary>The set, with those of the candidates that it spans.</summary>
    public int Closure(int set, int candidates)
    {
        int rank = ranks[set];
        for (int rest = candidates & ~set; rest != 0; rest &= rest - 1)
        {
            set |= ranks[set | (rest & -rest)] == rank ? rest & -rest : 0;
        }

        return set;
    }

    // Gives each set the maximum over its subsets, or over the sets that hold it.
    private void Spread(int size, bool upwards, Job job)
    {
        for (int bit = 1; bit < 1 << size; bit <<= 1)
        {
            job.Poll(ranks.Length);
            for (int set = bit; set < ranks.Length; set = (set + 1) | bit)
            {
                ranks[upwards ? set : set ^ bit] = Math.Max(ranks[set], ranks[set ^ bit]);
            }
        }
    }
}
