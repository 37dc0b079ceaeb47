using Tropical.Execution;
using Tropical.Groebner;
using Tropical.Numbers;
using Tropical.Polynomials;
using Tropical.Solving;

namespace Tropical.Geometry;

internal static class TropicalPoints
{
    /// <summary>The valuations of the solutions in the torus, with their multiplicities.</summary>
    public static List<(Rational[] Point, int Multiplicity)> Of<T>(Ideal<T> ideal, Options options, Job job)
    {
        ideal.RequireCommutative("A tropical point");
        int n = ideal.Algebra.Variables;
        var valued = ideal.Domain.With(options.Valuation);
        var field = valued.CreateEvaluator(job).Field;
        _ = (options with { Weights = null }).OrderFor(ideal.Algebra, valued: true);

        // Any basis gives the same eigenvalues. The classical one is the cheapest, and a tropical one keeps most digits.
        var source = options with { Valuation = field.KnowsZero ? Domain<T>.Trivial : valued.Valuation, Weights = null, TieOrder = null, DegreeBound = null };
        var basis = Solver<T>.For(ideal, source, job).Solve();
        if (basis.Leads.Dimension > 0 && field.KnowsZero)
        {
            // Only the torus counts, and the product of the variables has an inverse there.
            var inverse = new Polynomial<T>([new([.. Enumerable.Repeat(1, n + 1)]), Monomial.One(n + 1)], [field.One, field.Negate(field.One)]);
            var extended = basis.Elements.Select(g => new Polynomial<T>(Array.ConvertAll(g.Monomials, m => m.Append(0)), g.Coefficients));
            basis = Solver<T>.For(new Ideal<T>(ideal.Domain, new Algebra(n + 1), extended.Append(inverse)), source, job).Solve();
        }

        basis.RequireFinite("tropical_points");
        var evaluator = options.Proof && field.KnowsZero ? new Evaluator<T>(field, job) : basis.CreateEvaluator(job);
        var points = basis.Leads.Dimension < 0 ? [] : job.Phase("newton polygons", () => job.Persist(() => new ValuationMatching(n, test =>
            evaluator.Evaluate(new CharacteristicPolynomial(basis.Order, basis.Order.Variables > n ? test.Append(0) : test), basis.Elements)
                .SelectMany(factor => NewtonPolygon.Roots(field, factor, !valued.IsTrivial))).Find()));
        job.Outcome = basis.Statistics.TimedBy(job);
        return options.Max == true ? [.. points.Select(p => (Array.ConvertAll(p.Point, v => -v), p.Multiplicity)).Reverse()] : points;
    }
}
