using Tropical.Execution;
using Tropical.Numbers;
using Tropical.Polyhedra.Cones;
using Tropical.Polyhedra.Hypersurfaces;
using Tropical.Polyhedra.Linear;

namespace Tropical.Polyhedra.Complexes;

/// <summary>
/// Maximal cells that are known to form a complex: all of them, or with a group at least one of each orbit.
/// </summary>
internal sealed record CellList(Lineality Lineality, List<Cell> Cells)
{
    /// <summary>If not null, each cell is one of the common refinement of these hypersurfaces.</summary>
    public List<Hypersurface>? Loci { get; init; }

    /// <summary>Whether each cell is a translate of the lineality space. An empty complex is finite too.</summary>
    public bool IsFinite => Cells.TrueForAll(cell => cell.Rank == 1);

    public int Dimension => Cells.Count == 0 ? -1 : Cells.Max(cell => cell.Dimension);

    /// <summary>
    /// A lower bound on the faces of all the cells. The cones over C(n, r) cells of rank r have at
    /// least C(n, k) faces of rank k (Kruskal, Katona and Wegner), and at most half of all faces lie at infinity.
    /// </summary>
    public double LeastFaces
    {
        get
        {
            int rank = Cells.Count == 0 ? 0 : Cells.Max(cell => cell.Rank);
            var (count, n) = (Cells.Count(cell => cell.Rank == rank), rank);
            for (double next = rank + 1; rank > 0 && next <= count; next *= (n + 1.0) / (n + 1 - rank))
            {
                n++;
            }

            (double faces, double binomial) = (0, 1);
            for (int k = 1; k <= rank; k++)
            {
                faces += binomial *= (n + 1.0 - k) / k;
            }
            return faces / 2;
        }
    }

    public static CellList Empty(int length) => new(new(length, []), []);

    /// <summary>Translates of a linear space, each through a point.</summary>
    public static CellList OfPoints(Lineality lines, IEnumerable<(Point Point, Integer Multiplicity)> points) =>
        new(lines, [.. points.Select(p => new Cell([lines.Project(p.Point)], lines, p.Multiplicity))]);

    /// <summary>The hulls of some points and a linear space. The first hull shows the lineality space of all.</summary>
    /// <returns>A hull with other lines is null.</returns>
    public static (Lineality Lineality, Cell?[] Cells) Hulls(
        List<(Point[] Points, Integer Multiplicity)> hulls,
        Lineality given,
        Job job
    )
    {
        var lines = hulls.Count == 0 ? given : given.OfHull(hulls[0].Points);
        var projected = hulls.SelectMany(hull => hull.Points).Distinct().ToDictionary(point => point, lines.Project);
        var cells = new Cell?[hulls.Count];
        job.For(cells.Length, 20_000.0 * cells.Length, (i, _) =>
            cells[i] =
                lines.Dimension == given.Dimension || lines.IsSameSpace(given.OfHull(hulls[i].Points))
                    ? Cell.HullOf(hulls[i].Points.Select(point => projected[point]), lines, hulls[i].Multiplicity)
                    : null
        );
        return (lines, cells);
    }

    /// <summary>
    /// The maximal ones among some cells of one complex. A cell whose rays all belong to another is its face.
    /// </summary>
    public static List<Cell> Maximal(IEnumerable<Cell> cells)
    {
        var holders = new Dictionary<Point, HashSet<int>>();
        List<Cell> maximal = [];
        foreach (var cell in cells.OrderByDescending(cell => cell.Rays.Length))
        {
            Job.PollCurrent();
            var sets = Array.ConvertAll(cell.Rays, ray => holders.Remember(ray, static _ => []));
            if (!sets.MinBy(set => set.Count)!.Any(other => Array.TrueForAll(sets, set => set.Contains(other))))
            {
                Array.ForEach(sets, set => set.Add(maximal.Count));
                maximal.Add(cell);
            }
        }
        return maximal;
    }
}
