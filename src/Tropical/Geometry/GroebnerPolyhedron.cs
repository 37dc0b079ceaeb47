using Tropical.Bases;
using Tropical.Execution;
using Tropical.Numbers;
using Tropical.Polyhedra.Complexes;
using Tropical.Polyhedra.Cones;
using Tropical.Polyhedra.Linear;
using Tropical.Polynomials;

namespace Tropical.Geometry;

/// <summary>Constant + Normal · w is zero, or at least zero.</summary>
public sealed record Constraint(bool IsEquation, Integer Constant, IReadOnlyList<int> Normal);

internal static class GroebnerPolyhedron
{
    /// <summary>The closure of the weights with the same initial ideal.</summary>
    public static List<Constraint> Of<T>(Ideal<T> ideal, Options options, Job job)
    {
        const string What = "A Gröbner polyhedron";
        ideal.RequireCommutative(What);
        options = options with { DegreeBound = null };

        List<Constraint> Read(Basis<T> basis)
        {
            job.Outcome = basis.Statistics;
            return Walls(basis, ideal.ChartFor(options), job);
        }

        if (IsAffine(ideal, options, job))
        {
            var request = new Request<T>(ideal, options, job);
            return request.Order.Weights.All(w => w.Sign <= 0)
                ? Read(AffineBasis.Of(request.For(ideal, request.Order with { Graded = false })))
                : throw new InputException(
                    "For an inhomogeneous ideal the weights must give a global order: none may be positive in the min convention, or negative in max."
                );
        }
        options = options with { Grading = GradingOf(ideal, options, job, What) };
        return ideal.Domain.Field.KnowsZero
            ? Read(ideal.Facts.Bases.Solve(options, job))
            : new DecidedBases<T>(ideal, options, job).Read(options.Weights, Read);
    }

    /// <summary>
    /// A positive grading for which the ideal is homogeneous. It is checked that the options' own is one.
    /// </summary>
    public static int[] GradingOf<T>(Ideal<T> ideal, Options options, Job job, string what)
    {
        var given = (options with { Weights = null }).OrderFor(ideal.Algebra, valued: true).Grading;

        // The gradings of an ideal are those of any reduced basis.
        var polynomials =
            (ideal.IsHomogeneous && given is null) || !ideal.Domain.Field.KnowsZero
                ? ideal.Generators
                : ideal
                    .Facts.Bases.Solve(new Options { Valuation = Domain<T>.Trivial, Proof = options.Proof }, job)
                    .Elements;
        string kind = ideal.Domain.Field.KnowsZero ? "a homogeneous ideal" : "homogeneous generators";
        return options.Grading is not null && !polynomials.All(f => given?.IsHomogeneous(f) ?? f.IsHomogeneous)
            ? throw new InputException(
                $"{what} needs {kind}, and the given grading does not serve. Leave it out to have one found."
            )
            : Grading.Find(ideal.Algebra.Variables, polynomials)
                ?? throw new InputException(
                    $"{what} needs {kind}, for some positive grading. Homogenize the ideal, not just its generators; or take the trivial valuation."
                );
    }

    /// <summary>
    /// Whether the valuation is trivial and no positive grading serves, so that only global orders count.
    /// </summary>
    public static bool IsAffine<T>(Ideal<T> ideal, Options options, Job job) =>
        ideal.Domain.With(options.Valuation).IsTrivial
        && ideal.Domain.Field.KnowsZero
        && !ideal.IsHomogeneous
        && options.Grading is null
        && Grading.Find(
            ideal.Algebra.Variables,
            ideal.Facts.Bases.Solve(new Options { Valuation = Domain<T>.Trivial, Proof = options.Proof }, job).Elements
        )
            is null;

    // Where each element keeps its initial form.
    private static List<Constraint> Walls<T>(Basis<T> basis, Chart chart, Job job)
    {
        var (order, n) = (basis.Order, basis.Order.Variables);
        var terms = Term.Tails(order.UsesValuation ? basis.CreateEvaluator(job).Field : null, basis.Elements)
            .ToLookup(term => term.IsDecided);
        var point = Point.Of(order.Weights);

        // Of parallel constraints only the tightest matters.
        var tightest = new Dictionary<(Monomial Up, Monomial Down), Term>();
        foreach (var term in terms[true])
        {
            Job.PollCurrent();
            var direction = (term.Monomial.Over(term.Lead), term.Lead.Over(term.Monomial));
            if (!tightest.TryGetValue(direction, out var known) || term.Valuation < known.Valuation)
            {
                tightest[direction] = term;
            }
        }

        List<(bool IsTied, Form Cost)> walls =
        [
            .. tightest.Values.Select(term => (term.CostAt(point).IsZero, term.Cost(n))),
        ];
        if (terms.Contains(false))
        {
            var costs = walls.ToLookup(wall => wall.IsTied, wall => wall.Cost);
            var cell = Cone.Of(n + 1, costs[true], costs[false].Prepend(Form.One(n + 1)));
            foreach (var term in terms[false].Where(term => term.CostAt(point).Sign <= 0 || term.Cuts(cell)))
            {
                throw term.Undecided();
            }
        }

        int Scaled(Integer slope) =>
            slope.Sign * chart.Unit.Sign * Limits.CheckDegree((long)(slope * chart.Unit).Abs());
        return walls.ConvertAll(wall => new Constraint(
            wall.IsTied,
            wall.Cost.Constant,
            Array.ConvertAll(wall.Cost.Slopes, Scaled)
        ));
    }
}
