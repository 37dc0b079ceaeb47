using Tropical.Execution;
using Tropical.Numbers;
using Tropical.Polyhedra.Complexes;
using Tropical.Polyhedra.Cones;
using Tropical.Polyhedra.Linear;
using Tropical.Polyhedra.Sets;
using Tropical.Polyhedra.Symmetry;

namespace Tropical.Polyhedra.Operations;

/// <summary>
/// The coarsest cells on a weighted set. Two maximal cells merge across a ridge if they have the same span and
/// multiplicity, and no other cell holds the ridge. In a coarsest structure each class of merged cells would be one
/// cell, so it exists exactly if the classes are convex and form a complex.
/// </summary>
internal sealed class Coarsening
{
    private readonly WeightedComplex complex;
    private readonly RayTable table = new();
    private readonly Cell[] cells;
    private readonly Partition classes;

    // The ridges that stay, for each cell.
    private readonly List<Point[]>[] boundaries;

    private Coarsening(WeightedComplex complex, Job job)
    {
        (this.complex, cells) = (complex, complex.AllCells());
        (boundaries, classes) = (new List<Point[]>[cells.Length], new(cells.Length));
        job.For(cells.Length, 10_000.0 * cells.Length, (i, _) =>
            boundaries[i] = [.. cells[i].Facets.Select(cells[i].RaysOf)]
        );
        var holders = new Holders(Array.ConvertAll(cells, cell => table.SetOf(cell.Rays)));
        foreach (var ridges in boundaries)
        {
            job.Poll();
            ridges.RemoveAll(ridge =>
                !Cell.IsFinite(ridge) || Merge([.. holders.Of(table.SetOf(ridge)).Take(3)], ridge)
            );
        }
    }

    /// <summary>The coarsest complex, or else why there is none.</summary>
    public static (WeightedComplex? Coarsest, string? Obstacle) Of(WeightedComplex complex, Job job) =>
        job.Phase("coarsening", () => new Coarsening(complex, job).Merged(job));

    private static string Around(IReadOnlyList<Point> rays) =>
        $"around ({string.Join(", ", Point.Centre(rays).Coordinates)})";

    // A line is cut at its point that is nearest to the origin.
    private static IEnumerable<Point[]> Halves(Point[] hull, Point line)
    {
        var foot = new Lineality(line.Length, [line]).Project(Array.Find(hull, ray => ray.IsFinite));
        return [[foot, line], [foot, line.Opposite]];
    }

    private bool Merge(int[] around, Point[] ridge)
    {
        if (
            around is not [int a, int b]
            || (cells[a].Rank, cells[a].Multiplicity) != (cells[b].Rank, cells[b].Multiplicity)
        )
        {
            return false;
        }
        var beyond = Array.Find(cells[b].Rays, ray => !ridge.Contains(ray));
        bool isFlat = new Cell([.. cells[a].Rays, beyond], complex.Lines).Rank == cells[a].Rank;
        if (isFlat)
        {
            classes.Join(a, b);
        }
        return isFlat;
    }

    private (WeightedComplex?, string?) Merged(Job job)
    {
        var merged = classes.Classes();
        if (merged.Count == cells.Length)
        {
            return (complex, null);
        }
        if (merged.Find(parts => !IsConvex(parts)) is [int bent, ..])
        {
            return (
                null,
                $"The cells that merge with the one {Around(cells[bent].Rays)} have a union that is not convex."
            );
        }
        bool isCurve = complex.Dimension - complex.Lines.Dimension <= 1;
        var hulls = Unions(merged, isCurve)
            .DistinctBy(hull => complex.Group.NameOf(Point.Centre(hull.Points)))
            .ToList();
        var (lines, found) = CellList.Hulls(hulls, complex.Lines, job);
        if (found.Contains(null) || !complex.Group.Generators.All(lines.IsKeptBy))
        {
            return (null, "All cells of a complex need the same lines, but the merged cells differ in them.");
        }
        Cell[] coarse = [.. found.OfType<Cell>()];
        return
            !isCurve
            && CommonFaces.Failure(new(coarse, complex.Group), [.. Enumerable.Range(0, coarse.Length)], job)
                is var (first, second)
            ? (
                null,
                $"The merged cell {Around(hulls[first].Points)} and an image of that {Around(hulls[second].Points)} meet, but not in a common face."
            )
            : (WeightedComplex.Of(new(lines, [.. coarse]), complex.Convention, complex.Group), null);
    }

    // Parallel lines only enlarge the lineality space. Beside anything else a line needs a vertex.
    private IEnumerable<(Point[] Points, Integer Multiplicity)> Unions(List<int[]> merged, bool isCurve)
    {
        var directions = merged.ConvertAll(parts => isCurve ? LineOf(parts) : null);
        bool areParallel = directions.TrueForAll(line => line == directions[0]);
        return merged.Zip(directions).SelectMany(
            pair => pair.Second is { } line && !areParallel ? Halves(RaysOf(pair.First), line) : [RaysOf(pair.First)],
            (pair, rays) => (rays, cells[pair.First[0]].Multiplicity)
        );
    }

    private Point[] RaysOf(int[] parts) => [.. parts.SelectMany(i => cells[i].Rays).Distinct()];

    // A union is convex if every ridge on its boundary lies on the boundary of its hull.
    private bool IsConvex(int[] parts)
    {
        var hull = new Cell(RaysOf(parts), complex.Lines);
        return parts.Length == 1
            || parts.All(i =>
                boundaries[i].TrueForAll(ridge => hull.Inequalities.Exists(wall => wall.VanishesOn(ridge)))
            );
    }

    // The direction of edges that merge into a whole line.
    private Point? LineOf(int[] parts) =>
        parts.Length > 1 && parts.All(i => boundaries[i].Count == 0)
            ? RaysOf(parts).Where(ray => !ray.IsFinite).Max()
            : null;
}
