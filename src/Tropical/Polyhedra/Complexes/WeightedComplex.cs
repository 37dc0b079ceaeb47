using Tropical.Execution;
using Tropical.Numbers;
using Tropical.Polyhedra.Complexes;
using Tropical.Polyhedra.Cones;
using Tropical.Polyhedra.Linear;
using Tropical.Polyhedra.Symmetry;

namespace Tropical.Polyhedra;

/// <summary>
/// A rational polyhedral complex, with a group of permutations of the coordinates that keeps it, and perhaps with a
/// multiplicity on each maximal cell. It need not come from an ideal, and is immutable. It knows its convention and how
/// sure it is, and hands both on to what is made from it.
///
/// It holds one cell of each orbit, in every dimension. Only <see cref="List"/> makes the other cells.
/// </summary>
public sealed partial class WeightedComplex
{
    private readonly Lazy<Cell[]> cells;

    private WeightedComplex(
        PolyhedralComplex orbits,
        PermutationGroup group,
        Convention convention,
        Func<Cell[]>? maximal
    )
    {
        (Orbits, Group, Convention) = (orbits, group, convention);
        Lines = new(AmbientDimension + 1, orbits.Lineality.Select(Point.AtInfinity));
        cells = new(
            maximal ?? (() => (orbits with { Cells = MaximalCells }).ToCells(Lines)),
            LazyThreadSafetyMode.PublicationOnly
        );
    }

    /// <summary>One cell of each orbit, and the vertices and rays that those need.</summary>
    public PolyhedralComplex Orbits { get; }

    public Convention Convention { get; }

    public Assurance Assurance { get; private set; } = Assurance.Exact;

    public int AmbientDimension => Orbits.AmbientDimension;

    /// <summary>The dimension of the largest cell, or -1.</summary>
    public int Dimension => Orbits.Cells.Count == 0 ? -1 : Orbits.Cells[^1].Dimension;

    /// <summary>The group's generators, each as the images of the coordinates.</summary>
    public IReadOnlyList<IReadOnlyList<int>> Symmetries =>
        [.. Group.Generators.Select(move => Array.ConvertAll(move[1..], image => image - 1))];

    /// <summary>The number of cells of each dimension, from that of the lineality space up.</summary>
    public IReadOnlyList<Integer> FVector => [.. Orbits.Cells.GroupBy(cell => cell.Dimension).Select(CountOf)];

    internal PermutationGroup Group { get; }

    internal Lineality Lines { get; }

    /// <summary>The maximal cells among <see cref="Orbits"/>.</summary>
    internal ComplexCell[] MaximalCells => field ??= [.. Orbits.Cells.Where(cell => cell.Orbit >= 0)];

    /// <summary>
    /// One maximal cell of each orbit, with what is known of it. These are the cells that the complex was made from, so
    /// their choice and their order may depend on the threads.
    /// </summary>
    internal Cell[] Cells => cells.Value;

    /// <summary>Whether its one vertex is the origin.</summary>
    internal bool IsFan => Orbits.Vertices is [var vertex] && Array.TrueForAll(vertex, entry => entry.IsZero);

    /// <summary>The empty complex has them too.</summary>
    internal bool HasMultiplicities => Array.TrueForAll(MaximalCells, cell => !cell.Multiplicity.IsZero);

    /// <summary>Takes back what <see cref="Orbits"/> and <see cref="Symmetries"/> gave. It trusts them.</summary>
    public static WeightedComplex Restore(
        PolyhedralComplex orbits,
        IReadOnlyList<IReadOnlyList<int>> symmetries,
        Convention convention
    ) =>
        orbits.Cells.All(cell => cell.Members.Any(member => member < orbits.Vertices.Count))
            ? new(orbits, PermutationGroup.OnPoints(orbits.AmbientDimension, symmetries), convention, null)
            {
                Assurance = Assurance.None,
            }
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

    /// <summary>The complex of cells that the engine has made, with their faces. An orbit may come twice.</summary>
    internal static WeightedComplex Of(
        CellList cells,
        Convention convention,
        Job job,
        PermutationGroup? group = null
    ) => Of(cells, group, convention, point => point, job);

    /// <summary>The same for cells in the engine's coordinates.</summary>
    internal static WeightedComplex Of(CellList cells, Chart chart, Job job, PermutationGroup? group = null) =>
        Of(chart.Scaled(cells), group, chart.Convention, chart.Reflected, job);

    internal static Integer CountOf(IEnumerable<ComplexCell> cells) => cells.Select(cell => cell.Images).Sum();

    /// <summary>Some of its chosen cells with their images, among all vertices and rays.</summary>
    internal PolyhedralComplex WithImages(IEnumerable<ComplexCell> chosen)
    {
        var part = Orbits with { Cells = [.. chosen] };
        return Group.IsTrivial ? part : part.WithImages(Group);
    }

    /// <summary>All maximal cells, in no certain order.</summary>
    internal Cell[] AllCells() => Group.IsTrivial ? Cells : SortedCells();

    /// <summary>All maximal cells. Their order, and that of their rays, depends on the complex alone.</summary>
    internal Cell[] SortedCells() => WithImages(MaximalCells).ToCells(Lines);

    private static WeightedComplex Of(
        CellList cells,
        PermutationGroup? group,
        Convention convention,
        Converter<Point, Point> map,
        Job job
    ) => job.Phase("faces", () =>
        {
            group ??= new(cells.Lineality.Length, []);
            var faces = new Faces(group, job);
            var all = faces.Of(cells);
            var orbits = PolyhedralComplex.Of(cells.Lineality, faces.Table.Rays.ConvertAll(map), all);
            return new WeightedComplex(orbits, group, convention, Images(faces.Maximal, map));
        });

    // The images share their rays, as the cells do.
    private static Func<Cell[]> Images(List<Cell> cells, Converter<Point, Point> map) =>
        () =>
        {
            var images = cells.SelectMany(cell => cell.Rays).Distinct().ToDictionary(ray => ray, map.Invoke);
            return [.. cells.Select(cell => cell.Mapped(ray => images[ray]))];
        };
}
