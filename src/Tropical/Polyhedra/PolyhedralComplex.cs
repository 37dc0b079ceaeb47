using Tropical.Execution;
using Tropical.Numbers;

namespace Tropical.Polyhedra;

/// <summary>A cell: the hull of some vertices and rays, plus the lineality space.</summary>
/// <param name="Members">Numbers of the complex's vertices, and after those of its rays.</param>
/// <param name="Orbit">For a maximal cell the number of its orbit, and otherwise -1.</param>
/// <param name="Multiplicity">Zero unless it is a maximal cell of a variety.</param>
public sealed record ComplexCell(int Dimension, IReadOnlyList<int> Members, int Orbit, Integer Multiplicity);

/// <summary>
/// Vertices and rays are orthogonal to the lineality space. All lists are sorted, the cells by dimension first.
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

    internal static PolyhedralComplex Empty(int ambientDimension) => new(ambientDimension, [], [], [], []);

    /// <param name="negated">Whether to reflect it in the origin.</param>
    internal static PolyhedralComplex Of(CellOrbits found, bool negated)
    {
        var points = found.Rays.ConvertAll(ray =>
            Array.ConvertAll(ray[1..], entry => Rational.Of(negated ? -entry : entry, ray[0].IsZero ? 1 : ray[0]))
        );
        int[] sorted = [.. Enumerable.Range(0, points.Count)];
        Sorting.Sort(sorted, (a, b) =>
            found.Rays[b][0].Sign - found.Rays[a][0].Sign is not 0 and int kind
                ? kind
                : points[a].AsSpan().SequenceCompareTo(points[b])
        );
        var places = new int[sorted.Length];
        for (int place = 0; place < sorted.Length; place++)
        {
            places[sorted[place]] = place;
        }

        var orbitOf = new Dictionary<IndexSet, (int Number, Integer Multiplicity)>();
        foreach (
            var (number, orbit) in found
                .Orbits.OrderBy(orbit => orbit.Dimension)
                .ThenBy(orbit => orbit.Cells.Min(cell => cell.Under(places)))
                .Index()
        )
        {
            orbit.Cells.ForEach(cell => orbitOf[cell] = (number, orbit.Multiplicity));
        }

        (int Dimension, IndexSet Members, IndexSet Face)[] faces =
        [
            .. Faces(found).Select(face => (face.Value, face.Key.Under(places), face.Key)),
        ];
        Sorting.Sort(faces, (a, b) =>
            a.Dimension != b.Dimension ? a.Dimension - b.Dimension : a.Members.CompareTo(b.Members)
        );
        int vertices = found.Rays.Count(ray => !ray[0].IsZero);
        return new PolyhedralComplex(
            found.Length - 1,
            Lattice.Echelon(found.Lineality.Select(line => line[1..])),
            Array.ConvertAll(sorted[..vertices], i => points[i]),
            Array.ConvertAll(sorted[vertices..], i => Array.ConvertAll(points[i], entry => entry.Numerator)),
            Array.ConvertAll(faces, face =>
            {
                var (orbit, multiplicity) = orbitOf.GetValueOrDefault(face.Face, (-1, 0));
                return new ComplexCell(face.Dimension, face.Members.Members, orbit, multiplicity);
            })
        );
    }

    // Only the faces of one cell in each orbit are searched. The facets of a face are its largest proper meets with the
    // cell's.
    private static Dictionary<IndexSet, int> Faces(CellOrbits found)
    {
        var dimensions = new Dictionary<IndexSet, int>();
        foreach (var orbit in found.Orbits)
        {
            var pending = new Stack<(IndexSet Face, int Dimension)>([(orbit.Cells[0], orbit.Dimension)]);
            while (pending.TryPop(out var next))
            {
                if (!found.IsFinite(next.Face) || dimensions.ContainsKey(next.Face))
                {
                    continue;
                }

                next.Face.Orbit(found.Moves).ForEach(image => dimensions[image] = next.Dimension);
                IndexSet
                    .Maximal(orbit.Facets.Select(next.Face.Meet).Where(meet => meet.Count < next.Face.Count))
                    .ForEach(facet => pending.Push((facet, next.Dimension - 1)));
            }
        }

        return dimensions;
    }
}
