using Tropical.Bases;
using Tropical.Execution;
using Tropical.Numbers;
using Tropical.Polynomials;

namespace Tropical.Geometry;

/// <summary>
/// Over k(t): eigenvalues in short series, without ever making a whole rational function. The series grow long where
/// many digits cancel, so they take turns with an interpolation in t.
/// </summary>
internal sealed class SeriesRoute<T>(PointsRequest<T> request) : IPointsRoute
{
    // Where series do not end at once, interpolation mostly wins, and by far.
    private const double InterpolationShare = 4;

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
        var interpolation = new InterpolatedPoints<T>(
            ideal,
            request.Valued.Valuation,
            torus.Found.Dimension,
            request.Coordinates,
            request.Job
        );
        return torus.Found.Dimension == 0
            ? []
            : Turns.Take<List<(Rational[], int)>>(
                request.Job,
                new("series", () => search.Find(request.Evaluator, ideal.Generators)),
                new("interpolation", () => request.Valued.IsTrivial ? null : interpolation.Find())
                {
                    Share = InterpolationShare,
                }
            )!;
    }
}
