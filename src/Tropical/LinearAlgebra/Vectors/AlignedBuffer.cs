namespace Tropical.LinearAlgebra;

/// <summary>
/// Pinned memory that starts on a cache line. It is on the managed heap, so that it counts
/// towards the memory limit and needs no finalizer; whoever uses the pointer keeps the buffer alive.
/// </summary>
internal sealed unsafe class AlignedBuffer
{
    private const int Line = 64;

    private readonly ulong[] memory;

    public AlignedBuffer(Job job, long bytes)
    {
        long words = ((bytes + Line) / sizeof(ulong)) + 1;
        if (words > Array.MaxLength)
        {
            throw new LimitException($"A matrix of {bytes} bytes is too large for one buffer.");
        }

        job.Reserve(Bytes = bytes);
        memory = GC.AllocateUninitializedArray<ulong>((int)words, pinned: true);
    }

    public long Bytes { get; }

    public void* Start => (void*)(((nint)System.Runtime.CompilerServices.Unsafe.AsPointer(ref memory[0]) + Line - 1) & ~(nint)(Line - 1));
}
