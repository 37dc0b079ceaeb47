using Tropical.Execution;
using Tropical.Numbers;
using Tropical.Polyhedra.Linear;
using Tropical.Polyhedra.Operations;

namespace Tropical.Polyhedra;

// The questions and operations, each of which is answered in a file of its own.
public sealed partial class WeightedComplex
{
    private const string HowToWeigh =
        "polyhedral_complex(T, multiplicities) gives it some, and tropical_variety has its own";

    private readonly Once<Membership> membership = new();
    private Once<List<WeightedComplex>> components = new();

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
        Derived(job.Phase("image", () => PushForward.Of(this, [.. matrix], job)));

    /// <summary>The fan of directions at one of its points.</summary>
    public WeightedComplex Star(IReadOnlyList<Rational> point, Job job) =>
        Derived(Operations.Star.Of(this, PointOf(point), job));

    /// <summary>The connected components.</summary>
    public IReadOnlyList<WeightedComplex> Components(Job job) =>
        components.Get(job, () => Connectivity.Components(this, job).ConvertAll(Derived));

    /// <summary>The same cells, as no surer than another complex from which they were made.</summary>
    public WeightedComplex RestingOn(WeightedComplex operand) => With(Assurance.RestingOn(operand.Assurance));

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

    internal void RequireCycle(string what, Job job)
    {
        string? fault =
            Array.Exists(MaximalCells, cell => cell.Dimension < Dimension)
                ? "is not pure: its maximal cells differ in dimension"
            : Balancing.Holds(this, job) ? null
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
        result.With(Assurance.OfAnOperation.RestingOn(Assurance));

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
