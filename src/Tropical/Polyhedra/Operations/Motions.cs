using Tropical.Execution;
using Tropical.Polyhedra.Complexes;
using Tropical.Polyhedra.Cones;
using Tropical.Polyhedra.Linear;
using Tropical.Polyhedra.Symmetry;

namespace Tropical.Polyhedra.Operations;

/// <summary>Maps that move the cells of a complex one by one, and keep their multiplicities.</summary>
internal static class Motions
{
    public static WeightedComplex Negated(WeightedComplex complex) =>
        Moved(complex, group => group, point => point.Opposite, complex.Origin?.Negated);

    public static WeightedComplex Translated(WeightedComplex complex, Point shift) =>
        Moved(
            complex,
            group => group.StabilizerOf(complex.Lines.Project(shift).Entries),
            point => point.IsFinite ? complex.Lines.Project(point + shift) : point,
            complex.Origin?.Translated(shift)
        );

    /// <summary>The chart in which one coordinate is 0, without that coordinate.</summary>
    public static WeightedComplex Dehomogenized(WeightedComplex complex, int coordinate)
    {
        int n = complex.AmbientDimension;
        if (n < 2 || coordinate < -n || coordinate >= n)
        {
            throw new InputException($"A chart needs at least two coordinates, and a number between {-n} and {n - 1}.");
        }
        if (complex.Dimension >= 0 && !complex.IsProjective)
        {
            throw new InputException(
                "The lineality space does not hold (1, ..., 1), so the complex is not projective. To forget a coordinate, call projection."
            );
        }
        int gone = ((coordinate + n) % n) + 1;
        int[] kept = [.. Enumerable.Range(0, n + 1).Where(i => i != gone)];
        Point InChart(Point point) =>
            new([point.Denominator, .. kept.Skip(1).Select(i => point.Entries[i] - point.Entries[gone])]);
        var chart = WeightedComplex.Deferred(new(n - 1, Math.Max(-1, complex.Dimension - 1)), complex.Convention, _ =>
        {
            var lines = Lineality.SpanOf(n, complex.Lines.Basis.Select(InChart));
            var group = complex.Group.StabilizerOf(Vectors.Unit(n + 1, gone));
            var cells = CellsFor(complex, group).Select(cell => cell.Mapped(ray => lines.Project(InChart(ray)), lines));
            var moves = group.Generators.Select(move => Array.ConvertAll(kept, i => Array.IndexOf(kept, move[i])));
            return new(new CellList(lines, [.. cells]), new(n, moves));
        });
        return complex.IsKnownCycle ? chart.AsCycle() : chart;
    }

    // At least one cell of each orbit under a subgroup.
    private static Cell[] CellsFor(WeightedComplex complex, PermutationGroup subgroup) =>
        subgroup.Order == complex.Group.Order ? complex.Cells : complex.AllCells();

    private static WeightedComplex Moved(
        WeightedComplex complex,
        Func<PermutationGroup, PermutationGroup> surviving,
        Converter<Point, Point> map,
        Origin? origin
    )
    {
        var outline = complex.Outline;
        var moved = WeightedComplex.Deferred(
            outline with { Group = outline.Group is { IsTrivial: true } ? outline.Group : null },
            complex.Convention,
            _ =>
            {
                var (group, images) = (surviving(complex.Group), new Dictionary<Point, Point>());
                var cells = CellsFor(complex, group)
                    .Select(cell => cell.Mapped(ray => images.Remember(ray, map.Invoke)));
                return new(new CellList(complex.Lines, [.. cells]), group);
            }
        );
        return complex.IsKnownCycle ? moved.AsCycle(origin) : moved;
    }
}
