using Tropical.Bases;
using Tropical.Execution;
using Tropical.Numbers;

namespace Tropical.Geometry;

/// <summary>The valuations of an ideal's solutions in the torus, with their multiplicities.</summary>
internal static class TropicalPoints
{
    /// <summary>In the caller's coordinates, in lexicographic order.</summary>
    public static List<(Rational[] Point, Integer Multiplicity)> Of<T>(Ideal<T> ideal, Options options, Job job)
    {
        var request = new PointsRequest<T>(ideal, options, job);
        var (found, statistics, dimension) = Answer(request);
        Quotient.RequireFinite(dimension, "tropical_points");
        job.Outcome = statistics.TimedBy(job);
        var chart = ideal.ChartFor(options);
        (Rational[] Point, Integer)[] points =
        [
            .. found.Select(p => (chart.ToCaller(p.Point), p.Multiplicity)),
        ];
        Sorting.Sort(points, (a, b) => a.Point.AsSpan().SequenceCompareTo(b.Point));
        return [.. points];
    }

    /// <summary>The polyhedra take turns with the bases, which never give up.</summary>
    public static PointsAnswer Answer<T>(PointsRequest<T> request) =>
        new BlocksRoute<T>(request).Try()
        ?? Turns.Take<PointsAnswer>(
            request.Job,
            new("polyhedra", () => FromPolyhedra(request)),
            new("bases", () => FromBases(request))
        )!;

    /// <summary>Null unless the generators' terms decide.</summary>
    public static PointsAnswer? FromPolyhedra<T>(PointsRequest<T> request) =>
        First(new HomotopyRoute<T>(request), new PrevarietyRoute<T>(request));

    public static PointsAnswer FromBases<T>(PointsRequest<T> request) =>
        First(new SeriesRoute<T>(request), new EigenvalueRoute<T>(request))!;

    private static PointsAnswer? First(params IPointsRoute[] routes) =>
        routes.Select(route => route.Try()).FirstOrDefault(answer => answer is not null);
}
