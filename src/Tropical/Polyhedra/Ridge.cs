using Tropical.Numbers;

namespace Tropical.Polyhedra;

/// <summary>A facet of a maximal cell, with the cells that are known to meet in it.</summary>
/// <param name="Known">For each, a ray outside the ridge, and its multiplicity.</param>
internal sealed record Ridge(
    AffineSpan Span,
    IReadOnlyList<Integer[]> Rays,
    List<(Integer[] Ray, Integer Multiplicity)> Known
)
{
    public bool IsBalanced =>
        Known
            .Aggregate(new Integer[Span.Others.Length], (sum, cell) =>
                Vectors.Combine(1, sum, cell.Multiplicity, Span.ClassOf(Span.Towards(cell.Ray)))
            )
            .IsZero();
}
