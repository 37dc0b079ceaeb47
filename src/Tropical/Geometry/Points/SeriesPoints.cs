using Tropical.Execution;
using Tropical.Groebner;
using Tropical.LinearAlgebra;
using Tropical.Numbers;
using Tropical.Polynomials;

namespace Tropical.Geometry;

/// <summary>
/// Tropical points from the generators of a zero-dimensional ideal over k(t). Newton polygons need only
/// valuations, so the basis and the characteristic polynomials all stay in short series.
/// </summary>
/// <param name="coordinates">So many variables, at the front, belong to the points.</param>
internal sealed class SeriesPoints(TermOrder order, HilbertNumerator series, TorusPart torus, int coordinates)
    : Computation
{
    // A run that starts again with more digits keeps the polygons that were decided.
    private readonly Dictionary<Monomial, List<(Rational?, int)>> roots = [];
    private List<(Rational[] Point, int Multiplicity)> found = [];

    public override bool NeedsValuation => order.UsesValuation;

    public List<(Rational[] Point, int Multiplicity)> Find<T>(
        Evaluator<T> evaluator,
        IReadOnlyList<Polynomial<T>> generators
    )
    {
        evaluator.Sketch(this, generators);
        return found;
    }

    public override List<Polynomial<T>> Run<T>(Context<T> context, IReadOnlyList<Polynomial<T>> inputs)
    {
        var workspace = new Workspace<T>(context, order);
        var border = new Border<T>(workspace, new HilbertF4(order, series).Run(context, inputs));
        var basis = torus.Span(workspace, border).Interreduce();
        if (basis.Length != torus.Dimension)
        {
            throw new UnluckyException("two images gave different ranks");
        }

        int[] pivots = Array.ConvertAll(basis, row => Array.IndexOf(border.StandardIds, row.Lead));
        List<(Rational?, int)> RootsOf(Monomial test)
        {
            var multiplier = order.Variables > coordinates ? test.Append(0) : test;
            T[][] images = Array.ConvertAll(border.Multiply(multiplier, basis), border.Coordinates);
            T[][] matrix = Array.ConvertAll(images, image => Array.ConvertAll(pivots, pivot => image[pivot]));
            var terms = Hessenberg
                .CharacteristicPolynomial(context.Field, context.Job, matrix)
                .Select((c, i) => (new Monomial([i]), c));
            return
            [
                .. RootValuations.Of(
                    context.Field,
                    Polynomial<T>.Of(terms).WithoutZeros(context.Field),
                    order.UsesValuation
                ),
            ];
        }

        found =
            basis.Length == 0 ? [] : new ValuationMatching(coordinates, test => roots.Remember(test, RootsOf)).Find();
        return [];
    }
}
