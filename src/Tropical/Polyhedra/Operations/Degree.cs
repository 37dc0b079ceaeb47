using Tropical.Execution;
using Tropical.Numbers;
using Tropical.Polyhedra.Complexes;
using Tropical.Polyhedra.Cones;
using Tropical.Polyhedra.Hypersurfaces;
using Tropical.Polyhedra.Linear;

namespace Tropical.Polyhedra.Operations;

/// <summary>
/// The number of points in which a cycle of dimension d meets a standard linear space. That space is where the least of
/// 0 and the coordinates is attained d + 1 times. It is moved by a random vector, and again if that was not generic.
/// </summary>
internal static class Degree
{
    // A longer shift is generic more often, and makes longer numbers.
    private const int Shift = 1 << 20;

    public static Integer Of(WeightedComplex cycle, Job job)
    {
        int sign = cycle.Convention == Convention.Max ? -1 : 1;
        if (cycle.Origin is LinearOrigin linear && linear.IsNegated == sign < 0)
        {
            return 1;
        }

        if (cycle.Origin is CornerLocus(var costs, var scale))
        {
            var exponents = costs.Terms.ConvertAll(term => Array.ConvertAll(term.Slopes, e => sign * e));
            var content = Enumerable.Range(0, cycle.AmbientDimension).Select(i => exponents.Min(e => e[i])).Sum();
            return (exponents.Max(e => e.Sum()) - content) / scale;
        }

        // Only the time taken depends on the shift.
        var (cells, n, random) = (cycle.AllCells(), cycle.AmbientDimension, new Random(0));
        var counts = new Integer?[cells.Length];
        while (counts.Contains(null))
        {
            Form Term(int i) =>
                new([random.Next(Shift), .. Enumerable.Range(0, n).Select(j => (Integer)(i == j ? sign : 0))]);
            var space = new Hypersurface(Enumerable.Range(-1, n + 1).Select(Term));
            job.For(cells.Length, 100_000.0 * cells.Length, (i, _) => counts[i] = PointsIn(cells[i], space));
        }
        return counts.Select(count => count!.Value).Sum();
    }

    // Null if one lies on the cell's boundary, or in a smaller cell of the linear space.
    private static Integer? PointsIn(Cell cell, Hypersurface space)
    {
        var domains = new Domains(cell, new(cell.Lines.Length, []), space);
        Integer? count = 0;
        foreach (int k in Enumerable.Range(0, domains.Corners.Length).Where(k => domains.Corners[k].IsFinite))
        {
            var least = domains.TermsOn(new([k])).Select(term => space.Terms[term]).ToList();
            count +=
                least.Count <= cell.Dimension ? 0
                : least.Count > cell.Dimension + 1 || (cell.Dimension > 0 && domains.IsOnBoundary(new([k])))
                    ? (Integer?)null
                : cell.Weight
                    * Lattice.Volume(least.Skip(1).Select(term => (term - least[0]).Slopes.Under(cell.Directions)));
        }
        return count;
    }
}
