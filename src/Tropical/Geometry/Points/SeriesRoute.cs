using Tropical.Bases;
using Tropical.Numbers;
using Tropical.Polynomials;

namespace Tropical.Geometry;

/// <summary>
/// Over k(t): eigenvalues in short series, without ever making a whole rational function. Where so many digits cancel
/// that the series grow long, the characteristic polynomials are interpolated instead.
/// </summary>
internal sealed class SeriesRoute<T>(PointsRequest<T> request) : IPointsRoute
{
    // The word operations of a product, beyond which interpolation gets a turn. Over Q(t) that allows 64 terms. Over
    // a very small field the finite image beside each series costs nearly as much, so interpolation comes first.
    private const double ShortSeries = 3000;

    public PointsAnswer? Try() =>
        request is { Evaluator.PrefersSeries: true, Options: { Proof: false, Algorithm: "auto" } }
            ? request.FromQuotient(Detail.LeadingMonomials, PointsOf)
            : null;

    private List<(Rational[] Point, int Multiplicity)> PointsOf(Basis<T> staircase)
    {
        var ideal = staircase.Ideal;
        var classical = TermOrder.DegRevLex(ideal.Algebra);
        var torus = new TorusSearch(classical, fromBasis: false);
        request.Evaluator.Sample(torus, ideal.Generators);
        var order = classical with { UsesValuation = !request.Valued.IsTrivial };
        var search = new SeriesPoints(order, staircase.Leads.Numerator, torus.Found, request.Coordinates);
        if (torus.Found.Dimension > 0 && !search.EndsWithin(ShortSeries, request.Evaluator, ideal.Generators))
        {
            var interpolation = new InterpolatedPoints<T>(ideal, request.Options.Valuation, request.Job);
            if (interpolation.Find(request.Coordinates) is { } points)
            {
                return points;
            }
            search.EndsWithin(double.MaxValue, request.Evaluator, ideal.Generators);
        }
        return search.Found;
    }
}
