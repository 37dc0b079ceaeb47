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
        var matroid = new ValuatedMatroid(size, values);
        job.Phase("plücker relations", matroid.RequireExchanges);
        return matroid.LinearSpace(Chart.Of(scale, size, isMax));
    }

    /// <summary>That of the maximal tropical minors of a matrix (Fink and Rincón).</summary>
    /// <param name="matrix">By its rows. Null is an infinite entry.</param>
    public static WeightedComplex OfMinors(IReadOnlyList<Rational?[]> matrix, bool isMax, Job job)
    {
        int size = matrix.Count == 0 ? 0 : matrix[0].Length;
        if (size is < 1 or > Limits.Variables || matrix.Any(row => row.Length != size))
        {
            throw new InputException($"A tropical matrix needs rows of one length, between 1 and {Limits.Variables}.");
        }

        // The best assignment of the rows so far to each set of columns.
        var minors = new Dictionary<BigInteger, Rational> { [0] = 0 };
        foreach (var row in matrix)
        {
            (var before, minors) = (minors, []);
            foreach (var (columns, value) in before)
            {
                job.Poll(100 * size);
                Limits.CheckCells(minors.Count);
                for (int j = 0; j < size; j++)
                {
                    var more = columns | (BigInteger.One << j);
                    if (
                        more != columns
                        && value + row[j] is Rational sum
                        && (!minors.TryGetValue(more, out var best) || (isMax ? sum > best : sum < best))
                    )
                    {
                        minors[more] = sum;
                    }
                }
            }
        }

        int[] Members(BigInteger set) => [.. Enumerable.Range(0, size).Where(j => !(set >> j).IsEven)];
        return minors.Count > 0
            ? LinearSpace(size, [.. minors.Select(minor => (Members(minor.Key), minor.Value))], isMax, job)
            : throw new InputException(
                "Every maximal minor of the tropical matrix is infinite. It needs at most as many rows as columns, and a finite assignment."
            );
    }
}
