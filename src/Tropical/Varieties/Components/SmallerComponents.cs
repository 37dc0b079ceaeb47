using Tropical.Execution;
using Tropical.Polyhedra.Complexes;
using Tropical.Polyhedra.Cones;
using Tropical.Searching;

namespace Tropical.Varieties;

/// <summary>
/// The maximal cells of a variety that have less than its full dimension. The components that they come from lie in a
/// variety of smaller dimension. That one is found in its own Gröbner complex, and then cut by the given ideal's.
/// </summary>
/// <param name="isRetry">See <see cref="ComponentFinder{T}"/>.</param>
internal sealed class SmallerComponents<T>(TorusIdeal<T> whole, bool isRetry)
{
    /// <summary>Adds the maximal Gröbner cells that meet a polyhedron on the variety in its own dimension.</summary>
    /// <param name="region">Its lines may be more than the ideal's.</param>
    public static void AddWithin(Cell region, CellMaker cells, OrbitTable found)
    {
        void AddIfMaximal(GroebnerCell cell)
        {
            if (cells.Multiplicity(cell) is { } multiplicity)
            {
                found.Add(
                    multiplicity.IsZero
                        ? throw new UnluckyException("a component left the variety")
                        : found.OrbitOf(cell.Cone, multiplicity)
                );
            }
        }

        var dual = Lineality
            .SpanOf(region.Lines.Length, [.. region.Lines.Basis, .. cells.Lineality.Basis])
            .DualOf(region.Rays);
        new Subdivision(cells, cells.Space.With(dual.Lineality, dual.Rays)).Search(AddIfMaximal);
    }

    public OrbitTable AddTo(OrbitTable found)
    {
        var given = whole.Cells;
        for (var larger = whole; larger.SmallerComponents() is { } smaller;)
        {
            var own = new CellMaker<T>(smaller, given.Coordinates, given.Options, given.Job).For(
                given.Job,
                given.Effort
            );
            larger = new TorusIdeal<T>(own);
            foreach (var orbit in larger.Dimension < 0 ? [] : LargestCellsOf(larger).Orbits)
            {
                AddWithin(orbit.Cell, given, found);
            }
        }

        return found;
    }

    private OrbitTable LargestCellsOf(TorusIdeal<T> ideal)
    {
        var frontier = new Frontier<WorkingBasis>(ideal.Cells.EmptyTable());
        var finder = new ComponentFinder<T>(assumePrime: false, isRetry);
        while (finder.Seed(ideal, frontier))
        {
            new OrbitWalk<WorkingBasis>(frontier, new CurveLinks(ideal.Cells), ideal.Cells.Job).Run();
        }

        Links.RequireBalance(frontier.Found, ideal.Cells.Job);
        return frontier.Found;
    }
}
