using Tropical.Evaluation;
using Tropical.Execution;
using Tropical.Fields;
using Tropical.Numbers;

namespace Tropical.Reconstruction;

/// <summary>
/// Rebuilds points of projective spaces over Q or a number field from their images modulo primes. Each is divided by
/// its first entry that is not zero.
/// </summary>
internal sealed class ProjectiveLift<T>(IProjectivePoints<T> points, Job job)
{
    // Beyond what a fraction needs. More make a false one rarer, and cost more primes.
    private const int SpareBits = 40;

    private int[][]? supports;
    private int[] lengths = [];

    /// <summary>
    /// The entries that are not zero in an image, of one point after another. Null in a special image.
    /// </summary>
    public TImage[]? Entries<TImage>(FiniteImage<TImage> image, Func<T, TImage> reduce)
    {
        if (points.In(image, reduce) is not { } found)
        {
            return null;
        }

        var field = image.Field;
        int[][] own = [.. found.Select(p => Enumerable.Range(0, p.Length).Where(i => !field.IsZero(p[i])).ToArray())];
        (supports, lengths) = (supports ?? own, Array.ConvertAll(found, p => p.Length));
        return own.Zip(supports).All(pair => pair.First.SequenceEqual(pair.Second))
            ?
            [
                .. found
                    .Zip(own)
                    .SelectMany(p =>
                        field.Scaled(Array.ConvertAll(p.Second, i => p.First[i]), field.Invert(p.First[p.Second[0]]))
                    ),
            ]
            : null;
    }

    /// <param name="residues">
    /// At the prime with some number: the rational coordinates of all <see cref="Entries"/>.
    /// </param>
    /// <param name="element">The entry with some coordinates.</param>
    /// <param name="inImage">Runs a task in a fresh random image, which checks the entries.</param>
    public T[][] Points(
        Func<int, (PrimeField Field, ulong[]? Residues)> residues,
        Func<Rational[], T> element,
        Func<IImageTask<T, bool>, bool> inImage
    )
    {
        ResidueVector? known = null;
        Rational[]? fractions = null;
        for (int used = 0, failures = 0; fractions is null; fractions = known?.TryFractions())
        {
            var more = new (PrimeField Field, ulong[]? Residues)[known is null ? 1 : job.Threads];
            job.For(more.Length, double.MaxValue, (i, _) => more[i] = residues(used + i));
            used += more.Length;
            foreach (var (field, values) in more)
            {
                if (values is null)
                {
                    ProjectiveValuations.Count(ref failures);
                    continue;
                }
                (known ??= new(values.Length, SpareBits)).Add(field, values);
            }
        }

        T[] entries = [.. fractions.Chunk(fractions.Length / supports!.Sum(support => support.Length)).Select(element)];
        if (!inImage(new Check(this, entries)))
        {
            throw new UnluckyException("rebuilt entries differed from a fresh image");
        }

        var (found, next) = (Array.ConvertAll(lengths, length => new T[length]), 0);
        foreach (var (point, support) in found.Zip(supports!))
        {
            Array.ForEach(support, i => point[i] = entries[next++]);
        }
        return found;
    }

    private sealed class Check(ProjectiveLift<T> lift, T[] entries) : IImageTask<T, bool>
    {
        public bool Run<TImage>(FiniteImage<TImage> image, Func<T, TImage> reduce) =>
            lift.Entries(image, reduce)?.Zip(entries.Select(reduce), image.Field.Subtract).All(image.Field.IsZero)
            == true;
    }
}

/// <summary>The same over a finite field, from its one image.</summary>
internal sealed class ProjectiveDescent<T>(CoefficientField<T> field, IProjectivePoints<T> points)
    : IImageTask<T, T[][]>
{
    public T[][] Run<TImage>(FiniteImage<TImage> image, Func<T, TImage> reduce)
    {
        var found = Array.ConvertAll(
            points.In(image, reduce) ?? throw new UnluckyException("images were special"),
            point => image.Field.Scaled(point, image.Field.Invert(point[image.Field.FirstNonzero(point)]))
        );
        if (ReferenceEquals(image.Field, field))
        {
            return (T[][])(object)found;
        }

        // Any other image is a table of logarithms, whose elements are words.
        var preimages = Enumerable
            .Range(0, (int)(long)field.Order)
            .Select(digit => field.FromDigit(digit))
            .ToDictionary(a => (ulong)(object)reduce(a)!);
        T Preimage(ulong a) =>
            preimages.TryGetValue(a, out var own) ? own : throw new UnluckyException("an interpolant left the field");
        return Array.ConvertAll((ulong[][])(object)found, point => Array.ConvertAll(point, Preimage));
    }
}
