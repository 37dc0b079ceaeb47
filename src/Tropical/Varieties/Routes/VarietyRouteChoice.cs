using Tropical.Geometry;

namespace Tropical.Varieties;

/// <summary>
/// The routes to a variety. Those that only look at its shape come first, then <see cref="CoarseCells{T}"/>, and a walk
/// comes last.
/// </summary>
internal sealed class VarietyRouteChoice<T>(ComplexRequest<T> request)
{
    private readonly Lazy<PolyhedralAnswer?> coarse = new(() => new CoarseCells<T>(request).Find());

    /// <summary>The variety in coarse cells, if those are found at once.</summary>
    public PolyhedralAnswer? Coarse => coarse.Value;

    /// <summary>The first goal that any route gives. Over an exact field there always is one.</summary>
    public IComplexGoal? Any() => AtOnce() ?? (request.Ideal.Domain.Field.KnowsZero ? FromBases() : null);

    /// <summary>The routes that need no basis of the homogenized ideal. Some serve at finite precision too.</summary>
    public IComplexGoal? AtOnce() =>
        First(
            new HypersurfaceRoute<T>(request, fromBasis: false),
            new BinomialRoute<T>(request),
            new ProductRoute<T>(request)
        ) ?? KnownCellsGoal.IfWanted(request, Coarse);

    /// <summary>The routes that need such a basis, and an exact field. The last one never gives up.</summary>
    public IComplexGoal FromBases() =>
        Coarse is { } known
            ? First(
                new HypersurfaceRoute<T>(request, fromBasis: true),
                new LinearRoute<T>(request),
                new GuidedRoute<T>(request, known)
            )!
            : KnownCellsGoal.IfWanted(request, new CoarseCells<T>(request).ByLateProjections())
                ?? First(
                    new EmptyRoute<T>(request),
                    new HypersurfaceRoute<T>(request, fromBasis: true),
                    new LinearRoute<T>(request),
                    new TraversalRoute<T>(request)
                )!;

    private static IComplexGoal? First(params IVarietyRoute[] routes) =>
        routes.Select(route => route.Try()).FirstOrDefault(goal => goal is not null);
}
