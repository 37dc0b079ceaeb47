using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Tropical.Polynomials;

namespace Tropical.LinearAlgebra;

/// <summary>
/// Hands out the monomials that wait in a division, the largest first. Most cancel before their turn. So while they are
/// few, all ranks are scanned for each, which costs less than keeping them in order. Beyond that they wait in a heap.
/// </summary>
internal sealed class TermQueue(Packing packing, MonomialCodes codes)
{
    // Up to so many terms, a vector scan finds the largest faster than a heap does.
    private const int MostScanned = 512;
    private const long Absent = long.MinValue;

    // By number, for those that wait.
    private long[] ranks = [];
    private (long Rank, int Id)[] heap = [];
    private int known;
    private int heaped;
    private bool isHeap;

    public void Clear()
    {
        ranks.AsSpan(0, known).Fill(Absent);
        (known, heaped, isHeap) = (0, 0, false);
    }

    /// <summary>Makes room for the monomials that have been numbered since.</summary>
    public void Grow()
    {
        known = codes.Count;
        if (ranks.Length < codes.Capacity)
        {
            int before = ranks.Length;
            Array.Resize(ref ranks, codes.Capacity);
            ranks.AsSpan(before).Fill(Absent);
        }

        if (known > MostScanned)
        {
            KeepInHeap();
        }
    }

    /// <summary>Hears of a changed coefficient. The heap may still hand out a monomial that has cancelled.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Update(int id, bool hasCancelled)
    {
        long rank = codes.RankOf(id);
        if (!isHeap)
        {
            ranks[id] = rank ^ ((rank ^ Absent) & (hasCancelled ? -1 : 0));
        }
        else if (ranks[id] == Absent && !hasCancelled)
        {
            ranks[id] = rank;
            Rise(heaped++, (rank, id));
        }
    }

    public bool TryTake(out int id)
    {
        id = isHeap ? Pop() : Scan();
        if (id >= 0)
        {
            ranks[id] = Absent;
        }

        return id >= 0;
    }

    private int Scan()
    {
        int width = Vector<long>.Count;
        var all = ranks.AsSpan(0, (known + width - 1) / width * width);
        var most = new Vector<long>(Absent);
        foreach (var part in MemoryMarshal.Cast<long, Vector<long>>(all))
        {
            most = Vector.Max(most, part);
        }

        long largest = Absent;
        for (int lane = 0; lane < width; lane++)
        {
            largest = Math.Max(largest, most[lane]);
        }

        int best = -1;
        for (int id = 0; largest != Absent && all[id..].IndexOf(largest) is >= 0 and int skipped; id++)
        {
            id += skipped;
            best = best < 0 || packing.WinsTie(codes[id], codes[best]) ? id : best;
        }

        return best;
    }

    private void KeepInHeap()
    {
        if (heap.Length < ranks.Length)
        {
            Array.Resize(ref heap, ranks.Length);
        }

        for (int id = 0; !isHeap && id < known; id++)
        {
            if (ranks[id] != Absent)
            {
                Rise(heaped++, (ranks[id], id));
            }
        }

        isHeap = true;
    }

    private int Pop()
    {
        if (heaped == 0)
        {
            return -1;
        }

        // The hole sinks to the bottom first, which halves the comparisons.
        int top = heap[0].Id;
        heaped--;
        int hole = 0;
        for (int child = 1; child < heaped; child = (2 * hole) + 1)
        {
            child += Precedes(heap[child + 1], heap[child]) && child + 1 < heaped ? 1 : 0;
            heap[hole] = heap[child];
            hole = child;
        }

        Rise(hole, heap[heaped]);
        return top;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Precedes((long Rank, int Id) a, (long Rank, int Id) b) =>
        a.Rank == b.Rank ? packing.WinsTie(codes[a.Id], codes[b.Id]) : a.Rank > b.Rank;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Rise(int hole, (long Rank, int Id) entry)
    {
        while (hole > 0 && Precedes(entry, heap[(hole - 1) >> 1]))
        {
            heap[hole] = heap[(hole - 1) >> 1];
            hole = (hole - 1) >> 1;
        }

        heap[hole] = entry;
    }
}
