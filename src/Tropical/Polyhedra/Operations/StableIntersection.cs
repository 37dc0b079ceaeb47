using Tropical.Execution;
using Tropical.Numbers;
using Tropical.Polyhedra.Complexes;
using Tropical.Polyhedra.Cones;
using Tropical.Polyhedra.Linear;

namespace Tropical.Polyhedra.Operations;

/// <summary>
/// The limit of the intersection of two cycles, as one moves back from the shift (ε, ε², ...). A cell of the expected
/// dimension gains m·m′·[Zⁿ : N + N′] from each pair of cells around it that still meet after that shift (Fulton and
/// Sturmfels).
/// </summary>
internal static class StableIntersection
{
    public static WeightedComplex Of(WeightedComplex first, WeightedComplex second, Job job)
    {
        var convention = CellPairs.CommonConvention(first, second);
        first.RequireCycle("A stable intersection", job);
        second.RequireCycle("A stable intersection", job);
        if (
            (second.Origin is CornerLocus && second.Group.IsTrivial ? (first, second) : (second, first)) is
            (var cycle, { Origin: CornerLocus f, Group.IsTrivial: true })
        )
        {
            return Divisor.Of(cycle, [f], convention, job);
        }

        var pairs = new CellPairs(first, second, job);
        int dimension = first.Dimension + second.Dimension - first.AmbientDimension;
        List<Integer[]> lines = [.. first.Lines.Directions, .. second.Lines.Directions];
        var meets = dimension < pairs.Lines.Dimension ? [] : pairs.Meets(dimension);
        // Cells that span the space together cannot meet in more than the expected dimension.
        // An apex lies in every cone, though an index pairs it with none.
        Func<int, IEnumerable<Cell>> Near(Cell[] cells)
        {
            var index = pairs.IndexOf(meets, cells);
            return i => index.Apex is not null && meets[i].Rank == 1 ? cells : index.Near(i).Select(k => cells[k]);
        }
        var (left, right) = (Near(pairs.First), Near(pairs.Second));
        job.For(meets.Count, 100_000.0 * meets.Count, (i, _) =>
        {
            if (meets[i].Dimension == dimension && meets[i].Centre is var point)
            {
                var others = right(i).Where(cell => cell.Contains(point)).ToList();
                var shares = left(i)
                    .Where(cell => cell.Contains(point))
                    .SelectMany(_ => others, (a, b) => Share(a, b, point, lines));
                meets[i] = meets[i].WithMultiplicity(shares.Sum());
            }
        });
        return pairs.ComplexOf(meets.FindAll(cell => !cell.Multiplicity.IsZero)).AsCycle();
    }

    // Two cells meet after a shift exactly if it is a direction in the one, minus a direction in the other.
    private static Integer Share(Cell first, Cell second, Point point, List<Integer[]> lines)
    {
        var index = Lattice.Index(
            second.Directions.Select(direction => direction.Under(first.Span.Across)),
            first.Span.Across.Count
        );
        if (index.IsZero)
        {
            return 0;
        }
        var dual = new Cone(
            point.Length - 1,
            lines,
            first.Rays.Select(point.Towards).Concat(second.Rays.Select(ray => point.Towards(ray).Negated()))
        );
        return dual.Rays.TrueForAll(normal => normal[Lattice.Pivot(normal)].Sign > 0)
            ? index * first.Weight * second.Weight
            : 0;
    }
}
