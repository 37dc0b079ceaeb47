using Tropical.Execution;
using Tropical.Groebner;
using Tropical.LinearAlgebra;
using Tropical.LocalRoots;
using Tropical.Polynomials;
using Number = Tropical.Fields.Local<object?>;

namespace Tropical.Solutions;

/// <summary>
/// A square system that has as many solutions modulo π as over K. Then all its solutions are integral. Where a point
/// modulo π is simple, exactly one solution lies above it, in the unramified field of that point. No eliminant is
/// needed.
/// </summary>
/// <param name="length">The number of solutions over K, with multiplicities.</param>
internal sealed class GoodReductionRoute<T>(SolveRequest<T> request, int length)
    : IDigitsTask<List<LocalPoint<T>>?>
{
    // Fewer solutions have so short an eliminant that a failed attempt would be felt.
    private const int FewestSolutions = 32;

    private readonly Dictionary<Monomial, int> onPlanes = [];

    /// <summary>Null if the reduction is not good, or a wanted point of it is multiple.</summary>
    /// <remarks>
    /// Each of Newton's steps takes n³/3 products in a solution's field. So for extensions, few solutions in many
    /// variables are left to the eliminant.
    /// </remarks>
    public List<LocalPoint<T>>? Try() =>
        length < FewestSolutions
        || (request.Wanted.Extensions && length < Math.Pow(request.Variables, 3) / 2)
        || request.Ideal.Generators.Count != request.Variables
        || request.Complete.Valued.Residues.Order.IsZero
            ? null
            : Ground<T>.To(request.Complete, 1, request.Job).WithDigits(this);

    public List<LocalPoint<T>>? Run<TResidue>(ResidueDigits<TResidue> first)
    {
        var context = new Context<TResidue>(first.Field, request.Job);
        var f4 = new SparseF4(TermOrder.DegRevLex(request.Ideal.Algebra));
        var residues = RowsIn(Ground<T>.To(request.Complete, 1, request.Job))
            .ConvertAll(f => f.Map(c => first.At(c, 0)).WithoutZeros(first.Field));
        var basis = f4.Run(context, residues);
        if (f4.Leads.Dimension != 0 || f4.Leads.Degree != length)
        {
            return null;
        }

        var workspace = new Workspace<TResidue>(context, f4.Order);
        var points = new ClosedPoints<TResidue>(workspace, new(workspace, basis), !request.Wanted.Extensions).Simple();
        return points is null
            ? null
            : request.Job.Phase("hensel", () =>
                Ground<T>.WithEnoughDigits(request.Complete, request.Digits, request.Job, ground =>
                    ground.WithDigits(new Lifts<TResidue>(this, ground, points))
                )
            );
    }

    private static List<int> VariablesOf(Monomial product) =>
        [.. Enumerable.Range(0, product.Count).Where(i => product[i] > 0)];

    // The generators, scaled so that their largest coefficients are units.
    private List<Polynomial<Number>> RowsIn(Ground<T> ground) =>
        [
            .. request
                .Ideal.Generators.Select(f => f.Map(ground.Expand))
                .Select(f => f.Coefficients.Min(c => c.Order) is var least ? f.Map(c => Ground.Shifted(c, -least)) : f),
        ];

    private List<LocalPoint<T>> Lifted(Ground<T> ground, List<ClosedPoint<Number>> points)
    {
        var newton = new UnramifiedNewton(ground, RowsIn(ground));
        var zeros = new (Extension Field, Number[]?[] Values)[points.Count];
        points = [.. points.OrderByDescending(point => point.Modulus.Length)];
        request.Job.For(zeros.Length, 1e5 * length, (k, _) => zeros[k] = newton.From(points[k]));

        // No digits show that some coordinates are zero. But the solutions at which they are zero can be counted.
        var small = Array.ConvertAll(zeros, zero => new Monomial([
            .. zero.Values.Select(x => zero.Field.IsDecided(x) ? 0 : 1),
        ]));
        foreach (var plane in small.Where(product => product.Degree > 0).Distinct())
        {
            var near = zeros.Where((_, k) => plane.Divides(small[k])).ToList();
            if (near.Sum(zero => zero.Field.Degree) == onPlanes.Remember(plane, SolutionsOn))
            {
                near.ForEach(zero => VariablesOf(plane).ForEach(i => zero.Values[i] = null));
            }
        }

        Number[]? Cut(Extension field, Number[]? value) =>
            value is null ? null
            : field.Digits(value) >= request.Digits ? field.Cut(value, request.Digits)
            : throw new PrecisionException("A coordinate lacks digits.");
        return
        [
            .. zeros
                .Where(zero => !request.Wanted.InTorus || !zero.Values.Contains(null))
                .Select(zero =>
                    LocalPoint<T>.Of(ground, zero.Field, Array.ConvertAll(zero.Values, x => Cut(zero.Field, x)))
                ),
        ];
    }

    // Those at which all variables of the product vanish.
    private int SolutionsOn(Monomial product)
    {
        var plane = request.With(
            VariablesOf(product)
                .Select(i => new Polynomial<T>([Monomial.Variable(product.Count, i)], [request.Field.One]))
        );
        var wanted = new SolveOptions { Digits = 1, Extensions = request.Wanted.Extensions };
        return new EliminationRoute<T>(plane with { Wanted = wanted }).Solve().Sum(point => point.Degree);
    }

    /// <summary>
    /// Lifts the digits of the points at one precision. The residue field is the one that they lie in.
    /// </summary>
    private sealed class Lifts<TResidue>(
        GoodReductionRoute<T> route,
        Ground<T> ground,
        List<ClosedPoint<TResidue>> points
    ) : IDigitsTask<List<LocalPoint<T>>>
    {
        public List<LocalPoint<T>> Run<TSame>(ResidueDigits<TSame> digits)
        {
            var lift = ((ResidueDigits<TResidue>)(object)digits).Lift;
            Number[] Lift(TResidue[]? f) => [.. (f ?? []).Select(lift)];
            return route.Lifted(
                ground,
                points.ConvertAll(p => new ClosedPoint<Number>(Lift(p.Modulus), [.. p.Coordinates.Select(Lift)]))
            );
        }
    }
}
