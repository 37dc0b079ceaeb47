namespace Tropical.Bases;

/// <summary>One way to a basis over an exact field. <see cref="RouteChoice{T}"/> says when each is tried.</summary>
internal interface IRoute<T>
{
    /// <summary>A claim that is still to be checked, or null if the route does not apply or has given up.</summary>
    Basis<T>? Try();
}

internal static class Routes
{
    /// <summary>The claim of the first route that does not give up.</summary>
    public static Basis<T> FirstClaim<T>(this IEnumerable<IRoute<T>> routes) =>
        routes.Select(route => route.Try()).First(basis => basis is not null)!;
}
