using Tropical.Execution;
using Tropical.Numbers;
using Tropical.Polyhedra.Complexes;
using Tropical.Polyhedra.Cones;
using Tropical.Polyhedra.Linear;
using Tropical.Polyhedra.Operations;

namespace Tropical.Polyhedra;

// The questions and operations, each of which is answered in a file of its own.
public sealed partial class WeightedComplex
{
    private const string HowToWeigh =
        "polyhedral_complex(T, multiplicities) gives it some, and tropical_variety has its own";

    private const int LongestChain = 32;

    private readonly Once<Membership> membership = new();
    private Once<List<WeightedComplex>> components = new();
    private int waiting;

    public bool Contains(IReadOnlyList<Rational> point, Job job) => Locator(job).Contains(PointOf(point));

    /// <summary>
    /// Whether the cells of the largest dimension balance. Without multiplicities each has 1, with a warning.
    /// </summary>
    public bool IsBalanced(Job job)
    {
        WarnOfUnitWeights("Balancing", job);
        return Balancing.Holds(this, job);
    }

    /// <summary>Whether they have the same cells with the same multiplicities, whatever their groups.</summary>
    public bool HasSameCells(WeightedComplex other, Job job) => Equality.Holds(this, other, job);

    /// <summary>
    /// Whether they are the same set, however each is cut into cells, with the same multiplicities if both have them.
    /// </summary>
    public bool IsEquivalent(WeightedComplex other, Job job) => Equivalence.Holds(this, other, job);

    /// <summary>The coarsest cells on the same weighted set.</summary>
    /// <exception cref="InputException">There are none.</exception>
    public WeightedComplex Coarsened(Job job)
    {
        var (coarsest, obstacle) = Coarsening.Of(this, job);
        return Derived(
            coarsest ?? throw new InputException($"This weighted set has no coarsest structure. {obstacle}")
        );
    }

    /// <summary>The stable intersection of two pure and balanced complexes, with its multiplicities.</summary>
    public WeightedComplex StableIntersection(WeightedComplex other, Job job) =>
        Derived(job.Phase("stable intersection", () => Operations.StableIntersection.Of(this, other, job)))
            .RestingOn(other);

    /// <summary>The common refinement, as sets.</summary>
    public WeightedComplex Intersection(WeightedComplex other, Job job) =>
        Derived(job.Phase("intersection", () => new CellPairs(this, other, job).Refinement())).RestingOn(other);

    /// <summary>The push-forward of a pure and balanced complex under an integer matrix, given by its rows.</summary>
    public WeightedComplex Image(IReadOnlyList<Integer[]> matrix, Job job) =>
        Derived(job.Phase("image", () => PushForward.Of(this, [.. matrix], 1, job)));

    /// <summary>
    /// The image as a set. It has multiplicities if the fibres are finite modulo the lineality space.
    /// </summary>
    public WeightedComplex Projection(IReadOnlyList<Integer[]> matrix, Job job) =>
        Derived(job.Phase("image", () => PushForward.AsSet(this, [.. matrix], job)));

    /// <summary>The pull-back under an integer matrix, given by its rows.</summary>
    public WeightedComplex Preimage(IReadOnlyList<Integer[]> matrix, Job job) =>
        Derived(job.Phase("preimage", () => Operations.Preimage.Of(this, [.. matrix], job)));

    /// <summary>Its reflection in the origin, in the same convention.</summary>
    public WeightedComplex Negated() => Derived(Motions.Negated(this));

    public WeightedComplex Translated(IReadOnlyList<Rational> vector) =>
        Derived(Motions.Translated(this, PointOf(vector)));

    /// <summary>The chart in which one coordinate is 0. A negative number counts from the end.</summary>
    public WeightedComplex Dehomogenized(int coordinate) => Derived(Motions.Dehomogenized(this, coordinate));

    public WeightedComplex Product(WeightedComplex other) =>
        Derived(Operations.Product.Of(this, other)).RestingOn(other);

    /// <summary>Of two cycles, with multiplicities.</summary>
    public WeightedComplex MinkowskiSum(WeightedComplex other, Job job) =>
        Derived(job.Phase("minkowski sum", () => Operations.MinkowskiSum.Of(this, other, job))).RestingOn(other);

    public WeightedComplex RecessionFan(Job job) => Derived(Recession.Fan(this, job));

    /// <summary>The cells that are bounded modulo the lineality space.</summary>
    public WeightedComplex BoundedComplex() => Derived(Recession.Bounded(this));

    public bool IsSubset(WeightedComplex other, Job job) => Equivalence.IsSubset(this, other, job);

    /// <summary>The place in <see cref="List"/> of the least cell that holds a point.</summary>
    public int CellContaining(IReadOnlyList<Rational> point, Job job)
    {
        var rays = Locator(job).LeastCell(PointOf(point))?.ToHashSet()
            ?? throw new InputException("The point does not lie on the complex, so no cell holds it.");
        var listed = List(new Cell([.. rays], Lines).Dimension);
        var points = listed.Points();
        return listed.Cells.Index().First(cell => rays.SetEquals(cell.Item.Members.Select(i => points[i]))).Index;
    }

