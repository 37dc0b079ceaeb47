using Tropical.Execution;
using Tropical.Polyhedra.Complexes;
using Tropical.Polyhedra.Symmetry;
using Tropical.Searching;

namespace Tropical.Varieties;

/// <summary>Gröbner cells of full dimension that fill a convex region.</summary>
internal interface ISubdivision : INeighbours<WorkingBasis>
{
    OrbitTable EmptyTable(PermutationGroup? group = null);

    GroebnerCell First();

    /// <summary>That the cells fit together.</summary>
    void Check(OrbitTable found);
}

/// <summary>
/// The whole Gröbner complex. It is convex, so one first cell leads to all.
/// </summary>
internal sealed class GroebnerComplexGoal<T>(CellMaker<T> cells, PermutationGroup group, Statistics statistics)
    : IComplexGoal
{
    public Statistics Statistics => statistics;

    public OrbitTable EmptyTable() => Of(cells).EmptyTable(group);

    public INeighbours<WorkingBasis> Neighbours(Job job, Effort effort) => Of(cells.For(job, effort));

    public bool Seed(Frontier<WorkingBasis> frontier, Job job, Effort effort)
    {
        if (frontier.Found.Orbits.Count > 0)
        {
            return false;
        }

        var first = job.Phase("first cell", Of(cells.For(job, effort)).First);
        return frontier.Add(frontier.Found.OrbitOf(first.Cone, 0), first.Basis);
    }

    public IEnumerable<Orbit> Finish(OrbitTable found, Job job, Effort effort)
    {
        Of(cells.For(job, effort)).Check(found);
        return found.Orbits;
    }

    public void Forget() { }

    private static ISubdivision Of(CellMaker<T> maker) =>
        maker.Above is null ? new Subdivision(maker) : new AffineFan(maker);
}
