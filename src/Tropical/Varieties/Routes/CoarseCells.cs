using Tropical.Execution;
using Tropical.Geometry;

namespace Tropical.Varieties;

/// <summary>The routes that find all of a variety at once, in coarse cells, and how they take turns.</summary>
/// <param name="isPart">
/// Whether the variety is a part of a union, whose cells must be those of a common refinement.
/// </param>
internal sealed class CoarseCells<T>(ComplexRequest<T> request, bool isPart = false)
{
    private readonly ProjectionRoute<T> projections = new(request, isPart);

    /// <summary>
    /// The answer of the polyhedra, or of a route that takes turns with them. A finite variety has the same cells by
    /// any route.
    /// </summary>
    public PolyhedralAnswer? Find()
    {
        var points = new PointsRoute<T>(request);
        return !points.Applies || (isPart && request.Facts.Lineality.Dimension > 0)
            ? ByTerms()
            : Turns.Take<PolyhedralAnswer>(
                request.Job,
                new("polyhedra", () => points.ByHomotopy() ?? ByTerms()),
                new("bases", () => request.Ideal.Domain.Field.KnowsZero ? points.ByBases() : null)
            );
    }

    /// <summary>The answer of projections, if they were too unlikely to apply to have had their turns.</summary>
    public PolyhedralAnswer? ByLateProjections() => projections.IsLikely ? null : projections.Variety();

    private PolyhedralAnswer? ByTerms()
    {
        var sparse = request.Facts.Sparse;
        return (isPart ? null : new UnionOfFactors<T>(request).Variety())
            ?? sparse?.OfGenerators()
            ?? (
                projections.IsLikely
                    ? Turns.TakeRepeatably<PolyhedralAnswer>(
                        request.Job,
                        new("circuits", () => sparse?.OfCircuits()),
                        new("projections", projections.Variety)
                    )
                    : sparse?.OfCircuits()
            );
    }
}
