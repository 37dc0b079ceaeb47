using Tropical.Execution;
using Tropical.Numbers;

namespace Tropical.Fields;

/// <summary>A finite field with fast arithmetic, and with enough points to interpolate at.</summary>
/// <param name="Draw">Gives a random element other than zero.</param>
/// <param name="Bits">The size of an element. A chance zero has a probability of about 2^-Bits.</param>
internal sealed record FiniteImage<T>(Field<T> Field, Func<T> Draw, int Bits)
{
    /// <summary>For an extension of a small field, the automorphism that generates its Galois group.</summary>
    public Func<T, T>? Conjugate { get; init; }
}

/// <summary>Work in a finite image of a field with elements T.</summary>
internal interface IImageTask<T, out TResult>
{
    /// <param name="reduce">It throws an <see cref="UnluckyException"/> at a pole.</param>
    TResult Run<TImage>(FiniteImage<TImage> image, Func<T, TImage> reduce);
}

/// <summary>Runs a task for k(t) in an image of k, with a random point for t.</summary>
internal sealed class AtRandomPoint<T, TResult>(IImageTask<RationalFunction<T>?, TResult> task) : IImageTask<T, TResult>
{
    public TResult Run<TImage>(FiniteImage<TImage> image, Func<T, TImage> reduce)
    {
        var (point, ring) = (image.Draw(), new UnivariateRing<TImage>(image.Field));
        TImage ValueOf(T[] g) => ring.Evaluate(Array.ConvertAll(g, reduce.Invoke), point);
        return task.Run(image with { Conjugate = null }, f => image.Field.At(f, ValueOf));
    }
}

internal static class FiniteImages
{
    // A larger table of logarithms gives fewer chance zeros, takes longer to make, and leaves the cache sooner.
    private const int WantedOrder = 1 << 16;
    private const int LargestTable = 1 << 22;

    public static FiniteImage<T> Of<T>(CoefficientField<T> field) =>
        new(
            field,
            () =>
                Enumerable
                    .Repeat(Random.Shared, int.MaxValue)
                    .Select(field.RandomIntegral)
                    .First(a => !field.IsZero(a)),
            (int)field.Order.BitLength - 1
        );

    /// <summary>The number of elements of the image that a finite field gets.</summary>
    public static Integer OrderFor<T>(CoefficientField<T> field) => field.Order.Pow(DegreeFor(field.Order));

    /// <summary>Runs a task in a finite field itself, or in an extension if the field is small.</summary>
    public static TResult Run<T, TResult>(CoefficientField<T> field, IImageTask<T, TResult> task)
    {
        int degree = DegreeFor(field.Order);
        if (field.Order.Pow(degree) > LargestTable || (degree == 1 && field is PrimeField))
        {
            return task.Run(Of(field), a => a);
        }

        ulong[] modulus = (field as ExtensionField<ulong>)?.Modulus ?? [0, 1];
        var (large, order) = (
            ZechField.Of((int)(long)field.Characteristic, degree * (modulus.Length - 1)),
            (int)(long)field.Order
        );
        var ring = new UnivariateRing<ulong>(large);
        ulong ValueAt(ulong[]? coordinates, ulong point) =>
            ring.Evaluate(Array.ConvertAll(coordinates ?? [], c => large.FromInteger((long)c)), point);

        // The field's generator goes to a root of its modulus, which lies in the subfield of the same order.
        ulong root = Enumerable
            .Range(0, order - 1)
            .Select(k => 1 + (ulong)(k * (large.Units / (order - 1))))
            .FirstOrDefault(point => ValueAt(modulus, point) == 0);
        var image = new FiniteImage<ulong>(
            large,
            () => 1 + (ulong)Random.Shared.Next(large.Units),
            (int)Math.Log2(large.Units)
        )
        {
            Conjugate = a => large.Raised(a, order),
        };
        return task.Run(image, a => ValueAt(a is ulong digit ? [digit] : (ulong[]?)(object?)a, root));
    }

    /// <summary>The image of a rational function, given those of polynomials.</summary>
    public static TImage At<T, TImage>(this Field<TImage> field, RationalFunction<T>? f, Func<T[], TImage> valueOf) =>
        f is null ? default!
        : f.Denominator.Length == 1 ? valueOf(f.Numerator)
        : valueOf(f.Denominator) is var below && !field.IsZero(below) ? field.Divide(valueOf(f.Numerator), below)
        : throw new UnluckyException("a denominator vanished");

    private static int DegreeFor(Integer order)
    {
        int degree = 1;
        while (order.Pow(degree) < WantedOrder && order.Pow(degree + 1) <= LargestTable)
        {
            degree++;
        }
        return degree;
    }
}
