using System.Numerics;
using System.Runtime.CompilerServices;
using Tropical.Execution;
using static Tropical.Numbers.HalfWords;

namespace Tropical.Fields;

/// <summary>The dense operations of a <see cref="PrimeField"/>, a vector of entries at a time.</summary>
internal sealed class PrimeVectors(PrimeField field)
{
    // Below this, two residues add up within half a word.
    private const ulong SmallPrime = 1U << 31;

    /// <summary>Up to this length, the sums of a product's limbs fit a word.</summary>
    public const int LongestFactor = 1 << 20;

    // Residues are cut into parts of these sizes, so that sums of their products fit a word.
    private const int LimbBits = 21;
    private const int LowBits = 31;

    // Longer scratch rows go on the heap, which costs an allocation but spares the stack.
    private const int OnStack = 512;

    // So many entries' products with both parts of a residue add up within a word.
    private const int Run = 1024;

    private readonly ulong prime = field.Prime;
    private readonly Factor one = new(1, field.Prime);
    private readonly Factor upperHalf = new(field.Reduce(0, 1UL << 32), field.Prime);

    /// <summary>Whether products are faster on vectors. Modulo a large prime only AVX-512 makes them so.</summary>
    public bool Multiplies { get; } = field.Prime < SmallPrime || (Vector<ulong>.Count == 8 && field.Prime < 1UL << 62);

    /// <summary>Sums modulo any prime, on whole vectors. Returns how many entries it has done.</summary>
    public int Add(Span<ulong> dense, ReadOnlySpan<ulong> values)
    {
        var primes = new Vector<ulong>(prime);
        int i = 0;
        for (; i + Vector<ulong>.Count <= values.Length; i += Vector<ulong>.Count)
        {
            var sum = new Vector<ulong>(dense[i..]) + new Vector<ulong>(values[i..]);
            Vector.Min(sum, sum - primes).CopyTo(dense[i..]);
        }

        return i;
    }

    /// <summary>Shoup's products on whole vectors. Returns how many entries it has done.</summary>
    public int AddMultiple(Span<ulong> dense, ulong factor, ulong scaled, ReadOnlySpan<ulong> values)
    {
        var multiplier = new Multiplier(factor, scaled, prime);
        int i = 0;
        for (; i + Vector<ulong>.Count <= values.Length; i += Vector<ulong>.Count)
        {
            multiplier.AddTo(new Vector<ulong>(dense[i..]), new Vector<ulong>(values[i..])).CopyTo(dense[i..]);
        }

        return i;
    }

    /// <summary>The same for a sparse row, in which each run of neighbouring columns is taken on vectors.</summary>
    public void AddMultiple(
        Span<ulong> dense,
        ulong factor,
        ulong scaled,
        ReadOnlySpan<int> columns,
        ReadOnlySpan<ulong> values
    )
    {
        var multiplier = new Multiplier(factor, scaled, prime);
        int lanes = Vector<ulong>.Count;
        for (int i = 0; i < columns.Length;)
        {
            if (
                i + (2 * lanes) <= columns.Length
                && new Vector<int>(columns[i..]) == Vector<int>.Indices + new Vector<int>(columns[i])
            )
            {
                var run = dense[columns[i]..];
                multiplier.AddTo(new Vector<ulong>(run), new Vector<ulong>(values[i..])).CopyTo(run);
                run = run[lanes..];
                multiplier.AddTo(new Vector<ulong>(run), new Vector<ulong>(values[(i + lanes)..])).CopyTo(run);
                i += 2 * lanes;
                continue;
            }

            for (int end = Math.Min(columns.Length, i + lanes); i < end; i++)
            {
                ref ulong entry = ref dense[columns[i]];
                entry = PrimeField.MultiplyAdd(entry, factor, scaled, values[i], prime);
            }
        }
    }

