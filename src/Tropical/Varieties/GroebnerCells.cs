using Tropical.Execution;
using Tropical.Fields;
using Tropical.Numbers;
using Tropical.Polyhedra;
using Tropical.Polynomials;
using Tropical.Solving;

namespace Tropical.Varieties;

/// <summary>A cell of a Gröbner complex, with a reduced basis that holds on it.</summary>
/// <param name="Costs">
/// For each term of each element, the linear form by which it costs more than the leading term.
/// </param>
internal sealed record GroebnerCell<T>(Basis<T> Basis, Integer[][][] Costs, Cone Cone)
{
    public Integer Multiplicity { get; init; }

    /// <summary>The terms of least cost at a point of the closed cell, with their whole coefficients.</summary>
    public List<Polynomial<T>> FormsAt(Integer[] point) =>
        [.. Basis.Elements.Select((g, i) => Polynomial<T>.Of(g.Terms.Where((_, j) => Costs[i][j].Dot(point).IsZero)))];
}

/// <summary>
/// Makes the cells of a homogeneous ideal's Gröbner complex. A variable beyond the coordinates
/// is the homogenizing one, and has weight 0. Points start with their denominator.
/// </summary>
internal sealed class GroebnerCells<T>
{
    private readonly Request<T> request;
    private int flips;

    public GroebnerCells(Ideal<T> ideal, int coordinates, Options options, Job job)
    {
        request = new Request<T>(ideal, options, job);
        Coordinates = coordinates;
        Classical = ideal.Facts.Cells.Solve(options with { Valuation = Domain<T>.Trivial }, job);

        // The gradings of the ideal are those of any reduced basis.
        var differences = Classical.Elements.SelectMany(g => g.Monomials.Skip(1).Select(m => Difference(m, g.Lead)));
        Lineality = new Cone(coordinates, differences, []).Lineality.ConvertAll<Integer[]>(line => [0, .. line]);
    }

    public int Coordinates { get; }

    public Basis<T> Classical { get; }

    public List<Integer[]> Lineality { get; }

    public Ideal<T> Ideal => request.Ideal;

    public Options Options => request.Options;

    public Job Job => request.Job;

    public int Flips => flips;

    /// <summary>All weights, in the orthogonal complement of the lineality space.</summary>
    public Cone Space => field ??= new(Coordinates + 1, Lineality, [Vectors.Unit(Coordinates + 1, 0)]);

    public CellOrbits NoCells(IReadOnlyList<int[]> symmetries) => new(Coordinates + 1, Lineality, symmetries);

    /// <summary>The cell of point + ε·v₁ + ε²·v₂ + ..., from the generators.</summary>
    public GroebnerCell<T> At(Integer[] point, IReadOnlyList<Integer[]> directions) =>
        CellOf(SolverAt(point, directions).Solve(), point, directions);

    /// <summary>
    /// The cell of point + ε·direction, from a cell that holds the point and the new staircase. That leaves only linear
    /// algebra.
    /// </summary>
    public GroebnerCell<T> Flip(GroebnerCell<T> from, Integer[] point, Integer[] direction, Staircase leads)
    {
        Interlocked.Increment(ref flips);
        return CellOf(SolverAt(point, [direction]).Lift(from.Basis, leads), point, [direction]);
    }

    /// <summary>For a term, its valuation and its exponents, less those of another monomial.</summary>
    public Integer[] Cost(Monomial monomial, T coefficient, Monomial over) =>
        [request.Order.UsesValuation ? Field.Valuation(coefficient) : 0, .. Difference(monomial, over)];

    private Field<T> Field => request.Evaluator.Field;

    private Integer[] Difference(Monomial a, Monomial b)
    {
        var difference = new Integer[Coordinates];
        for (int i = 0; i < difference.Length; i++)
        {
            difference[i] = a[i] - b[i];
        }

        return difference;
    }

    private ExactSolver<T> SolverAt(Integer[] point, IReadOnlyList<Integer[]> directions)
    {
        var ties = new TieMatrix(directions.Select(direction => direction.Negated()));
        var weights = new Rational[Ideal.Algebra.Variables];
        point.Affine().CopyTo(weights, 0);
        return new ExactSolver<T>(
            request.For(Ideal, request.Order with { Weights = weights, TieRows = ties.Count > 0 ? ties : null })
        );
    }

    private GroebnerCell<T> CellOf(Basis<T> basis, Integer[] point, IReadOnlyList<Integer[]> directions)
    {
        Integer[][][] costs =
        [
            .. basis.Elements.Select(g =>
                g.Terms.Select(term => Cost(term.Monomial, term.Coefficient, g.Lead)).ToArray()
            ),
        ];
        List<Integer[]> tests = [point, .. directions.Select(direction => (Integer[])[0, .. direction])];
        var tied = costs
            .SelectMany(element => element.Skip(1))
            .ToLookup(cost => tests.TrueForAll(test => cost.Dot(test).IsZero));

        // The walls nearest to the point come first, and make most others redundant.
        return new GroebnerCell<T>(basis, costs, Space.With(tied[true], tied[false].OrderBy(cost => cost.Dot(point))));
    }
}
