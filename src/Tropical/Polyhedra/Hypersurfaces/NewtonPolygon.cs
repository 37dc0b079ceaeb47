using Tropical.Numbers;

namespace Tropical.Polyhedra.Hypersurfaces;

/// <summary>The lower hull of the points (exponent, valuation) of a polynomial in one variable.</summary>
internal static class NewtonPolygon
{
    /// <summary>
    /// Its sides from right to left, each with its end points' places and the valuation of its roots.
    /// </summary>
    /// <param name="points">By increasing exponent.</param>
    public static IEnumerable<(int Left, int Right, Rational Valuation)> Sides(
        IReadOnlyList<(int Exponent, long Valuation)> points
    )
    {
        for (int right = points.Count - 1; right > 0;)
        {
            var (x, y) = points[right];
            var (valuation, left) = Enumerable
                .Range(0, right)
                .Min(i => (Rational.Of(points[i].Valuation - y, x - points[i].Exponent), i));
            yield return (left, right, valuation);
            right = left;
        }
    }
}
