using Tropical.Execution;
using Tropical.Numbers;
using Tropical.Polyhedra.Complexes;
using Tropical.Polyhedra.Homotopy;
using Tropical.Polyhedra.Hypersurfaces;
using Tropical.Polyhedra.Linear;
using Tropical.Polyhedra.Matroids;

namespace Tropical.Polyhedra.Operations;

/// <summary>The weighted count of a stable intersection that is finite modulo the common lineality space.</summary>
internal static class IntersectionNumber
{
    public static Integer Of(IReadOnlyList<WeightedComplex> cycles, Job job)
    {
        if (cycles.Count == 0)
        {
            throw new InputException("An intersection number needs at least one cycle.");
        }

        var convention = Convention.Unknown;
        foreach (var cycle in cycles)
        {
            convention = CellPairs.CommonConvention(convention, CellPairs.CommonConvention(cycles[0], cycle));
            cycle.RequireCycle("An intersection number", job);
        }

        if (cycles.Any(cycle => cycle.Dimension < 0))
        {
            return 0;
        }

        int n = cycles[0].AmbientDimension;
        int lines = cycles.Select(cycle => cycle.Lines).Aggregate((a, b) => a.Meet(b)).Dimension;
        int dimension = n - cycles.Sum(cycle => n - cycle.Dimension);
        if (dimension < 0 || dimension > lines)
        {
            throw new InputException(
                $"Cycles of the dimensions {string.Join(", ", cycles.Select(cycle => cycle.Dimension))} in R^{n} meet in dimension {dimension}, "
                    + $"and their common lineality space has dimension {lines}. "
                    + (dimension < 0 ? "Leave one out." : "Add a cycle, or call stable_intersection.")
            );
        }

        // Cycles that all extend along more lines than that can be moved apart.
        if (dimension < lines)
        {
            return 0;
        }

        if (
            cycles is [{ Origin: LinearOrigin first }, { Origin: LinearOrigin second }]
            && lines == 1
            && first.Size <= RankTable.MostElements
        )
        {
            return first.IsNegated == second.IsNegated
                ? FlipProduct.WithoutFlip(first, second)
                : new FlipProduct(first, second, job).Count();
        }

        if (lines == 0 && cycles.All(cycle => cycle.Origin is CornerLocus))
        {
            var loci = cycles.Select(cycle => (CornerLocus)cycle.Origin!).ToList();
            return TropicalHomotopy.Volume(loci.ConvertAll(Support), job);
        }

        // A hypersurface cuts a cycle without being listed, so those come last.
        var points = cycles
            .OrderBy(cycle => cycle.Origin is CornerLocus)
            .Aggregate((a, b) => StableIntersection.Of(a, b, job));
        return points.MaximalCells.Select(cell => cell.Images * cell.Weight).Sum();
    }

    // Its exponents, moved to touch the coordinate hyperplanes.
    private static Hypersurface Support(CornerLocus locus)
    {
        var terms = locus.Costs.Terms;
        Integer[] least = [.. Enumerable.Range(1, terms[0].Length - 1).Select(i => terms.Min(term => term.Entries[i]))];
        return new(terms.Select(term => new Form([0, .. term.Slopes.Zip(least, (e, low) => (e - low) / locus.Scale)])));
    }
}