    /// <summary>
    /// A point inside a cell of <see cref="Orbits"/> or of <see cref="List"/>, with a small denominator.
    /// </summary>
    /// <param name="points">The cell's vertices and rays, each after a 1 or a 0.</param>
    public static Rational[] SimplePoint(IReadOnlyList<Rational[]> lines, IReadOnlyList<Rational[]> points)
    {
        static Point Cleared(Rational[] row) => new(Rational.ClearDenominators(row).Numerators);
        return points.Any(row => !row[0].IsZero) && points.All(row => row[0].Sign >= 0)
            ? Operations
                .SimplePoint.Of(
                    PushForward.Hull(
                        points.Select(Cleared),
                        Lineality.SpanOf(points[0].Length, lines.Select(line => Cleared([0, .. line[1..]]))),
                        0
                    )
                )
                .Coordinates
            : throw new InputException("A cell needs a vertex, and no negative denominator.");
    }

    /// <summary>The number of points in which a cycle meets a standard linear space of its convention.</summary>
    public Integer Degree(Job job)
    {
        RequireCycle("A degree", job);
        return job.Phase("degree", () => Operations.Degree.Of(this, job));
    }

    /// <summary>Of cycles whose stable intersection is finite modulo their common lineality space.</summary>
    public static Integer IntersectionNumber(IReadOnlyList<WeightedComplex> cycles, Job job) =>
        job.Phase("intersection number", () => Operations.IntersectionNumber.Of(cycles, job));

    /// <summary>The vertices of the polytope whose normal fan a hypersurface has at infinity.</summary>
    public IReadOnlyList<Integer[]> NewtonPolytope(Job job) =>
        job.Phase("newton polytope", () => Operations.NewtonPolytope.Of(this, job));

    /// <summary>The fan of directions at one of its points.</summary>
    public WeightedComplex Star(IReadOnlyList<Rational> point, Job job) =>
        Derived(Operations.Star.Of(this, PointOf(point), job));

    /// <summary>The connected components.</summary>
    public IReadOnlyList<WeightedComplex> Components(Job job) =>
        components.Get(job, () => Connectivity.Components(this, job).ConvertAll(Derived));

    /// <summary>The same cells, as no surer than another complex from which they were made.</summary>
    public WeightedComplex RestingOn(WeightedComplex operand) =>
        With(Assurance.RestingOn(operand.Assurance)).After(operand);

    /// <summary>Whether the cone on all its rays and lines holds no line.</summary>
    public bool IsPointed() => Pointedness.Holds(this);

    /// <summary>The edges of a complex that is a curve modulo its lineality space.</summary>
    public MetricGraph MetricGraph() => Polyhedra.MetricGraph.Of(this);

    /// <summary>The rows of a map from the integer vectors onto their quotient by the lineality space.</summary>
    public IReadOnlyList<Integer[]> QuotientMap() => Lattice.KernelOfEchelon(AmbientDimension, Lines.Directions);

    /// <summary>
    /// The rows of the projection along the lineality space that sets the last coordinates to 0, and omits them.
    /// </summary>
    public IReadOnlyList<Rational[]> SliceMap() =>
        Lattice
            .Echelon(QuotientMap())
            .ConvertAll(row => Array.ConvertAll(row, entry => Rational.Of(entry, row[Lattice.Pivot(row)])));

    internal Membership Locator(Job job) => membership.Get(job, () => new Membership(this, job));

    /// <summary>Whether its lineality space holds (1, ..., 1).</summary>
    internal bool IsProjective =>
        Lines.Project(Point.AtInfinity([.. Enumerable.Repeat(Integer.One, AmbientDimension)])).Entries.IsZero();

    internal WeightedComplex Divisor(List<CornerLocus> functions, Convention own, Job job)
    {
        if (
            functions[0].Costs.Terms[0].Length != AmbientDimension + 1
            || (Convention != Convention.Unknown && own != Convention)
        )
        {
            throw new InputException(
                $"The function of a divisor needs {AmbientDimension} variables, and the convention of the complex{(Convention == Convention.Unknown ? "" : $", which is {Convention.ToString().ToLowerInvariant()}")}."
            );
        }
        RequireCycle("A divisor", job);
        return Derived(job.Phase("divisor", () => Operations.Divisor.Of(this, functions, own, job)));
    }

    internal bool IsCycle(Job job) => IsKnownCycle || (IsPure && Balancing.Holds(this, job));

    internal void RequireCycle(string what, Job job)
    {
        string? fault =
            !IsPure ? "is not pure: its maximal cells differ in dimension"
            : IsCycle(job) ? null
            : HasMultiplicities ? "is not balanced"
            : $"has no multiplicities, and is not balanced with 1 on each cell. {HowToWeigh}";
        if (fault is not null)
        {
            throw new InputException(
                $"{what} needs pure and balanced complexes, and one {fault}. intersection works on any sets."
            );
        }
        WarnOfUnitWeights(what, job);
    }

    private WeightedComplex Derived(WeightedComplex result) =>
        result.With(Assurance.OfAnOperation.RestingOn(Assurance)).After(this);

    // Each operand that waits takes some of the stack, so a long chain of them is worked off as it grows.
    private WeightedComplex After(WeightedComplex operand)
    {
        waiting = Math.Max(waiting, operand.listing.Known is null ? operand.waiting + 1 : 0);
        _ = waiting > LongestChain ? Listing : null;
        return this;
    }

    private void WarnOfUnitWeights(string what, Job job)
    {
        if (!HasMultiplicities)
        {
            job.Logger.Beware(
                $"{what} needs multiplicities, and a complex has none, so each cell is taken to have 1. {HowToWeigh}."
            );
        }
    }

    private Point PointOf(IReadOnlyList<Rational> coordinates) =>
        coordinates.Count == AmbientDimension
            ? Point.Of(coordinates)
            : throw new InputException($"The point needs {AmbientDimension} entries, not {coordinates.Count}.");
}
