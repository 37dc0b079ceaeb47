using Tropical.Numbers;
using Tropical.Polyhedra.Cones;
using Tropical.Polyhedra.Linear;

namespace Tropical.Polyhedra.Symmetry;

/// <summary>How a group of permutations acts on the points and cells of a complex that it keeps.</summary>
internal static class GroupOnCells
{
    /// <summary>A point's least image. The least image of a cell's centre names the cell's orbit.</summary>
    public static Point NameOf(this PermutationGroup group, Point point) => new(group.Least(point.Entries).Vector);

    /// <summary>An element that takes a point to its least image.</summary>
    public static int[] ToLeast(this PermutationGroup group, Point point) => group.Least(point.Entries).Move;

    public static Integer OrbitSize(this PermutationGroup group, Point point) => group.Least(point.Entries).OrbitSize;

    /// <summary>The image of a cell that has the least centre.</summary>
    public static Cell LeastImage(this PermutationGroup group, Cell cell) =>
        group.IsTrivial ? cell : cell.At(group.ToLeast(cell.Centre));

    /// <summary>The first cell of each orbit.</summary>
    public static IEnumerable<Cell> OneOfEachOrbit(this PermutationGroup group, IEnumerable<Cell> cells) =>
        cells.DistinctBy(cell => group.NameOf(cell.Centre));

    /// <summary>The permutations, among those given, that keep a complex's cells and multiplicities.</summary>
    public static IEnumerable<int[]> Keeping(
        this IEnumerable<int[]> permutations,
        IReadOnlyList<Cell> cells,
        Lineality lines
    )
    {
        var keys = new Lazy<HashSet<Integer[]>>(() => cells.Select(cell => cell.Key).ToHashSet(Vectors.Equality));
        return permutations.Where(move =>
            lines.IsKeptBy(move) && cells.All(cell => keys.Value.Contains(cell.At(move).Key))
        );
    }

    public static bool Keeps(this PermutationGroup group, IReadOnlyList<Cell> cells, Lineality lines) =>
        group.Generators.Keeping(cells, lines).Count() == group.Generators.Count;
}
