using Tropical.Execution;
using Tropical.Polyhedra.Complexes;

namespace Tropical.Searching;

/// <summary>
/// Finds all cells that are connected through ridges to those of a frontier. Each thread takes an open ridge, finds
/// the cells at it, and adds the new orbits. Only one ridge of each orbit is expanded.
///
/// A thread computes outside the lock, and then commits under it or else puts its ridge back. So whenever the walk
/// stops, the frontier lacks nothing, and another walk can go on from it.
/// </summary>
internal sealed class OrbitWalk<TData>(Frontier<TData> frontier, INeighbours<TData> neighbours, Job job)
    where TData : class, ICellData
{
    private readonly SharedWork shared = new();
    private bool failed;

    /// <summary>Hears of one cell in each new orbit, and on one thread at a time.</summary>
    public Action<FoundCell<TData>>? Visit { get; init; }

    /// <summary>Asked before each ridge.</summary>
    public Func<bool>? IsOver { get; init; }

    /// <summary>Whether the order of the cells must not depend on the threads.</summary>
    public bool IsSerial { get; init; }

    /// <summary>If given, new cells go here and not to the frontier, and their ridges are left for others.</summary>
    public List<(Orbit Orbit, TData Data)>? SetAside { get; init; }

    private OrbitTable Found => frontier.Found;

    public OrbitWalk<TData> From(FoundCell<TData> seed)
    {
        Add(seed, OrbitOf(seed));
        return this;
    }

    public void Run()
    {
        if (IsSerial)
        {
            Work();
            return;
        }

        job.OnEachWorker(Work);
    }

    private Orbit OrbitOf(FoundCell<TData> cell) => Found.OrbitOf(neighbours.PartOf(cell), cell.Multiplicity);

    private void Add(FoundCell<TData> cell, Orbit orbit)
    {
        if (SetAside is null ? frontier.Add(orbit, cell.Data) : Found.Add(orbit))
        {
            SetAside?.Add((orbit, cell.Data));
            Visit?.Invoke(cell);
        }
    }

    private void Work()
    {
        while (shared.Take(job, Pop, HasEnded) is var (side, data))
        {
            Action? commit = null;
            try
            {
                Evict();
                commit = data is null ? Restore(side) : Expand(side, data);
            }
            finally
            {
                shared.Return(commit ?? (() => PutBack(side, data)));
            }
        }
    }

    // Before dropping a cell's data, record how many cells can meet at each of its ridges.
    // A ridge that reaches this bound from other cells is complete, so the data need not be made again.
    private void Evict()
    {
        while (shared.Locked(frontier.Evict) is var (orbit, data))
        {
            foreach (
                var side in orbit.Sides.Where(side => side.Ridge is { State: RidgeState.Open, MostCells: int.MaxValue })
            )
            {
                try
                {
                    side.Ridge.MostCells = neighbours.MostAt(data, Found.RidgeAt(side));
                }
                catch (UnluckyException)
                {
                    job.Logger.Unlucky();
                }
            }
        }
    }

    // For a cell without data. It and Expand return what is to be done under the lock.
    private Action Restore(Side side)
    {
        if (side.Ridge.MostCells < int.MaxValue && Found.RidgeAt(side).CellCount == side.Ridge.MostCells)
        {
            return () =>
            {
                side.Ridge.State = RidgeState.Done;
                frontier.Push(side.Orbit, null);
            };
        }

        var data = neighbours.Restore(side.Orbit.Cell);
        return () => frontier.Push(side.Orbit, data);
    }

    private Action Expand(Side side, TData data)
    {
        // After an unlucky random choice, the data itself may be at fault.
        int attempts = 0;
        var beyond = job.Persist(() =>
            neighbours.Beyond(attempts++ == 0 ? data : neighbours.Restore(side.Orbit.Cell), Found.RidgeAt(side))
        );
        var orbits = beyond.Select(OrbitOf).ToList();
        return () =>
        {
            for (int i = 0; i < beyond.Count; i++)
            {
                Add(beyond[i], orbits[i]);
            }

            side.Ridge.State = RidgeState.Done;

            // Finish this cell before its new neighbours, so that its data can be dropped early.
            if (beyond.Count > 0)
            {
                frontier.Raise(side.Orbit);
            }
        };
    }

    private bool HasEnded()
    {
        job.Report(Found.Orbits.Count - frontier.Count, Found.Orbits.Count, overall: true);
        return failed || IsOver?.Invoke() == true;
    }

    // The next open ridge. Once a cell has its data, other threads may expand its other ridges.
    private (Side Side, TData? Data)? Pop()
    {
        var next = frontier.Pop();
        if (next is (var side, { } data))
        {
            side.Ridge.State = RidgeState.Taken;
            frontier.Push(side.Orbit, data);
        }
        return next;
    }

    private void PutBack(Side side, TData? data)
    {
        failed = true;
        side.Ridge.State = data is null ? side.Ridge.State : RidgeState.Open;
        frontier.Push(side.Orbit, data);
    }
}
