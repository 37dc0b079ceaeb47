using System.Numerics;
using System.Runtime.CompilerServices;

namespace Tropical.Polyhedra.Sets;

/// <summary>Sets of small numbers in words. Each has a spare word at its end.</summary>
internal static class Bits
{
    public static ulong[] Empty(int count) => new ulong[(count / 64) + 2];

    public static bool Has(this ulong[] set, int member) => ((set[member >> 6] >> member) & 1) != 0;

    public static void Include(this ulong[] set, int member) => set[member >> 6] |= 1UL << member;

    public static void Exclude(this ulong[] set, int member) => set[member >> 6] &= ~(1UL << member);

    /// <summary>Adds a set of one word to a list in which no set lies in another, and keeps the list so.</summary>
    public static void KeepIfMaximal(List<ulong> maximal, ulong set)
    {
        for (int i = maximal.Count - 1; i >= 0; i--)
        {
            if ((set & ~maximal[i]) == 0)
            {
                return;
            }
            if ((maximal[i] & ~set) == 0)
            {
                maximal.RemoveAt(i);
            }
        }
        maximal.Add(set);
    }

    /// <summary>At most 64 of the bits of a range, from its start.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Window(this ulong[] set, int start, int end)
    {
        ulong window = (set[start >> 6] >> start) | (set[(start >> 6) + 1] << 1 << ~start);
        return end - start >= 64 ? window : window & ((1UL << (end - start)) - 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int CountIn(this ulong[] set, int start, int end)
    {
        int count = 0;
        for (; start < end; start += 64)
        {
            count += BitOperations.PopCount(set.Window(start, end));
        }

        return count;
    }
}