    /// <summary>The residues of any words, modulo a prime below 2^31.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<ulong> Residues(Vector<ulong> words, Vector<ulong> primes) =>
        Settle(upperHalf.Times(words >>> 32, primes) + one.Times(words, primes), primes);

    /// <summary>
    /// The first coefficients of a product, into a zeroed span. Residues are cut so that products add up without a
    /// carry.
    /// </summary>
    public void Convolve(ReadOnlySpan<ulong> a, ReadOnlySpan<ulong> b, Span<ulong> product)
    {
        int lanes = Vector<ulong>.Count;
        int length = Math.Min(b.Length, product.Length);
        Span<ulong> padded =
            length < OnStack ? stackalloc ulong[length + (2 * lanes)] : new ulong[length + (2 * lanes)];
        b[..length].CopyTo(padded[lanes..]);
        a = a[..Math.Min(a.Length, product.Length)];
        if (prime < 1 << LimbBits)
        {
            ConvolveSmall(a, padded, product);
            return;
        }

        for (int start = 0; start < a.Length; start += Run)
        {
            var part = a[start..Math.Min(a.Length, start + Run)];
            ConvolveLarge(part, padded, product[start..Math.Min(product.Length, start + part.Length + length)]);
        }
    }

    // The factors that reach the vector of coefficients from k on, and the end of what they meet in the padded factor.
    private static (Range Factors, int End) Reach(int k, int factors, int padded)
    {
        if (k >= OnStack)
        {
            Job.PollCurrent();
        }

        int lanes = Vector<ulong>.Count;
        int first = Math.Min(factors, Math.Max(0, k - (padded - (2 * lanes)) + 1));
        return (first..Math.Min(factors, k + lanes), Math.Min(padded, k - first + (2 * lanes)));
    }

    // Factor i meets the vector that ends i entries before the end of the window.
    private static Vector<ulong> SumOneLimb(ReadOnlySpan<ulong> factors, ReadOnlySpan<ulong> window)
    {
        Vector<ulong> sum = default;
        for (int i = 0; i < factors.Length; i++)
        {
            sum += Product(
                new Vector<ulong>(factors[i]),
                new Vector<ulong>(window[(window.Length - Vector<ulong>.Count - i)..])
            );
        }

        return sum;
    }

