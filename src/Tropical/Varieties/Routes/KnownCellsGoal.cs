using System.Diagnostics;
using System.Numerics;
using Tropical.Execution;
using Tropical.Geometry;
using Tropical.Polyhedra;
using Tropical.Polyhedra.Complexes;
using Tropical.Polyhedra.Cones;
using Tropical.Polyhedra.Hypersurfaces;
using Tropical.Polyhedra.Symmetry;
using Tropical.Searching;

namespace Tropical.Varieties;

/// <summary>A complex whose maximal cells a route finds all at once, so that no ridge is ever expanded.</summary>
internal sealed class KnownCellsGoal(Statistics statistics, OrbitTable empty, Func<List<Cell>> cells)
    : IComplexGoal,
        INeighbours<WorkingBasis>
{
    // A Newton polytope whose dimension needs more vertices than this has thousands of faces.
    private const int ManyVertices = 11;

    private bool isAdded;

    public Statistics Statistics => statistics;

    public IEnumerable<(string Name, double Value)> Figures =>
        [("projections", statistics.Record.Figures.GetValueOrDefault("projections"))];

    public Hypersurface? Equation { get; init; }

    public WeightedComplex? Deferred(Chart chart) =>
        Equation is not null
        && empty.Group.IsTrivial
        && empty.Lineality.Length - empty.Lineality.Dimension > ManyVertices
            ? WeightedComplex.Deferred(empty.Lineality, empty.Lineality.Length - 2, chart, _ => cells())
            : null;

    public static KnownCellsGoal Of<T>(ComplexRequest<T> request, PolyhedralAnswer answer)
    {
        var (variety, group) = (answer.Variety, request.Facts.Group);
        Limits.CheckCells(variety.LeastFaces / (double)(BigInteger)group.Order);
        return new(answer.Statistics, new OrbitTable(variety.Lineality, group), () => variety.Cells);
    }

    /// <summary>
    /// Coarse cells are the answer only if those were asked for, or if the variety is finite and has no others. The
    /// group keeps the variety, but perhaps not the generators that cut it into these cells.
    /// </summary>
    public static KnownCellsGoal? IfWanted<T>(ComplexRequest<T> request, PolyhedralAnswer? answer)
    {
        // A union may have lines that its ideal lacks, and the Gröbner complex cuts those.
        bool HasNoOtherCells(CellList variety) =>
            variety.Cells.Count == 0
            || (variety.IsFinite && variety.Lineality.Dimension == request.Facts.Lineality.Dimension);
        return
            answer is { Variety: var found }
            && (
                HasNoOtherCells(found)
                || (request.Options.Coarse && request.Facts.Group.Keeps(found.Cells, found.Lineality))
            )
            ? Of(request, answer)
            : null;
    }

    public OrbitTable EmptyTable() => new(empty.Lineality, empty.Group) { MostAtARidge = 0 };

    public INeighbours<WorkingBasis> Neighbours(Job job, Effort effort) => this;

    public bool Seed(Frontier<WorkingBasis> frontier, Job job, Effort effort)
    {
        if (!isAdded)
        {
            job.Phase(statistics.Route, () => frontier.Found.AddAll(cells(), job));

            isAdded = true;
        }

        return false;
    }

    public IEnumerable<Orbit> Finish(OrbitTable found, Job job, Effort effort) => found.Orbits;

    public void Forget() => isAdded = false;

    public WorkingBasis Restore(Cell cell) => throw new UnreachableException();

    public int MostAt(WorkingBasis data, Ridge ridge) => 0;

    public IReadOnlyList<FoundCell<WorkingBasis>> Beyond(WorkingBasis data, Ridge ridge) => [];
}
