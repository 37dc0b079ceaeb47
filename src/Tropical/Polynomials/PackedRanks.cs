using System.Numerics;

namespace Tropical.Polynomials;

/// <summary>Sort keys built from fields, the most significant first, each in as few bits as its range needs.</summary>
internal sealed class PackedRanks(Rank[] ranks)
{
    private readonly UInt128[] keys = new UInt128[ranks.Length];
    private readonly long[] values = new long[ranks.Length];
    private int bits;

    /// <summary>False if the keys have grown too long.</summary>
    public bool Append(Func<Rank, long> field)
    {
        long least = long.MaxValue, most = long.MinValue;
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = field(ranks[i]);
            (least, most) = (Math.Min(least, values[i]), Math.Max(most, values[i]));
        }

        int width = 64 - BitOperations.LeadingZeroCount((ulong)(most - least));
        for (int i = 0; i < values.Length && width > 0; i++)
        {
            keys[i] = (keys[i] << width) | (ulong)(most - values[i]);
        }

        bits += width;
        return bits <= 128;
    }

    /// <summary>Sorts the positions from the largest fields down.</summary>
    public void Sort(int[] positions)
    {
        if (bits <= 64)
        {
            Array.Sort(Array.ConvertAll(keys, key => (ulong)key), positions);
            return;
        }

        Array.Sort(keys, positions);
    }
}
