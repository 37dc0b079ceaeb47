using System.Diagnostics;
using Tropical.Execution;
using Tropical.Geometry;
using Tropical.Polyhedra.Complexes;
using Tropical.Polyhedra.Cones;
using Tropical.Searching;

namespace Tropical.Varieties;

/// <summary>A complex whose maximal cells a route finds all at once, so that no ridge is ever expanded.</summary>
internal sealed class KnownCellsGoal(Statistics statistics, OrbitTable empty, Func<List<Cell>> cells)
    : IComplexGoal,
        INeighbours<WorkingBasis>
{
    private bool isAdded;

    public Statistics Statistics => statistics;

    public IEnumerable<(string Name, double Value)> Figures =>
        [("projections", statistics.Record.Figures.GetValueOrDefault("projections"))];

    public static KnownCellsGoal Of<T>(ComplexRequest<T> request, PolyhedralAnswer answer) =>
        new(answer.Statistics, new OrbitTable(answer.Variety.Lineality, request.Facts.Group), () =>
            answer.Variety.Cells
        );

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
