using Tropical.Execution;
using Tropical.Polyhedra;

namespace Tropical.Varieties;

/// <summary>What lies beyond a ridge. Workers ask side by side.</summary>
internal interface INeighbours<T>
{
    /// <summary>The number of cells at which a ridge is certain to have no more.</summary>
    int MostAtARidge { get; }

    /// <summary>The cells at a facet of this one that the ridge does not know yet.</summary>
    List<GroebnerCell<T>> Beyond(GroebnerCell<T> cell, Ridge ridge);

    /// <summary>The part of a cell that belongs to the complex that is searched.</summary>
    Cone PartOf(GroebnerCell<T> cell);
}

/// <summary>
/// Finds all cells that are connected to a given one through ridges, and expands one ridge of each orbit.
/// </summary>
internal sealed class CellSearch<T>(CellOrbits found, INeighbours<T> neighbours, Job job)
{
    // Ridges of one wave may find the same cell, so waves are short.
    private const int RidgesPerThread = 6;

    // A cell's basis is kept only while one of its ridges is open.
    private readonly Queue<(GroebnerCell<T> Cell, IndexSet Ridge)> open = new();

    /// <summary>Hears of one cell in each orbit.</summary>
    public Action<GroebnerCell<T>>? Visit { get; init; }

    /// <summary>Asked before each wave.</summary>
    public Func<bool>? IsOver { get; init; }

    // A search that may end early goes ridge by ridge, so that its answer does not depend on the threads.
    private int Wave => job.Threads == 1 || IsOver is not null ? 1 : RidgesPerThread * job.Threads;

    public void From(GroebnerCell<T> seed)
    {
        Add(seed, neighbours.PartOf(seed));
        while (IsOver?.Invoke() != true && NextWave() is { Count: > 0 } wave)
        {
            job.Report(found.Count, found.Count + open.Count + wave.Count);
            var results = new List<(GroebnerCell<T> Cell, Cone Part)>[wave.Count];
            job.For(wave.Count, double.PositiveInfinity, (i, _) =>
                results[i] = neighbours
                    .Beyond(wave[i].Cell, found.RidgeAt(wave[i].Ridge))
                    .ConvertAll(cell => (cell, neighbours.PartOf(cell)))
            );
            foreach (var (cell, part) in results.SelectMany(cells => cells))
            {
                Add(cell, part);
            }
        }
    }

    private List<(GroebnerCell<T> Cell, IndexSet Ridge)> NextWave()
    {
        List<(GroebnerCell<T>, IndexSet)> wave = [];
        while (wave.Count < Wave && open.TryDequeue(out var next))
        {
            if (found.CellsAt(next.Ridge) < neighbours.MostAtARidge)
            {
                wave.Add(next);
            }
        }

        return wave;
    }

    private void Add(GroebnerCell<T> cell, Cone part)
    {
        int known = found.Orbits.Count;
        found.Add(part, cell.Multiplicity).ForEach(ridge => open.Enqueue((cell, ridge)));
        if (found.Orbits.Count > known)
        {
            Visit?.Invoke(cell);
        }
    }
}
