using Tropical.Fields;

namespace Tropical.Reconstruction;

/// <summary>
/// Rebuilds rows of rational functions modulo a prime from their values at increasing, nearly consecutive points.
/// </summary>
internal sealed class Interpolator(PrimeField field, ulong[] points)
{
    // A fraction must agree with this many points more than it needs. More make a false one rarer, and cost replays.
    private const int SparePoints = 3;

    // Entries interpolated together. More share the products of the points, and take more room in the cache.
    private const int Group = 16;

    private readonly FunctionField<ulong> functions = new(field, "t");

    /// <summary>The entries in lowest terms, and how many points they needed; null if the points are too few.</summary>
    public (RationalFunction<ulong>?[] Entries, int Needed)? TryRow(ulong[][] valuesOfEntries)
    {
        // A random combination of the entries has their common denominator.
        var probe = new ulong[points.Length];
        Array.ForEach(valuesOfEntries, values => field.AddMultiple(probe, field.RandomIntegral(Random.Shared), values));
        var (residues, vanishing) = functions.Ring.SumsOfFractions(points, Weights(points.Length), [probe]);
        var (numerator, denominator) = residues[0] is { } residue
            ? functions.Ring.Reconstruct(vanishing, residue, SparePoints)
            : ([], [1]);
        int needed = numerator.Length + denominator.Length + SparePoints;
        if (needed > points.Length)
        {
            return null;
        }

        // Times that denominator the entries are polynomials, which need fewer points.
        ulong[] weights = Weights(numerator.Length + SparePoints);
        for (int j = 0; j < weights.Length; j++)
        {
            weights[j] = field.Multiply(weights[j], functions.Ring.Evaluate(denominator, points[j]));
        }

        ulong[]?[] numerators =
        [
            .. valuesOfEntries
                .Chunk(Group)
                .SelectMany(group => functions.Ring.SumsOfFractions(points, weights, group).Numerators),
        ];
        return Array.Exists(numerators, f => f?.Length > numerator.Length)
            ? null
            : (Array.ConvertAll(numerators, f => functions.Cancel(f, denominator)), needed);
    }

    // Lagrange's 1 / Π (x_j - x_k) for the first points: two factorials, corrected for the points that were left out.
    private ulong[] Weights(int count)
    {
        int span = (int)(points[count - 1] - points[0]);
        var inverses = new ulong[span + 1];
        inverses[span] = field.Invert(
            Enumerable.Range(1, span).Aggregate(1UL, (product, k) => field.Multiply(product, (ulong)k))
        );
        for (int k = span; k > 0; k--)
        {
            inverses[k - 1] = field.Multiply(inverses[k], (ulong)k);
        }

        ulong[] gaps =
        [
            .. Enumerable
                .Range(0, span)
                .Select(k => points[0] + (ulong)k)
                .Where(point => Array.BinarySearch(points, point) < 0),
        ];
        return Array.ConvertAll(points[..count], point =>
        {
            int below = (int)(point - points[0]);
            ulong weight = field.Multiply(inverses[below], inverses[span - below]);
            weight = gaps.Aggregate(weight, (product, gap) => field.Multiply(product, field.Subtract(point, gap)));
            return (span - below) % 2 == 0 ? weight : field.Negate(weight);
        });
    }
}
