using Tropical.Numbers;
using Tropical.Polyhedra.Cones;
using Tropical.Polyhedra.Hypersurfaces;
using Tropical.Polyhedra.Linear;
using Tropical.Polyhedra.Sets;

namespace Tropical.Polyhedra.Refinement;

/// <summary>
/// One piece of a locus: where, in some order of its forms, two given ones are the first that are least and
/// cancel. The pieces of one order are disjoint.
/// </summary>
/// <param name="Order">Numbers of forms. Those after the second do not matter.</param>
/// <param name="First">A place in the order, as is the second.</param>
internal readonly record struct Choice(int[] Order, int First, int Second);

/// <summary>
/// A cone without some of its faces. Each of its constraints says that a form is not below the least of its locus, so
/// it holds with equality on just the rays where that form is least. A strict constraint leaves that face out.
/// </summary>
/// <param name="Rays">The extreme ones, modulo the lines.</param>
/// <param name="Ends">Both ends of each line, side by side.</param>
/// <param name="Walls">The forms of its constraints.</param>
/// <param name="Strict">Those of them that are strict.</param>
/// <param name="Open">The loci that may still cut it.</param>
/// <param name="Alive">Their forms that may be least somewhere on it.</param>
internal sealed record HalfOpenCone(
    FormTable Table,
    MarkedRay[] Rays,
    MarkedRay[] Ends,
    ulong[] Walls,
    ulong[] Strict,
    int[] Open,
    ulong[] Alive
)
{
    public PairSymmetry? Symmetry { get; init; }

    /// <summary>The points of a cone with a positive denominator, before any locus has cut it.</summary>
    public static HalfOpenCone Of(Cone region, List<Hypersurface> loci)
    {
        // An inequality is the locus of zero and its form, where zero is least.
        List<Integer[]> walls = [Vectors.Unit(region.Length, 0), .. region.Inequalities];
        var table = new FormTable(
            region.Length,
            [.. loci, .. walls.Select(wall => new Hypersurface([new(new Integer[region.Length]), new(wall)]))]
        );
        var (own, strict, alive) = (Bits.Empty(table.Count), Bits.Empty(table.Count), Bits.Empty(table.Count));
        int count = table.Starts[loci.Count];
        for (int form = 0; form < table.Count; form++)
        {
            (form < count ? alive : own).Include(form);
        }

        strict.Include(count + 1);
        MarkedRay[] ends =
        [
            .. region.Lineality.SelectMany(line => (MarkedRay[])[table.Mark(line), table.Mark(line.Negated())]),
        ];
        return new(
            table,
            [.. region.Rays.Select(ray => table.Mark(ray))],
            ends,
            own,
            strict,
            [.. Enumerable.Range(0, loci.Count)],
            alive
        );
    }
}
