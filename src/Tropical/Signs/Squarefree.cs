using Tropical.Geometry;
using Tropical.Groebner;
using Tropical.Numbers;
using Tropical.Polynomials;

namespace Tropical.Signs;

/// <summary>Removes repeated factors, which make every zero of theirs singular.</summary>
internal static class Squarefree
{
    /// <summary>
    /// A divisor with the same zeros in the torus, in characteristic 0. A very large polynomial stays as it is.
    /// </summary>
    public static Polynomial<T> Part<T>(Polynomial<T> f, Evaluator<T> evaluator)
    {
        // This derivation multiplies each monomial by a number of its own, so only monomials divide their derivatives.
        var (field, algebra) = (evaluator.Field, new Algebra(f.Lead.Exponents.Length));
        Integer Number(Monomial m) =>
            m.Exponents.ToArray().Aggregate((Integer)0, (sum, e) => (sum * (f.Degree + 1)) + e);
        var derivative = Polynomial<T>.Of(
            f.Terms.Where(term => term.Monomial.Degree > 0)
                .Select(term =>
                    (term.Monomial, field.Multiply(term.Coefficient, field.FromInteger(Number(term.Monomial))))
                )
        );
        return new CommonFactors<T>(evaluator, algebra).Of([f, derivative]) is { } found
            ? found.Products[0]
                .Skip(1)
                .Select(i => found.Factors[i])
                .Aggregate((g, h) => g.Times(field, algebra, h))
            : f;
    }
}
