using Tropical.Execution;
using Number = Tropical.Fields.Local<object?>;

namespace Tropical.Solutions;

/// <summary>
/// Hensel's lemma for a whole polydisc. Combine n rows into c + y + E·y + Q(y), where Q has no constant or linear term.
/// If π divides E and Q, then y → −c − E·y − Q(y) contracts. So there is one zero if c is integral, and otherwise none.
/// That holds for all unknown digits, even where c has no known one.
/// </summary>
internal static class SoleZero
{
    // Each of Newton's steps doubles the digits, so this many are never reached.
    private const int MostSteps = 64;

    /// <summary>Null if the lemma does not apply; else no polydisc, or one as small as the digits allow.</summary>
    public static Polydisc[]? Of(DiscSystem system)
    {
        if (Independent(system) is not { } chosen || Normalized(system, chosen) is not { } normal)
        {
            return null;
        }

        var (numbers, n) = (system.Ground.Numbers, system.Variables);
        Number[] Constants() => Array.ConvertAll(normal.Rows, system.ConstantOf);
        if (Array.FindAll(Constants(), c => DiscSystem.ValuationOf(c) < 0) is [_, ..] large)
        {
            return Array.Exists(large, numbers.IsDecided) ? [] : null;
        }

        for (int step = 0; step < MostSteps && Array.Exists(Constants(), numbers.IsDecided); step++)
        {
            var moved = system.Moved(
                Array.ConvertAll(Constants(), c => system.Ground.Center(numbers.Negate(c))),
                new int[n]
            );
            if (Normalized(moved, chosen) is not { } next)
            {
                break;
            }
            (system, normal) = (moved, next);
        }

        // The zero is no farther from the centre than the largest constant, which bounds what the other terms add.
        long near = Math.Min(Constants().Min(DiscSystem.ValuationOf), Limits.Precision);
        long DigitsOf(int i) =>
            Math.Min(
                DiscSystem.ValuationOf(Constants()[i]),
                Math.Min(Error(normal, i) + near, normal.ValuationFrom(2, i) + (2 * near))
            );
        int[] digits = [.. Enumerable.Range(0, n).Select(i => (int)Math.Min(DigitsOf(i), Limits.Precision))];
        var small = system.Moved(new Number[n], digits);
        bool IsMissed(int row) =>
            small.ConstantOf(small.Rows[row]) is { Digits: > 0 } value && value.Order < small.ValuationFrom(1, row);
        return Enumerable.Range(0, system.Rows.Length).Except(chosen).Any(IsMissed) ? [] : [small.Disc];
    }

    // The rows whose linear terms are most independent, by elimination with pivots that are large within their rows.
    private static int[]? Independent(DiscSystem system)
    {
        var numbers = system.Ground.Numbers;
        var slopes = system.Rows.Select(system.SlopesOf).Index().ToDictionary();
        var sizes = slopes.Keys.ToDictionary(k => k, k => system.ValuationFrom(1, k));
        List<int> chosen = [];
        while (chosen.Count < system.Variables)
        {
            var entries = slopes
                .SelectMany(row => row.Value.Select((c, i) => (Row: row.Key, Column: i, Value: c)))
                .Where(e => e.Value.Digits > 0)
                .ToList();
            if (entries.Count == 0)
            {
                return null;
            }

            var (row, column, pivot) = entries.MinBy(e => e.Value.Order - sizes[e.Row]);
            slopes.Remove(row, out var own);
            foreach (var other in slopes.Values)
            {
                numbers.AddMultiple(other, numbers.Negate(numbers.Divide(other[column], pivot)), own);
                other[column] = default;
            }
            chosen.Add(row);
        }
        return [.. chosen];
    }

    // Null unless π divides E and Q.
    private static DiscSystem? Normalized(DiscSystem system, int[] chosen)
    {
        var (ground, all) = (system.Ground, Enumerable.Range(0, system.Variables).ToArray());
        try
        {
            var inverse = ground.Coordinates(
                ground.Numbers,
                Array.ConvertAll(chosen, k => Array.ConvertAll(system.SlopesOf(system.Rows[k]), ground.Center)),
                Array.ConvertAll(all, k => Array.ConvertAll(all, i => i == k ? ground.Numbers.One : default))
            );
            var normal = system.Combined(
                chosen,
                Array.ConvertAll(inverse, row => Array.ConvertAll(row, ground.Center))
            );
            return Array.TrueForAll(all, i => Error(normal, i) > 0 && normal.ValuationFrom(2, i) > 0) ? normal : null;
        }
        catch (PrecisionException)
        {
            return null;
        }
    }

    // The valuation of a row of E.
    private static long Error(DiscSystem normal, int row)
    {
        var (numbers, slopes) = (normal.Ground.Numbers, normal.SlopesOf(normal.Rows[row]));
        slopes[row] = numbers.Subtract(slopes[row], numbers.One);
        return slopes.Min(DiscSystem.ValuationOf);
    }
}
