using Tropical.Bases;
using Tropical.ChangeOfOrder;
using Tropical.Execution;
using Tropical.Geometry;
using Tropical.Groebner;
using Tropical.LinearAlgebra;
using Tropical.Numbers;
using Tropical.Polyhedra.Complexes;
using Tropical.Polyhedra.Cones;
using Tropical.Polyhedra.Linear;
using Tropical.Polyhedra.Symmetry;
using Tropical.Polynomials;
using Tropical.Searching;

namespace Tropical.Varieties;

/// <summary>
/// Makes the cells of a homogeneous ideal's Gröbner complex, each with its basis: from the generators, or by a flip
/// from a neighbour's basis. A variable beyond the coordinates is the homogenizing one, and has weight 0.
/// </summary>
internal abstract class CellMaker
{
    // If a basis runs out of digits within so few flips, later ones start with more.
    private const int ShortLife = 8;

    public abstract int Coordinates { get; }

    public abstract Lineality Lineality { get; }

    public abstract Job Job { get; }

    public abstract Effort Effort { get; }

    public Algebra Algebra => Order.Algebra;

    /// <summary>All weights, in the orthogonal complement of the lineality space.</summary>
    public Cone Space => Plane.Where([], [Form.One(Coordinates + 1)]);

    /// <summary>That complement, with negative denominators too.</summary>
    protected abstract Cone Plane { get; }

    protected abstract TermOrder Order { get; }

    /// <summary>Null if the ideal is not homogeneous.</summary>
    protected abstract HilbertNumerator? Series { get; }

    public OrbitTable EmptyTable(PermutationGroup? group = null) => new(Lineality, group);

    /// <summary>The cell of point + ε·v₁ + ε²·v₂ + ..., from the generators.</summary>
    public GroebnerCell At(Point point, IReadOnlyList<Integer[]> directions)
    {
        Effort.Add(0, 1);
        return Job.Persist(() =>
            FromGenerators(OrderAt(point, directions), basis => GroebnerCell.Of(basis, Plane, point, directions))
        );
    }

    /// <summary>The classical order that moves a point in a direction.</summary>
    public TermOrder Towards(Integer[] direction) =>
        TermOrder.DegRevLex(Algebra) with
        {
            Weights = Padded(Array.ConvertAll(direction, entry => (Rational)entry)),
        };

    /// <summary>The basis of a ridge's initial ideal, for the order of a cell beyond the ridge.</summary>
    public InitialForms Turned(InitialForms forms, TermOrder towards) => forms.For(towards, Series, Job);

    /// <summary>The cell of point + ε·direction.</summary>
    /// <param name="from">The basis of a cell that holds the point.</param>
    /// <param name="turned">What <see cref="Turned"/> gives for the point and the direction.</param>
    public GroebnerCell Flip(WorkingBasis from, Point point, Integer[] direction, InitialForms turned)
    {
        Effort.Add(1, 0);
        try
        {
            var flip = new Flip(from.Order, OrderAt(point, [direction]), turned.Supports);
            return GroebnerCell.Of(from.Across(flip, Job), Plane, point, [direction]);
        }
        catch (PrecisionException)
        {
            if (from.Age < ShortLife)
            {
                Outgrow(from.Digits);
            }

            return At(point, [direction]);
        }
    }

    /// <summary>0 off the variety, and null if the cell is a face of a larger one on it.</summary>
    public Integer? Multiplicity(GroebnerCell cell)
    {
        var span = new AffineSpan(cell.Cone.Points, Lineality.Directions);
        return cell.Basis.FormsAt(span.Point).Multiplicity(span, Job);
    }

    protected abstract GroebnerCell FromGenerators(TermOrder order, Func<WorkingBasis, GroebnerCell> cellOf);

    protected abstract void Outgrow(int digits);

    public TermOrder OrderAt(Point point, IReadOnlyList<Integer[]> directions)
    {
        var ties = new TieMatrix(directions.Select(direction => direction.Negated()));
        return Order with { Weights = Padded(point.Coordinates), TieRows = ties.Count > 0 ? ties : null };
    }

    private Rational[] Padded(Rational[] weights) => [.. weights, .. new Rational[Algebra.Variables - weights.Length]];
}

/// <summary>
/// Bases stay in a stand-in for the field, since a cell needs only their first digits. For a proof they are exact, and
/// each is proved.
/// </summary>
internal sealed class CellMaker<T> : CellMaker
{
    private Request<T> request;
    private Effort effort = new();

    public CellMaker(Ideal<T> ideal, int coordinates, Options options, Job job)
    {
        request = new Request<T>(ideal, options, job);
        Coordinates = coordinates;
        Classical = ideal.Facts.Bases.Solve(options with { Valuation = Domain<T>.Trivial }, job);

        // The gradings of the ideal are those of any reduced basis.
        var differences = Classical.Elements.SelectMany(g =>
            g.Monomials.Skip(1).Select(m => new Term(m, g.Lead, 0).Cost(coordinates))
        );
        Lineality = Lineality.KernelOf(coordinates + 1, differences);
        Plane = Cone.Of(coordinates + 1, Lineality.Normals, []);
    }

    public override int Coordinates { get; }

    public override Lineality Lineality { get; }

    public override Job Job => request.Job;

    public override Effort Effort => effort;

