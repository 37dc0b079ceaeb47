using Tropical.Execution;
using Tropical.LinearAlgebra;
using Tropical.Numbers;

namespace Tropical.Reconstruction;

/// <summary>
/// The primes below 2^29, from the top down, one vector at a time. They need not be random: a
/// replay at a prime either divides by zero, which is seen, or gives the true residues.
/// </summary>
internal static class LanePrimes
{
    private static Lanes[] batches = [];

    public static ulong At(int number) => Batch(number / Lanes.Count).Primes[number % Lanes.Count];

    public static Lanes Batch(int index)
    {
        // Threads that race here compute the same table, so no lock is needed, and none can be held across a fork.
        var known = Volatile.Read(ref batches);
        if (index >= known.Length)
        {
            long candidate = known.Length == 0 ? (1L << Lanes.PrimeBits) + 1 : (long)known[^1].Primes[Lanes.Count - 1];
            var longer = new List<Lanes>(known);
            var primes = new ulong[Lanes.Count];
            while (longer.Count <= index + (index / 4))
            {
                Job.PollCurrent();
                for (int lane = 0; lane < primes.Length; lane++)
                {
                    do
                    {
                        candidate -= 2;
                    } while (!((Integer)candidate).IsPrime());
                    primes[lane] = (ulong)candidate;
                }

                longer.Add(
                    candidate >> (Lanes.PrimeBits - 1) > 0
                        ? new Lanes(primes)
                        : throw new LimitException("A coefficient is too large to be rebuilt.")
                );
            }

            known = [.. longer];
            Volatile.Write(ref batches, known);
        }

        return known[index];
    }
}
