using Tropical.Execution;
using Tropical.Fields;
using Tropical.Numbers;
using Tropical.Polyhedra.Hypersurfaces;
using Tropical.Polynomials;

namespace Tropical.Geometry;

internal static class RootValuations
{
    /// <summary>
    /// The valuations of the roots of a monic polynomial, with their multiplicities; null stands for
    /// the root zero. The degree of a monomial is taken for the exponent of the one variable.
    /// </summary>
    public static IEnumerable<(Rational? Valuation, int Multiplicity)> Of<T>(
        Field<T> field,
        Polynomial<T> f,
        bool usesValuation
    )
    {
        var points = f
            .Terms.Select(t =>
                (
                    X: t.Monomial.Degree,
                    Y: usesValuation ? field.Valuation(t.Coefficient) : 0L,
                    Decided: field.IsDecided(t.Coefficient)
                )
            )
            .OrderBy(p => p.X)
            .ToList();
        if (points[0].X > 0)
        {
            yield return (null, points[0].X);
        }

        // A lower bound must not be a vertex.
        foreach (
            var (left, right, valuation) in NewtonPolygon.Sides(points.ConvertAll(p => (p.X, (Integer)p.Y))).Reverse()
        )
        {
            var (from, to) = (points[left], points[right]);
            yield return from.Decided && to.Decided
                ? (valuation, to.X - from.X)
                : throw new PrecisionException(
                    from.Decided
                        ? "A coefficient without a known digit may be a vertex of a Newton polygon. Give the input more digits."
                        : "The digits do not decide whether a solution has a coordinate zero. More digits help only if none has."
                );
        }
    }
}
