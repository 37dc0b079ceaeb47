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

    /// <summary>Appends a field to every key. False, with the keys unchanged, if there is no room.</summary>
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
    /// Appends the exponents of the first variables as the last fields, as many as fit. If reversed, the last variable
    /// comes first and the smaller exponent is the larger field.
    /// </summary>
    public void AppendExponents(int variables, bool reversed)
    {
        var most = new int[variables];
        foreach (var rank in ranks)
        {
            var exponents = rank.Monomial.Exponents[..variables];
            foreach (int i in ExponentVectors.Support(exponents))
            {
                most[i] |= exponents[i];
            }
        }

        var places = new ulong[variables];
        int room = 64 - bits;
        int left = room;
        for (int k = 0; k < variables; k++)
        {
            int i = reversed ? variables - 1 - k : k;
            int width = 32 - BitOperations.LeadingZeroCount((uint)most[i]);
            if (width > left)
            {
                break;
            }

            left -= width;
            places[i] = width == 0 ? 0 : 1UL << left;
        }

        ulong complement = reversed || room == 0 ? 0 : ulong.MaxValue >> bits;
        for (int j = 0; j < keys.Length && room > 0; j++)
        {
            var exponents = ranks[j].Monomial.Exponents[..variables];
            ulong fields = 0;
            foreach (int i in ExponentVectors.Support(exponents))
            {
                fields += places[i] * (ulong)exponents[i];
            }

            keys[j] = (keys[j] << room) | (fields ^ complement);
        }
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
