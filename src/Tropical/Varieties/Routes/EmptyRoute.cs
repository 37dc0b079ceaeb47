using Tropical.Polyhedra.Complexes;

namespace Tropical.Varieties;

/// <summary>An ideal that holds a monomial has no zero in the torus, and so an empty variety.</summary>
internal sealed class EmptyRoute<T>(ComplexRequest<T> request) : IVarietyRoute
{
    public IComplexGoal? Try() =>
        request.Facts.Torus.Dimension < 0
            ? KnownCellsGoal.Of(request, new(CellList.Empty(request.Coordinates + 1), request.ByBases("saturation")))
            : null;
}
