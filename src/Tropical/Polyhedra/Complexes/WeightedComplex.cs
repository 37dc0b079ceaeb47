using Tropical.Execution;
using Tropical.Numbers;
using Tropical.Polyhedra.Complexes;
using Tropical.Polyhedra.Cones;
using Tropical.Polyhedra.Hypersurfaces;
using Tropical.Polyhedra.Linear;
using Tropical.Polyhedra.Symmetry;

namespace Tropical.Polyhedra;

/// <summary>
/// A rational polyhedral complex, with a group of permutations of the coordinates that keeps it, and perhaps with a
/// multiplicity on each maximal cell. It need not come from an ideal, and is immutable. It knows its convention and how
/// sure it is, and hands both on to what is made from it.
///
/// It holds one cell of each orbit. Only <see cref="List"/> makes the other cells. Its faces, and sometimes its maximal
/// cells too, are found when they are first needed, under the limits of the call that needs them.
/// </summary>
public sealed partial class WeightedComplex
{
    private readonly Once<Listing> listing = new();
    private readonly Func<Job, Listing> list;
    private readonly Outline outline;

    private WeightedComplex(Outline outline, Convention convention, Func<Job, Listing> list) =>
        (this.outline, Convention, this.list) = (outline, convention, list);

    /// <summary>One cell of each orbit, and the vertices and rays that those need.</summary>
    public PolyhedralComplex Orbits
    {
        get
        {
            if (Origin is CornerLocus && Group.IsTrivial)
            {
                RegularSubdivision.RequireRoom(AmbientDimension + 1 - Lines.Dimension);
            }

            return Listing.Orbits;
        }
    }

    public Convention Convention { get; }

    public Assurance Assurance { get; private set; } = Assurance.Exact;

    public int AmbientDimension => outline.AmbientDimension;

    /// <summary>The dimension of the largest cell, or -1.</summary>
    public int Dimension => outline.Dimension ?? Listing.Dimension;

    /// <summary>A basis of the lineality space, as in <see cref="Orbits"/>.</summary>
    public IReadOnlyList<Integer[]> LinealityBasis => Lines.Directions;

    /// <summary>Whether <see cref="Orbits"/> is at hand.</summary>
    public bool HasFaces => listing.Known?.HasFaces == true;

    /// <summary>The group's generators, each as the images of the coordinates.</summary>
    public IReadOnlyList<IReadOnlyList<int>> Symmetries =>
        [.. Group.Generators.Select(move => Array.ConvertAll(move[1..], image => image - 1))];

    /// <summary>The number of cells of each dimension, from that of the lineality space up.</summary>
    public IReadOnlyList<Integer> FVector => [.. Orbits.Cells.GroupBy(cell => cell.Dimension).Select(CountOf)];

    internal PermutationGroup Group => outline.Group ?? Listing.Group;

    /// <summary>All that is known of it so far.</summary>
    internal Outline Outline =>
        listing.Known is { } known ? new(AmbientDimension, known.Dimension, known.Lines, known.Group) : outline;

    internal Lineality Lines => outline.Lines ?? Listing.Lines;

    /// <summary>If not null, it is pure and balanced, and has multiplicities.</summary>
    internal Origin? Origin { get; private set; }

    /// <summary>Whether it is pure and balanced by the way in which it was made, and has multiplicities.</summary>
    internal bool IsKnownCycle { get; private set; }

    /// <summary>The maximal cells among <see cref="Orbits"/>, with all its vertices and rays.</summary>
    internal PolyhedralComplex Maximal => Listing.Maximal;

    internal IReadOnlyList<ComplexCell> MaximalCells => Maximal.Cells;

    /// <summary>
    /// One maximal cell of each orbit, with what is known of it. These are the cells that the complex was made from, so
    /// their choice and their order may depend on the threads.
    /// </summary>
    internal Cell[] Cells => Listing.Cells;

    /// <summary>Whether its one vertex is the origin.</summary>
    internal bool IsFan => Maximal.Vertices is [var vertex] && Array.TrueForAll(vertex, entry => entry.IsZero);

    /// <summary>The empty complex has them too.</summary>
    internal bool HasMultiplicities => IsKnownCycle || Array.TrueForAll(Cells, cell => !cell.Multiplicity.IsZero);

