using Tropical.Execution;

namespace Tropical.Numbers;

internal static class RandomPrimes
{
    /// <summary>A prime of 62 bits that the input cannot have been built against.</summary>
    public static ulong RandomPrime(this Job job)
    {
        if (job.SuppliedPrime() is ulong supplied)
        {
            return supplied;
        }

        return RandomPrime(62);
    }

    public static ulong RandomPrime(int bits)
    {
        while (true)
        {
            long candidate = Random.Shared.NextInt64(1L << (bits - 1), 1L << bits) | 1;
            if (((Integer)candidate).IsPrime())
            {
                return (ulong)candidate;
            }
        }
    }
}
