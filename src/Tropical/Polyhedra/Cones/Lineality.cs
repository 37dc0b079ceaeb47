using Tropical.Numbers;
using Tropical.Polyhedra.Linear;

namespace Tropical.Polyhedra.Cones;

/// <summary>
/// The linear space along which all cells of a complex extend. Their vertices and rays are kept orthogonal to it, so
/// that equal cells have equal rays.
/// </summary>
/// <param name="length">That of a point.</param>
/// <param name="basis">Independent directions.</param>
internal sealed class Lineality(int length, IEnumerable<Point> basis)
{
    public int Length => length;

    public List<Point> Basis { get; } = [.. basis];

    public int Dimension => Basis.Count;

    /// <summary>A basis in echelon form, which depends on the space alone.</summary>
    public List<Integer[]> Directions => field ??= Lattice.Echelon(Basis.Select(line => line.Numerators));

    /// <summary>Equations of its orthogonal complement.</summary>
    public IEnumerable<Form> Normals => Basis.Select(line => new Form(line.Entries));

    /// <summary>Both ends of each line of the basis.</summary>
    public IEnumerable<Point> Ends => Basis.Concat(Basis.Select(line => line.Opposite));

    private List<Integer[]> Orthogonal => field ??= Orthogonalized(Basis);

    /// <summary>The span of any directions.</summary>
    public static Lineality SpanOf(int length, IEnumerable<Point> lines) => Of(length, Orthogonalized(lines));

    /// <summary>The directions along which some forms are constant.</summary>
    public static Lineality KernelOf(int length, IEnumerable<Form> forms) =>
        Of(Cone.Of(length, forms.Prepend(Form.One(length)), []));

    /// <summary>The lines of a cone over a polyhedron.</summary>
    public static Lineality Of(Cone cone) => Of(cone.Length, cone.Lineality);

    /// <summary>The primitive point that is orthogonal to the space, and equals a given one modulo the space.</summary>
    public Point Project(Point point) => new(Project(point.Entries, Orthogonal));

    public bool IsKeptBy(int[] permutation) => Basis.TrueForAll(line => Project(line.At(permutation)).Entries.IsZero());

    public bool IsSameSpace(Lineality other) => Directions.SequenceEqual(other.Directions, Vectors.Equality);

    public Lineality Meet(Lineality other) =>
        Of(length, Lattice.Kernel(length, [.. Equations(), .. other.Equations()]));

    /// <summary>The forms that vanish on the space and are not negative on some points, as a cone.</summary>
    public Cone DualOf(IEnumerable<Point> points) =>
        new(length, Basis.Select(line => line.Entries), points.Select(point => point.Entries));

    /// <summary>The lines of the hull of this space and some points.</summary>
    public Lineality OfHull(IEnumerable<Point> points)
    {
        var dual = DualOf(points);
        return Of(length, Lattice.Echelon(new Cone(length, dual.Lineality.Concat(dual.Rays), []).Lineality));
    }

    private static Lineality Of(int length, List<Integer[]> lines) =>
        new(length, lines.Select(line => new Point(line)));

    private static List<Integer[]> Orthogonalized(IEnumerable<Point> lines)
    {
        List<Integer[]> orthogonal = [];
        foreach (var line in lines.Select(line => Project(line.Entries, orthogonal)).Where(line => !line.IsZero()))
        {
            orthogonal.Add(line);
        }
        return orthogonal;
    }

    private static Integer[] Project(Integer[] vector, List<Integer[]> orthogonal) =>
        orthogonal.Aggregate(vector.Primitive(), (rest, line) =>
            line.Dot(rest) is { IsZero: false } along
                ? Vectors.Combine(line.Dot(line), rest, -along, line).Primitive()
                : rest
        );

    private List<Integer[]> Equations() => Lattice.Kernel(length, Basis.Select(line => line.Entries));
}