    internal bool IsPure => IsKnownCycle || Array.TrueForAll(Cells, cell => cell.Dimension == Dimension);

    private Listing Listing => listing.Get(list);

    /// <summary>Takes back what <see cref="Orbits"/> and <see cref="Symmetries"/> gave. It trusts them.</summary>
    public static WeightedComplex Restore(
        PolyhedralComplex orbits,
        IReadOnlyList<IReadOnlyList<int>> symmetries,
        Convention convention
    ) =>
        orbits.Cells.All(cell => cell.Members.Any(member => member < orbits.Vertices.Count))
            ? Of(new Listing(orbits, PermutationGroup.OnPoints(orbits.AmbientDimension, symmetries)), convention)
                .With(Assurance.None)
            : throw new InputException("Each cell of a complex needs a vertex.");

    /// <summary>The complex that some polyhedra form with their faces.</summary>
    public static WeightedComplex Of(GivenCells cells, bool check, Job job) => new Assembly(cells, job).Build(check);

    /// <summary>The same cells with another assurance, such as the one that was stored with them.</summary>
    public WeightedComplex With(Assurance assurance)
    {
        var copy = (WeightedComplex)MemberwiseClone();
        (copy.Assurance, copy.components) = (assurance, new());
        return copy;
    }

    /// <summary>All cells up to a dimension.</summary>
    public PolyhedralComplex List(int mostDimension = int.MaxValue) =>
        WithImages(Orbits.Cells.Where(cell => cell.Dimension <= mostDimension));

    /// <summary>The complex of cells that the engine has made. An orbit may come twice.</summary>
    internal static WeightedComplex Of(CellList cells, Convention convention, PermutationGroup? group = null) =>
        Of(new Listing(cells, group), convention);

    /// <summary>The same for cells in the engine's coordinates.</summary>
    internal static WeightedComplex Of(CellList cells, Chart chart, PermutationGroup? group = null) =>
        Of(chart.ListingOf(cells, group), chart.Convention);

    /// <summary>A complex whose cells are found only when they are needed.</summary>
    internal static WeightedComplex Deferred(Outline outline, Convention convention, Func<Job, Listing> list) =>
        new(outline, convention, list);

    /// <summary>
    /// The same for one without symmetry that is not empty, and has cells in the engine's coordinates.
    /// </summary>
    internal static WeightedComplex Deferred(
        Lineality lines,
        int dimension,
        Chart chart,
        Func<Job, List<Cell>> cells
    ) =>
        new(
            new(
                lines.Length - 1,
                dimension,
                new(lines.Length, lines.Directions.Select(Point.AtInfinity)),
                new(lines.Length, [])
            ),
            chart.Convention,
            job => chart.ListingOf(new(lines, cells(job)), null)
        );

    internal static Integer CountOf(IEnumerable<ComplexCell> cells) => cells.Select(cell => cell.Images).Sum();

    /// <summary>Some of its chosen cells with their images, among all vertices and rays.</summary>
    internal PolyhedralComplex WithImages(IEnumerable<ComplexCell> chosen)
    {
        var part = Maximal with { Cells = [.. chosen] };
        return Group.IsTrivial ? part : part.WithImages(Group);
    }

    /// <summary>All maximal cells, in no certain order.</summary>
    internal Cell[] AllCells() => Group.IsTrivial ? Cells : SortedCells();

    /// <summary>All maximal cells. Their order, and that of their rays, depends on the complex alone.</summary>
    internal Cell[] SortedCells() => WithImages(MaximalCells).ToCells(Lines);

    /// <summary>The same complex, which its maker knows to be pure and balanced.</summary>
    internal WeightedComplex AsCycle(Origin? origin = null)
    {
        var copy = With(Assurance);
        (copy.IsKnownCycle, copy.Origin) = (true, origin);
        return copy;
    }

    private static WeightedComplex Of(Listing known, Convention convention) =>
        new(new(known.Lines.Length - 1), convention, _ => known) { listing = { Known = known } };
}

/// <summary>What is known of a complex before its cells are.</summary>
internal sealed record Outline(
    int AmbientDimension,
    int? Dimension = null,
    Lineality? Lines = null,
    PermutationGroup? Group = null
);
