using Tropical.Execution;
using Tropical.Polyhedra.Complexes;
using Tropical.Polyhedra.Cones;
using Tropical.Polyhedra.Linear;

namespace Tropical.Polyhedra.Operations;

/// <summary>The product of complexes in separate coordinates.</summary>
internal static class Product
{
    /// <summary>Of two complexes, with the product of their groups.</summary>
    public static WeightedComplex Of(WeightedComplex first, WeightedComplex second)
    {
        var (m, n) = (first.AmbientDimension, second.AmbientDimension);
        var convention = CellPairs.CommonConvention(first.Convention, second.Convention);
        if (m + n > Limits.Variables)
        {
            throw new LimitException($"The product would have more than {Limits.Variables} coordinates.");
        }
        var product = WeightedComplex.Deferred(new(m + n), convention, _ =>
        {
            Limits.CheckCells((double)first.Cells.Length * second.Cells.Length);
            var moves = first
                .Group.Generators.Select(int[] (move) => [.. move, .. Enumerable.Range(m + 1, n)])
                .Concat(
                    second.Group.Generators.Select(
                        int[] (move) => [.. Enumerable.Range(0, m + 1), .. move[1..].Select(i => i + m)]
                    )
                );
            return new(
                Of(
                    m + n + 1,
                    [
                        ([.. Enumerable.Range(0, m)], new(first.Lines, [.. first.Cells])),
                        ([.. Enumerable.Range(m, n)], new(second.Lines, [.. second.Cells])),
                    ]
                ),
                new(m + n + 1, moves)
            );
        });
        return first.IsKnownCycle && second.IsKnownCycle ? product.AsCycle() : product;
    }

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

    /// <summary>Points whose hull is the sum of two polyhedra.</summary>
    public static Point[] RaysOf(Point[] first, Point[] second) =>
        [
            .. from a in first where a.IsFinite from b in second where b.IsFinite select a + b,
            .. first.Concat(second).Where(ray => !ray.IsFinite),
        ];
}
