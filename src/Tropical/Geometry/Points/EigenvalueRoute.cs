using Tropical.Bases;
using Tropical.Groebner;
using Tropical.Numbers;
using Tropical.Polynomials;

namespace Tropical.Geometry;

/// <summary>
/// Any ideal. The eigenvalues of a monomial's multiplication matrix are its values at the solutions (Stickelberger), so
/// their valuations are the slopes of a Newton polygon.
/// </summary>
internal sealed class EigenvalueRoute<T>(PointsRequest<T> request) : IPointsRoute
{
    public PointsAnswer? Try() => request.FromQuotient(Detail.Elements, PointsOf);

    private List<(Rational[] Point, int Multiplicity)> PointsOf(Basis<T> basis)
    {
        var (field, coordinates) = (request.Field, request.Coordinates);
        var evaluator =
            basis.Options.Proof && field.KnowsZero
                ? new Evaluator<T>(field, request.Job)
                : basis.CreateEvaluator(request.Job);
        TorusPart? torus = null;
        if (field.KnowsZero)
        {
            var search = new TorusSearch(basis.Order, fromBasis: true);
            evaluator.Sample(search, basis.Elements);
            torus = search.Found;
        }

        IEnumerable<(Rational?, int)> RootsOf(Monomial test)
        {
            var polynomial = new CharacteristicPolynomial(
                basis.Order,
                basis.Order.Variables > coordinates ? test.Append(0) : test,
                torus
            );
            return evaluator
                .Evaluate(polynomial, basis.Elements)
                .SelectMany(factor => RootValuations.Of(field, factor, !request.Valued.IsTrivial));
        }

        return torus?.Dimension == 0 ? [] : new ValuationMatching(coordinates, RootsOf).Find();
    }
}
