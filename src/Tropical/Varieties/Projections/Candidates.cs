using Tropical.Execution;
using Tropical.Polyhedra.Complexes;
using Tropical.Polyhedra.Cones;
using Tropical.Polyhedra.Homotopy;
using Tropical.Polyhedra.Hypersurfaces;
using Tropical.Polyhedra.Linear;
using Tropical.Polyhedra.Refinement;

namespace Tropical.Varieties;

/// <summary>
/// Cells that cover the part of a tropical variety that has a given dimension. They start as the prevariety. A cell on
/// which the initial forms have no solution gives way to its facets, and the other cells that are too large are cut.
///
/// Once none is too large, the variety is made of whole cells, and being balanced it has one multiplicity on each.
/// </summary>
internal sealed class Candidates(int dimension, InitialSystems initial, Job job)
{
    /// <summary>Up to this dimension, stellar subdivisions can make all cells meet in common faces.</summary>
    public const int MostMended = 2;

    public int Dimension => dimension;

    /// <summary>
    /// Whether every cell is cut, so that all stay cells of the common refinement of the <see cref="Loci"/>.
    /// </summary>
    public bool StayInStep { get; init; }

    /// <summary>The hypersurfaces of the generators, and those that have cut cells.</summary>
    public List<Hypersurface> Loci { get; } = [.. initial.Loci];

    /// <summary>Whether the initial forms alone have given the variety.</summary>
    public bool AreKnown => Large.Count == 0 && Settled.TrueForAll(cell => !cell.Multiplicity.IsZero);

    public bool IsExact => initial.IsExact;

    /// <summary>The cells of the variety's dimension. The multiplicity 0 stands for one that is not known.</summary>
    public List<Cell> Settled { get; private set; } = [];

    /// <summary>The cells of a larger dimension.</summary>
    public List<Cell> Large { get; private set; } = [];

    // Whether the generators are as many as the codimension.
    private bool IsCompleteIntersection => dimension + initial.Loci.Count == Loci[0].Terms[0].Length - 1;

    public void Start(CellList prevariety)
    {
        var isProper = prevariety.Cells.ToLookup(cell => IsCompleteIntersection && cell.Dimension == dimension);
        Settled =
        [
            .. Each([.. isProper[true]], cell =>
                cell.WithMultiplicity(ProperIntersection.Multiplicity(initial.Loci, cell.Span, job))
            ),
        ];
        Sift([.. isProper[false]]);
    }

    /// <summary>Cuts the large cells by a hypersurface that holds the variety.</summary>
    public void Cut(Hypersurface locus)
    {
        Loci.Add(locus);
        (var regions, Settled) = StayInStep ? ([.. Large, .. Settled], []) : (Large, Settled);
        Sift(new TreeWalk(new(locus.Terms[0].Length, [locus], regions: regions)).Finish(job)!.Cells);
    }

    private void Sift(List<Cell> cells)
    {
        List<Cell> kept = [];
        var seen = new HashSet<Point>();
        while (cells.FindAll(cell => cell.Dimension >= dimension && seen.Add(cell.Centre)) is { Count: > 0 } fresh)
        {
            cells = [];
            foreach (var (cell, (along, orbits)) in fresh.Zip(Each(fresh, cell => initial.At(cell.Centre))))
            {
                if (orbits is not { IsZero: true })
                {
                    kept.Add(
                        IsCompleteIntersection && along == dimension && orbits is { } count
                            ? cell.WithMultiplicity(count)
                            : cell
                    );
                }
                else if (cell.Dimension > dimension)
                {
                    cells.AddRange(
                        cell.Facets.Select(cell.RaysOf)
                            .Where(Cell.IsFinite)
                            .Select(rays => new Cell(rays, cell.Lines) { Rank = cell.Rank - 1 })
                    );
                }
            }
        }
        var isLarge = CellList.Maximal(kept).ToLookup(cell => cell.Dimension > dimension);
        Large = [.. isLarge[true]];
        Settled.AddRange(isLarge[false]);
    }

    private TResult[] Each<TResult>(List<Cell> cells, Func<Cell, TResult> map)
    {
        var results = new TResult[cells.Count];
        job.For(cells.Count, 20_000.0 * cells.Count, (i, _) => results[i] = map(cells[i]));
        return results;
    }
}
