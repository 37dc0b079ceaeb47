using System.Numerics;
using Tropical.Execution;

namespace Tropical.Polynomials;

/// <summary>
/// Sort keys of one word, built from fields, the most significant first, each in as few bits as its range needs.
/// </summary>
internal sealed class PackedRanks(Rank[] ranks)
{
    private readonly ulong[] keys = new ulong[ranks.Length];
    private readonly long[] values = new long[ranks.Length];
    private int bits;

    /// <summary>False, with the keys unchanged, if there is no room.</summary>
    public bool Append(Func<Rank, long> field)
    {
        long least = long.MaxValue;
        long most = long.MinValue;
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = field(ranks[i]);
            (least, most) = (Math.Min(least, values[i]), Math.Max(most, values[i]));
        }

        int width = 64 - BitOperations.LeadingZeroCount((ulong)(most - least));
        bits += width;
        for (int i = 0; i < values.Length && width > 0 && bits <= 64; i++)
        {
            keys[i] = (keys[i] << width) | (ulong)(most - values[i]);
        }

        return bits <= 64;
    }

    /// <summary>
    /// Sorts the positions from the largest fields down, and those with equal keys by the comparison.
    /// </summary>
    public void Sort(int[] positions, Comparison<int> comparison)
    {
        Array.Sort(keys, positions);
        for (int start = 0, end; start < keys.Length; start = end)
        {
            end = start + 1;
            while (end < keys.Length && keys[end] == keys[start])
            {
                end++;
            }

            if (end - start > 1)
            {
                int[] tied = positions[start..end];
                Sorting.Sort(tied, comparison);
                tied.CopyTo(positions, start);
            }
        }
    }
}
