using System.Collections.Concurrent;
using System.Numerics;
using Tropical.Execution;
using Tropical.Fields;
using Tropical.LinearAlgebra;
using Tropical.Numbers;

namespace Tropical.Reconstruction;

/// <summary>
/// Rebuilds rows of fractions from their residues. A random combination of a row reveals its common
/// denominator; the numerators are then integers, which need only half the primes and no Euclid.
/// Every entry must agree with its image at a large prime that took no part in the remaindering.
/// </summary>
internal sealed unsafe class RowReconstruction(PrimeField witness, List<(Lanes Lanes, Vector<ulong> Failed)> batches)
{
    // Bits of primes beyond what a row's numerators should need. More make a wrong one rarer, and cost time.
    private const int SpareBits = 32;

    // The numerators that share one gcd. More take fewer gcds, and repeat more work when one is not 1.
    private const int GcdGroup = 64;

    // In limbs. Up to this length of denominator, a gcd for each numerator costs less than a group's product.
    private const int ShortDenominator = 4;

    // Residues below this are tried as integers, which spares reconstruction. A higher bound meets more false ones.
    private const long SmallInteger = 1 << 20;

    private readonly ConcurrentDictionary<int, Lazy<ChineseRemainder>> remainders = new();

    // The last row's denominator, which the next mostly shares. Boxed, so that workers swap it atomically.
    private volatile object hint = Integer.One;

    /// <summary>The row rebuilt from its residues, or null if the primes are too few so far.</summary>
    public Rational[]? TryRow(uint[][] residues, ulong[] image, bool lowestTerms)
    {
        if (SmallIntegers(residues, image) is { } integers)
        {
            return integers;
        }

        var all = Using(batches.Count);
        var (probe, probeImage) = Probe(residues, image);
        var guess = (Integer)hint;
        if (
            (
                Fraction(all, probe, 0, probeImage, guess)
                ?? (guess.IsOne ? null : Fraction(all, probe, 0, probeImage, 1))
            )
            is not var (size, denominator)
        )
        {
            return null;
        }

        var common = Integer.Gcd(size, denominator);
        denominator /= common;
        var few = Enough(size.BitLength - common.BitLength);
        var numerators = new Integer[image.Length];
        var weights = few.Weights(denominator);
        ulong scale = witness.FromInteger(denominator);
        for (int i = 0; i < numerators.Length; i++)
        {
            Job.PollCurrent();
            numerators[i] = few.Combine(residues, i, weights);
            if (witness.FromInteger(numerators[i]) == witness.Multiply(image[i], scale))
            {
                continue;
            }

            // By chance the combination lacked a factor of the denominator.
            if (Fraction(all, residues, i, image[i], denominator) is not var (numerator, larger))
            {
                return null;
            }

            var factor = larger / denominator;
            for (int j = 0; j < i; j++)
            {
                numerators[j] *= factor;
            }

            (numerators[i], denominator, scale) = (numerator, larger, witness.FromInteger(larger));
            few = Enough(Math.Max(numerator.BitLength, size.BitLength - common.BitLength + factor.BitLength));
            weights = few.Weights(denominator);
        }

        hint = denominator;
        var denominators = lowestTerms ? Cancel(numerators, denominator) : null;
        Integer.Share(numerators);
        var row = new Rational[numerators.Length];
        for (int i = 0; i < row.Length; i++)
        {
            row[i] = Rational.AsGiven(numerators[i], denominators?[i] ?? denominator);
        }

        return row;
    }

    /// <summary>Offers a likely denominator of the next rows.</summary>
    public void Suggest(Integer denominator) => hint = denominator;

    /// <summary>Drops the tables for the full set of primes, which is about to grow.</summary>
    public void Outgrow() => remainders.TryRemove(batches.Count, out _);

    // Cancels each fraction, dividing the numerators in place, and returns the denominators. One long gcd for a group
    // of numerators finds every factor that any of them shares with the common denominator.
    private static Integer[] Cancel(Integer[] numerators, Integer denominator)
    {
        var own = new Integer[numerators.Length];
        var denominators = new Dictionary<Integer, Integer>();
        for (int start = 0; start < numerators.Length; start += GcdGroup)
        {
            int end = Math.Min(start + GcdGroup, numerators.Length);
            var shared = denominator;
            if (denominator.LimbCount > ShortDenominator)
            {
                Integer product = 1;
                for (int i = start; i < end; i++)
                {
                    product = numerators[i] == denominator ? product : product * numerators[i] % denominator;
                }

                shared = Integer.Gcd(product, denominator);
            }

            for (int i = start; i < end; i++)
            {
                Job.PollCurrent();
                var common = numerators[i] == denominator ? denominator : Integer.Gcd(numerators[i], shared);
                if (!denominators.TryGetValue(common, out var reduced))
                {
                    reduced = denominator / common;
                    denominators[common] = reduced;
                }

                (numerators[i], own[i]) = (numerators[i] / common, reduced);
            }
        }

        return own;
    }

    // A row of small integers, as is usual in sparse bases. The witness prime proposes it, and all others must agree.
    private Rational[]? SmallIntegers(uint[][] residues, ulong[] image)
    {
        ulong prime = witness.Prime;
        long Signed(ulong residue) => residue > prime / 2 ? -(long)(prime - residue) : (long)residue;
        if (!Array.TrueForAll(image, residue => Math.Abs(Signed(residue)) < SmallInteger))
        {
            return null;
        }

        for (int b = 0; b < batches.Count; b++)
        {
            var (lanes, failed) = batches[b];
            fixed (uint* values = residues[b])
            {
                for (int i = 0; i < image.Length; i++)
                {
                    var difference = lanes.FromInteger(Signed(image[i])) ^ Lanes.Load(values + (i * Lanes.Count));
                    if ((difference | failed) != Vector<ulong>.Zero)
                    {
                        return null;
                    }
                }
            }
        }

        return Array.ConvertAll(image, residue => (Rational)(Integer)Signed(residue));
    }

    private ChineseRemainder Using(int count) =>
        remainders.GetOrAdd(count, n => new(() => ChineseRemainder.For(batches[..n]))).Value;

    // The tables for enough primes to hold the bits. Few counts of primes are used, so that rows share their tables.
    private ChineseRemainder Enough(long bits)
    {
        int count = 1;
        while (count < batches.Count && (long)count * Lanes.Count * (Lanes.PrimeBits - 0.05) < bits + SpareBits)
        {
            count += 1 + (count / 8);
        }

        return Using(Math.Min(count, batches.Count));
    }

    // The entry as a fraction whose denominator is a multiple of the known one.
    private (Integer Numerator, Integer Denominator)? Fraction(
        ChineseRemainder all,
        uint[][] residues,
        int position,
        ulong image,
        Integer known
    )
    {
        ulong expected = witness.Multiply(image, witness.FromInteger(known));
        var found = RationalReconstruction.Find(
            all.Combine(residues, position, all.Weights(known)),
            all.Modulus,
            (n, d) =>
                witness.FromInteger(d) is not 0 and ulong scale
                && witness.FromInteger(n) == witness.Multiply(expected, scale)
        );
        return found is var (numerator, denominator) ? (numerator, denominator * known) : null;
    }

    private (uint[][] Residues, ulong Image) Probe(uint[][] residues, ulong[] image)
    {
        var combination = new RandomCombination(image.Length);
        return (
            [.. residues.Select((values, b) => combination.Of(batches[b].Lanes, values))],
            combination.Of(witness, image)
        );
    }
}
