using Tropical.Numbers;

namespace Tropical.Polyhedra.Linear;

/// <summary>The directions along a polyhedron, and the lattice that is left across it.</summary>
/// <param name="rays">The polyhedron's vertices and rays.</param>
/// <param name="lines">The echelon form of more directions.</param>
internal sealed class AffineSpan(IReadOnlyList<Point> rays, List<Integer[]> lines)
{
    /// <summary>An interior point of the polyhedron.</summary>
    public Point Point { get; } = Point.Centre(rays);

    public List<Integer[]> Along =>
        field ??= Lattice.Echelon(rays.Select(rays.First(ray => ray.IsFinite).Towards), lines);

    public int Dimension => Along.Count;

    /// <summary>Coordinates onto which it projects isomorphically.</summary>
    public int[] Pivots => field ??= [.. Along.ConvertAll(Lattice.Pivot)];

    public int[] Others =>
        field ??= Array.FindAll([.. Enumerable.Range(0, Point.Length - 1)], i => !Pivots.Contains(i));

    /// <summary>The rows of a map onto the quotient lattice.</summary>
    public List<Integer[]> Across => field ??= Lattice.KernelOfEchelon(Point.Length - 1, Along);

    /// <summary>The direction from the interior point to a vertex, or of a ray.</summary>
    public Integer[] Towards(Point ray) => Point.Towards(ray).Primitive();

    /// <summary>The primitive vector of a direction in the quotient lattice.</summary>
    public Integer[] ClassOf(Integer[] direction) => direction.Under(Across).Primitive();

    /// <summary>
    /// The index of its lattice's projection that forgets these coordinates, or 0 if that is not onto.
    /// </summary>
    public Integer IndexWithout(int[] forgotten) => Lattice.Volume(Across.Select(row => row.At(forgotten)));

    /// <summary>
    /// The span of a polyhedron that leaves this one in a direction. Only its directions are meaningful.
    /// </summary>
    public AffineSpan Widened(Integer[] direction) =>
        new([Point.Origin(Point.Length), Point.AtInfinity(direction)], Along);
}
