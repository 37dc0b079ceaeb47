using System.Numerics;
using Tropical.Evaluation;
using Tropical.Execution;
using Tropical.Fields;
using Tropical.LinearAlgebra;
using Tropical.Numbers;

namespace Tropical.Reconstruction;

/// <summary>A vector of primes modulo which a number field's modulus has all its roots.</summary>
/// <param name="Lagrange">
/// For each root, the coefficients of the polynomial that is 1 there and 0 at the others.
/// </param>
internal sealed record SplitLanes(Lanes Lanes, Vector<ulong>[] Roots, Vector<ulong>[][] Lagrange);

/// <summary>The primes that split completely in a number field. Those of <see cref="LanePrimes"/> are kept.</summary>
internal sealed class SplitPrimes(NumberField numbers) : IReductions<Rational[]?>
{
    // Primes tried by AreCommon, times the squared degree. More admit larger Galois groups, and make the test slower.
    private const int Patience = 20_000;

    // In high degrees, at least this many primes are tried for each unit of degree, so that a Galois field passes.
    private const int TriesForEachDegree = 8;

    private readonly Integer[] modulus = Rational.ClearDenominators(numbers.Modulus).Numerators;

    // Threads that race find the same primes, so no lock is needed, and none can be held across a fork.
    private volatile Progress progress = new([], 0);

    // Boxed, since another thread could see one half of a nullable before the other.
    private object? areCommon;

    /// <summary>Whether split primes are common enough to lift with. Their density is 1/|Galois group|.</summary>
    public bool AreCommon =>
        (bool)(
            areCommon ??= Among(
                    0,
                    Math.Max(TriesForEachDegree * numbers.Degree, Patience / numbers.Degree / numbers.Degree)
                        / Lanes.Count
                )
                .Skip(2)
                .Any()
        );

    public SplitLanes[] Take(int first, int count, Job job) =>
        [.. Primes(first * Lanes.Count, count * Lanes.Count, job).Chunk(Lanes.Count).Select(InLanes)];

    public Split[] Primes(int first, int count, Job job)
    {
        var (found, searched) = progress;
        while (found.Length < first + count)
        {
            int start = searched;
            var more = new Split[Math.Max(8, searched / 4)][];
            _ = LanePrimes.Batch(start + more.Length - 1);
            job.For(more.Length, 20_000.0 * more.Length, (k, _) => more[k] = [.. Among(start + k, 1)]);
            (found, searched) = ([.. found, .. more.SelectMany(part => part)], searched + more.Length);
            progress = new(found, searched);
        }

        return found[first..(first + count)];
    }

    public PrimeReduction<Rational[]?> Random(Func<ulong> drawPrime)
    {
        var (image, root) = numbers.RandomPlace(drawPrime);
        return AtRoot(image, root);
    }

    public SplitPrime<Rational[]?>? At(PrimeField field) => Splitting(field) is { } split ? Reductions(split) : null;

    public Rational[]?[] Elements(Rational[] coordinates) =>
        [.. coordinates.Chunk(numbers.Degree).Select(numbers.Ring.Trim)];

    public static SplitPrime<Rational[]?> Reductions(Split split)
    {
        var field = new PrimeField(split.Prime);
        return new(field, Array.ConvertAll(split.Roots, root => AtRoot(field, root)), split.Lagrange);
    }

    private static PrimeReduction<Rational[]?> AtRoot(PrimeField field, ulong root) =>
        new(field, values => NumberField.Images(values, field, root));

    private SplitLanes InLanes(Split[] primes)
    {
        var lanes = new Lanes(Array.ConvertAll(primes, split => split.Prime));
        Vector<ulong>[] Each(Func<Split, int, ulong> entry) =>
            [
                .. Enumerable
                    .Range(0, numbers.Degree)
                    .Select(i => lanes.Enter(new Vector<ulong>(Array.ConvertAll(primes, split => entry(split, i))))),
            ];
        return new SplitLanes(
            lanes,
            Each((split, root) => split.Roots[root]),
            [.. Enumerable.Range(0, numbers.Degree).Select(root => Each((split, i) => split.Lagrange[root][i]))]
        );
    }

    private IEnumerable<Split> Among(int firstBatch, int batches) =>
        Enumerable
            .Range(firstBatch * Lanes.Count, batches * Lanes.Count)
            .Select(k => Splitting(new PrimeField(LanePrimes.At(k))))
            .OfType<Split>();

    private Split? Splitting(PrimeField field)
    {
        Job.PollCurrent();
        var ring = new UnivariateRing<ulong>(field);
        ulong[] image = Array.ConvertAll(modulus, field.FromInteger);
        if (image[^1] == 0 || FiniteFields.LinearPart(field, ring.Monic(image)).Length < image.Length)
        {
            return null;
        }

        ulong[] Lagrange(ulong root)
        {
            ulong[] others = ring.DivRem(image, [field.Negate(root), 1]).Quotient!;
            return field.Scaled(others, field.Invert(ring.Evaluate(others, root)));
        }

        ulong[] roots = [.. FiniteFields.Roots(field, ring.Monic(image))];
        return new Split(field.Prime, roots, Array.ConvertAll(roots, Lagrange));
    }

    internal sealed record Split(ulong Prime, ulong[] Roots, ulong[][] Lagrange);

    private sealed record Progress(Split[] Found, int SearchedBatches);
}
