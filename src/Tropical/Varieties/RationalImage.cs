using Tropical.Bases;
using Tropical.Execution;
using Tropical.Fields;
using Tropical.Geometry;
using Tropical.Groebner;
using Tropical.Numbers;
using Tropical.Polyhedra;
using Tropical.Polyhedra.Linear;
using Tropical.Polyhedra.Operations;
using Tropical.Polynomials;

namespace Tropical.Varieties;

/// <summary>
/// The tropical variety of the closure of an image under rational functions. The graph has a coordinate for each
/// numerator and denominator that is no monomial, so that the map is one of monomials on it. The image of the torus is
/// the graph's push-forward, divided by the degree of the map (Sturmfels and Tevelev).
///
/// The components of another variety may have different degrees, so its image comes from an elimination. So does one
/// that is to be proved, and one over a finite field, whose random points are not generic.
/// </summary>
internal sealed class RationalImage<T>
{
    // The sets of constants that are tried for variables which the image does not need.
    private const int Slices = 6;

    private readonly Ideal<T> source;
    private readonly List<(Polynomial<T> Above, Polynomial<T> Below)> functions;
    private readonly Options options;
    private readonly Job job;

    public RationalImage(
        Ideal<T> source,
        List<(Polynomial<T> Above, Polynomial<T> Below)> functions,
        Options options,
        Job job
    )
    {
        source.RequireCommutative("An image");
        source.RequireExact("An image");
        (this.source, this.functions, this.options, this.job) = (
            source,
            functions,
            options with
            {
                Coarse = true,
                Laurent = false,
            },
            job
        );
        if (functions.Count is 0 or > Limits.Variables || functions.Exists(f => f.Above.IsZero || f.Below.IsZero))
        {
            throw new InputException(
                $"An image needs between 1 and {Limits.Variables} functions, and no numerator or denominator that is zero."
            );
        }
    }

    private CoefficientField<T> Field => source.Domain.Field;

    private int Variables => source.Algebra.Variables;

    public WeightedComplex Find()
    {
        var (image, route) = (source.Generators.Count == 0 && !options.Proof && Field.Order.IsZero ? OfTorus() : null)
            is { } pushed
            ? (pushed, "graph")
            : (Eliminated(), "elimination");
        job.Outcome = new Statistics("auto", route, new RunRecord())
        {
            Check = image.Assurance.Check,
            Proved = image.Assurance.IsProved,
        }.TimedBy(job);
        return image;
    }

    private WeightedComplex VarietyOf(Ideal<T> ideal) =>
        Searches.Variety(new ComplexRequest<T>(ideal, options, job)).Complex(job);

    // Variables are set to constants until the fibres are finite. Null if no constants serve, as in a small field.
    private WeightedComplex? OfTorus()
    {
        int[] kept = [.. Enumerable.Range(0, Variables)];
        if (DegreeOn(functions, kept) is { } whole)
        {
            return Pushed(functions, kept, whole);
        }

        kept = kept.Aggregate(Array.Empty<int>(), (some, i) =>
            DegreeOn(functions, [.. some, i]) is null ? some : [.. some, i]
        );
        var random = new Random(0);
        for (int attempt = 0; attempt < Slices && kept.Length > 0; attempt++)
        {
            T Constant() => attempt == 0 ? Field.One : Field.FromInteger(random.Next(1, 4 << attempt));
            var constants = Enumerable.Range(0, Variables).Except(kept).ToDictionary(i => i, _ => Constant());
            var sliced = functions.ConvertAll(f => (Above: At(f.Above, constants), Below: At(f.Below, constants)));
            if (
                !constants.Values.Any(Field.IsZero)
                && sliced.TrueForAll(f => !f.Above.IsZero && !f.Below.IsZero)
                && DegreeOn(sliced, kept) is { } degree
            )
            {
                return Pushed(sliced, kept, degree);
            }
        }
        return null;
    }

    private Polynomial<T> At(Polynomial<T> f, Dictionary<int, T> constants) =>
        f
            .Terms.Select(term =>
                constants.Aggregate(term, (t, c) =>
                    (t.Monomial.With(c.Key, 0), Field.Multiply(t.Coefficient, Field.Power(c.Value, t.Monomial[c.Key])))
                )
            )
            .Aggregate(new TermSum<T>(Field), (sum, term) => sum.Add(term.Item1, term.Item2))
            .ToPolynomial();

    private Polynomial<T> Difference(Polynomial<T> a, Polynomial<T> b, Polynomial<T> c, Polynomial<T> d)
    {
        var algebra = new Algebra(a.Lead.Count);
        return new TermSum<T>(Field)
            .AddProduct(algebra, a, b)
            .AddProduct(algebra, c, d.Map(Field.Negate))
            .ToPolynomial();
    }

    private Polynomial<T> Variable(int count, int i) => new([Monomial.Variable(count, i)], [Field.One]);

    private static List<Polynomial<T>> Polynomials(List<(Polynomial<T> Above, Polynomial<T> Below)> map) =>
        [
            .. map.SelectMany(f => new[] { f.Above, f.Below })
                .Where(f => f.Length > 1)
                .DistinctBy(f => f.Terms.ToHashSet(), HashSet<(Monomial, T)>.CreateSetComparer()),
        ];

