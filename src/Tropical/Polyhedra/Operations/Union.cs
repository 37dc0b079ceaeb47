using Tropical.Execution;
using Tropical.Polyhedra.Complexes;
using Tropical.Polyhedra.Cones;
using Tropical.Polyhedra.Hypersurfaces;
using Tropical.Polyhedra.Linear;

namespace Tropical.Polyhedra.Operations;

/// <summary>
/// A maximal cell of a union, with the numbers of the parts that hold it and the sum of their multiplicities.
/// </summary>
internal sealed record UnionCell(Cell Cell, List<int> Parts);

/// <summary>
/// The union of complexes, as one complex. Each part is either some points, or made of cells of the common refinement
/// of its corner loci. Cut by the loci of all the others too, the parts meet in common faces.
/// </summary>
internal sealed class Union
{
    private readonly IReadOnlyList<CellList> parts;
    private readonly List<Hypersurface> loci;
    private readonly Job job;

    /// <param name="more">Hypersurfaces without a common line, in case that the union has isolated points.</param>
    public Union(IReadOnlyList<CellList> parts, List<Hypersurface> more, Job job)
    {
        (int length, this.job) = (parts[0].Lineality.Length, job);
        var wide = parts.Where(part => part.Dimension > 0).ToList();
        bool IsIsolated(Cell point) => !wide.Exists(part => part.Cells.Exists(cell => cell.Contains(point.Rays[0])));
        this.parts =
        [
            .. parts.Select(part => part.Dimension > 0 ? part : part with { Cells = part.Cells.FindAll(IsIsolated) }),
        ];
        loci = [.. wide.SelectMany(part => part.Loci!)];
        if (this.parts.Any(part => part.Dimension == 0) && Hypersurface.LinealityOf(length, loci).Dimension > 0)
        {
            loci.AddRange(more);
        }
        Lineality = Hypersurface.LinealityOf(length, loci);
    }

    public Lineality Lineality { get; }

    public List<UnionCell> Cells()
    {
        var all = parts.SelectMany((part, number) => part.Cells.Select(cell => (Cell: cell, Part: number))).ToList();
        var pieces = new List<Cell>[all.Count];
        job.For(all.Count, 200_000.0 * all.Count, (i, _) => pieces[i] = PiecesOf(all[i].Cell, parts[all[i].Part]));
        var holders = all.SelectMany((whole, i) => pieces[i].Select(cell => (Cell: cell, whole.Part)))
            .ToLookup(piece => piece.Cell.Centre);
        return CellList
            .Maximal(holders.Select(same => same.First().Cell))
            .ConvertAll(cell =>
            {
                var same = holders[cell.Centre];
                return new UnionCell(
                    cell.WithMultiplicity(same.Select(piece => piece.Cell.Multiplicity).Sum()),
                    [.. same.Select(piece => piece.Part)]
                );
            });
    }

    private List<Cell> PiecesOf(Cell cell, CellList part)
    {
        if (part.Dimension == 0)
        {
            return [cell];
        }
        List<Cone> pieces = [cell.Across(Lineality)];
        foreach (var locus in loci.Except(part.Loci!))
        {
            job.Poll();
            pieces = [.. pieces.SelectMany(locus.Cut)];
        }
        return pieces.ConvertAll(piece => new Cell(piece.Points, Lineality, cell.Multiplicity));
    }
}
