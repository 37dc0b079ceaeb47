using System.Numerics;
using Tropical.Execution;
using Tropical.Numbers;
using Tropical.Polyhedra.Hypersurfaces;
using Tropical.Polyhedra.Linear;

namespace Tropical.Polyhedra.Homotopy;

/// <summary>A point of the stable intersection of n hypersurfaces in n dimensions.</summary>
/// <param name="IsTransversal">Whether each polynomial has just two least terms there.</param>
internal readonly record struct StablePoint(Point Point, Integer Multiplicity, bool IsTransversal)
{
    public static void Add(Dictionary<Point, StablePoint> points, StablePoint more)
    {
        points[more.Point] = more with
        {
            Multiplicity = more.Multiplicity + points.GetValueOrDefault(more.Point).Multiplicity,
        };
        Limits.CheckPoints(points.Count);
    }
}

/// <summary>
/// The mixed cells of n supports in n dimensions, by Jensen's tropical homotopy with regeneration. It starts from the
/// one cell of n simplices, and brings in one support at a time. Each term is given by its height and its exponents.
/// </summary>
internal static class TropicalHomotopy
{
    // More paths even out the threads, as subtrees differ widely, but the legs that make them run on one thread.
    private const int PathsPerThread = 48;

    /// <summary>The mixed volume, scaled to count solutions in the torus. The heights are ignored.</summary>
    public static Integer Volume(List<Hypersurface> costs, Job job) =>
        costs.TrueForAll(support => support.Count == 2)
            ? Lattice.Volume(costs.Select(edge => (edge.Terms[1] - edge.Terms[0]).Slopes))
            : Run(costs, hasHeights: false, job).Select(ends => ends.Volume).Sum();

    public static List<StablePoint> StablePoints(List<Hypersurface> costs, Job job)
    {
        var points = new Dictionary<Point, StablePoint>();
        foreach (var point in Run(costs, hasHeights: true, job).SelectMany(ends => ends.Points.Values))
        {
            StablePoint.Add(points, point);
        }

        return [.. points.Values];
    }

    private static PathEnds[] Run(List<Hypersurface> costs, bool hasHeights, Job job)
    {
        var supports = new Supports(Ordered(costs), hasHeights);
        if (supports.Degrees.Contains(0))
        {
            return [];
        }

        PathEnds[] ends = [.. Enumerable.Range(0, job.Threads).Select(_ => new PathEnds())];
        var trackers = Array.ConvertAll(ends, own => new Lazy<PathTracker<int>>(() => new(supports, own, job)));
        List<Tableau<BigInteger>> paths = [Tableau<BigInteger>.Start(supports)];

        // One leg at a time, until there are enough paths to share out.
        for (
            int leg = 1;
            leg < supports.Count && job.HasIdleWorkers && paths.Count < PathsPerThread * job.Threads;
            leg++
        )
        {
            ends[0].PauseBefore = leg;
            paths.ForEach(trackers[0].Value.Follow);
            paths = [.. ends[0].Paused];
            ends[0].Paused.Clear();
        }

        ends[0].PauseBefore = int.MaxValue;
        job.For(paths.Count, 100.0 * paths.Count * supports.Count * supports.Starts[^1], (i, worker) =>
        {
            job.Report(i, paths.Count);
            trackers[worker].Value.Follow(paths[i]);
        });
        return ends;
    }

    // Sort the supports: low degrees first keep the early paths few, and few terms keep their tableaux narrow.
    private static List<Hypersurface> Ordered(List<Hypersurface> costs) =>
        [.. costs.OrderBy(Supports.DegreeOf).ThenBy(support => support.Count)];
}
