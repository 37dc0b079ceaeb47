namespace Tropical.Varieties;

/// <summary>Any variety, by a walk from cell to cell (Bogart, Jensen, Speyer, Sturmfels and Thomas).</summary>
internal sealed class TraversalRoute<T>(ComplexRequest<T> request) : IVarietyRoute
{
    public IComplexGoal? Try() =>
        new VarietyGoal<T>("traversal", request, cells => new CurveLinks(cells, request.Facts.Sparse?.Loci));
}