    // The points of a random point's fibre that differ from it in some variables only. Null if they are infinitely
    // many.
    private Integer? DegreeOn(List<(Polynomial<T> Above, Polynomial<T> Below)> map, int[] moving)
    {
        // The coordinates are the random point, then the moving variables, then the values that must not vanish.
        var units = Polynomials(map);
        int count = Variables + moving.Length + units.Count;
        int[] there = [.. Enumerable.Range(0, count).Select(i => i < Variables ? i : -1)];
        int[] here =
        [
            .. there.Select(
                (i, k) =>
                    moving.Contains(i) ? -1
                    : k >= Variables && k < Variables + moving.Length ? moving[k - Variables]
                    : i
            ),
        ];
        var one = new Polynomial<T>([Monomial.One(count)], [Field.One]);
        List<Polynomial<T>> fibre =
        [
            .. map.Select(f =>
                Difference(
                    f.Above.Renumbered(here),
                    f.Below.Renumbered(there),
                    f.Below.Renumbered(here),
                    f.Above.Renumbered(there)
                )
            ),
            .. units.Select(
                (f, k) => Difference(f.Renumbered(here), one, Variable(count, count - units.Count + k), one)
            ),
        ];
        fibre.RemoveAll(f => f.IsZero);
        var length = new RandomFibre([.. Enumerable.Range(Variables, count - Variables)], inTorus: true);
        job.Phase("degree of the map", () =>
            job.Persist(() => source.Domain.With(Domain<T>.Trivial).CreateEvaluator(job).Sample(length, fibre))
        );
        return fibre.Count < count - Variables ? null : length.Length;
    }

    private WeightedComplex Pushed(List<(Polynomial<T> Above, Polynomial<T> Below)> map, int[] kept, Integer degree)
    {
        map = map.ConvertAll(f => (f.Above.Renumbered(kept), f.Below.Renumbered(kept)));
        var units = Polynomials(map);
        int count = kept.Length + units.Count;
        int[] places = [.. Enumerable.Range(0, count).Select(i => i < kept.Length ? i : -1)];
        var one = new Polynomial<T>([Monomial.One(count)], [Field.One]);
        var graph = VarietyOf(
            new(
                source.Domain,
                new Algebra(count),
                units.Select((f, k) => Difference(Variable(count, kept.Length + k), one, f.Renumbered(places), one))
            )
        );

        // The valuation of a polynomial on the graph: a constant, and then a linear form.
        var (valued, chart) = (source.Domain.With(options.Valuation).CreateEvaluator(job), source.ChartFor(options));
        (Rational Constant, Integer[] Slopes) Valuation(Polynomial<T> f) =>
            f.Length > 1
                ? (
                    0,
                    Vectors.Unit(
                        count,
                        kept.Length + units.FindIndex(unit => unit.Terms.ToHashSet().SetEquals(f.Terms))
                    )
                )
                : (
                    Rational.Of(valued.Field.Valuation(f.Coefficients[0]), chart.Unit),
                    [.. f.Lead.Renumbered(places).Exponents.ToArray().Select(e => (Integer)e)]
                );
        var rows = map.ConvertAll(f => (Above: Valuation(f.Above), Below: Valuation(f.Below)));
        var image = PushForward.Of(
            graph,
            rows.ConvertAll(row => Vectors.Combine(1, row.Above.Slopes, -1, row.Below.Slopes)),
            degree,
            job
        );
        return Motions
            .Translated(image, Point.Of(rows.Select(row => row.Above.Constant - row.Below.Constant)))
            .With(new Assurance(false, "the degree of the map in a random fibre").RestingOn(graph.Assurance));
    }

    // The variables are the source's, the inverse of all that must not vanish, and then the image's.
    private WeightedComplex Eliminated()
    {
        var (gone, count) = (Variables + 1, Variables + 1 + functions.Count);
        int[] places = [.. Enumerable.Range(0, count).Select(i => i < Variables ? i : -1)];
        var (one, algebra) = (new Polynomial<T>([Monomial.One(count)], [Field.One]), new Algebra(count));
        var denominators = Polynomials(functions.ConvertAll(f => (f.Below, f.Below))).Aggregate(
            new Polynomial<T>([new([.. Enumerable.Range(0, count).Select(i => i < gone ? 1 : 0)])], [Field.One]),
            (product, f) => product.Times(Field, algebra, f.Renumbered(places))
        );
        List<Polynomial<T>> graph =
        [
            .. source.Generators.Select(f => f.Renumbered(places)),
            .. functions.Select(
                (f, i) =>
                    Difference(Variable(count, gone + i), f.Below.Renumbered(places), f.Above.Renumbered(places), one)
            ),
            Difference(denominators, one, one, one),
        ];
        var classical = new Options { Valuation = Domain<T>.Trivial, Proof = options.Proof };
        var blocks = classical.WithTiebreak($"{Options.ClassicalPrefix}degrevlex({gone}),degrevlex({functions.Count})");
        var ideal = new Ideal<T>(source.Domain, algebra, graph);
        var basis = job.Phase("elimination", () =>
            Solver<T>.For(ideal, blocks, job).Convert(Solver<T>.For(ideal, classical, job).Solve())
        );
        int[] image = [.. Enumerable.Range(gone, functions.Count)];
        var equations = basis.Elements.Where(g => g.Monomials.All(m => m.Renumbered(image).Degree == m.Degree));
        var variety = VarietyOf(
            new(source.Domain, new Algebra(image.Length), equations.Select(g => g.Renumbered(image)))
        );
        return variety.With(variety.Assurance.RestingOn(new(basis.Statistics.Proved, basis.Statistics.Check)));
    }
}
