using Tropical.Numbers;
using Tropical.Polyhedra.Cones;
using Tropical.Polyhedra.Linear;
using Tropical.Polyhedra.Symmetry;

namespace Tropical.Polyhedra.Complexes;

/// <summary>
/// The map from the engine's coordinates to the caller's. The engine works in the min convention, and with integers for
/// valuations: it counts a uniformizer as 1, where the caller counts p or t as 1.
/// </summary>
/// <param name="Scales">Positive factors for a point's entries, the first for its denominator.</param>
/// <param name="Convention">The caller's. For max, a reflection in the origin follows.</param>
internal sealed record Chart(Integer[] Scales, Convention Convention)
{
    /// <summary>What the engine counts for a valuation that the caller counts as 1.</summary>
    public Integer Unit => Convention == Convention.Max ? -Scales[0] : Scales[0];

    public static Chart Of(Integer ramification, int coordinates, bool isMax) =>
        new([ramification, .. Enumerable.Repeat(Integer.One, coordinates)], isMax ? Convention.Max : Convention.Min);

    public Rational[] ToCaller(Point point) => Reflected(Scaled(point)).Coordinates;

    /// <summary>For a chart that scales all coordinates alike.</summary>
    public Point ToEngine(Point point) =>
        new Point([point.Denominator, .. point.Numerators.Select(n => n * Unit)]).Primitive;

    public Listing ListingOf(CellList cells, PermutationGroup? group) => new(Scaled(cells), group, Reflected);

    /// <summary>The first step, on cells. Their rays become orthogonal to the scaled lineality space.</summary>
    public CellList Scaled(CellList list)
    {
        if (Array.TrueForAll(Scales, scale => scale.IsOne))
        {
            return list;
        }
        var lines = Lineality.SpanOf(Scales.Length, list.Lineality.Basis.Select(Scaled));
        return new(lines, list.Cells.ConvertAll(cell => cell.Mapped(ray => lines.Project(Scaled(ray)), lines)));
    }

    /// <summary>The second step.</summary>
    public Point Reflected(Point point) => Convention == Convention.Max ? point.Opposite : point;

    private Point Scaled(Point point) => new([.. point.Entries.Zip(Scales, (entry, scale) => entry * scale)]);
}
