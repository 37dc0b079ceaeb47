using System.Numerics;
using Tropical.Execution;
using static Tropical.Polynomials.MonomialBits;

namespace Tropical.Polynomials;

/// <summary>
/// The Hilbert numerator of a monomial ideal, by Bigatti's pivots: N(I) = N(I + p) + t^deg(p) N(I : p),
/// and N is a product over parts that share no variable. Many ideals on the way recur, and are remembered.
/// </summary>
internal sealed class HilbertPivots(MonomialBits bits)
{
    // Remembering more ideals spares their recursion, and costs memory.
    private const long MostRememberedWords = 4_000_000;

    // In choosing a pivot, each bit halves a generator's vote, up to this many. More bits tell long generators apart.
    private const int Long = 24;

    private readonly int words = bits.Words;
    private readonly int[] counts = new int[bits.Count];
    private readonly long[] scores = new long[bits.Count];
    private readonly Dictionary<ulong[], Factored> remembered = new(new SameGenerators(bits.Words));

    // Scratch space. No ideal in the recursion has more generators than the first.
    private readonly ulong[] spare = new ulong[bits.All.Length];
    private readonly ulong[] lowered = new ulong[bits.All.Length];
    private readonly long[] places = new long[bits.All.Length / bits.Words];
    private long rememberedWords;

    /// <summary>The numerator of the ideal of all the monomials, which must be minimal generators.</summary>
    public HilbertNumerator Find() => Find(bits.All).Over(0);

    /// <summary>The numerator of the first count monomials, minus that of all. They need not be minimal.</summary>
    public HilbertNumerator LossAfter(int count)
    {
        var colon = new Colon(words);
        Factored? loss = null;
        for (int end = (count + 1) * words; end <= bits.All.Length; end += words)
        {
            var sets = bits.All.AsSpan(0, end);
            if (colon.Find(sets))
            {
                var numerator = Find([.. colon.Others]);
                for (int bit = 0; bit < bits.Count; bit++)
                {
                    numerator = Has(colon.Singles, bit) ? numerator.TimesOneMinus(bits.Step(bit).Power) : numerator;
                }

                loss ??= numerator with { Rest = HilbertNumerator.Zero };
                loss = loss.Plus(numerator, bits.Degree(sets[^words..]));
            }
        }

        return loss?.Over(0) ?? HilbertNumerator.Zero;
    }

    private Factored Find(ulong[] ideal)
    {
        // The stack is explicit, since it can be deep.
        var open = new Stack<Node>([Prepared(ideal)]);
        while (true)
        {
            Job.PollCurrent();
            var node = open.Peek();
            if (node.Value is null && node.Parts.Count < 2)
            {
                open.Push(Prepared(node.Split[node.Parts.Count]));
                continue;
            }

            var numerator = node.Isolated.Aggregate(node.Value ?? Combined(node), (product, degree) =>
                product.TimesOneMinus(degree)
            );
            open.Pop();
            if (!open.TryPeek(out var parent))
            {
                return numerator;
            }

            parent.Parts.Add(numerator);
        }
    }

    private Node Prepared(ulong[] ideal)
    {
        var (linked, isolated) = WithoutIsolated(ideal);
        var known = linked.Length == 0 ? Factored.One : remembered.GetValueOrDefault(linked);
        if (known is not null)
        {
            return new Node(linked, isolated, [], null) { Value = known };
        }

        if (FirstComponent(linked) is { } variables)
        {
            return new Node(
                linked,
                isolated,
                [Select(linked, variables, meeting: true), Select(linked, variables, meeting: false)],
                null
            );
        }

        ulong[] pivot = Pivot(linked);
        return new Node(linked, isolated, [Sum(linked, pivot), Quotient(linked, pivot)], bits.Degree(pivot));
    }

