using Tropical.Execution;
using Tropical.Numbers;
using Tropical.Polyhedra.Cones;
using Tropical.Polyhedra.Linear;

namespace Tropical.Polyhedra.Operations;

/// <summary>
/// Stellar subdivisions. In dimension two, cells with disjoint interiors and uncrossed edges fail to form a complex
/// only where a vertex of one lies within a face of another. So it is enough to subdivide at all vertices.
/// </summary>
internal static class Stellar
{
    // Points are compared with the span of a cell modulo this prime first, which rules nearly all of them out.
    private const ulong Prime = 268_435_399;

    /// <summary>Subdivides each cell at those of some points that it holds.</summary>
    public static List<Cell> At(List<Cell> cells, IEnumerable<Point> points, Job job)
    {
        static ulong[] Residues(Integer[] entries) => Array.ConvertAll(entries, entry => entry.Residue(Prime));

        Point[] all = [.. points.Distinct()];
        ulong[][] residues = Array.ConvertAll(all, point => Residues(point.Entries));
        var pieces = new List<Cell>[cells.Count];
        job.For(cells.Count, 10.0 * cells.Count * all.Length, (i, _) =>
        {
            int length = cells[i].Lines.Length;
            ulong[] form = Residues(
                cells[i].Equations.Aggregate(new Integer[length], (sum, e) => Vectors.Combine(1009, sum, 1, e.Entries))
            );
            pieces[i] = [cells[i]];
            for (int k = 0; k < all.Length; k++)
            {
                ulong value = 0;
                for (int j = 0; j < length; j++)
                {
                    value += form[j] * residues[k][j];
                    value = j % 128 == 127 ? value % Prime : value;
                }

                if (
                    value % Prime == 0
                    && all[k] is var point
                    && !cells[i].Rays.Contains(point)
                    && cells[i].Contains(point)
                )
                {
                    pieces[i] = [.. pieces[i].SelectMany(piece => At(piece, point))];
                }
            }
        });
        return [.. pieces.SelectMany(own => own)];
    }

    // The cones from the point over the facets that do not hold it.
    private static IEnumerable<Cell> At(Cell cell, Point point) =>
        !cell.ContainsWithinItsSpan(point)
            ? [cell]
            : cell
                .Inequalities.Where(wall => !wall[point].IsZero)
                .Select(wall => new Cell(
                    [point, .. cell.Rays.Where(ray => wall[ray].IsZero)],
                    cell.Lines,
                    cell.Multiplicity
                ));
}
