using Tropical.Polynomials;

namespace Tropical.Geometry;

internal static class Saturation
{
    /// <summary>
    /// A monomial in a homogeneous ideal, or null if it has none. Dividing a degrevlex basis by the
    /// powers of its last variable saturates by that variable, so each takes its turn as the last.
    /// </summary>
    public static Monomial? FindMonomial<T>(IReadOnlyList<Polynomial<T>> generators, int variables, Func<IReadOnlyList<Polynomial<T>>, List<Polynomial<T>>> degrevlexBasis)
    {
        static Monomial Rotate(Monomial m) => new([m.Exponents[^1], .. m.Exponents[..^1]]);

        // The current ideal, times this, lies in the given one.
        var factor = Monomial.One(variables);
        for (int turn = 0; ; turn++)
        {
            if (generators.FirstOrDefault(f => f.Length == 1) is { } monomial)
            {
                return Enumerable.Range(turn, variables - turn).Aggregate(factor.Times(monomial.Lead), (m, _) => Rotate(m));
            }

            if (turn == variables || generators.Count == 0)
            {
                return null;
            }

            var basis = degrevlexBasis(generators);
            Monomial Content(Polynomial<T> g) => Monomial.Variable(variables, variables - 1, g.Lead[variables - 1]);
            factor = Rotate(factor.Times(basis.Select(Content).MaxBy(m => m.Degree)!));
            generators = basis.ConvertAll(g => new Polynomial<T>(Array.ConvertAll(g.Monomials, m => Rotate(m.Over(Content(g)))), g.Coefficients));
        }
    }
}
