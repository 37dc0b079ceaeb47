using Tropical.Polynomials;

namespace Tropical.Geometry;

internal static class Saturation
{
    /// <summary>A monomial in a homogeneous ideal, or null if it has none.</summary>
    public static Monomial? FindMonomial<T>(
        List<Polynomial<T>> basis,
        Staircase leads,
        Func<IReadOnlyList<Polynomial<T>>, List<Polynomial<T>>> degrevlexBasis
    )
    {
        var (saturated, factor) = Of(basis, leads, degrevlexBasis);
        return saturated.Find(f => f.Length == 1)?.Lead.Times(factor);
    }

    /// <summary>
    /// Generators of a homogeneous ideal's saturation by all variables, unless one of them is a monomial; and a factor
    /// that takes them into the ideal. Dividing a degrevlex basis by the powers of its last variable saturates by that
    /// variable. A variable that is in no leading monomial of some basis divides no zero, and needs no turn as the
    /// last.
    /// </summary>
    /// <param name="basis">A reduced basis for any order, with these leading monomials.</param>
    public static (List<Polynomial<T>> Generators, Monomial Factor) Of<T>(
        List<Polynomial<T>> basis,
        Staircase leads,
        Func<IReadOnlyList<Polynomial<T>>, List<Polynomial<T>>> degrevlexBasis
    )
    {
        int count = leads.Variables;
        List<int> open = [.. Enumerable.Range(0, count).Where(i => leads.Generators.Any(m => m[i] > 0))];

        // A linear ideal is prime, and its reduced basis shows each variable that it contains.
        if (leads.Generators.All(m => m.Degree == 1))
        {
            open.Clear();
        }

        var factor = Monomial.One(count);
        while (open.Count > 0 && !basis.Exists(f => f.Length == 1))
        {
            int last = open[^1];
            int[] forth = [.. Enumerable.Range(0, count).Except(open), .. open];
            int[] back = [.. Enumerable.Range(0, count).Select(i => Array.IndexOf(forth, i))];
            basis = degrevlexBasis(basis.ConvertAll(f => f.Renumbered(forth))).ConvertAll(g => g.Renumbered(back));
            factor = factor.With(last, basis.Max(g => g.Lead[last]));
            basis = basis.ConvertAll(g => g.Over(Monomial.Variable(count, last, g.Lead[last])));
            var minimal = Staircase.Of(count, basis).Generators;
            open.RemoveAll(i => minimal.All(m => m[i] == 0));
        }

        return (basis, factor);
    }
}
