using System.Runtime.CompilerServices;

namespace Tropical.Execution;

/// <summary>
/// A call's pinned memory. It is on the managed heap, so that it counts towards the memory limit and
/// needs no finalizer. It is used again, because each large allocation brings on a full collection.
/// </summary>
internal sealed unsafe class BufferPool(Job job)
{
    // The bytes of a cache line.
    private const int Line = 64;

    private readonly List<ulong[]> free = [];

    public Lease Rent(long bytes)
    {
        long words = ((bytes + Line) / sizeof(ulong)) + 1;
        if (words > Array.MaxLength)
        {
            throw new LimitException($"A matrix of {bytes} bytes is too large for one buffer.");
        }

        lock (free)
        {
            int best = -1;
            for (int i = 0; i < free.Count; i++)
            {
                best = free[i].Length >= words && (best < 0 || free[i].Length < free[best].Length) ? i : best;
            }

            if (best >= 0)
            {
                var found = free[best];
                free.RemoveAt(best);
                return new Lease(this, found);
            }

            // The new buffer replaces an outgrown one, and leaves room for the next degree.
            if (free.Remove(free.MaxBy(memory => memory.Length)!))
            {
                words = Math.Min(Array.MaxLength, words + (words / 4));
            }
        }

        job.Reserve(words * sizeof(ulong));
        return new Lease(this, GC.AllocateUninitializedArray<ulong>((int)words, pinned: true));
    }

    private void Return(ulong[] memory)
    {
        lock (free)
        {
            free.Add(memory);
        }
    }

    /// <summary>Memory that starts on a cache line.</summary>
    internal readonly struct Lease(BufferPool pool, ulong[] memory) : IDisposable
    {
        public byte* Start => (byte*)(((nint)Unsafe.AsPointer(ref memory[0]) + Line - 1) & ~(nint)(Line - 1));

        public void Dispose() => pool.Return(memory);
    }
}
