using Tropical.Geometry;
using Tropical.Polyhedra.Complexes;
using Tropical.Polyhedra.Symmetry;

namespace Tropical.Varieties;

/// <summary>
/// A proper intersection, of the generators or of their circuits, or a union of such. Its cells are coarse ones, so
/// they are the answer only if those were asked for, or if the variety is finite and has no others.
/// </summary>
internal sealed class ProperRoute<T>(ComplexRequest<T> request, Lazy<PolyhedralAnswer?> proper) : IVarietyRoute
{
    // The group keeps the variety, but perhaps not the generators that cut it into these cells.
    public IComplexGoal? Try() =>
        proper.Value is { } answer
        && (
            HasNoOtherCells(answer.Variety)
            || (request.Options.Coarse && request.Facts.Group.Keeps(answer.Variety.Cells, answer.Variety.Lineality))
        )
            ? KnownCellsGoal.Of(request, answer)
            : null;

    // A union may have lines that its ideal lacks, and the Gröbner complex cuts those.
    private bool HasNoOtherCells(CellList variety) =>
        variety.Cells.Count == 0
        || (variety.IsFinite && variety.Lineality.Dimension == request.Facts.Lineality.Dimension);
}
