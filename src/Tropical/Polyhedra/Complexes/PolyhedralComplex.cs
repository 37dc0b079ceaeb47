using Tropical.Execution;
using Tropical.Numbers;
using Tropical.Polyhedra.Cones;
using Tropical.Polyhedra.Linear;
using Tropical.Polyhedra.Sets;
using Tropical.Polyhedra.Symmetry;

namespace Tropical.Polyhedra;

/// <summary>A cell: the hull of some vertices and rays, plus the lineality space.</summary>
/// <param name="Members">Numbers of the complex's vertices, and after those of its rays.</param>
/// <param name="Orbit">For a maximal cell the number of its orbit, and otherwise -1.</param>
/// <param name="Multiplicity">Zero unless it is a maximal cell of a complex with multiplicities.</param>
public sealed record ComplexCell(int Dimension, IReadOnlyList<int> Members, int Orbit, Integer Multiplicity)
{
    /// <summary>The cells that it stands for: the size of its orbit, in a complex that lists one of each.</summary>
    public Integer Images { get; init; } = 1;

    /// <summary>Its multiplicity, or 1 if it has none.</summary>
    internal Integer Weight => Multiplicity.IsZero ? 1 : Multiplicity;
}

/// <summary>
/// A complex as plain lists: all its cells, or one of each orbit. Vertices and rays are orthogonal to the lineality
/// space. All lists are sorted, the cells by dimension first. <see cref="WeightedComplex"/> answers questions about it.
/// </summary>
public sealed record PolyhedralComplex(
    int AmbientDimension,
    IReadOnlyList<Integer[]> Lineality,
    IReadOnlyList<Rational[]> Vertices,
    IReadOnlyList<Integer[]> Rays,
    IReadOnlyList<ComplexCell> Cells
)
{
    /// <summary>
    /// The dual of the cone of some lines and rays. So the constraints of a cell follow from its generators.
    /// </summary>
    public static (IReadOnlyList<Integer[]> Lines, IReadOnlyList<Integer[]> Rays) Dual(
        int length,
        IEnumerable<Rational[]> lines,
        IEnumerable<Rational[]> rays
    )
    {
        static Integer[] Cleared(Rational[] vector) => Rational.ClearDenominators(vector).Numerators;
        var dual = new Cone(length, lines.Select(Cleared), rays.Select(Cleared));
        return (dual.Lineality, dual.Rays);
    }

    /// <summary>The lists of some cells, of which the maximal ones get the numbers of their orbits.</summary>
    /// <param name="rays">Those that the cells' members number.</param>
    internal static PolyhedralComplex Of(Lineality lines, List<Point> rays, List<ComplexCell> cells)
    {
        var complex = Sorted(lines.Length - 1, cells.Count == 0 ? [] : lines.Directions, rays, cells);
        int number = 0;
        return complex with
        {
            Cells = [.. complex.Cells.Select(cell => cell.Orbit < 0 ? cell : cell with { Orbit = number++ })],
        };
    }

    /// <summary>From one cell of each orbit to all cells.</summary>
    /// <param name="permutations">Of the coordinates; they generate the group.</param>
    public PolyhedralComplex WithImages(IReadOnlyList<IReadOnlyList<int>> permutations) =>
        WithImages(PermutationGroup.OnPoints(AmbientDimension, permutations));

    /// <summary>The vertices and then the rays, as the members of cells number them.</summary>
    internal Point[] Points() => [.. Vertices.Select(Point.Of), .. Rays.Select(Point.AtInfinity)];

    /// <summary>The cells that it lists, in its order.</summary>
    internal Cell[] ToCells(Lineality lines)
    {
        var points = Points();
        return [.. Cells.Select(cell => new Cell([.. cell.Members.Select(i => points[i])], lines, cell.Multiplicity))];
    }

    internal PolyhedralComplex WithImages(PermutationGroup group)
    {
        var total = Cells.Select(cell => cell.Images).Sum();
        if (total > Limits.ListedCells)
        {
            throw new LimitException(
                $"That would list {total} cells, and the limit is {Limits.ListedCells}. Keep to one cell of each orbit."
            );
        }

        var table = new RayTable();
        int[] numbers = Array.ConvertAll(Points(), table.Number);
        var moves = table.CloseUnder(group);
        List<ComplexCell> all = [];
        foreach (var cell in Cells)
        {
            var images = new IndexSet([.. cell.Members.Select(member => numbers[member])]).Orbit(moves);
            if (images.Count != cell.Images)
            {
                throw new InputException("These are not the symmetries that the complex was found with.");
            }

            all.AddRange(images.ConvertAll(image => cell with { Members = image.Members, Images = 1 }));
        }

        return Sorted(AmbientDimension, Lineality, table.Rays, all);
    }

    private static PolyhedralComplex Sorted(
        int ambientDimension,
        IReadOnlyList<Integer[]> lines,
        List<Point> rays,
        List<ComplexCell> cells
    )
    {
        var points = rays.ConvertAll(ray =>
            ray.IsFinite ? ray.Coordinates : Array.ConvertAll(ray.Numerators, entry => (Rational)entry)
        );
        int[] sorted = [.. Enumerable.Range(0, points.Count)];
        Sorting.Sort(sorted, (a, b) =>
            rays[b].Denominator.Sign - rays[a].Denominator.Sign is not 0 and int kind
                ? kind
                : points[a].AsSpan().SequenceCompareTo(points[b])
        );
        int[] places = PermutationGroup.Inverse(sorted);
        var members = cells.ConvertAll(cell => IndexSet.Image(cell.Members, places));
        int[] sequence = [.. Enumerable.Range(0, cells.Count)];
        int[] dimensions = Array.ConvertAll(sequence, i => cells[i].Dimension);
        Sorting.Sort(sequence, (a, b) =>
            dimensions[a] != dimensions[b] ? dimensions[a] - dimensions[b] : members[a].CompareTo(members[b])
        );
        int vertices = rays.Count(ray => ray.IsFinite);
        return new PolyhedralComplex(
            ambientDimension,
            lines,
            Array.ConvertAll(sorted[..vertices], i => points[i]),
            Array.ConvertAll(sorted[vertices..], i => rays[i].Numerators),
            Array.ConvertAll(sequence, i => cells[i] with { Members = members[i].Members })
        );
    }
}