    private Factored Combined(Node node)
    {
        var (first, second) = (node.Parts[0], node.Parts[1]);
        var numerator = node.PivotDegree is long degree
            ? first.Plus(second, degree)
            : new Factored(first.Rest.Times(second.Rest), first.Linear + second.Linear);
        rememberedWords += node.Linked.Length + (3 * numerator.Rest.Terms.Count);
        if (rememberedWords > MostRememberedWords)
        {
            remembered.Clear();
            rememberedWords = 0;
        }

        remembered[node.Linked] = numerator;
        return numerator;
    }

    // The generators that share a variable with another, and the degrees of the rest.
    private (ulong[] Linked, List<long> Isolated) WithoutIsolated(ulong[] ideal)
    {
        Span<ulong> once = stackalloc ulong[words];
        Span<ulong> twice = stackalloc ulong[words];
        for (int g = 0; g < ideal.Length; g += words)
        {
            for (int w = 0; w < words; w++)
            {
                twice[w] |= once[w] & ideal[g + w];
                once[w] |= ideal[g + w];
            }
        }

        List<long> isolated = [];
        for (int g = 0; g < ideal.Length; g += words)
        {
            if (!Meet(ideal.AsSpan(g, words), twice))
            {
                isolated.Add(bits.Degree(ideal.AsSpan(g, words)));
            }
        }

        return (isolated.Count == 0 ? ideal : Select(ideal, twice, meeting: true), isolated);
    }

    private ulong[] Select(ulong[] ideal, ReadOnlySpan<ulong> variables, bool meeting)
    {
        int kept = 0;
        for (int g = 0; g < ideal.Length; g += words)
        {
            if (Meet(ideal.AsSpan(g, words), variables) == meeting)
            {
                kept = Keep(ideal.AsSpan(g, words), kept);
            }
        }

        return spare[..kept];
    }

    private int Keep(ReadOnlySpan<ulong> generator, int kept)
    {
        for (int w = 0; w < generator.Length; w++)
        {
            spare[kept + w] = generator[w];
        }

        return kept + words;
    }

    // The bits of the generators that are linked to the first, or null if all are.
    private ulong[]? FirstComponent(ulong[] ideal)
    {
        ulong[] reached = ideal[..words];
        for (int before = 0; ;)
        {
            int linked = 0;
            for (int g = 0; g < ideal.Length; g += words)
            {
                if (Meet(ideal.AsSpan(g, words), reached))
                {
                    linked += words;
                    for (int w = 0; w < words; w++)
                    {
                        reached[w] |= ideal[g + w];
                    }
                }
            }

            if (linked == ideal.Length || linked == before)
            {
                return linked == before ? reached : null;
            }

            before = linked;
        }
    }

    // The pivot is the variable that is most frequent in short generators, raised to its median exponent. That exponent
    // is below the one of any pure power of the variable in the ideal.
    private ulong[] Pivot(ulong[] ideal)
    {
        Array.Clear(counts);
        Array.Clear(scores);
        for (int g = 0; g < ideal.Length; g += words)
        {
            long score = 1L << Math.Max(0, Long - Size(ideal.AsSpan(g, words)));
            for (int w = 0; w < words; w++)
            {
                for (ulong rest = ideal[g + w]; rest != 0; rest &= rest - 1)
                {
                    int bit = (64 * w) + BitOperations.TrailingZeroCount(rest);
                    counts[bit]++;
                    scores[bit] += score;
                }
            }
        }

        int first = -1;
        for (int bit = 0; bit < counts.Length; bit++)
        {
            first = counts[bit] > 1 && (first < 0 || scores[bit] > scores[first]) ? bit : first;
        }

        var pivot = new ulong[words];
        for (int bit = first; bits.IsBeside(bit, first) && 2 * counts[bit] > counts[first]; bit++)
        {
            Set(pivot, bit);
        }

        return pivot;
    }

    private ulong[] Sum(ulong[] ideal, ulong[] pivot)
    {
        int kept = 0;
        for (int g = 0; g < ideal.Length; g += words)
        {
            if (!Divides(pivot, ideal.AsSpan(g, words)))
            {
                kept = Keep(ideal.AsSpan(g, words), kept);
            }
        }

        return spare[..Keep(pivot, kept)];
    }

