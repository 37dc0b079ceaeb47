using Tropical.Execution;
using Tropical.Numbers;
using Tropical.Polyhedra.Linear;
using Tropical.Polynomials;

namespace Tropical.DModules;

/// <summary>The ideal in the θ = x·dx whose zeros are the exponents of series solutions.</summary>
internal static class Indicial
{
    /// <summary>
    /// Its generators. In an initial ideal that the torus fixes, all terms x^a·dx^b of an element have the same b − a.
    /// A Laurent monomial moves them to x^b·dx^b, which is a falling factorial in θ.
    /// </summary>
    public static List<Polynomial<T>> Of<T>(OperatorIdeal<T> ideal, Integer[] w, Job job)
    {
        var basis = ideal.Initial(ideal.Opposed(w), job).Classical(job).Elements;
        if (basis.Exists(g => g.Monomials.Select(ideal.Multidegree).Distinct(Vectors.Equality).Count() > 1))
        {
            throw new InputException(
                "The weight is not generic: the torus does not fix its initial ideal. Take w inside a maximal cone of groebner_complex."
            );
        }

        var (field, ring) = (ideal.Ideal.Domain.Field, new Algebra(w.Length));
        var one = Monomial.One(w.Length);
        Polynomial<T> Falling((Monomial Monomial, T Coefficient) term) =>
            ideal
                .Weyl.Pairs.SelectMany(
                    (pair, i) =>
                        Enumerable
                            .Range(0, term.Monomial[pair.D])
                            .Select(k => new Polynomial<T>(
                                [one.TimesVariable(i), one],
                                [field.One, field.FromInteger(-k)]
                            ))
                )
                .Aggregate(new Polynomial<T>([one], [term.Coefficient]), (f, g) =>
                    f.Times(field, ring, g)
                );
        return basis.ConvertAll(g =>
            g.Terms.Select(Falling).Aggregate(new TermSum<T>(field), (sum, f) => sum.Add(f)).ToPolynomial()
        );
    }
}
