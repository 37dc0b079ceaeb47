using Tropical.Execution;
using Tropical.Polyhedra.Complexes;
using Tropical.Polyhedra.Homotopy;
using Tropical.Polyhedra.Hypersurfaces;

namespace Tropical.Geometry;

/// <summary>The tropical points of a system with as many equations as variables, by tropical homotopy.</summary>
internal static class SquareSystem
{
    // In word operations, for showing that one point is isolated. With less, more systems would fall back on bases.
    private const double LocalBudget = 1e8;

    /// <summary>
    /// The stable intersection, if each of its points is isolated in the prevariety; otherwise null.
    ///
    /// Each point is then a tropical point, with its multiplicity. So the isolated solutions reach the mixed volume,
    /// and by Bernstein's second theorem there is no other solution, isolated or not.
    /// </summary>
    public static CellList? Points(List<Hypersurface> loci, Job job)
    {
        var points = job.Phase("homotopy", () => TropicalHomotopy.StablePoints(loci, job));
        bool IsIsolated(StablePoint stable) =>
            stable.IsTransversal || ProperIntersection.HoldsAt(stable.Point, loci, new WorkBudget(LocalBudget), job);
        return points.Count > 0 && job.Phase("prevariety", () => points.TrueForAll(IsIsolated))
            ? CellList.OfPoints(new(loci.Count + 1, []), points.Select(stable => (stable.Point, stable.Multiplicity)))
            : null;
    }
}
