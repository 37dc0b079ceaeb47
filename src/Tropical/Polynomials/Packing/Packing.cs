using System.Numerics;
using System.Runtime.CompilerServices;
using Tropical.Numbers;

namespace Tropical.Polynomials;

/// <summary>
/// Monomials up to some degree as codes of a few words, which add when the monomials multiply:
/// <code>
///   rank   the order's first comparisons as one signed number; equal ranks leave it to the exponents
///   hash   <see cref="Monomial.Key"/>
///   ...    the exponents, in the order of the tie-break, each under a spare bit that catches a borrow
/// </code>
/// </summary>
internal sealed class Packing
{
    public const int Rank = 0;
    public const int Hash = 1;
    public const int Exponents = 2;

    private const int RankBits = 62;

    private readonly long[] ranks;
    private readonly (int Word, int Shift)[] places;
    private readonly int bits;
    private readonly ulong ones;
    private readonly bool reversed;

    private Packing(long[] ranks, int bits, bool reversed)
    {
        (this.ranks, this.bits, this.reversed) = (ranks, bits, reversed);
        int perWord = 64 / bits;
        places = new (int, int)[ranks.Length];
        for (int k = 0; k < places.Length; k++)
        {
            places[reversed ? places.Length - 1 - k : k] = (
                Exponents + (k / perWord),
                (perWord - 1 - (k % perWord)) * bits
            );
        }

        for (int k = 0; k < perWord; k++)
        {
            ones |= 1UL << (k * bits);
        }

        Spare = ones << (bits - 1);
        Words = Exponents + ((ranks.Length + perWord - 1) / perWord);
    }

    public int Words { get; }

    public int MaxDegree => MaxDegreeFor(bits);

    /// <summary>The spare bits of a word. Subtracting a divisor's word sets none.</summary>
    public ulong Spare { get; }

    /// <summary>
    /// The packing for an order, ignoring its valuation. Null if it is not graded, or its weights do not fit a word.
    /// </summary>
    public static Packing? For(TermOrder order, int degree)
    {
        if (!order.Graded || order.TieVariables != order.Variables)
        {
            return null;
        }

        int bits = BitOperations.Log2((uint)Math.Max(degree, 7)) + 2;
        var ranks = new long[order.Variables];
        Integer range = 1;

        // Scales the ranks to make room below them for a linear form, whose entries and 0 span the given spread.
        bool TryShift(Integer spread)
        {
            var radix = (spread * MaxDegreeFor(bits)) + 1;
            if ((range * radix).BitLength > RankBits)
            {
                return false;
            }

            range *= radix;
            for (int i = 0; i < ranks.Length; i++)
            {
                ranks[i] *= (long)radix;
            }

            return true;
        }

        foreach (var form in order.WeightRows())
        {
            if (!TryShift(SpreadOf(form)))
            {
                return null;
            }

            for (int i = 0; i < ranks.Length; i++)
            {
                ranks[i] += (long)form[i];
            }
        }

        // The rank's remaining bits hold the first comparisons of the tie-break.
        bool reversed = order.Tiebreak == Tiebreak.DegRevLex;
        for (int k = 0; k < ranks.Length && TryShift(1); k++)
        {
            ranks[reversed ? ranks.Length - 1 - k : k] += reversed ? -1 : 1;
        }

        return new Packing(ranks, bits, reversed);
    }

    /// <summary>Writes a monomial's code into a zeroed span.</summary>
    public void Encode(Monomial monomial, Span<ulong> code)
    {
        var exponents = monomial.Exponents;
        long rank = 0;
        foreach (int i in ExponentVectors.Support(exponents))
        {
            rank += ranks[i] * exponents[i];
            code[places[i].Word] |= (ulong)exponents[i] << places[i].Shift;
        }

        code[Rank] = (ulong)rank;
        code[Hash] = monomial.Key;
    }

    public Monomial Decode(ReadOnlySpan<ulong> code)
    {
        var exponents = new int[places.Length];
        for (int i = 0; i < exponents.Length; i++)
        {
            exponents[i] = (int)(code[places[i].Word] >> places[i].Shift) & MaxDegree;
        }

        return new Monomial(exponents);
    }

    /// <summary>Whether a is the larger of two monomials of equal rank.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool WinsTie(ReadOnlySpan<ulong> a, ReadOnlySpan<ulong> b)
    {
        for (int w = Exponents; w < a.Length; w++)
        {
            if (a[w] != b[w])
            {
                return a[w] > b[w] != reversed;
            }
        }

        return false;
    }

    /// <summary>A bit for each variable that occurs. A divisor's bits are among its multiple's.</summary>
    public ulong Support(ReadOnlySpan<ulong> code)
    {
        ulong support = 0;
        for (int w = Exponents; w < code.Length; w++)
        {
            support |= BitOperations.RotateRight((code[w] + Spare - ones) & Spare, w - Exponents);
        }

        return support;
    }

    public bool Divides(ReadOnlySpan<ulong> divisor, ReadOnlySpan<ulong> code)
    {
        ulong borrows = 0;
        for (int w = Exponents; w < code.Length; w++)
        {
            borrows |= code[w] - divisor[w];
        }

        return (borrows & Spare) == 0;
    }

    private static Integer SpreadOf(Integer[] form)
    {
        (Integer least, Integer most) = (0, 0);
        foreach (var entry in form)
        {
            (least, most) = (entry < least ? entry : least, entry > most ? entry : most);
        }

        return most - least;
    }

    private static int MaxDegreeFor(int bits) => (1 << (bits - 1)) - 1;
}
