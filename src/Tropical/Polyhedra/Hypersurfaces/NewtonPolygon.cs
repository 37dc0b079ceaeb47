using Tropical.Numbers;

namespace Tropical.Polyhedra.Hypersurfaces;

/// <summary>
/// The lower hull of the points (exponent, valuation) of a polynomial in one variable, by increasing exponent.
/// </summary>
internal static class NewtonPolygon
{
    /// <summary>The places of its vertices.</summary>
    public static List<int> Corners(IReadOnlyList<(int Exponent, Integer Valuation)> points)
    {
        List<int> corners = [];
        foreach (var (place, (x, y)) in points.Index())
        {
            while (
                corners is [.., int a, int b]
                && (points[b].Valuation - y) * (x - points[a].Exponent)
                    >= (points[a].Valuation - y) * (x - points[b].Exponent)
            )
            {
                corners.RemoveAt(corners.Count - 1);
            }
            corners.Add(place);
        }
        return corners;
    }

    /// <summary>
    /// Its sides from right to left, each with its end points' places and the valuation of its roots.
    /// </summary>
    public static IEnumerable<(int Left, int Right, Rational Valuation)> Sides(
        IReadOnlyList<(int Exponent, Integer Valuation)> points
    )
    {
        var corners = Corners(points);
        Rational Slope(int a, int b) =>
            Rational.Of(points[a].Valuation - points[b].Valuation, points[b].Exponent - points[a].Exponent);

        return corners.Zip(corners.Skip(1), (left, right) => (left, right, Slope(left, right))).Reverse();
    }
}
