using Tropical.Execution;
using Tropical.Numbers;
using Tropical.Polyhedra.Complexes;
using Tropical.Polyhedra.Hypersurfaces;
using Tropical.Polyhedra.Linear;
using Tropical.Polyhedra.Refinement;

namespace Tropical.Polyhedra.Homotopy;

/// <summary>
/// The intersection of k tropical hypersurfaces, each given by the costs of its terms. Near each of its points it has
/// codimension at most k, and where it has exactly that it is called proper.
///
/// There it is the tropical variety of any polynomials with those costs (Osserman and Payne). A cell's multiplicity is
/// the mixed volume of the faces that it selects, in the lattice across the cell.
/// </summary>
internal static class ProperIntersection
{
    /// <summary>
    /// The intersection's cells with their multiplicities, or null unless it is shown to be proper everywhere or empty.
    /// </summary>
    public static CellList? Of(int length, List<Hypersurface> loci, WorkBudget budget, Job job) =>
        CommonRefinement.Of(length, loci, budget, job, length - 1 - loci.Count) is { } found
            ? found with
            {
                Cells = found.Cells.ConvertAll(cell => cell.WithMultiplicity(Multiplicity(loci, cell.Span, job))),
            }
            : null;

    /// <summary>Whether a point lies in the intersection, and that is shown to be proper there.</summary>
    public static bool HoldsAt(Point point, List<Hypersurface> loci, WorkBudget budget, Job job)
    {
        var near = loci.ConvertAll(locus => locus.Near(point));
        return near.TrueForAll(locus => locus.Count > 1)
            && CommonRefinement.Of(point.Length, near, budget, job, point.Length - 1 - loci.Count) is not null;
    }

    /// <summary>The multiplicity of a cell at whose interior point the intersection is proper.</summary>
    public static Integer Multiplicity(List<Hypersurface> loci, AffineSpan span, Job job)
    {
        // The lattice across the cell projects onto a sublattice in these coordinates, so divide by its index.
        int[] kept = [0, .. span.Others.Select(i => i + 1)];
        return TropicalHomotopy.Volume(loci.ConvertAll(locus => locus.Near(span.Point).At(kept)), job)
            / span.IndexWithout(span.Others);
    }
}
