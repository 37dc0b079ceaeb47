using Tropical.Execution;
using Tropical.Polyhedra.Complexes;
using Tropical.Polyhedra.Cones;

namespace Tropical.Searching;

/// <summary>The complex that a search is to find. It outlives each call, and keeps what its first cells cost.</summary>
internal interface ISearchGoal<TData>
    where TData : class, ICellData
{
    /// <summary>A table without cells, with the complex's lineality space and group.</summary>
    OrbitTable EmptyTable();

    /// <summary>
    /// All cells, by a way that is faster than a walk but cannot be spread or saved. Null if there is none.
    /// </summary>
    List<Cell>? AllAtOnce(Job job) => null;

    INeighbours<TData> Neighbours(Job job, Effort effort);

    /// <summary>For a frontier without open ridges: adds more cells, or says that none is missing.</summary>
    bool Seed(Frontier<TData> frontier, Job job, Effort effort);

    /// <summary>Checks the cells, and adds those that no ridge leads to.</summary>
    IEnumerable<Orbit> Finish(OrbitTable found, Job job, Effort effort);

    /// <summary>Drops what an unlucky random choice may have spoilt.</summary>
    void Forget();
}
