using System.Collections.Concurrent;
using Tropical.Execution;
using Tropical.Fields;
using Tropical.LinearAlgebra;

namespace Tropical.Reconstruction;

/// <summary>
/// Points of projective spaces over k(t), whose entries are written as polynomials in t without a common factor. Those
/// are interpolated in images of k, and each image is kept.
/// </summary>
internal sealed class PointsInParameter<T>(
    IProjectivePoints<RationalFunction<T>?> points,
    FunctionField<T> functions,
    Job job
) : IImageTask<T, int?[][]>
{
    private readonly ProjectiveCurves curves = new(job);
    private readonly ConcurrentDictionary<object, object?> images = new();
    private int?[][]? orders;

    /// <summary>The order in t of each entry, as this image shows it. That of a zero is null.</summary>
    public int?[][] Run<TImage>(FiniteImage<TImage> image, Func<T, TImage> reduce) =>
        Polynomials(image, reduce) is null ? throw new UnluckyException("images were special") : orders!;

    /// <summary>Each entry, cut off after so many terms from its order on.</summary>
    /// <param name="rebuild">Finds points over k from their images.</param>
    public RationalFunction<T>?[][] FirstTerms(int count, Func<IProjectivePoints<T>, T[][]> rebuild)
    {
        RationalFunction<T>? Entry(T[] terms, int? order) =>
            order is null ? null : functions.Shifted(functions.Ring.Trim(terms)!, functions.Ring.One, order.Value);
        var found = rebuild(new Truncations(this, count));
        return [.. found.Select((terms, i) => terms.Chunk(count).Zip(orders![i], Entry).ToArray())];
    }

    // For each point, the constant terms of all its entries, then their linear terms, and so on.
    private TImage[][]? Polynomials<TImage>(FiniteImage<TImage> image, Func<T, TImage> reduce)
    {
        // A number field has several images modulo one prime, which differ in that of its generator.
        object key = image.Field is PrimeField words
            ? $"{words.Prime} {functions.Constants.Symbols.Values.Select(reduce).FirstOrDefault()}"
            : image.Field;
        return (TImage[][]?)images.GetOrAdd(key, _ => Interpolated(image, reduce));
    }

    private TImage[][]? Interpolated<TImage>(FiniteImage<TImage> image, Func<T, TImage> reduce)
    {
        var (reduced, ring) = (new ConcurrentDictionary<T[], TImage[]>(), new UnivariateRing<TImage>(image.Field));
        Func<RationalFunction<T>?, TImage> At(TImage value) =>
            f =>
                image.Field.At(f, g =>
                    ring.Evaluate(reduced.GetOrAdd(g, _ => Array.ConvertAll(g, reduce.Invoke)), value)
                );
        TImage[][]?[] Sample(TImage[] values)
        {
            TImage[][] runs = [.. values.Chunk(Lanes.Count)];
            var found = new TImage[][]?[runs.Length][];
            job.For(runs.Length, double.MaxValue, (i, _) =>
                found[i] = points.InEach(image, Array.ConvertAll(runs[i], At))
            );
            return [.. found.SelectMany(run => run)];
        }

        if (curves.Through(image, Sample, image.Conjugate) is not { } polynomials)
        {
            return null;
        }

        int?[][] own = [.. polynomials.Select((f, i) => Orders(image.Field, f, f.Length / (curves.DegreeOf(i) + 1)))];
        var pairs = own.Zip(orders ??= own).SelectMany(point => point.First.Zip(point.Second));
        return pairs.Any(pair => pair.First < (pair.Second ?? int.MaxValue))
            ? throw new UnluckyException("an interpolation began at a special prime")
            : polynomials;
    }

    private static int?[] Orders<TImage>(Field<TImage> field, TImage[] coefficients, int length)
    {
        var found = new int?[length];
        for (int i = 0; i < coefficients.Length; i++)
        {
            found[i % length] ??= field.IsZero(coefficients[i]) ? null : i / length;
        }
        return found;
    }

    /// <summary>Over k: the first terms of one entry after another.</summary>
    private sealed class Truncations(PointsInParameter<T> whole, int count) : IProjectivePoints<T>
    {
        public TImage[][]? In<TImage>(FiniteImage<TImage> image, Func<T, TImage> reduce)
        {
            static TImage Term(TImage[] f, int?[] orders, int entry, int k) =>
                ((orders[entry] + k) * orders.Length) + entry is int place && place < f.Length ? f[place] : default!;
            return whole
                .Polynomials(image, reduce)
                ?.Zip(whole.orders!, (f, orders) =>
                    Enumerable
                        .Range(0, orders.Length * count)
                        .Select(i => Term(f, orders, i / count, i % count))
                        .ToArray()
                )
                .ToArray();
        }
    }
}
