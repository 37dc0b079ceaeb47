using Tropical.Execution;
using Tropical.Numbers;
using Tropical.Polyhedra.Complexes;
using Tropical.Polyhedra.Cones;
using Tropical.Polyhedra.Linear;
using Tropical.Polyhedra.Symmetry;
using Tropical.Searching;

namespace Tropical.Varieties;

/// <summary>
/// The Gröbner fan of an ideal that is not homogeneous: one cone for each reduced basis (Fukuda, Jensen and Thomas). Only
/// negative weights give global orders, so only a facet that meets the open negative orthant is flipped.
/// </summary>
internal sealed class AffineFan(CellMaker cells) : ISubdivision
{
    /// <summary>The rows of a global order whose weight lies inside a maximal cone.</summary>
    public static List<Integer[]> OrderInside(Cell cone) =>
        cone.Lines.Length - 1 is var n && cone.Equations.Count == 0
            ?
            [
                InsideTheNegativePart(cone).Numerators.Negated(),
                .. Enumerable.Range(0, n - 1).Select(i => Vectors.Unit(n, i)),
            ]
            : throw new InputException("Only a maximal cone of this fan has a reduced basis.");

    public OrbitTable EmptyTable(PermutationGroup? group = null) =>
        new(cells.Lineality, group) { MostAtARidge = 2 };

    public GroebnerCell First() =>
        cells.At(
            new([1, .. Enumerable.Repeat(-Integer.One, cells.Coordinates)]),
            [.. Enumerable.Range(0, cells.Coordinates).Reverse().Select(i => Vectors.Unit(cells.Coordinates, i))]
        );

    public WorkingBasis Restore(Cell cell) => cells.At(NegativePoint(cell.Rays)!.Value, []).Basis;

    public int MostAt(WorkingBasis data, Ridge ridge) => 2;

    public IReadOnlyList<FoundCell<WorkingBasis>> Beyond(WorkingBasis basis, Ridge ridge)
    {
        if (ridge.CellCount > 1 || NegativePoint(ridge.Side.Rays) is not { } point)
        {
            return [];
        }
        var outward = ridge.Span.Towards(ridge.Side.Inward).Negated();
        return [cells.Flip(basis, point, outward, cells.Turned(basis.FormsAt(point), cells.OrderAt(point, [outward])))];
    }

    public void Check(OrbitTable found)
    {
        if (
            found.Ridges.Any(ridge =>
                found.CellCountAt(ridge) is not 2 and int count
                && (count > 2 || NegativePoint(ridge.Sides[0].Rays) is not null)
            )
        )
        {
            throw new UnluckyException("the cells did not fit together");
        }
    }

    private static Point InsideTheNegativePart(Cell cone)
    {
        int length = cone.Lines.Length;
        return cone.Across(new(length, []))
            .Where([], Enumerable.Range(1, length - 1).Select(i => -new Form(Vectors.Unit(length, i))))
            .InteriorPoint;
    }

    // An interior point of a cone whose coordinates are all negative, if there is one.
    private Point? NegativePoint(Point[] rays)
    {
        static Point? IfNegative(Point point) =>
            Array.TrueForAll(point.Numerators, entry => entry.Sign < 0) ? point : null;
        return IfNegative(Point.Centre(rays)) ?? IfNegative(InsideTheNegativePart(new Cell(rays, cells.Lineality)));
    }
}
