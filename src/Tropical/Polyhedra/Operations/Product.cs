using Tropical.Polyhedra.Complexes;
using Tropical.Polyhedra.Cones;
using Tropical.Polyhedra.Linear;

namespace Tropical.Polyhedra.Operations;

/// <summary>The product of complexes in separate coordinates.</summary>
internal static class Product
{
    /// <param name="factors">Each with the coordinates in which it lies.</param>
    public static CellList Of(int length, List<(int[] Coordinates, CellList Complex)> factors)
    {
        var lines = new Lineality(
            length,
            factors.SelectMany(f => f.Complex.Lineality.Basis, (f, line) => line.Spread(f.Coordinates, length))
        );
        List<Cell> cells = [new([Point.Origin(length)], lines, 1)];
        foreach (var (coordinates, complex) in factors)
        {
            var placed = complex.Cells.ConvertAll(cell => cell.Mapped(ray => ray.Spread(coordinates, length), lines));
            cells =
            [
                .. cells.SelectMany(
                    _ => placed,
                    (a, b) => new Cell(RaysOf(a.Rays, b.Rays), lines, a.Multiplicity * b.Multiplicity)
                ),
            ];
        }
        return new(lines, cells);
    }

    private static Point[] RaysOf(Point[] first, Point[] second) =>
        [
            .. from a in first where a.IsFinite from b in second where b.IsFinite select a + b,
            .. first.Concat(second).Where(ray => !ray.IsFinite),
        ];
}
