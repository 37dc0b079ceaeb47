using Tropical.Numbers;

namespace Tropical.Polyhedra;

/// <summary>The directions along a polyhedron, and the lattice that is left across it.</summary>
internal sealed class AffineSpan
{
    /// <param name="rays">Of the cone over the polyhedron.</param>
    public AffineSpan(int length, IReadOnlyList<Integer[]> rays, List<Integer[]> lineality)
    {
        Point = Vectors.Sum(length, rays).Primitive();
        Along = Lattice.Echelon(lineality.Concat(rays).Select(Towards));
    }

    /// <summary>An interior point, after its denominator.</summary>
    public Integer[] Point { get; }

    public List<Integer[]> Along { get; }

    public int Dimension => Along.Count;

    /// <summary>Coordinates onto which it projects isomorphically.</summary>
    public int[] Pivots => field ??= [.. Along.Select(Lattice.Pivot)];

    public int[] Others => field ??= [.. Enumerable.Range(0, Point.Length - 1).Except(Pivots)];

    /// <summary>The rows of a map onto the quotient lattice.</summary>
    public List<Integer[]> Across => field ??= Lattice.Kernel(Point.Length - 1, Along);

    /// <summary>The direction from the interior point to a vertex, or of a ray.</summary>
    public Integer[] Towards(Integer[] ray) => Vectors.Combine(Point[0], ray, -ray[0], Point)[1..].Primitive();

    /// <summary>The primitive vector of a direction in the quotient lattice.</summary>
    public Integer[] ClassOf(Integer[] direction) => direction.Under(Across).Primitive();

    /// <summary>
    /// The index of its lattice's projection that forgets these coordinates, or 0 if that is not onto.
    /// </summary>
    public Integer IndexWithout(int[] forgotten) => Lattice.Volume(Across.Select(row => row.At(forgotten)));
}
