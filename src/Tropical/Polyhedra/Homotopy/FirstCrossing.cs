using System.Numerics;
using System.Runtime.CompilerServices;
using Tropical.Polyhedra.Linear;

namespace Tropical.Polyhedra.Homotopy;

/// <summary>
/// Finds the point that reaches a mixed cell first, as the heights move: the ratio test of the simplex method.
///
/// The heights start at −ε, −ε², ..., by support and then by column, so no two points ever arrive together. A point's
/// time of arrival is then a series in ε. Only the cell's own points and the arriving one have a term in it, and the
/// terms are compared in that order, each time keeping the points that are earliest.
/// </summary>
internal sealed class FirstCrossing<T>(Supports supports)
    where T : IBinaryInteger<T>
{
    private readonly Falling[] falling = new Falling[supports.Starts[^1] + (supports.Count * (supports.Count + 1))];
    private int count;

    /// <summary>The support and column of the first point to reach the cell, or null if no point falls.</summary>
    public (int Support, int Column)? Of(Tableau<T> cell)
    {
        Collect(cell);
        for (int k = 0; count > 1; k++)
        {
            // A point of support k is the only one with a term at its own place, which makes it the earliest.
            if (LeadsBefore(k, cell.Low[k]))
            {
                break;
            }

            KeepEarliest(cell, k, atLow: true);
            if (LeadsBefore(k, cell.High[k]))
            {
                break;
            }

            // Without points of support k, the term at its high point repeats that at its low one.
            if (falling[0].Support == k)
            {
                KeepEarliest(cell, k, atLow: false);
                count = falling[0].Support == k ? 1 : count;
            }
        }

        return count == 0 ? null : (falling[0].Support, falling[0].Column);
    }

    // At the low point of a support, or at a high point if that is -1.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T TermOf(in Falling point, Span<T> row, int support, T denominator)
    {
        T along = row[point.Column] - row[point.Anchor];
        return support < 0 ? -along
            : point.Support == support ? along - denominator
            : along;
    }

    private bool LeadsBefore(int support, int column) => falling[0].Support == support && falling[0].Column < column;

    private void Collect(Tableau<T> cell)
    {
        count = 0;
        int n = supports.Count;
        var speeds = cell.Speeds;
        for (int k = 0; k < n; k++)
        {
            if (k >= cell.Leg)
            {
                int first = k == cell.Leg ? n + 1 : 0;
                Collect(speeds, k, cell.Low[k], first, first + n + 1);
            }

            if (k <= cell.Leg)
            {
                Collect(speeds, k, cell.Low[k], supports.Starts[k], supports.Starts[k + 1]);
            }
        }
    }

    // Lists one support's falling points. It avoids a branch, which would be mispredicted: about half of them fall.
    private void Collect(ReadOnlySpan<T> speeds, int support, int anchor, int first, int end)
    {
        var (level, found, all) = (speeds[anchor], count, falling);
        for (int j = first; j < end; j++)
        {
            all[found] = new(support, j, anchor, level - speeds[j]);
            found += speeds[j] < level ? 1 : 0;
        }

        count = found;
    }

    private void KeepEarliest(Tableau<T> cell, int support, bool atLow)
    {
        var row = cell.Row(support);
        var all = falling.AsSpan(0, count);
        var (own, shift, first) = (atLow ? support : -1, cell.Denominator(support), all[0]);

        // Rows are sparse, so the largest term is often zero. Until a positive one comes, no ratio need be compared.
        var (kept, next) = (0, 0);
        for (; next < all.Length; next++)
        {
            T term = TermOf(all[next], row, own, shift);
            if (term > T.Zero)
            {
                break;
            }

            all[kept] = all[next];
            kept += T.IsZero(term) ? 1 : 0;
        }

        if (next == all.Length && kept > 0)
        {
            count = kept;
            return;
        }

        (all[0], next, kept) = (first, next == all.Length ? 0 : next, 0);
        T best = T.Zero,
            bestSpeed = T.One;
        foreach (var point in all[next..])
        {
            T term = TermOf(point, row, own, shift);
            int sign = kept == 0 ? 1 : RowKernel<T>.CompareRatios(term, point.Speed, best, bestSpeed);
            if (sign > 0)
            {
                (kept, best, bestSpeed) = (0, term, point.Speed);
            }

            if (sign >= 0)
            {
                all[kept++] = point;
            }
        }

        count = kept;
    }

    /// <param name="Anchor">The low point of its support's pair.</param>
    private readonly record struct Falling(int Support, int Column, int Anchor, T Speed);
}
