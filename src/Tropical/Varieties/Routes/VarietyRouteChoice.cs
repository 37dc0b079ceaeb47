using Tropical.Geometry;

namespace Tropical.Varieties;

/// <summary>The routes to a variety, in the order in which they are tried.</summary>
internal sealed class VarietyRouteChoice<T>(ComplexRequest<T> request)
{
    // In word operations, for circuits that projections can replace. More prove more answers, and delay the others.
    private const double BeforeProjections = 3e7;

    private readonly Lazy<PolyhedralAnswer?> proper = new(() =>
        new UnionOfFactors<T>(request).Variety()
        ?? request
            .Facts.Sparse?.WithCircuitsUpTo(
                new ProjectionRoute<T>(request).IsLikely ? BeforeProjections : double.MaxValue
            )
            .Variety()
    );

    /// <summary>The variety in coarse cells, if it is a proper intersection or a union of such.</summary>
    public PolyhedralAnswer? Proper => proper.Value;

    /// <summary>The first goal that any route gives. Over an exact field there always is one.</summary>
    public IComplexGoal? Any() => FromPolyhedra() ?? (request.Ideal.Domain.Field.KnowsZero ? FromBases() : null);

    /// <summary>The routes that need only the generators' terms. They serve at finite precision too.</summary>
    public IComplexGoal? FromPolyhedra() =>
        First(
            new HypersurfaceRoute<T>(request, fromBasis: false),
            new BinomialRoute<T>(request),
            new ProductRoute<T>(request),
            new PointsRoute<T>(request, fromBases: false),
            new ProperRoute<T>(request, proper)
        );

    /// <summary>The routes that need a Gröbner basis, and an exact field. The last one never gives up.</summary>
    public IComplexGoal FromBases() =>
        Proper is { } coarse
            ? First(
                new HypersurfaceRoute<T>(request, fromBasis: true),
                new LinearRoute<T>(request),
                new GuidedRoute<T>(request, coarse)
            )!
            : First(
                new PointsRoute<T>(request, fromBases: true),
                new ProjectionRoute<T>(request),
                new EmptyRoute<T>(request),
                new HypersurfaceRoute<T>(request, fromBasis: true),
                new LinearRoute<T>(request),
                new TraversalRoute<T>(request)
            )!;

    private static IComplexGoal? First(params IVarietyRoute[] routes) =>
        routes.Select(route => route.Try()).FirstOrDefault(goal => goal is not null);
}
