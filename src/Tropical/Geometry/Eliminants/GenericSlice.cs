using Tropical.Bases;
using Tropical.Execution;
using Tropical.Fields;
using Tropical.Polynomials;

namespace Tropical.Geometry;

/// <summary>
/// The points in the torus at which d random hyperplanes meet a variety, in one finite image of its field. Every
/// component of dimension d has some of them.
/// </summary>
/// <param name="Length">Their number, with multiplicities.</param>
/// <param name="LiesOn">Whether each of some eliminants vanishes on them all, and so on those components.</param>
internal sealed record GenericSlice<T>(int Length, Func<Eliminants<T>, bool[]> LiesOn)
{
    /// <summary>Null if the variety has a larger dimension in affine space.</summary>
    public static GenericSlice<T>? Of(Ideal<T> ideal, int dimension, Job job) =>
        ideal.Domain.InImage(new Slicing(ideal, dimension, job));

    private sealed class Slicing(Ideal<T> ideal, int dimension, Job job) : IImageTask<T, GenericSlice<T>?>
    {
        public GenericSlice<T>? Run<TImage>(FiniteImage<TImage> image, Func<T, TImage> reduce)
        {
            int variables = ideal.Algebra.Variables;
            Monomial[] linear = [.. Monomial.OfDegree(variables, 1), Monomial.One(variables)];
            var planes = Enumerable
                .Range(0, dimension)
                .Select(_ => new Polynomial<TImage>(linear, Array.ConvertAll(linear, _ => image.Draw())));
            var points = TorusQuotient<TImage>.Of(
                new(image.Field, job),
                variables,
                [.. image.Reduced(ideal.Generators, reduce), .. planes]
            );
            bool[] LiesOn(Eliminants<T> eliminants) =>
                [
                    .. (eliminants.In(image, reduce) ?? throw new UnluckyException("a slice was special")).Select(
                        (coefficients, i) => eliminants.Vanishes(i, coefficients, points!)
                    ),
                ];

            return points is null ? null : new(points.Length, LiesOn);
        }
    }
}

internal static class ImageReduction
{
    /// <summary>The images of some polynomials, which must keep all their terms.</summary>
    public static IEnumerable<Polynomial<TImage>> Reduced<T, TImage>(
        this FiniteImage<TImage> image,
        IEnumerable<Polynomial<T>> polynomials,
        Func<T, TImage> reduce
    ) =>
        polynomials.Select(f =>
            f.Map(c =>
                reduce(c) is var a && !image.Field.IsZero(a) ? a : throw new UnluckyException("a coefficient vanished")
            )
        );
}
