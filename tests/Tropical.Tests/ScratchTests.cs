using System.Runtime.InteropServices;

namespace Tropical.Tests;

/// <summary>GMP aborts when it cannot allocate, so the probe before each call must cover what it takes.</summary>
[NonParallelizable]
public unsafe partial class ScratchTests
{
    private static long held;
    private static long peak;

    [Test]
    public void TheProbeCoversAProduct([Values(600, 5000, 60_000)] int shorter, [Values(1, 3, 7.9, 8, 30)] double ratio)
    {
        int longer = (int)(shorter * ratio);
        Integer a = (Integer.One << (64 * longer)) - 1;
        Integer b = (Integer.One << (64 * shorter)) - 1;
        (held, peak) = (0, 0);
        SetMemoryFunctions(&Allocate, null, &Free);
        try
        {
            Assert.That((a * b).LimbCount, Is.EqualTo(longer + shorter));
        }
        finally
        {
            SetMemoryFunctions(null, null, null);
        }

        Assert.That(
            peak,
            Is.InRange(shorter > 1000 ? 1 : 0, Gmp.ProductLimbs(longer, shorter) * Gmp.ScratchFactor * sizeof(ulong))
        );
    }

    [UnmanagedCallersOnly]
    private static void* Allocate(nuint bytes)
    {
        held += (long)bytes;
        peak = Math.Max(peak, held);
        return NativeMemory.Alloc(bytes);
    }

    [UnmanagedCallersOnly]
    private static void Free(void* memory, nuint bytes)
    {
        held -= (long)bytes;
        NativeMemory.Free(memory);
    }

    [LibraryImport("libgmp.so.10", EntryPoint = "__gmp_set_memory_functions")]
    private static partial void SetMemoryFunctions(
        delegate* unmanaged<nuint, void*> allocate,
        void* reallocate,
        delegate* unmanaged<void*, nuint, void> free
    );
}
