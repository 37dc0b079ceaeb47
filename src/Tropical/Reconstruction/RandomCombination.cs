using System.Numerics;
using Tropical.Fields;
using Tropical.LinearAlgebra;
using Tropical.Numbers;

namespace Tropical.Reconstruction;

/// <summary>A small random combination of a row's entries. As a rule it has their common denominator.</summary>
internal sealed unsafe class RandomCombination
{
    private readonly uint[] factors;

    public RandomCombination(int length)
    {
        factors = new uint[length];
        for (int i = 0; i < length; i++)
        {
            factors[i] = (uint)Random.Shared.Next(1, 1 << 12);
        }
    }

    /// <summary>The combination at one vector of primes, in Montgomery form like the entries.</summary>
    public uint[] Of(in Lanes lanes, uint[] residues)
    {
        var result = new uint[Lanes.Count];
        Vector<ulong> sum = default;
        Vector<ulong> bound = lanes.Primes << 32;
        fixed (
            uint* values = residues,
                target = result
        )
        {
            for (int i = 0; i < factors.Length; i++)
            {
                var term = HalfWords.Product(new Vector<ulong>(factors[i]), Lanes.Load(values + (i * Lanes.Count)));
                sum = HalfWords.Settle(sum + term, bound);
            }

            Lanes.Store(lanes.Enter(lanes.Reduce(sum)), target);
        }

        return result;
    }

    public ulong Of(PrimeField field, ulong[] image)
    {
        ulong sum = 0;
        for (int i = 0; i < factors.Length; i++)
        {
            sum = field.MultiplyAdd(sum, image[i], factors[i] % field.Prime);
        }

        return sum;
    }
}
