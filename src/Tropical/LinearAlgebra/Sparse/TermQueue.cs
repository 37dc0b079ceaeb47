using System.Numerics;
using System.Runtime.CompilerServices;
using Tropical.Execution;
using Tropical.Polynomials;

namespace Tropical.LinearAlgebra;

/// <summary>Numbers the monomials that one division meets, and hands out those that wait, the largest first.</summary>
internal sealed class TermQueue(Packing packing)
{
    private const int FirstCapacity = 256;

    private readonly int words = packing.Words;
    private ulong[] codes = new ulong[FirstCapacity * packing.Words];
    private (int Slot, bool Waits)[] states = new (int, bool)[FirstCapacity];
    private (long Rank, int Id)[] heap = new (long, int)[FirstCapacity];

    // A hash table of numbers plus one, at most a quarter full.
    private int[] slots = new int[4 * FirstCapacity];
    private int waiting;

    public int Count { get; private set; }

    public int Capacity => states.Length;

    public ReadOnlySpan<ulong> this[int id] => codes.AsSpan(id * words, words);

    public void Clear()
    {
        foreach (var (slot, _) in states.AsSpan(0, Count))
        {
            slots[slot] = 0;
        }

        (Count, waiting) = (0, 0);
    }

    /// <summary>Numbers a monomial that does not wait.</summary>
    /// <param name="apart">Whether an equal product gets another number.</param>
    public int Add(ReadOnlySpan<ulong> code, bool apart)
    {
        Reserve(1);
        code.CopyTo(codes.AsSpan(Count * words));
        states[Count] = default;
        return apart ? Count++ : Number(this[Count]);
    }

    /// <summary>Numbers the products of a factor with some monomials, and lets them wait.</summary>
    public void AddProducts(ReadOnlySpan<ulong> factor, ReadOnlySpan<ulong> monomials, Span<int> ids)
    {
        Reserve(ids.Length);
        for (int i = 0; i < ids.Length; i++)
        {
            var product = codes.AsSpan(Count * words, factor.Length);
            var monomial = monomials.Slice(i * words, factor.Length);
            for (int w = 0; w < factor.Length; w++)
            {
                product[w] = factor[w] + monomial[w];
            }

            int id = Number(product);
            ids[i] = id;
            if (!states[id].Waits)
            {
                states[id].Waits = true;
                Rise(waiting, ((long)product[Packing.Rank], id));
                waiting++;
            }
        }
    }

    public bool TryTake(out int id)
    {
        id = heap[0].Id;
        if (waiting == 0)
        {
            return false;
        }

        // The hole sinks to the bottom first, which halves the comparisons.
        states[id].Waits = false;
        waiting--;
        int hole = 0;
        for (int child = 1; child < waiting; child = (2 * hole) + 1)
        {
            child += Precedes(heap[child + 1], heap[child]) && child + 1 < waiting ? 1 : 0;
            heap[hole] = heap[child];
            hole = child;
        }

        Rise(hole, heap[waiting]);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsSame(ReadOnlySpan<ulong> a, ReadOnlySpan<ulong> b)
    {
        ulong difference = 0;
        for (int w = Packing.Exponents; w < a.Length; w++)
        {
            difference |= a[w] ^ b[w];
        }

        return difference == 0;
    }

    // The product stands where a new monomial's code belongs.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Number(ReadOnlySpan<ulong> product)
    {
        int mask = slots.Length - 1;
        for (int slot = Monomial.Hash(product[Packing.Hash]) & mask; ; slot = (slot + 1) & mask)
        {
            int id = slots[slot] - 1;
            if (id < 0)
            {
                states[Count] = (slot, false);
                slots[slot] = Count + 1;
                return Count++;
            }

            if (IsSame(this[id], product))
            {
                return id;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Precedes((long Rank, int Id) a, (long Rank, int Id) b) =>
        a.Rank == b.Rank ? packing.WinsTie(this[a.Id], this[b.Id]) : a.Rank > b.Rank;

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

    private void Reserve(int more)
    {
        if (Count + more <= Capacity)
        {
            return;
        }

        int capacity = (int)BitOperations.RoundUpToPowerOf2((uint)(Count + more));
        if (Count + more > Limits.Monomials || (long)capacity * words > Array.MaxLength)
        {
            throw new LimitException(
                $"The computation involves more than {Math.Min(Count, Limits.Monomials)} monomials."
            );
        }

        int[] old = slots;
        Array.Resize(ref codes, capacity * words);
        Array.Resize(ref states, capacity);
        Array.Resize(ref heap, capacity);
        slots = new int[4 * capacity];
        foreach (int entry in old)
        {
            if (entry == 0)
            {
                continue;
            }

            int slot = Monomial.Hash(this[entry - 1][Packing.Hash]) & (slots.Length - 1);
            while (slots[slot] != 0)
            {
                slot = (slot + 1) & (slots.Length - 1);
            }

            slots[slot] = entry;
            states[entry - 1].Slot = slot;
        }
    }
}
