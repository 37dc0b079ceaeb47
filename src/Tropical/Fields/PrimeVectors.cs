using System.Numerics;
using System.Runtime.CompilerServices;
using Tropical.Execution;
using static Tropical.Numbers.HalfWords;

namespace Tropical.Fields;

/// <summary>The dense operations of a <see cref="PrimeField"/>, a vector of entries at a time.</summary>
internal sealed class PrimeVectors(PrimeField field)
{
    /// <summary>Below this, residues add up within half a word.</summary>
    public const ulong SmallPrime = 1 << 30;

    /// <summary>Up to this length, the sums of a product's limbs fit a word.</summary>
    public const int LongestFactor = 1 << 20;

    private const int LimbBits = 21;
    private const int OnStack = 512;

    private readonly ulong prime = field.Prime;
    private readonly ulong fourthLimb = field.Reduce(0, 1UL << (3 * LimbBits));
    private readonly ulong fifthLimb = field.Reduce(1UL << ((4 * LimbBits) - 64), 0);
    private readonly Factor one = new(1, field.Prime);
    private readonly Factor upperHalf = new(field.Reduce(0, 1UL << 32), field.Prime);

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

    /// <summary>
    /// Shoup's products modulo a small prime, on whole vectors. Returns how many entries it has done.
    /// </summary>
    public int AddMultiple(Span<ulong> dense, ulong factor, ReadOnlySpan<ulong> values)
    {
        var primes = new Vector<ulong>(prime);
        var multiplier = new Factor(factor, prime);
        int i = 0;
        for (; i + Vector<ulong>.Count <= values.Length; i += Vector<ulong>.Count)
        {
            Settle(multiplier.Times(new Vector<ulong>(values[i..]), primes) + new Vector<ulong>(dense[i..]), primes)
                .CopyTo(dense[i..]);
        }

        return i;
    }

    /// <summary>
    /// The first coefficients of a product. Residues are cut into three limbs, whose products add up without a carry.
    /// </summary>
    public void Convolve(ReadOnlySpan<ulong> a, ReadOnlySpan<ulong> b, Span<ulong> product)
    {
        int lanes = Vector<ulong>.Count;
        int length = Math.Min(b.Length, product.Length);
        Span<ulong> padded =
            length < OnStack ? stackalloc ulong[length + (2 * lanes)] : new ulong[length + (2 * lanes)];
        b[..length].CopyTo(padded[lanes..]);
        Span<ulong> sums = stackalloc ulong[5 * lanes];
        for (int k = 0; k < product.Length; k += lanes)
        {
            if (k >= OnStack)
            {
                Job.PollCurrent();
            }

            int first = Math.Min(a.Length, Math.Max(0, k - length + 1));
            var factors = a[first..Math.Min(a.Length, k + lanes)];
            var window = padded[..Math.Min(padded.Length, k - first + (2 * lanes))];
            var block = product[k..Math.Min(product.Length, k + lanes)];
            if (prime < 1 << LimbBits)
            {
                var sum = SumOneLimb(factors, window);
                var primes = new Vector<ulong>(prime);
                Settle(upperHalf.Times(sum >>> 32, primes) + one.Times(sum, primes), primes).CopyTo(sums);
                sums[..block.Length].CopyTo(block);
                continue;
            }

            SumThreeLimbs(factors, window, sums);
            for (int lane = 0; lane < block.Length; lane++)
            {
                block[lane] = Joined(sums[lane..]);
            }
        }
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

    private static void SumThreeLimbs(ReadOnlySpan<ulong> factors, ReadOnlySpan<ulong> window, Span<ulong> sums)
    {
        var mask = new Vector<ulong>((1 << LimbBits) - 1);
        var (s0, s1, s2, s3, s4) = (
            Vector<ulong>.Zero,
            Vector<ulong>.Zero,
            Vector<ulong>.Zero,
            Vector<ulong>.Zero,
            Vector<ulong>.Zero
        );
        for (int i = 0; i < factors.Length; i++)
        {
            var x = new Vector<ulong>(factors[i]);
            var y = new Vector<ulong>(window[(window.Length - Vector<ulong>.Count - i)..]);
            var (x0, x1, x2) = (x & mask, (x >>> LimbBits) & mask, x >>> (2 * LimbBits));
            var (y0, y1, y2) = (y & mask, (y >>> LimbBits) & mask, y >>> (2 * LimbBits));
            s0 += Product(x0, y0);
            s1 += Product(x0, y1) + Product(x1, y0);
            s2 += Product(x0, y2) + Product(x1, y1) + Product(x2, y0);
            s3 += Product(x1, y2) + Product(x2, y1);
            s4 += Product(x2, y2);
        }

        s0.CopyTo(sums);
        s1.CopyTo(sums[Vector<ulong>.Count..]);
        s2.CopyTo(sums[(2 * Vector<ulong>.Count)..]);
        s3.CopyTo(sums[(3 * Vector<ulong>.Count)..]);
        s4.CopyTo(sums[(4 * Vector<ulong>.Count)..]);
    }

    // The five sums of one lane, each a limb above the one before.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong Joined(ReadOnlySpan<ulong> sums)
    {
        int lanes = Vector<ulong>.Count;
        var whole = ((UInt128)sums[2 * lanes] << (2 * LimbBits)) + ((UInt128)sums[lanes] << LimbBits) + sums[0];
        whole += Wide(sums[3 * lanes], fourthLimb) + Wide(sums[4 * lanes], fifthLimb);
        return field.Reduce((ulong)(whole >> 64), (ulong)whole);

        static UInt128 Wide(ulong a, ulong b) => new(PrimeField.High(a, b), a * b);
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
