using Tropical.Polyhedra.Complexes;
using Tropical.Polyhedra.Cones;
using Tropical.Polyhedra.Linear;

namespace Tropical.Searching;

/// <summary>
/// What a worker keeps from one batch to the next: the cells that it has lately found, with their data. That only saves
/// work: any batch can be answered without it. Threads may share it.
/// </summary>
internal sealed class WorkerMemory<TData>
    where TData : class, ICellData
{
    // The terms of all kept data together. More spares the worker fresh bases, and costs its memory.
    private const long KeptSize = 1 << 20;

    // When the caller puts a batch together, so many of this worker's answers may still be on their way.
    private const int AnswersUnderWay = 3;

    private readonly Lock gate = new();

    // By the cell's own centre, since the data of one cell is of no use for another of its orbit.
    private readonly Dictionary<Point, LinkedListNode<(Point Centre, TData Data)>> kept = [];
    private readonly LinkedList<(Point Centre, TData Data)> oldestFirst = [];
    private readonly Queue<List<Orbit>> answers = new();
    private long size;

    /// <summary>Hears of the new cells of one answer.</summary>
    public void Keep(List<(Orbit Orbit, TData Data)> found)
    {
        lock (gate)
        {
            foreach (var (orbit, data) in found)
            {
                var centre = orbit.Cell.Centre;
                Remove(centre);
                kept[centre] = oldestFirst.AddLast((centre, data));
                size += data.Size;
            }

            while (size > KeptSize)
            {
                Remove(oldestFirst.First!.Value.Centre);
            }

            answers.Enqueue(found.ConvertAll(entry => entry.Orbit));
            if (answers.Count > AnswersUnderWay)
            {
                answers.Dequeue();
            }
        }
    }

    /// <summary>A cell's data, if it is still here. A cell is expanded once, so the data is then forgotten.</summary>
    public TData? Take(Cell cell)
    {
        var centre = cell.Centre;
        lock (gate)
        {
            return Remove(centre);
        }
    }

    /// <summary>The orbits at some ridges that the caller may not have heard of when it asked for them.</summary>
    public List<Orbit> LatestAt(IEnumerable<RidgeOrbit> ridges)
    {
        var names = ridges.Select(ridge => ridge.Name).ToHashSet();
        lock (gate)
        {
            var latest = answers.SelectMany(answer => answer);
            return [.. latest.Where(orbit => orbit.Sides.Exists(side => names.Contains(side.Ridge.Name)))];
        }
    }

    private TData? Remove(Point centre)
    {
        if (!kept.Remove(centre, out var node))
        {
            return null;
        }

        oldestFirst.Remove(node);
        size -= node.Value.Data.Size;
        return node.Value.Data;
    }
}
