using Tropical.Execution;
using Tropical.Fields;

namespace Tropical.Lifting;

/// <summary>Rebuilds rows of rational functions modulo a prime from their values at given points.</summary>
internal sealed class Interpolator
{
    // A fraction is believed when this many points more than it needs agree with it.
    private const int SparePoints = 3;

    private readonly PrimeField field;
    private readonly FunctionField<ulong> functions;
    private readonly ulong[] points;
    private readonly ulong[] vanishing;
    private readonly ulong[][] lagrange;

    public Interpolator(PrimeField field, ulong[] points)
    {
        (this.field, this.points, functions) = (field, points, new FunctionField<ulong>(field, "t"));
        var ring = functions.Ring;
        vanishing = points.Aggregate(ring.One, (product, point) => ring.Multiply(product, [field.Negate(point), 1])!);
        lagrange = Array.ConvertAll(points, point =>
        {
            ulong[] basis = new ulong[points.Length];
            for (int i = points.Length - 1; i >= 0; i--)
            {
                basis[i] = field.MultiplyAdd(vanishing[i + 1], point, i + 1 < basis.Length ? basis[i + 1] : 0);
            }

            Job.PollCurrent();
            return field.Scaled(basis, field.Invert(ring.Evaluate(basis, point)));
        });
    }

    /// <summary>Each entry in lowest terms, and the points that sufficed; null if these are too few.</summary>
    public (RationalFunction<ulong>?[] Entries, int Needed)? TryRow(ulong[][] valuesOfEntries)
    {
        // A random combination of the entries has their common denominator.
        var probe = new ulong[points.Length];
        Array.ForEach(valuesOfEntries, values => field.AddMultiple(probe, field.RandomIntegral(Random.Shared), values));
        var (numerator, denominator) = Interpolate(probe) is { } residue ? functions.Ring.Reconstruct(vanishing, residue) : ([], [1]);
        int needed = numerator.Length + denominator.Length + SparePoints;
        if (needed > points.Length)
        {
            return null;
        }

        ulong[] scales = Array.ConvertAll(points, point => functions.Ring.Evaluate(denominator, point));
        return (Array.ConvertAll(valuesOfEntries, values => functions.Cancel(Interpolate([.. values.Zip(scales, field.Multiply)]), denominator)), needed);
    }

    private ulong[]? Interpolate(ulong[] values)
    {
        Job.PollCurrent();
        var sum = new ulong[points.Length];
        for (int j = 0; j < values.Length; j++)
        {
            field.AddMultiple(sum, values[j], lagrange[j]);
        }

        return functions.Ring.Trim(sum);
    }
}
