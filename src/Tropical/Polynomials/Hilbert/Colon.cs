using System.Numerics;
using System.Runtime.InteropServices;
using static Tropical.Polynomials.MonomialBits;

namespace Tropical.Polynomials;

/// <summary>
/// The minimal generators of I : m, for sets of <see cref="MonomialBits"/>. When I is large most are single bits, and
/// those are kept as one set.
/// </summary>
internal sealed class Colon(int words)
{
    private readonly List<long> places = [];
    private readonly List<ulong> others = [];

    public ulong[] Singles { get; } = new ulong[words];

    /// <summary>The other generators in a row, the smallest first. None has a bit of <see cref="Singles"/>.</summary>
    public ReadOnlySpan<ulong> Others => CollectionsMarshal.AsSpan(others);

    /// <summary>Computes I : m. False if that is the whole ring.</summary>
    /// <param name="sets">Any generators of I, and then m.</param>
    /// <param name="largest">Generators of more bits are left out.</param>
    public bool Find(ReadOnlySpan<ulong> sets, long largest = long.MaxValue)
    {
        var last = sets[^words..];
        Span<ulong> quotient = stackalloc ulong[words];
        Array.Clear(Singles);
        places.Clear();
        for (int g = 0; g < sets.Length - words; g += words)
        {
            int size = Over(sets[g..], last, quotient);
            if (size == 0)
            {
                return false;
            }

            for (int w = 0; size == 1 && w < words; w++)
            {
                Singles[w] |= quotient[w];
            }

            if (size > 1 && size <= largest && !Meet(quotient, Singles))
            {
                places.Add(((long)size << 32) | (uint)g);
            }
        }

        // Drop the quotients that are multiples of a single bit which was found after they were listed.
        var listed = CollectionsMarshal.AsSpan(places);
        int count = 0;
        foreach (long place in listed)
        {
            listed[count] = place;
            count += Meet(Singles, sets[(int)place..]) ? 0 : 1;
        }

        listed[..count].Sort();
        others.Clear();
        foreach (long place in listed[..count])
        {
            Over(sets[(int)place..], last, quotient);
            if (!IsMultiple(Others, quotient))
            {
                others.AddRange(quotient);
            }
        }

        return true;
    }

    // Writes set : divisor into the quotient, and returns its number of bits.
    private static int Over(ReadOnlySpan<ulong> set, ReadOnlySpan<ulong> divisor, Span<ulong> quotient)
    {
        int size = 0;
        for (int w = 0; w < quotient.Length; w++)
        {
            quotient[w] = set[w] & ~divisor[w];
            size += BitOperations.PopCount(quotient[w]);
        }

        return size;
    }
}
