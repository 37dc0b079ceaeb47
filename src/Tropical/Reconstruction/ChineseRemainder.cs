using System.Numerics;
using Tropical.Execution;
using Tropical.LinearAlgebra;
using Tropical.Numbers;

namespace Tropical.Reconstruction;

/// <summary>
/// Chinese remaindering as x = Σ y_i M/q_i. Within a leaf of up to 256 primes the sum is a vector
/// product with a table of cofactors; above the leaves it is a product tree on GMP.
/// </summary>
internal sealed unsafe class ChineseRemainder
{
    // The fractional bits of 1/q in fixed point, and the bits that are dropped so that a sum of products fits a word.
    private const int ReciprocalBits = 60;
    private const int DroppedBits = 24;

    // In limbs. A factor up to this long is reduced prime by prime; a longer one repays the set-up for vectors.
    private const int ShortFactor = 8;

    // Up to this many vectors of primes, the residues go on the stack, which spares an allocation.
    private const int MostOnStack = 512;

    // Shared tables, by the number of batches. Short lifts use the same primes, and would each rebuild them.
    private static readonly ChineseRemainder?[] Short = new ChineseRemainder?[16];

    private readonly Lanes[] lanes;
    private readonly Vector<ulong>[] weights;
    private readonly Vector<ulong>[] reciprocals;
    private readonly Node root;

    // The last factor and its weights, as neighbouring rows mostly share a denominator. Workers swap it atomically.
    private volatile Tuple<Integer, Vector<ulong>[]>? latest;

    public ChineseRemainder(IReadOnlyList<(Lanes Lanes, Vector<ulong> Failed)> batches)
    {
        lanes = [.. batches.Select(batch => batch.Lanes)];

        // A failed lane counts as modulus 1, with weight 0.
        long[] primes =
        [
            .. batches.SelectMany(b =>
                Enumerable.Range(0, Lanes.Count).Select(i => b.Failed[i] == 0 ? (long)b.Lanes.Primes[i] : 1)
            ),
        ];
        root = Node.Build(primes, 0, primes.Length);
        ulong[] cofactors = new ulong[primes.Length];
        ulong[] fractions = Array.ConvertAll(primes, q => (1UL << ReciprocalBits) / (ulong)q);
        root.Cofactors(1, primes, cofactors);
        (weights, reciprocals) = (new Vector<ulong>[lanes.Length], new Vector<ulong>[lanes.Length]);
        for (int b = 0; b < lanes.Length; b++)
        {
            Vector<ulong> unused = default;
            weights[b] = lanes[b]
                .Reduce(lanes[b].Invert(lanes[b].Enter(new Vector<ulong>(cofactors, b * Lanes.Count)), ref unused));
            reciprocals[b] = new Vector<ulong>(fractions, b * Lanes.Count);
        }
    }

    public Integer Modulus => root.Product;

    public int Batches => lanes.Length;

    public static ChineseRemainder For(List<(Lanes Lanes, Vector<ulong> Failed)> batches)
    {
        bool isShared = batches.Count < Short.Length;
        for (int b = 0; isShared && b < batches.Count; b++)
        {
            isShared = batches[b].Failed == Vector<ulong>.Zero && batches[b].Lanes.Primes == LanePrimes.Batch(b).Primes;
        }

        // Threads that race here make equal tables.
        return isShared
            ? LazyInitializer.EnsureInitialized(ref Short[batches.Count], () => new(batches))
            : new(batches);
    }

    /// <summary>The weights with which <see cref="Combine"/> yields factor times the value.</summary>
    public Vector<ulong>[] Weights(Integer factor)
    {
        if (factor.IsOne)
        {
            return weights;
        }

        if (latest is var (known, kept) && known == factor)
        {
            return kept;
        }

        var scaled = new Vector<ulong>[lanes.Length];
        var input = factor.LimbCount > ShortFactor ? new LaneInput([factor]) : null;
        for (int b = 0; b < lanes.Length; b++)
        {
            Job.PollCurrent();
            scaled[b] = lanes[b].Multiply(input?.First(lanes[b]) ?? lanes[b].FromInteger(factor), weights[b]);
        }

        latest = Tuple.Create(factor, scaled);
        return scaled;
    }

