using Tropical.Execution;
using Tropical.Numbers;
using Tropical.Polyhedra.Complexes;
using Tropical.Polyhedra.Homotopy;
using Tropical.Polyhedra.Hypersurfaces;
using Tropical.Polyhedra.Linear;
using Tropical.Polyhedra.Refinement;

namespace Tropical.Geometry;

/// <summary>
/// The variety of k equations whose own prevariety is too large. The prevariety is cut down in rounds, by combinations
/// of the equations that its cells call for. The first are the circuits of their linear span, which suffice for most
/// equations that share terms (Helminck and Ren).
///
/// The variety has codimension at most k everywhere. So once no cell is larger than that, it is made of whole cells,
/// and being balanced it has one multiplicity on each. That can be read at any point of the cell, from any k generators
/// whose initial forms there have codimension k.
/// </summary>
internal sealed class Circuits(int length, LinearSpan span, WorkBudget budget, Job job)
{
    // A cell is tested at a random mix of its rays. Larger shares make a special point rarer, and its entries longer.
    private const int LargestShare = 10_000;

    private readonly List<Hypersurface> loci = [];
    private readonly HashSet<Integer[]> known = new(Vectors.Equality);

    // A fixed seed is safe: only the time taken, and how the answer is cut into cells, depend on the random choices.
    private readonly Random random = new(0);

    /// <summary>The variety, which has codimension k or is empty; null if the method gives up.</summary>
    /// <param name="generators">Hypersurfaces of elements of the span, perhaps sparser than its reduced rows.</param>
    public CellList? Variety(List<Hypersurface> generators, bool sharesTerms)
    {
        var origin = Point.Origin(length);
        foreach (
            var locus in sharesTerms
                ? span.BinomialsAt(origin).Concat(generators).Concat(span.At(origin)?.Loci ?? [])
                : generators
        )
        {
            Add(locus);
        }
        while (CommonRefinement.Of(length, loci, budget, job) is { } prevariety)
        {
            int before = loci.Count;
            var places = prevariety.Cells.ConvertAll(cell => cell.Mapped(Stretched).Span);
            var rows = places.ConvertAll(place =>
                Cuts(loci[before..], place.Point).Count > 0 ? null : RowsOrCut(place)
            );
            if (loci.Count == before)
            {
                var multiplicities = places.Zip(rows, Multiplicity).TakeWhile(count => count is not null).ToList();
                var cells = prevariety.Cells.Zip(multiplicities, (cell, count) => cell.WithMultiplicity(count!.Value));
                return multiplicities.Count < places.Count
                    ? null
                    : prevariety with
                    {
                        Cells = [.. cells.Where(cell => !cell.Multiplicity.IsZero)],
                    };
            }
        }
        return null;
    }

    // The rows that cut the point away, because their initial form there is a monomial.
    private static List<Hypersurface> Cuts(List<Hypersurface> rows, Point point) =>
        rows.FindAll(locus => !locus.Contains(point));

    private Point Stretched(Point ray) =>
        new(Vectors.Combine(random.Next(1, LargestShare), ray.Entries, 0, ray.Entries));

    // The rows at a cell's point; those that cut it away are added. Null if the cell is too large and no row cuts it.
    private LocalRows? RowsOrCut(AffineSpan cell)
    {
        for (var rows = span.At(cell.Point); rows is not null; rows = rows.Shorten() ? rows : null)
        {
            var own = rows.Loci;
            var cuts = Cuts(own, cell.Point);
            if (cuts.Count > 0 || cell.Dimension + own.Count < length)
            {
                cuts.ForEach(Add);
                return rows;
            }
        }
        return null;
    }

    private void Add(Hypersurface locus)
    {
        if (known.Add(locus.Key))
        {
            loci.Add(locus);
        }
    }

    // The cell's multiplicity, from the rows' polytopes or else from their initial forms. Null if neither gives it.
    private Integer? Multiplicity(AffineSpan cell, LocalRows? rows)
    {
        bool IsAcross(Hypersurface form) =>
            cell.Along.TrueForAll(direction =>
                form.Terms.Select(cost => cost.Slopes.Dot(direction)).Distinct().Count() == 1
            );
        for (; rows is not null && !budget.IsSpent; rows = rows.Shorten() ? rows : null)
        {
            var own = rows.Loci;
            if (Cuts(own, cell.Point).Count > 0 || cell.Dimension + own.Count < length - 1)
            {
                return 0;
            }
            if (ProperIntersection.HoldsAt(cell.Point, own, budget, job))
            {
                return ProperIntersection.Multiplicity(own, cell, job);
            }
            if (own.TrueForAll(locus => IsAcross(locus.Near(cell.Point))) && rows.TorusLength(cell.Others) is { } count)
            {
                return count / cell.IndexWithout(cell.Others);
            }
        }
        return null;
    }
}
