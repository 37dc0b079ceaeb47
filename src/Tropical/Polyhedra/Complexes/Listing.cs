using Tropical.Execution;
using Tropical.Polyhedra.Cones;
using Tropical.Polyhedra.Linear;
using Tropical.Polyhedra.Symmetry;

namespace Tropical.Polyhedra.Complexes;

/// <summary>The maximal cells of a complex, and its sorted lists. Each list is made when it is first needed.</summary>
internal sealed class Listing
{
    private readonly CellList? given;
    private readonly Converter<Point, Point>? map;
    private readonly Once<PolyhedralComplex> all = new();
    private readonly Once<PolyhedralComplex> maximal = new();
    private readonly Once<Cell[]> cells = new();

    /// <param name="given">An orbit may come twice.</param>
    /// <param name="map">A linear bijection that keeps the lines, by which the cells are moved.</param>
    public Listing(CellList given, PermutationGroup? group = null, Converter<Point, Point>? map = null)
    {
        (this.given, this.map, Group) = (given, map, group ?? new(given.Lineality.Length, []));
        Dimension = given.Dimension;
        Lines = new(given.Lineality.Length, Dimension < 0 ? [] : given.Lineality.Directions.Select(Point.AtInfinity));
    }

    public Listing(PolyhedralComplex orbits, PermutationGroup group)
    {
        (all.Known, Group, Dimension) = (orbits, group, orbits.Cells.Count == 0 ? -1 : orbits.Cells[^1].Dimension);
        Lines = new(orbits.AmbientDimension + 1, orbits.Lineality.Select(Point.AtInfinity));
    }

    public PermutationGroup Group { get; }

    public Lineality Lines { get; }

    public int Dimension { get; }

    public bool HasFaces => all.Known is not null;

    /// <summary>One cell of each orbit, in every dimension.</summary>
    public PolyhedralComplex Orbits => all.Get(job => job.Phase("faces", () => FindFaces(job)));

    /// <summary>The maximal ones among those, on the same vertices and rays.</summary>
    public PolyhedralComplex Maximal => maximal.Get(_ =>
        HasFaces || !Group.IsTrivial
            ? Orbits with { Cells = [.. Orbits.Cells.Where(cell => cell.Orbit >= 0)] }
            : WithoutFaces());

    /// <summary>One maximal cell of each orbit, with what is known of it.</summary>
    public Cell[] Cells => cells.Get(job => given is null ? Maximal.ToCells(Lines) : Moved(Distinct(job)));

    // With a group, only the faces show whether a smaller cell lies in an image of a larger one.
    private List<Cell> Distinct(Job job)
    {
        if (!Group.IsTrivial && given!.Cells.Exists(cell => cell.Dimension < Dimension))
        {
            var faces = new Faces(Group, job);
            _ = faces.Of(given);
            return faces.Maximal;
        }

        var names = new Point[given!.Cells.Count];
        job.ForInRuns(names.Length, 64, (Group.IsTrivial ? 500.0 : 20_000.0) * names.Length, i =>
            names[i] = Group.IsTrivial ? given.Cells[i].Centre : Group.NameOf(given.Cells[i].Centre)
        );
        HashSet<Point> seen = [];
        return [.. given.Cells.Where((_, i) => seen.Add(names[i]))];
    }

    // The images share their rays, as the cells do.
    private Cell[] Moved(List<Cell> list)
    {
        var images = new Dictionary<Point, Point>();
        return [.. list.Select(cell => map is null ? cell : cell.Mapped(ray => images.Remember(ray, map.Invoke)))];
    }

    private PolyhedralComplex FindFaces(Job job)
    {
        var faces = new Faces(Group, job);
        var found = faces.Of(given!);
        return PolyhedralComplex.Of(Lines, map is null ? faces.Table.Rays : faces.Table.Rays.ConvertAll(map), found);
    }

    private PolyhedralComplex WithoutFaces()
    {
        var table = new RayTable();
        List<ComplexCell> listed =
        [
            .. Cells.Select(cell => new ComplexCell(
                cell.Dimension,
                table.SetOf(cell.Rays).Members,
                0,
                cell.Multiplicity
            )),
        ];
        return PolyhedralComplex.Of(Lines, table.Rays, listed);
    }
}
