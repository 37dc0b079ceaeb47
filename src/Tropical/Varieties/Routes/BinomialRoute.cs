using Tropical.Geometry;

namespace Tropical.Varieties;

/// <summary>Binomials, whose variety is one affine space or empty.</summary>
internal sealed class BinomialRoute<T>(ComplexRequest<T> request) : IVarietyRoute
{
    public IComplexGoal? Try() =>
        request.Facts.Sparse is { } system && Binomials.Variety(request.Ideal, system, request.Job) is { } answer
            ? KnownCellsGoal.Of(request, answer)
            : null;
}