    // I : pivot. Only a generator that the pivot lowered can now divide another, so those come first, smallest first.
    private ulong[] Quotient(ulong[] ideal, ulong[] pivot)
    {
        var order = places.AsSpan(0, ideal.Length / words);
        int changed = 0;
        for (int g = 0; g < ideal.Length; g += words)
        {
            for (int w = 0; w < words; w++)
            {
                lowered[g + w] = ideal[g + w] & ~pivot[w];
            }

            if (Meet(ideal.AsSpan(g, words), pivot))
            {
                order[changed] = ((long)Size(lowered.AsSpan(g, words)) << 32) | (uint)g;
                changed++;
            }
            else
            {
                order[^(1 + (g / words) - changed)] = g;
            }
        }

        order[..changed].Sort();
        int kept = 0;
        int divisors = 0;
        for (int k = 0; k < order.Length; k++)
        {
            var generator = lowered.AsSpan((int)order[k], words);
            if (!IsMultiple(spare.AsSpan(0, divisors), generator))
            {
                kept = Keep(generator, kept);
                divisors = k < changed ? kept : divisors;
            }
        }

        return spare[..kept];
    }

    /// <summary>Rest · (1 - t)^Linear. Keeping that power apart keeps the polynomials short.</summary>
    private sealed record Factored(HilbertNumerator Rest, int Linear)
    {
        public static Factored One { get; } = new(HilbertNumerator.One, 0);

        public Factored TimesOneMinus(long power) =>
            power == 1 ? this with { Linear = Linear + 1 } : this with { Rest = Rest.TimesOneMinus(power) };

        /// <summary>This plus t^shift · other.</summary>
        public Factored Plus(Factored other, long shift)
        {
            int common = Math.Min(Linear, other.Linear);
            return new(Over(common).Plus(other.Over(common), 1, shift), common);
        }

        /// <summary>The whole numerator divided by (1 - t)^power.</summary>
        public HilbertNumerator Over(int power)
        {
            var product = Rest;
            for (int k = power; k < Linear; k++)
            {
                product = product.TimesOneMinus(1);
            }

            return product;
        }
    }

    /// <summary>An ideal, split into two whose numerators give the numerator of its linked generators.</summary>
    /// <param name="PivotDegree">Null if the split is into parts that share no variable, and not by a pivot.</param>
    private sealed record Node(ulong[] Linked, List<long> Isolated, ulong[][] Split, long? PivotDegree)
    {
        public Factored? Value { get; init; }

        public List<Factored> Parts { get; } = [];
    }

    /// <summary>Compares ideals whatever the order of their generators.</summary>
    private sealed class SameGenerators(int words) : IEqualityComparer<ulong[]>
    {
        public bool Equals(ulong[]? x, ulong[]? y) =>
            x.AsSpan().SequenceEqual(y) || (x!.Length == y!.Length && Sorted(x).AsSpan().SequenceEqual(Sorted(y)));

        public int GetHashCode(ulong[] obj)
        {
            int sum = 0;
            for (int g = 0; g < obj.Length; g += words)
            {
                ulong mixed = 0;
                for (int w = 0; w < words; w++)
                {
                    mixed = BitOperations.RotateLeft((mixed + obj[g + w]) * 0x9E3779B97F4A7C15, 31);
                }

                sum += Monomial.Hash(mixed);
            }

            return sum;
        }

        private ulong[] Sorted(ulong[] ideal)
        {
            var starts = new int[ideal.Length / words];
            for (int g = 0; g < starts.Length; g++)
            {
                starts[g] = g * words;
            }

            Array.Sort(starts, (a, b) => ideal.AsSpan(a, words).SequenceCompareTo(ideal.AsSpan(b, words)));
            var sorted = new ulong[ideal.Length];
            for (int g = 0; g < starts.Length; g++)
            {
                Array.Copy(ideal, starts[g], sorted, g * words, words);
            }

            return sorted;
        }
    }
}
