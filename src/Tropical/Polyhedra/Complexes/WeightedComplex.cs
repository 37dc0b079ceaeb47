using Tropical.Execution;
using Tropical.Numbers;

namespace Tropical.Polyhedra;

/// <summary>Whether the points of a complex are valuations, or their negatives.</summary>
public enum Convention
{
    /// <summary>Read from a file that does not say.</summary>
    Unknown,
    Min,
    Max,
}

/// <summary>
/// A rational polyhedral complex, with a group of permutations of the coordinates that keeps it, and perhaps with a
/// multiplicity on each maximal cell. It need not come from an ideal, and is immutable.
///
/// It holds one cell of each orbit, in every dimension. Questions are answered from those, each in a file of its own;
/// only <see cref="List"/> makes the other cells.
/// </summary>
public sealed class WeightedComplex
{
    private const string HowToWeigh = "polyhedral_complex(T, multiplicities) gives it some, and tropical_variety has its own";

    private readonly Once<Membership> membership = new();
    private readonly Once<List<WeightedComplex>> components = new();

    internal WeightedComplex(PolyhedralComplex orbits, PermutationGroup group, Convention convention) =>
        (Orbits, Group, Convention) = (orbits, group, convention);

    /// <summary>One cell of each orbit, and the vertices and rays that those need.</summary>
    public PolyhedralComplex Orbits { get; }

    public Convention Convention { get; }

    public int AmbientDimension => Orbits.AmbientDimension;

    /// <summary>That of the largest cell, or -1.</summary>
    public int Dimension => Orbits.Cells.Count == 0 ? -1 : Orbits.Cells[^1].Dimension;

    /// <summary>The group's generators, each as the images of the coordinates.</summary>
    public IReadOnlyList<IReadOnlyList<int>> Symmetries =>
        [.. Group.Generators.Select(move => Array.ConvertAll(move[1..], image => image - 1))];

    /// <summary>The number of cells of each dimension, from that of the lineality space up.</summary>
    public IReadOnlyList<Integer> FVector =>
        [.. Orbits.Cells.GroupBy(cell => cell.Dimension).Select(cells => CountOf(cells))];

    /// <summary>It acts on points that start with their denominator.</summary>
    internal PermutationGroup Group { get; }

    /// <summary>The lineality space, with the denominator 0.</summary>
    internal List<Integer[]> Lines => field ??= [.. Orbits.Lineality.Select(Integer[] (line) => [0, .. line])];

    internal ComplexCell[] MaximalCells => field ??= [.. Orbits.Cells.Where(cell => cell.Orbit >= 0)];

    /// <summary>Whether its one vertex is the origin.</summary>
    internal bool IsFan => Orbits.Vertices is [var vertex] && Array.TrueForAll(vertex, entry => entry.IsZero);

    /// <summary>The empty complex has them too.</summary>
    internal bool HasMultiplicities => Array.TrueForAll(MaximalCells, cell => !cell.Multiplicity.IsZero);

    private Integer[][] ConeRays => field ??= Orbits.ConeRays();

    /// <summary>Takes back what <see cref="Orbits"/> and <see cref="Symmetries"/> gave. It trusts them.</summary>
    public static WeightedComplex Restore(
        PolyhedralComplex orbits,
        IReadOnlyList<IReadOnlyList<int>> symmetries,
        Convention convention
    ) =>
        orbits.Cells.All(cell => cell.Members.Any(member => member < orbits.Vertices.Count))
            ? new(orbits, orbits.GroupOf(symmetries), convention)
            : throw new InputException("Each cell of a complex needs a vertex.");

    /// <summary>The complex that some polyhedra form with their faces.</summary>
    public static WeightedComplex Of(GivenCells cells, bool check, Job job) => new Assembly(cells, job).Build(check);

    public bool Contains(IReadOnlyList<Rational> point, Job job) => Locate(Cleared(point), job) is not null;

    /// <summary>Whether the cells of the largest dimension balance. Without multiplicities each has 1, with a warning.</summary>
    public bool IsBalanced(Job job)
    {
        WarnOfUnitWeights("Balancing", job);
        return Balancing.Holds(this, job);
    }

    /// <summary>Whether they have the same cells with the same multiplicities, whatever their groups.</summary>
    public bool HasSameCells(WeightedComplex other, Job job) => Equality.Holds(this, other, job);

    /// <summary>Whether they are the same set, however each is cut into cells, with the same multiplicities if both have them.</summary>
    public bool IsEquivalent(WeightedComplex other, Job job) => Equivalence.Holds(this, other, job);

    /// <summary>The coarsest cells on the same weighted set.</summary>
    /// <exception cref="InputException">There are none.</exception>
    public WeightedComplex Coarsened(Job job) => job.Phase("coarsening", () => Coarsening.Of(this, job));