    private static unsafe (Vector<ulong>, Vector<ulong>, Vector<ulong>) SumThreeLimbs(
        ReadOnlySpan<Limbs> factors,
        ReadOnlySpan<ulong> window
    )
    {
        var mask = new Vector<ulong>((1UL << LowBits) - 1);
        Vector<ulong> s0 = default;
        Vector<ulong> s1 = default;
        Vector<ulong> s2 = default;
        window = window[^(factors.Length + Vector<ulong>.Count - 1)..];
        fixed (ulong* start = window)
        {
            ulong* met = start + factors.Length - 1;
            foreach (ref readonly var x in factors)
            {
                var y = Vector.Load(met--);
                var (low, high) = (y & mask, y >>> LowBits);
                s0 += Times(x.Low0, low) + Times(x.High0, high);
                s1 += Times(x.Low1, low) + Times(x.High1, high);
                s2 += Times(x.Low2, low) + Times(x.High2, high);
            }
        }

        return (s0, s1, s2);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<ulong> Times(uint limb, Vector<ulong> parts) =>
        Product(Vector.AsVectorUInt64(new Vector<uint>(limb)), parts);

    private void ConvolveSmall(ReadOnlySpan<ulong> a, ReadOnlySpan<ulong> padded, Span<ulong> product)
    {
        var primes = new Vector<ulong>(prime);
        Span<ulong> sums = stackalloc ulong[Vector<ulong>.Count];
        for (int k = 0; k < product.Length; k += sums.Length)
        {
            var (factors, end) = Reach(k, a.Length, padded.Length);
            Residues(SumOneLimb(a[factors], padded[..end]), primes).CopyTo(sums);
            sums[..Math.Min(sums.Length, product.Length - k)].CopyTo(product[k..]);
        }
    }

    private void ConvolveLarge(ReadOnlySpan<ulong> a, ReadOnlySpan<ulong> padded, Span<ulong> product)
    {
        Span<Limbs> limbs = stackalloc Limbs[a.Length];
        ulong shift = (1UL << LowBits) % prime;
        ulong scaled = field.Precondition(shift);
        for (int i = 0; i < a.Length; i++)
        {
            limbs[i] = new Limbs(a[i], PrimeField.MultiplyAdd(0, shift, scaled, a[i], prime));
        }

        for (int k = 0; k < product.Length; k += Vector<ulong>.Count)
        {
            var (factors, end) = Reach(k, a.Length, padded.Length);
            var (s0, s1, s2) = SumThreeLimbs(limbs[factors], padded[..end]);
            for (int lane = 0; lane < Math.Min(Vector<ulong>.Count, product.Length - k); lane++)
            {
                product[k + lane] = field.Add(product[k + lane], Joined(s0[lane], s1[lane], s2[lane]));
            }
        }
    }

    // Each sum is a limb above the one before.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong Joined(ulong s0, ulong s1, ulong s2)
    {
        ulong partial = s0 + (s1 << LimbBits);
        ulong low = partial + (s2 << (2 * LimbBits));
        ulong carries = (partial < s0 ? 1UL : 0UL) + (low < partial ? 1UL : 0UL);
        return field.Reduce((s1 >> (64 - LimbBits)) + (s2 >> (64 - (2 * LimbBits))) + carries, low);
    }

    /// <summary>
    /// The limbs of two residues: a factor of another's low part, and 2^31 times that for its high part.
    /// </summary>
    private readonly struct Limbs(ulong low, ulong high)
    {
        private const uint Mask = (1 << LimbBits) - 1;

        public readonly uint Low0 = (uint)low & Mask;
        public readonly uint Low1 = (uint)(low >> LimbBits) & Mask;
        public readonly uint Low2 = (uint)(low >> (2 * LimbBits));
        public readonly uint High0 = (uint)high & Mask;
        public readonly uint High1 = (uint)(high >> LimbBits) & Mask;
        public readonly uint High2 = (uint)(high >> (2 * LimbBits));
    }

    /// <summary>A residue with Shoup's quotient, modulo a prime below 2^62.</summary>
    private readonly ref struct Multiplier(ulong value, ulong scaled, ulong prime)
    {
        private readonly Vector<ulong> values = new(value);
        private readonly Vector<ulong> low = new(scaled);
        private readonly Vector<ulong> high = new(scaled >> 32);
        private readonly Vector<ulong> primes = new(prime);
        private readonly bool isSmall = prime < SmallPrime;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector<ulong> AddTo(Vector<ulong> sum, Vector<ulong> a)
        {
            if (isSmall)
            {
                return Settle(
                    sum + Settle(Product(values, a) - Product(Product(high, a) >>> 32, primes), primes),
                    primes
                );
            }

            // Without its carries, the quotient falls short by at most three.
            var quotient = Product(high, a >>> 32) + (Product(high, a) >>> 32) + (Product(low, a >>> 32) >>> 32);
            var rest = (values * a) - (quotient * primes);
            rest = Vector.Min(rest, rest - primes - primes);
            sum += Vector.Min(rest, rest - primes);
            return Vector.Min(sum, sum - primes);
        }
    }

    /// <summary>A residue modulo a small prime, with Shoup's quotient.</summary>
    private readonly struct Factor(ulong value, ulong prime)
    {
        // Whole vectors: see HalfWords.Product.
        private readonly Vector<ulong> values = new(value);
        private readonly Vector<ulong> scaled = new((value << 32) / prime);

        /// <summary>Times the low half of each lane.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector<ulong> Times(Vector<ulong> a, Vector<ulong> primes) =>
            Settle(Product(values, a) - Product(Product(scaled, a) >>> 32, primes), primes);
    }
}
