using Tropical.Numbers;
using Tropical.Polyhedra.Cones;
using Tropical.Polyhedra.Hypersurfaces;
using Tropical.Polyhedra.Linear;
using Tropical.Polyhedra.Sets;

namespace Tropical.Polyhedra.Operations;

/// <summary>
/// The parts of one cell on which a tropical polynomial is affine. They are found in coordinates on the cell's own
/// span, so the ambient dimension costs nearly nothing.
/// </summary>
internal sealed class Domains
{
    // The rays of the envelope on each term, and on each facet of the cell.
    private readonly List<IndexSet> onTerms;
    private readonly List<IndexSet> onWalls;

    /// <param name="lines">Those lines of the cell along which all terms have the same slope.</param>
    public Domains(Cell cell, Lineality lines, Hypersurface costs)
    {
        List<Point> basis =
            cell.Rank == cell.Rays.Length && cell.Lines.Dimension == lines.Dimension
                ? [.. cell.Rays]
                : Independent(
                    cell.Lines.Basis.Select(lines.Project).Concat(cell.Rays),
                    cell.Rank + cell.Lines.Dimension - lines.Dimension
                );
        int size = basis.Count;
        Integer[] Local(Form form, int height) => [.. basis.Select(point => form[point]), height];
        List<Integer[]> walls =
        [
            .. cell.Rank == cell.Rays.Length
                ? Enumerable.Range(size - cell.Rank, cell.Rank).Select(i => Vectors.Unit(size + 1, i))
                : cell.Inequalities.Select(wall => Local(wall, 0)),
        ];
        var terms = costs.Terms.ConvertAll(term => Local(term - costs.Terms[0], -1));
        var envelope = new Cone(size + 1, [], walls.Concat(terms));
        (onTerms, onWalls) = (terms.ConvertAll(envelope.RaysOn), walls.ConvertAll(envelope.RaysOn));
        var rows = basis.ConvertAll(point => point.Entries);
        Corners =
        [
            .. envelope.Rays.Select(ray => new Point(
                Vectors.Mix(lines.Length, ray[..^1], rows).Primitive()
            )),
        ];
    }

    /// <summary>The vertices and rays of all parts. One entry is zero, and belongs to none.</summary>
    public Point[] Corners { get; }

    /// <summary>Each part by its corners, with a term that is least on it.</summary>
    public IEnumerable<(IndexSet Corners, int Term)> Parts() =>
        new IndexSet([.. Enumerable.Range(0, Corners.Length)])
            .MaximalMeets([.. onTerms, .. onWalls])
            .Select(facet => (facet, Term: onTerms.IndexOf(facet)))
            .Where(part => part.Term >= 0);

    public List<IndexSet> FacetsOf(IndexSet part) => part.MaximalMeets([.. onTerms, .. onWalls]);

    /// <summary>The terms that are least on all of a face.</summary>
    public IEnumerable<int> TermsOn(IndexSet face) =>
        Enumerable.Range(0, onTerms.Count).Where(term => face.IsSubsetOf(onTerms[term]));

    public bool IsOnBoundary(IndexSet face) => onWalls.Exists(face.IsSubsetOf);

    private static List<Point> Independent(IEnumerable<Point> points, int rank)
    {
        (List<Point> chosen, List<Integer[]> span) = ([], []);
        foreach (var point in points.TakeWhile(_ => chosen.Count < rank))
        {
            span = Lattice.Echelon([point.Entries], span);
            chosen.AddRange(span.Count > chosen.Count ? [point] : []);
        }
        return chosen;
    }
}