    /// <summary>With multiplicities. Both must be pure and balanced.</summary>
    public WeightedComplex StableIntersection(WeightedComplex other, Job job) =>
        job.Phase("stable intersection", () => Polyhedra.StableIntersection.Of(this, other, job));

    /// <summary>The common refinement, as sets.</summary>
    public WeightedComplex Intersection(WeightedComplex other, Job job) =>
        job.Phase("intersection", () => new CellPairs(this, other, job).Refinement());

    /// <summary>The push-forward of a pure and balanced complex under an integer matrix, given by its rows.</summary>
    public WeightedComplex Image(IReadOnlyList<Integer[]> matrix, Job job) =>
        job.Phase("image", () => PushForward.Of(this, [.. matrix], job));

    /// <summary>The fan of directions at one of its points.</summary>
    public WeightedComplex Star(IReadOnlyList<Rational> point, Job job) => Polyhedra.Star.Of(this, Cleared(point), job);

    /// <summary>The connected components.</summary>
    public IReadOnlyList<WeightedComplex> Components(Job job) =>
        components.Get(job, () => Connectivity.Components(this, job));

    /// <summary>Whether the cone on all its rays and lines holds no line.</summary>
    public bool IsPointed() => Pointedness.Holds(this);

    /// <summary>For a curve modulo the lineality space: its edges.</summary>
    public MetricGraph MetricGraph() => Polyhedra.MetricGraph.Of(this);

    /// <summary>The rows of a map from the integer vectors onto their quotient by the lineality space.</summary>
    public IReadOnlyList<Integer[]> QuotientMap() =>
        Lattice.KernelOfEchelon(AmbientDimension, Lattice.Echelon(Orbits.Lineality));

    /// <summary>All cells up to a dimension.</summary>
    public PolyhedralComplex List(int mostDimension = int.MaxValue) =>
        WithImages(Orbits.Cells.Where(cell => cell.Dimension <= mostDimension));

    /// <summary>From maximal cells that are known to form a complex with their images. An orbit may come twice.</summary>
    /// <param name="chart">Null leaves the points as they are.</param>
    internal static WeightedComplex Of(
        CellList cells,
        PermutationGroup group,
        Convention convention,
        Job job,
        Chart? chart = null
    )
    {
        var chosen = cells.Cells.DistinctBy(cell => group.Least(Cell.Centre(cell.Rays)).Vector, Vectors.Equality);
        var space = new OrbitTable(cells.Length, cells.Lineality, group);
        return new(
            job.Phase("faces", () => PolyhedralComplex.Of(space, chosen, chart ?? Chart.Identity(cells.Length), job)),
            group,
            convention
        );
    }

    internal static Integer CountOf(IEnumerable<ComplexCell> cells) =>
        cells.Aggregate(default(Integer), (sum, cell) => sum + cell.Images);

    /// <summary>Some of its chosen cells with their images, among all vertices and rays.</summary>
    internal PolyhedralComplex WithImages(IEnumerable<ComplexCell> chosen)
    {
        var part = Orbits with { Cells = [.. chosen] };
        return Group.IsTrivial ? part : part.WithImages(Group);
    }

    /// <summary>Its maximal cells: all of them, or one of each orbit.</summary>
    internal List<Polyhedron> MaximalPolyhedra(bool withImages = true)
    {
        var listed = withImages ? WithImages(MaximalCells) : Orbits with { Cells = MaximalCells };
        var rays = listed.ConeRays();
        return
        [
            .. listed.Cells.Select(cell => new Polyhedron(
                [.. cell.Members.Select(member => rays[member])],
                Lines,
                cell.Weight
            )),
        ];
    }

    /// <summary>Every chosen maximal cell that holds an image of a point, with the element that makes the image.</summary>
    internal IEnumerable<(ComplexCell Cell, int[] Move)> Around(Integer[] point, Job job) =>
        membership.Get(job, () => new Membership(this, job)).Around(point);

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

    /// <summary>A chosen maximal cell that holds an image of a point, which starts with its denominator.</summary>
    internal ComplexCell? Locate(Integer[] point, Job job) =>
        membership.Get(job, () => new Membership(this, job)).Locate(point);

    internal Integer[][] RaysOf(ComplexCell cell) => [.. cell.Members.Select(member => ConeRays[member])];

    private void WarnOfUnitWeights(string what, Job job)
    {
        if (!HasMultiplicities)
        {
            job.Logger.Beware(
                $"{what} needs multiplicities, and a complex has none, so each cell is taken to have 1. {HowToWeigh}."
            );
        }
    }

    private Integer[] Cleared(IReadOnlyList<Rational> point) =>
        point.Count == AmbientDimension
            ? Rational.ClearDenominators([1, .. point]).Numerators
            : throw new InputException($"The point needs {AmbientDimension} entries, not {point.Count}.");
}
