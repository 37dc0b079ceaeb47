using Tropical.Numbers;

namespace Tropical.Polyhedra;

/// <summary>The directions along a polyhedron, and the lattice that is left across it.</summary>
/// <param name="rays">Of the cone over the polyhedron.</param>
/// <param name="lines">The echelon form of more directions, without denominators.</param>
internal sealed class AffineSpan(int length, IReadOnlyList<Integer[]> rays, List<Integer[]> lines)
{
    /// <summary>An interior point, after its denominator.</summary>
    public Integer[] Point { get; } = Vectors.Sum(length, rays).Primitive();

    public List<Integer[]> Along => field ??= Lattice.Echelon(Directions(), lines);

    public int Dimension => Along.Count;

    /// <summary>Coordinates onto which it projects isomorphically.</summary>
    public int[] Pivots => field ??= [.. Along.ConvertAll(Lattice.Pivot)];

    public int[] Others =>
        field ??= Array.FindAll([.. Enumerable.Range(0, Point.Length - 1)], i => !Pivots.Contains(i));

    /// <summary>The rows of a map onto the quotient lattice.</summary>
    public List<Integer[]> Across => field ??= Lattice.KernelOfEchelon(Point.Length - 1, Along);

    /// <summary>The direction from the interior point to a vertex, or of a ray.</summary>
    public Integer[] Towards(Integer[] ray) =>
        ray[0].IsZero ? ray[1..] : Vectors.Combine(Point[0], ray, -ray[0], Point)[1..].Primitive();

    /// <summary>The primitive vector of a direction in the quotient lattice.</summary>
    public Integer[] ClassOf(Integer[] direction) => direction.Under(Across).Primitive();

    /// <summary>
    /// The index of its lattice's projection that forgets these coordinates, or 0 if that is not onto.
    /// </summary>
    public Integer IndexWithout(int[] forgotten) => Lattice.Volume(Across.Select(row => row.At(forgotten)));

    /// <summary>
    /// That of a polyhedron which leaves this one in a direction. Only its directions are meaningful.
    /// </summary>
    public AffineSpan Widened(Integer[] direction) => new(length, [Vectors.Unit(length, 0), [0, .. direction]], Along);

    private IEnumerable<Integer[]> Directions()
    {
        var vertex = rays.First(ray => !ray[0].IsZero);
        return rays.Select(ray => ray[0].IsZero ? ray[1..] : Vectors.Combine(vertex[0], ray, -ray[0], vertex)[1..]);
    }
}
