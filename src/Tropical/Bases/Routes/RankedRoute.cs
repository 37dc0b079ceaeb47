using Tropical.Polyhedra.Linear;
using Tropical.Polynomials;

namespace Tropical.Bases;

/// <summary>
/// Solves the request with the variables sorted from the largest down, as the first leading monomials rank them. The
/// degrevlex staircase is then near the wanted one, and a walk costs the cube of their difference. The result is
/// checked in the caller's order of variables, where long divisions are mostly cheaper.
/// </summary>
internal sealed class RankedRoute<T>(Request<T> request) : IRoute<T>
{
    // Reorder only above this share of inversions, weighted by size: the caller's order of variables is often the best.
    private const double Disorder = 0.14;

    // Beyond these, finding the better order of the variables costs more than it saves.
    private const int MostVariables = 20;
    private const int HighestDimension = 3;

    private List<Monomial> leads = [];

    // Ideals with many variables or a high dimension tend to be sparse, with a short basis in the caller's order. If no
    // coefficients are wanted, keep that order for finitely many points too: the border method may need it.
    private bool Applies =>
        request.Order is { Variables: <= MostVariables, Tiers: [] } order
        && order.TieVariables == order.Variables
        && order.Variables - request.Ideal.Generators.Count is <= HighestDimension and int dimension
        && dimension >= (request.Detail == Detail.Elements ? 0 : 2);

    /// <summary>Notes an earlier run's leading monomials, as its <see cref="F4.StopBefore"/>. Never stops it.</summary>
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

    // The variables from the largest down, or null if they are nearly in that order already.
    private int[]? Ranking()
    {
        double[] sizes = VariableSizes.Of(leads, request.Order.Variables);
        double[] rises = [.. sizes.SelectMany((size, i) => sizes.Skip(i + 1).Select(later => later - size))];
        return rises.Where(rise => rise > 0).Sum() > Disorder * rises.Sum(Math.Abs)
            ? [.. Enumerable.Range(0, sizes.Length).OrderByDescending(i => sizes[i])]
            : null;
    }
}
