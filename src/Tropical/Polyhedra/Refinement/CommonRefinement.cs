using Tropical.Execution;
using Tropical.Polyhedra.Complexes;
using Tropical.Polyhedra.Hypersurfaces;

namespace Tropical.Polyhedra.Refinement;

/// <summary>The common refinement of some hypersurfaces, found in one piece.</summary>
internal static class CommonRefinement
{
    /// <summary>Null if the budget is spent, or at the first cell of more than some dimension.</summary>
    public static CellList? Of(
        int length,
        List<Hypersurface> loci,
        WorkBudget budget,
        Job job,
        int mostDimension = Limits.Variables
    ) =>
        new TreeWalk(new(length, loci) { Budget = budget, MostDimension = mostDimension }).Finish(job) is { } cells
            ? cells with { Loci = loci }
            : null;
}
