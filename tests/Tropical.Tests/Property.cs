using CsCheck;

namespace Tropical.Tests;

internal static class Property
{
    /// <summary>Checks a fixed sequence of draws. CsCheck's own Sample fixes only the first by its seed.</summary>
    public static void ForAll<T>(this Gen<T> generator, int count, Action<T> check)
    {
        for (uint seed = 0; seed < count; seed++)
        {
            generator.Sample(
                check,
                seed: new PCG(seed, 0x9E3779B97F4A7C15 * (seed + 1UL)).ToString(),
                iter: 1,
                threads: 1
            );
        }
    }
}
