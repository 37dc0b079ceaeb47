using Tropical.Polyhedra.Linear;
using Tropical.Polynomials;

namespace Tropical.Bases;

/// <summary>
/// The same request with the variables from the largest down, as the first leading monomials rank them. Degrevlex in that
/// sequence has a staircase near the wanted one, and a walk costs the cube of their difference. The result is checked in
/// the caller's sequence, where long divisions are mostly cheaper.
/// </summary>
internal sealed class RankedRoute<T>(Request<T> request) : IRoute<T>
{
    // The share of the variables' differences that must be out of order. A system's own sequence is often its best.
    private const double Disorder = 0.14;

    // Beyond these, finding the better order of the variables costs more than it saves.
    private const int MostVariables = 20;
    private const int HighestDimension = 3;

    private List<Monomial> leads = [];

    // Other ideals are as a rule sparse, and owe a short classical basis to their own sequence. Without coefficients,
    // finitely many points have a border that only the own sequence may offer.
    private bool Applies =>
        request.Order is { Variables: <= MostVariables, Tiers: [] } order
        && order.TieVariables == order.Variables
        && order.Variables - request.Ideal.Generators.Count is <= HighestDimension and int dimension
        && dimension >= (request.Detail == Detail.Elements ? 0 : 2);

    /// <summary>Hears of an earlier run's progress, as its <see cref="F4.StopBefore"/>, and never stops it.</summary>
    public bool Note(int degree, IEnumerable<Monomial> found)
    {
        leads = [.. found];
        return false;
    }

    public Basis<T>? Try()
    {
        if (!Applies || Ranking() is not { } ranking)
        {
            return null;
        }

        var ranked = request.Renumbered(ranking);
        ranked.Original = request.Ideal;
        return request.NumberedBack(new RouteChoice<T>(ranked).FromClassical().FirstClaim(), ranking);
    }

    // Null if the variables nearly stand so already.
    private int[]? Ranking()
    {
        double[] sizes = VariableSizes.Of(leads, request.Order.Variables);
        double[] rises = [.. sizes.SelectMany((size, i) => sizes.Skip(i + 1).Select(later => later - size))];
        return rises.Where(rise => rise > 0).Sum() > Disorder * rises.Sum(Math.Abs)
            ? [.. Enumerable.Range(0, sizes.Length).OrderByDescending(i => sizes[i])]
            : null;
    }
}
