using System.Numerics;

namespace Tropical.Polynomials;

/// <summary>
/// Monomials as sets of bits, one after another in an array. A variable has a bit for each exponent that
/// it takes, and a power sets the bits up to its own. So a divisor is a subset, and a quotient a difference.
/// </summary>
internal sealed class MonomialBits
{
    private readonly List<int> weights = [];
    private readonly List<int> variableOf = [];

    public MonomialBits(IReadOnlyList<Monomial> monomials)
    {
        int variables = monomials.Count == 0 ? 0 : monomials[0].Count;
        var steps = ExponentsOf(monomials, variables);
        var firstBits = new int[variables];
        for (int i = 0; i < variables; i++)
        {
            firstBits[i] = weights.Count;
            for (int k = 0; k < steps[i]?.Count; k++)
            {
                weights.Add(steps[i]![k] - (k == 0 ? 0 : steps[i]![k - 1]));
                variableOf.Add(i);
            }
        }

        Words = (weights.Count / 64) + 1;
        All = new ulong[checked(monomials.Count * Words)];
        for (int m = 0; m < monomials.Count; m++)
        {
            var exponents = monomials[m].Exponents;
            foreach (int i in ExponentVectors.Support(exponents))
            {
                for (int k = steps[i]!.BinarySearch(exponents[i]); k >= 0; k--)
                {
                    Set(All, (64 * m * Words) + firstBits[i] + k);
                }
            }
        }
    }

    public int Words { get; }

    public int Count => weights.Count;

    public ulong[] All { get; }

    public static void Set(Span<ulong> set, int bit) => set[bit >> 6] |= 1UL << bit;

    public static bool Has(ReadOnlySpan<ulong> set, int bit) => (set[bit >> 6] & (1UL << bit)) != 0;

    public static bool Meet(ReadOnlySpan<ulong> a, ReadOnlySpan<ulong> b)
    {
        ulong common = 0;
        for (int w = 0; w < a.Length; w++)
        {
            common |= a[w] & b[w];
        }

        return common != 0;
    }

    public static bool Divides(ReadOnlySpan<ulong> a, ReadOnlySpan<ulong> b)
    {
        for (int w = 0; w < a.Length; w++)
        {
            if ((a[w] & ~b[w]) != 0)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Whether any of the divisors, which are stored one after another, divides the set.</summary>
    public static bool IsMultiple(ReadOnlySpan<ulong> divisors, ReadOnlySpan<ulong> set)
    {
        ulong absent = ~set[0];
        for (int g = 0; g < divisors.Length; g += set.Length)
        {
            if ((divisors[g] & absent) == 0 && Divides(divisors.Slice(g, set.Length), set))
            {
                return true;
            }
        }

        return false;
    }

    public static int Size(ReadOnlySpan<ulong> set)
    {
        int size = 0;
        foreach (ulong word in set)
        {
            size += BitOperations.PopCount(word);
        }

        return size;
    }

    /// <summary>Whether a bit exists, and belongs to the same variable as another.</summary>
    public bool IsBeside(int bit, int other) => bit < Count && variableOf[bit] == variableOf[other];

    /// <summary>The power of a variable that a bit stands for.</summary>
    public (int Variable, int Power) Step(int bit) => (variableOf[bit], weights[bit]);

    /// <param name="grading">The degree of each variable, or nothing for the total degree.</param>
    public long Degree(ReadOnlySpan<ulong> set, ReadOnlySpan<int> grading = default)
    {
        long degree = 0;
        for (int w = 0; w < set.Length; w++)
        {
            for (ulong rest = set[w]; rest != 0; rest &= rest - 1)
            {
                int bit = (64 * w) + BitOperations.TrailingZeroCount(rest);
                degree += grading.IsEmpty ? weights[bit] : (long)weights[bit] * grading[variableOf[bit]];
            }
        }

        return degree;
    }

    // For each variable that occurs, its exponents in order.
    private static List<int>?[] ExponentsOf(IReadOnlyList<Monomial> monomials, int variables)
    {
        var steps = new List<int>?[variables];
        foreach (var monomial in monomials)
        {
            foreach (int i in ExponentVectors.Support(monomial.Exponents))
            {
                var known = steps[i] ??= [];
                if (known.BinarySearch(monomial[i]) is < 0 and int place)
                {
                    known.Insert(~place, monomial[i]);
                }
            }
        }

        return steps;
    }
}
