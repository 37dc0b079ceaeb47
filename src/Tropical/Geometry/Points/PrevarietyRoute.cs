namespace Tropical.Geometry;

/// <summary>Binomials; or a prevariety, of the generators or of their circuits, that is proper or empty.</summary>
internal sealed class PrevarietyRoute<T>(PointsRequest<T> request) : IPointsRoute
{
    public PointsAnswer? Try() =>
        request.Sparse is { } system
            ? PointsAnswer.Of(Binomials.Variety(request.Ideal, system, request.Job) ?? system.Variety())
            : null;
}
