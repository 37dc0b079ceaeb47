using System.Numerics;
using Tropical.Execution;
using Tropical.Numbers;
using Tropical.Polyhedra.Complexes;

namespace Tropical.Polyhedra.Matroids;

/// <summary>
/// The intersection number of the Bergman fan of M with the negative of that of N, modulo (1, ..., 1). No cone is
/// listed.
///
/// Move one fan along the coordinate of an element e. The fans then meet where the other elements split into A and B,
/// such that A + e is a flat of M and B + e one of N. There both fans are products, and the point counts as much as the
/// pair (M|A, N/(B + e)) times the pair (M/(A + e), N|B). For graphs this is the recursion of Capco, Gallet, Grasegger,
/// Koutschan, Lubbes and Schicho for Laman numbers.
/// </summary>
internal sealed class FlipProduct(LinearOrigin first, LinearOrigin second, Job job)
{
    private readonly RankTable m = new(first.Size, first.Bases, job);
    private readonly RankTable n = new(second.Size, second.Bases, job);
    private readonly int all = (1 << first.Size) - 1;
    private readonly Dictionary<Minors, Integer> known = [];

    /// <summary>
    /// The same without the negative. That intersection is a linear space of rank 1, whose bases are the elements in
    /// which two bases meet. It is empty if any element is a loop of it.
    /// </summary>
    public static Integer WithoutFlip(LinearOrigin first, LinearOrigin second)
    {
        var (bases, all) = (second.Bases.ToHashSet(), (BigInteger.One << first.Size) - 1);
        bool IsBasis(BigInteger e) =>
            first.Bases.Any(basis => !(basis & e).IsZero && bases.Contains((all ^ basis) | e));
        return Enumerable.Range(0, first.Size).All(e => IsBasis(BigInteger.One << e)) ? 1 : 0;
    }

    public Integer Count() => Count(new(all, 0, 0));

    private Integer Count(Minors pair)
    {
        var (set, inM, inN) = pair;
        if (m[set | inM] - m[inM] + n[set | inN] - n[inN] != BitOperations.PopCount((uint)set) + 1)
        {
            return 0;
        }

        pair = new(set, m.Closure(inM, all), n.Closure(inN, all));
        if (((pair.InM | pair.InN) & set) != 0 || BitOperations.IsPow2(set))
        {
            return ((pair.InM | pair.InN) & set) == 0 ? 1 : 0;
        }

        if (!known.TryGetValue(pair, out var count))
        {
            int e = set & -set;
            known[pair] = count = Splits(pair, e, e, e);
        }

        return count;
    }

    // The sum over all splits that extend two sets, each of which holds e.
    private Integer Splits(Minors pair, int e, int a, int b)
    {
        job.Poll(100);
        var (set, inM, inN) = pair;
        (a, b) = (m.Closure(a | inM, set) & set, n.Closure(b | inN, set) & set);
        int rest = set & ~(a | b);
        if ((a & b) != e)
        {
            return 0;
        }

        if (rest != 0)
        {
            return Splits(pair, e, a | (rest & -rest), b) + Splits(pair, e, a, b | (rest & -rest));
        }

        // A part that does not span e would not be tied to the other.
        if ((a != e && m[(a ^ e) | inM] < m[a | inM]) || (b != e && n[(b ^ e) | inN] < n[b | inN]))
        {
            return 0;
        }

        var onA = a == e ? 1 : Count(new(a ^ e, inM, inN | b));
        return onA.IsZero || b == e ? onA : onA * Count(new(b ^ e, inM | a, inN));
    }

    /// <summary>A minor of each matroid on one set of elements, by what is contracted.</summary>
    private readonly record struct Minors(int Set, int InM, int InN);
}