    public Basis<T> Classical { get; }

    public Ideal<T> Ideal => request.Ideal;

    public Options Options => request.Options;

    public Evaluator<T> Evaluator => request.Evaluator;

    protected override Cone Plane { get; }

    /// <summary>For an ideal that is not homogeneous, its homogenization. Points must then be negative.</summary>
    public CellMaker<T>? Above { get; init; }

    protected override TermOrder Order => Above is null ? request.Order : request.Order with { Graded = false };

    protected override HilbertNumerator? Series => Above is null ? Classical.Leads.Numerator : null;

    /// <summary>The same, for another call.</summary>
    public CellMaker<T> For(Job job, Effort counts)
    {
        var copy = (CellMaker<T>)MemberwiseClone();
        (copy.request, copy.effort) = (new Request<T>(Ideal, Options, job), counts);
        return copy;
    }

    protected override GroebnerCell FromGenerators(TermOrder order, Func<WorkingBasis, GroebnerCell> cellOf) =>
        Options.Proof && Above is not null
            ? new Sampled(this, order, cellOf).Run(
                new StandIn<T, T>(Evaluator.Field, Evaluator.Field, a => a),
                new(values => values)
            )
        : Options.Proof && Evaluator.IsRandomized
            ? cellOf(Ideal.Domain.With(Options.Valuation).Residues.Run(new Proved(request.For(Ideal, order))))
        : Evaluator.InStandIn(order.UsesValuation, new Sampled(this, order, cellOf));

    protected override void Outgrow(int digits) => Evaluator.Outgrow(digits);

    private sealed class Sampled(CellMaker<T> cells, TermOrder order, Func<WorkingBasis, GroebnerCell> cellOf)
        : IStandInTask<T, GroebnerCell>
    {
        // In word operations. F4 loses digits and starts again, whereas the other ways fill the stand-in.
        private const double MostWork = 3e7;

        private List<Polynomial<T>>? exact;

        public GroebnerCell Run<TWork, TResidue>(StandIn<TWork, TResidue> standIn, Entrance<T, TWork> entrance)
        {
            var (graded, context) = (cells.Above ?? cells, new Context<TWork>(standIn.Field, cells.Job));
            var above = graded == cells ? order : AffineBasis.Above(order);
            List<Polynomial<TWork>> Mapped(IEnumerable<Polynomial<T>> polynomials) =>
                [.. polynomials.Select(f => new Polynomial<TWork>(f.Monomials, entrance.Map(f.Coefficients)))];

            var elements = exact is null
                ? ByF4(graded, above, context, Mapped(graded.Ideal.Generators), standIn.Digits)
                    ?? ByLadder(graded, above, entrance)
                : null;
            elements ??= Mapped(exact ??= Solved(graded.Ideal, above));
            return cellOf(
                new WorkingBasis<TWork, TResidue>(
                    standIn,
                    order,
                    graded == cells ? elements : new Dehomogenization(order).Run(context, elements)
                )
            );
        }

        // Null if another way is likely to cost less.
        private List<Polynomial<TWork>>? ByF4<TWork>(
            CellMaker<T> graded,
            TermOrder above,
            Context<TWork> context,
            List<Polynomial<TWork>> generators,
            int digits
        )
        {
            bool mayWalk = digits > 0 && !cells.Evaluator.PrefersSeries;
            var f4 = new HilbertF4(above, graded.Classical.Leads)
            {
                Budget = mayWalk ? (long)(MostWork / context.Field.Cost) : long.MaxValue,
            };
            try
            {
                var elements = f4.Run(context, generators);
                return f4.Leads.Numerator.FirstDifference(graded.Series!) is null
                    ? elements
                    : throw new UnluckyException("a staircase contradicted the Hilbert series");
            }
            catch (BudgetException)
            {
                return null;
            }
        }

        private static List<Polynomial<TWork>>? ByLadder<TWork>(
            CellMaker<T> graded,
            TermOrder above,
            Entrance<T, TWork> entrance
        ) =>
            LadderF4.Suits(graded.Classical.Elements, graded.Classical.Leads)
                ? entrance.Evaluate!(new LadderF4(above, graded.Series!), graded.Ideal.Generators)
                : null;

        private List<Polynomial<T>> Solved(Ideal<T> ideal, TermOrder above) =>
            new ExactSolver<T>(new Request<T>(ideal, cells.Options, cells.Job).For(ideal, above)).Solve().Elements;
    }

    private sealed class Proved(Request<T> request) : IResidueTask<T, WorkingBasis>
    {
        public WorkingBasis Run<TResidue>(ResidueField<T, TResidue> residues)
        {
            var (ideal, options) = (request.Ideal, request.Options);
            var itself = new StandIn<T, TResidue>(request.Evaluator.Field, residues.Domain.Field, residues.FirstDigit);
            return new WorkingBasis<T, TResidue>(itself, request.Order, new ExactSolver<T>(request).Solve().Elements)
            {
                Solve = (flip, source, job) =>
                    new ExactSolver<T>(new Request<T>(ideal, options, job).For(ideal, flip.Target))
                        .Across(flip, source)
                        .Elements,
                FiniteResidues = (job, computation, inputs) =>
                    residues.Domain.With(Domain<T>.Trivial).CreateEvaluator(job).Sample(computation, inputs),
            };
        }
    }
}
