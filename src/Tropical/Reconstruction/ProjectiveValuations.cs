using Tropical.Execution;
using Tropical.Fields;

namespace Tropical.Reconstruction;

/// <summary>Some points of projective spaces over a field, which are known by their finite images.</summary>
internal interface IProjectivePoints<T>
{
    /// <summary>Null in a special image. After the first image, others may be taken side by side.</summary>
    TImage[][]? In<TImage>(FiniteImage<TImage> image, Func<T, TImage> reduce);

    /// <summary>The same for a few maps into one image, which may share vector lanes.</summary>
    TImage[][]?[] InEach<TImage>(FiniteImage<TImage> image, Func<T, TImage>[] reductions) =>
        Array.ConvertAll(reductions, reduce => In(image, reduce));
}

/// <summary>
/// The valuations of the entries of such points, up to a constant for each point. That of a zero is null.
/// </summary>
internal static class ProjectiveValuations
{
    // An entry counts as zero once images with so many bits in all say so. More cost samples.
    private const int CertainBits = 52;

    // After so many special images, it is more likely that the first one was special.
    private const int MostFailures = 12;

    /// <summary>Under the trivial valuation.</summary>
    /// <param name="inImage">Runs a task in a fresh random image.</param>
    public static int?[][] Trivial<T>(IProjectivePoints<T> points, Func<IImageTask<T, Support>, Support> inImage)
    {
        List<int?[][]> samples = [];
        for (int bits = 0, failures = 0; bits < CertainBits;)
        {
            if (inImage(new SupportTask<T>(points)) is { Valuations: { } found } support)
            {
                samples.Add(found);
                bits += support.Bits;
            }
            else
            {
                Count(ref failures);
            }
        }
        return samples.Aggregate((a, b) => [.. a.Zip(b, (x, y) => x.Zip(y, (v, w) => v ?? w).ToArray())]);
    }

    /// <summary>Counts a special image.</summary>
    public static void Count(ref int failures)
    {
        if (++failures > MostFailures)
        {
            throw new UnluckyException("images were special");
        }
    }

    internal sealed record Support(int?[][]? Valuations, int Bits);

    private sealed class SupportTask<T>(IProjectivePoints<T> points) : IImageTask<T, Support>
    {
        public Support Run<TImage>(FiniteImage<TImage> image, Func<T, TImage> reduce) =>
            new(
                points
                    .In(image, reduce)
                    ?.Select(p => Array.ConvertAll(p, a => image.Field.IsZero(a) ? null : (int?)0))
                    .ToArray(),
                image.Bits
            );
    }
}
