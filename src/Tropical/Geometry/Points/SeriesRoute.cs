using Tropical.Bases;
using Tropical.Numbers;
using Tropical.Polynomials;

namespace Tropical.Geometry;

/// <summary>Over k(t): eigenvalues in short series, without ever making a whole rational function.</summary>
internal sealed class SeriesRoute<T>(PointsRequest<T> request) : IPointsRoute
{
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
        request.Evaluator.Sketch(search, ideal.Generators);
        return search.Found;
    }
}
