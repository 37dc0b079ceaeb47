using Tropical.Polyhedra.Complexes;

namespace Tropical.Searching;

/// <summary>
/// The orbits that a search has found, and a stack of those that may still have an open ridge. Every open ridge is a
/// side of a cell on the stack, or of one that a thread has just taken from it.
///
/// The latest cell is served first, while its data is at hand. When the data grows too large the oldest cells lose
/// theirs. The frontier does no locking.
/// </summary>
/// <param name="keptSize">Of all data together, unless that of the recent cells alone is larger.</param>
internal sealed class Frontier<TData>(OrbitTable found, long keptSize = 1 << 21)
    where TData : class, ICellData
{
    // The latest cells keep their data whatever its size. More of them cost memory, and fewer cost fresh bases.
    private const int Recent = 32;

    private readonly List<(Orbit Orbit, TData? Data)> stack = [];
    private long size;

    // The cells below this place on the stack have no data.
    private int dropped;

    public OrbitTable Found => found;

    /// <summary>The cells that may have an open ridge.</summary>
    public int Count => stack.Count;

    /// <summary>Whether the orbit is new.</summary>
    public bool Add(Orbit orbit, TData? data)
    {
        bool isNew = found.Add(orbit);
        if (isNew)
        {
            Push(orbit, data);
        }

        return isNew;
    }

    public void Push(Orbit orbit, TData? data)
    {
        stack.Add((orbit, data));
        size += data?.Size ?? 0;
    }

    /// <summary>Takes the oldest cell's data away, if there is too much. It is made again if it is needed.</summary>
    public (Orbit Orbit, TData Data)? Evict()
    {
        for (; size > keptSize && dropped < stack.Count - Recent; dropped++)
        {
            if (stack[dropped] is (var orbit, { } data))
            {
                size -= data.Size;
                stack[dropped] = (orbit, null);
                return (orbit, data);
            }
        }

        return null;
    }

    /// <summary>Brings a cell that is near the top back to it.</summary>
    public void Raise(Orbit orbit)
    {
        for (int i = stack.Count - 1; i >= Math.Max(dropped, stack.Count - Recent); i--)
        {
            if (stack[i].Orbit == orbit)
            {
                stack.Add(stack[i]);
                stack.RemoveAt(i);
                return;
            }
        }
    }

    /// <summary>Brings a random cell to the top.</summary>
    public void Draw()
    {
        if (stack.Count > 1)
        {
            int drawn = Random.Shared.Next(stack.Count);
            (stack[drawn], stack[^1]) = (stack[^1], stack[drawn]);
            dropped = stack[drawn].Data is null ? dropped : Math.Min(dropped, drawn);
        }
    }

    /// <summary>The latest cell with an open ridge, and that ridge. The cell leaves the stack.</summary>
    public (Side Side, TData? Data)? Pop()
    {
        while (stack.Count > 0)
        {
            var (orbit, data) = stack[^1];
            stack.RemoveAt(stack.Count - 1);
            size -= data?.Size ?? 0;
            dropped = Math.Min(dropped, stack.Count);
            foreach (var side in orbit.Sides)
            {
                if (side.Ridge.StaysOpen())
                {
                    return (side, data);
                }
            }
        }

        return null;
    }

    /// <summary>Takes back the ridges that were handed out and never finished. Says whether there were any.</summary>
    public bool Reopen()
    {
        foreach (var ridge in found.Ridges.Where(ridge => ridge.State != RidgeState.Done))
        {
            ridge.State = RidgeState.Open;
            Push(ridge.Sides[^1].Orbit, null);
        }

        return stack.Count > 0;
    }
}
