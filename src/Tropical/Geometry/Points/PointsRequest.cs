using Tropical.Bases;
using Tropical.Execution;
using Tropical.Fields;
using Tropical.Groebner;
using Tropical.Numbers;
using Tropical.Polyhedra.Linear;
using Tropical.Polynomials;

namespace Tropical.Geometry;

/// <summary>The valuations of some solutions, in the min convention and with valuation 1 for a uniformizer.</summary>
/// <param name="Points">There are none if the dimension is positive.</param>
/// <param name="Dimension">Of the solutions in the torus, or 0 if they are finitely many.</param>
internal sealed record PointsAnswer(
    List<(Point Point, Integer Multiplicity)> Points,
    Statistics Statistics,
    int Dimension = 0
)
{
    public static PointsAnswer? Of(PolyhedralAnswer? answer) =>
        answer is null ? null
        : answer.Variety.Dimension > 0 ? new([], answer.Statistics, answer.Variety.Dimension)
        : new(answer.Variety.Cells.ConvertAll(cell => (cell.Rays[0], cell.Multiplicity)), answer.Statistics);
}

/// <summary>One way to an ideal's tropical points. <see cref="TropicalPoints"/> says when each is tried.</summary>
internal interface IPointsRoute
{
    /// <summary>Null if the route does not apply or has given up.</summary>
    PointsAnswer? Try();
}

/// <summary>The question for an ideal's tropical points, and what its routes share.</summary>
internal sealed class PointsRequest<T>
{
    private readonly Lazy<SparseSystem<T>?> sparse;

    public PointsRequest(Ideal<T> ideal, Options options, Job job)
    {
        ideal.RequireCommutative("A tropical point");
        (Ideal, Options, Valued) = (ideal, options, ideal.Domain.With(options.Valuation));
        Evaluator = Valued.CreateEvaluator(job);
        _ = (options with { Weights = null }).OrderFor(ideal.Algebra, valued: true);
        sparse = new(() => SparseSystem<T>.Of(ideal, options, job, hasRival: Field.KnowsZero));
    }

    public Ideal<T> Ideal { get; }

    public Options Options { get; }

    public ValuedField<T> Valued { get; }

    public Evaluator<T> Evaluator { get; }

    public Job Job => Evaluator.Job;

    public Field<T> Field => Evaluator.Field;

    public int Coordinates => Ideal.Algebra.Variables;

    /// <summary>Null where the generators' terms are not to be used.</summary>
    public SparseSystem<T>? Sparse => sparse.Value;

    /// <summary>
    /// The points that a route reads off a finite quotient. If the ideal's own is infinite, the product of the
    /// variables is inverted by one more variable.
    /// </summary>
    public PointsAnswer FromQuotient(Detail detail, Func<Basis<T>, List<(Rational[] Point, int Multiplicity)>> read)
    {
        // Any basis gives the same eigenvalues. The classical one is the cheapest, and a tropical one keeps most
        // digits.
        var source = Options with
        {
            Valuation = Field.KnowsZero ? Domain<T>.Trivial : Valued.Valuation,
            Weights = null,
            Grading = null,
            TieOrder = null,
            DegreeBound = null,
        };
        var basis = Solver<T>.For(Ideal, source, Job, detail).Solve();
        if (basis.Leads.Dimension > 0 && Field.KnowsZero)
        {
            var inverted = TorusLength.Inverted(
                Field,
                Coordinates,
                detail == Detail.Elements ? basis.Elements : Ideal.Generators
            );
            basis = Solver<T>
                .For(new Ideal<T>(Ideal.Domain, new Algebra(Coordinates + 1), inverted), source, Job, detail)
                .Solve();
        }

        var found =
            basis.Leads.Dimension == 0 ? Job.Phase("newton polygons", () => Job.Persist(() => read(basis))) : [];
        var points = found.ConvertAll(p =>
            (Point.Of(p.Point), (Integer)p.Multiplicity)
        );
        return new(points, basis.Statistics, Math.Max(0, basis.Leads.Dimension));
    }
}
