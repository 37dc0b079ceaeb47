using System.Numerics;
using Tropical.Execution;
using Tropical.Numbers;
using Tropical.Polyhedra;
using Tropical.Polyhedra.Complexes;
using Tropical.Polyhedra.Matroids;

namespace Tropical;

/// <summary>Tropical linear spaces that come from no matrix.</summary>
public static class PlueckerVector
{
    // Sums of values along a path through all elements must fit a word.
    private const int ValueBits = 48;

    /// <summary>That of a value for each basis of a matroid. With all values equal it is the Bergman fan.</summary>
    /// <param name="size">The number of elements, which count from 0.</param>
    public static WeightedComplex LinearSpace(
        int size,
        IReadOnlyList<(int[] Subset, Rational Value)> coordinates,
        bool isMax,
        Job job
    )
    {
        if (
            size is < 1 or > Limits.Variables
            || coordinates.Count == 0
            || coordinates.Any(c =>
                c.Subset.Length != coordinates[0].Subset.Length
                || c.Subset.Where(i => i >= 0 && i < size).Distinct().Count() != c.Subset.Length
            )
        )
        {
            throw new InputException(
                $"A Plücker vector needs a finite value, and subsets of one size, each with distinct elements from 0 to {size - 1}."
            );
        }
        var (numerators, scale) = Rational.ClearDenominators([.. coordinates.Select(c => isMax ? -c.Value : c.Value)]);
        if (Array.Exists(numerators, n => n.BitLength > ValueBits))
        {
            throw new LimitException($"The values, over their common denominator, pass the limit of {ValueBits} bits.");
        }
        Dictionary<BigInteger, long> values = [];
        foreach (var ((subset, _), numerator) in coordinates.Zip(numerators))
        {
            if (
                !values.TryAdd(
                    subset.Aggregate(BigInteger.Zero, (set, i) => set | (BigInteger.One << i)),
                    (long)numerator
                )
            )
            {
                throw new InputException($"The subset ({string.Join(", ", subset)}) has two values.");
            }
        }
        var cells = job.Phase("linear space", () => new ValuatedMatroid(size, values).LinearSpace(job));
        return WeightedComplex.Of(cells, Chart.Of(scale, size, isMax), job);
    }
}
