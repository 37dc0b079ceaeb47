using Tropical.Execution;
using Tropical.Polyhedra.Complexes;
using Tropical.Polyhedra.Linear;

namespace Tropical.Searching;

/// <summary>
/// Cells that wait for a batch, by the worker that found them. That worker still has their data, unless they are old.
/// </summary>
internal sealed class Finders
{
    private readonly Dictionary<int, LinkedList<Orbit>> cells = [];

    public int Count => cells.Values.Sum(list => list.Count);

    public void Add(int worker, Orbit orbit) => cells.Remember(worker, static _ => []).AddLast(orbit);

    /// <summary>Takes out the latest cell that a worker found.</summary>
    public Orbit? LatestOf(int worker) => Remove(cells.GetValueOrDefault(worker)?.Last);

    /// <summary>Takes out the cell that will be missed least: the oldest of the worker with the most.</summary>
    public Orbit? Spare() => Remove(cells.Values.MaxBy(list => list.Count)?.First);

    private static Orbit? Remove(LinkedListNode<Orbit>? node)
    {
        node?.List!.Remove(node);
        return node?.Value;
    }
}
