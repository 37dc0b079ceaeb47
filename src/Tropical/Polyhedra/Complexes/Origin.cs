using System.Numerics;
using Tropical.Numbers;
using Tropical.Polyhedra.Cones;
using Tropical.Polyhedra.Hypersurfaces;
using Tropical.Polyhedra.Linear;

namespace Tropical.Polyhedra.Complexes;

/// <summary>A short description of a cycle, from which some questions are answered without its cells.</summary>
internal abstract record Origin
{
    /// <summary>That of the cycle's reflection in the origin.</summary>
    public virtual Origin? Negated => null;

    public virtual Origin? Translated(Point shift) => null;
}

/// <summary>
/// A function that is the least of some costs over the scale, and so also the cycle on which it bends. A maximum is
/// held as its negative.
/// </summary>
internal sealed record CornerLocus(Hypersurface Costs, Integer Scale) : Origin
{
    public override Origin Negated => With(term => new([term.Constant, .. term.Slopes.Negated()]), Scale);

    /// <summary>For costs in the engine's coordinates, and a chart that scales all coordinates alike.</summary>
    public static CornerLocus Of(Hypersurface costs, Chart chart) =>
        new CornerLocus(costs, 1).With(
            term => new([term.Constant, .. term.Slopes.Select(e => e * chart.Unit)]),
            chart.Unit.Abs()
        );

    public override Origin Translated(Point shift) =>
        With(
            term => new([term[shift.Opposite], .. term.Slopes.Select(e => e * shift.Denominator)]),
            Scale * shift.Denominator
        );

    private CornerLocus With(Func<Form, Form> map, Integer scale) => new(new(Costs.Terms.Select(map)), scale);
}

/// <summary>A tropical linear space, by the matroid of its recession fan. The bases are sets of bits.</summary>
/// <param name="IsNegated">Whether that fan is the negative of the Bergman fan in the min convention.</param>
internal sealed record LinearOrigin(int Size, IReadOnlyCollection<BigInteger> Bases, bool IsNegated) : Origin
{
    public override Origin Negated => this with { IsNegated = !IsNegated };

    public override Origin Translated(Point shift) => this;
}

/// <summary>A sum of weighted polyhedra that may cross and overlap, divided by a number.</summary>
internal sealed record Overlap(Lineality Lines, List<Cell> Pieces, Integer Divisor) : Origin
{
    public override Origin Negated => Moved(ray => ray.Opposite);

    public override Origin Translated(Point shift) => Moved(ray => ray.IsFinite ? Lines.Project(ray + shift) : ray);

    private Overlap Moved(Converter<Point, Point> map) =>
        this with
        {
            Pieces = Pieces.ConvertAll(piece => piece.Mapped(map)),
        };
}