    /// <summary>The integer nearest zero with the residues found at one position of each batch's values.</summary>
    public Integer Combine(uint[][] values, int position, Vector<ulong>[] weighted)
    {
        Span<uint> y =
            lanes.Length <= MostOnStack
                ? stackalloc uint[lanes.Length * Lanes.Count]
                : new uint[lanes.Length * Lanes.Count];
        Vector<ulong> wraps = default;
        fixed (uint* target = y)
        {
            for (int b = 0; b < lanes.Length; b++)
            {
                fixed (uint* residues = &values[b][position * Lanes.Count])
                {
                    var product = lanes[b].Multiply(Lanes.Load(residues), weighted[b]);
                    Lanes.Store(product, target + (b * Lanes.Count));
                    wraps += HalfWords.Product(product, reciprocals[b]) >> DroppedBits;
                }
            }
        }

        long nearest = (long)((Vector.Sum(wraps) >> (ReciprocalBits - DroppedBits - 1)) + 1) / 2;
        return root.Sum(y, nearest);
    }

    private sealed class Node(int start, int count, Integer product, Node? left = null, Node? right = null)
    {
        // The vectors of digits whose sums stay in registers together.
        private const int Unrolled = 4;

        // The digits of each cofactor, and then of the product.
        private uint[] table = [];
        private int width;

        public Integer Product => product;

        public static Node Build(long[] primes, int start, int count)
        {
            Job.PollCurrent();
            if (count > Digits.Headroom)
            {
                Node a = Build(primes, start, count / 2);
                Node b = Build(primes, start + (count / 2), count - (count / 2));
                return new Node(start, count, a.Product * b.Product, a, b);
            }

            var leaf = new Node(start, count, primes.Skip(start).Take(count).Aggregate(Integer.One, (m, q) => m * q));
            int stride = Unrolled * Lanes.Count;
            leaf.width = (Digits.Count(leaf.Product) + 2 + stride - 1) / stride * stride;
            leaf.table = new uint[(count + 1) * leaf.width];
            Digits.Split(leaf.Product, leaf.table.AsSpan(count * leaf.width));
            for (int i = 0; i < count; i++)
            {
                Digits.Split(leaf.Product / primes[start + i], leaf.table.AsSpan(i * leaf.width));
            }

            return leaf;
        }

        // Finds M/q modulo each prime q, given the product of the primes outside this node.
        public void Cofactors(Integer outside, long[] primes, ulong[] cofactors)
        {
            Job.PollCurrent();
            if (left is not null && right is not null)
            {
                left.Cofactors(outside * right.Product % left.Product, primes, cofactors);
                right.Cofactors(outside * left.Product % right.Product, primes, cofactors);
                return;
            }

            for (int i = start; i < start + count; i++)
            {
                ulong q = (ulong)primes[i];
                cofactors[i] = outside.Residue(q) * (product.Residue(q * q) / q) % q;
            }
        }

        // Σ y_i M/q_i, minus a multiple of M.
        public Integer Sum(ReadOnlySpan<uint> y, long wraps)
        {
            if (left is not null && right is not null)
            {
                return (left.Sum(y, wraps) * right.Product) + (right.Sum(y, 0) * left.Product);
            }

            ulong* sums = stackalloc ulong[width];
            y = y.Slice(start, count);
            fixed (uint* cofactors = table)
            {
                for (int digit = 0; digit < width; digit += Unrolled * Lanes.Count)
                {
                    Vector<ulong> s0 = default;
                    Vector<ulong> s1 = default;
                    Vector<ulong> s2 = default;
                    Vector<ulong> s3 = default;
                    uint* row = cofactors + digit;
                    foreach (uint residue in y)
                    {
                        var factor = Vector.AsVectorUInt64(new Vector<uint>(residue));
                        s0 += HalfWords.Product(factor, Lanes.Load(row));
                        s1 += HalfWords.Product(factor, Lanes.Load(row + Lanes.Count));
                        s2 += HalfWords.Product(factor, Lanes.Load(row + (2 * Lanes.Count)));
                        s3 += HalfWords.Product(factor, Lanes.Load(row + (3 * Lanes.Count)));
                        row += width;
                    }

                    var target = (Vector<ulong>*)(sums + digit);
                    (target[0], target[1], target[2], target[3]) = (s0, s1, s2, s3);
                }
            }

            return Digits.Join(new ReadOnlySpan<ulong>(sums, width), wraps, table.AsSpan(count * width));
        }
    }
}
