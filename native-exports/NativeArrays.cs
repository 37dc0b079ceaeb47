namespace Tropical.Exports;

/// <summary>tropical_arrays.</summary>
[StructLayout(LayoutKind.Sequential)]
internal unsafe struct NativeArrays
{
    private nuint size;
    private nuint polynomialCount;
    private int* termCounts;
    private nuint exponentCount;
    private int* exponents;
    private nuint integerCount;
    private int* sizes;
    private nuint limbCount;
    private ulong* limbs;

    public static PolynomialArrays Read(nint pointer, Job job)
    {
        var arrays = (NativeArrays*)pointer;
        if (arrays is null || arrays->size < (nuint)sizeof(NativeArrays))
        {
            throw new InputException(
                "The pointer to the arrays is null, or their size field is not sizeof(tropical_arrays)."
            );
        }

        var sizes = View(arrays->sizes, arrays->integerCount, "the sizes");
        var limbs = View(arrays->limbs, arrays->limbCount, "the limbs");
        var integers = new Integer[sizes.Length];
        for (int i = 0; i < integers.Length; i++)
        {
            job.Poll();
            long count = Math.Abs((long)sizes[i]);
            integers[i] =
                count > limbs.Length
                    ? throw new InputException($"Integer {i} needs {count} limbs, but only {limbs.Length} are left.")
                : count * 64 > Limits.CoefficientBits
                    ? throw new LimitException($"Integer {i} passes the limit of {Limits.CoefficientBits} bits.")
                : Integer.FromLimbs(limbs[..(int)count], sizes[i] < 0);
            limbs = limbs[(int)count..];
        }

        return limbs.IsEmpty
            ? new(
                View(arrays->termCounts, arrays->polynomialCount, "the term counts").ToArray(),
                View(arrays->exponents, arrays->exponentCount, "the exponents").ToArray(),
                integers
            )
            : throw new InputException($"{limbs.Length} limbs belong to no integer.");
    }

    /// <summary>One block for the caller to free.</summary>
    public static nint Write(PolynomialArrays source)
    {
        int[] termCounts = [.. source.TermCounts];
        int[] exponents = [.. source.Exponents];
        Integer[] integers = [.. source.Integers];
        long limbCount = integers.Sum(n => (long)n.LimbCount);
        long words = (long)termCounts.Length + exponents.Length + integers.Length;
        var block = (NativeArrays*)
            NativeMemory.Alloc((nuint)(sizeof(NativeArrays) + (limbCount * sizeof(ulong)) + (words * sizeof(int))));
        ulong* limb = (ulong*)(block + 1);
        int* first = (int*)(limb + limbCount);
        *block = new NativeArrays
        {
            size = (nuint)sizeof(NativeArrays),
            polynomialCount = (nuint)termCounts.Length,
            termCounts = first,
            exponentCount = (nuint)exponents.Length,
            exponents = first + termCounts.Length,
            integerCount = (nuint)integers.Length,
            sizes = first + termCounts.Length + exponents.Length,
            limbCount = (nuint)limbCount,
            limbs = limb,
        };
        termCounts.CopyTo(new Span<int>(block->termCounts, termCounts.Length));
        exponents.CopyTo(new Span<int>(block->exponents, exponents.Length));
        for (int i = 0; i < integers.Length; i++)
        {
            block->sizes[i] = integers[i].Sign * integers[i].LimbCount;
            integers[i].Limbs(out _).CopyTo(new Span<ulong>(limb, integers[i].LimbCount));
            limb += integers[i].LimbCount;
        }

        return (nint)block;
    }
}
