using Tropical.Execution;
using Tropical.Numbers;
using Tropical.Polynomials;

namespace Tropical.DModules;

/// <summary>The monic generator of the polynomials in s = Σ w·x·dx that lie in the initial ideal for (−w, w).</summary>
internal static class BFunction
{
    /// <summary>In one variable. It is zero only for some ideals that are not holonomic.</summary>
    public static Polynomial<T> Of<T>(OperatorIdeal<T> ideal, IReadOnlyList<Rational> w, Job job)
    {
        if (w.All(entry => entry.IsZero))
        {
            throw new InputException("A b-function needs a weight that is not zero.");
        }

        var (field, (whole, scale)) = (ideal.Ideal.Domain.Field, Rational.ClearDenominators(w));
        var euler = ideal.Weyl.Pairs.Zip(whole, (pair, entry) =>
            (Monomial.Variable(ideal.Variables, pair.X).TimesVariable(pair.D), entry)
        );
        var b = MinimalPolynomial(
            ideal.Initial(ideal.Opposed(whole), job),
            Polynomial<Integer>.Of(euler.Where(term => !term.entry.IsZero)),
            job
        );
        T inverse = field.Invert(field.FromInteger(scale));
        return Polynomial<T>.Of(
            b.Terms.Select(term =>
                (term.Monomial, field.Multiply(term.Coefficient, field.Power(inverse, b.Degree - term.Monomial.Degree)))
            )
        );
    }

    // Multiplying by s from the right keeps the ideal, so a polynomial in s lies in it as soon as it kills 1.
    private static Polynomial<T> MinimalPolynomial<T>(OperatorIdeal<T> initial, Polynomial<Integer> s, Job job)
    {
        var (basis, n) = (initial.Classical(job), initial.Variables);
        if (basis.Leads.Dimension > n / 2)
        {
            return job.Phase("elimination", () =>
                Eliminated(initial, s.Map(initial.Ideal.Domain.Field.FromInteger), job)
            );
        }

        if (basis.Leads.Dimension < 0)
        {
            return basis.Elements[0].Renumbered([0]);
        }

        var evaluator = initial.Evaluator(job);
        return job.Phase("minimal polynomial", () =>
            job.Persist(() => evaluator.Evaluate(new FirstRelation(basis.Order, s), basis.Elements))[0].Renumbered([0])
        );
    }

    // A further variable, which commutes with all, stands for s.
    private static Polynomial<T> Eliminated<T>(OperatorIdeal<T> initial, Polynomial<T> s, Job job)
    {
        var (field, n) = (initial.Ideal.Domain.Field, initial.Variables);
        int[] places = [.. Enumerable.Range(0, n), -1];
        var graph = Polynomial<T>.Of(
            s.Renumbered(places).Terms.Append((Monomial.Variable(n + 1, n), field.Negate(field.One)))
        );
        var larger = initial.With(
            new(initial.Weyl.Pairs, n + 1),
            initial.Classical(job).Elements.Select(g => g.Renumbered(places)).Append(graph)
        );
        var basis = larger.Under(
            [
                [.. places.Select(i => (Integer)(i < 0 ? 0 : 1))],
            ],
            job
        );
        return basis
            .Elements.Where(g => basis.Order.RankOf(g.Lead).Tier.IsZero)
            .Select(g => g.Renumbered([n]))
            .MinBy(g => g.Degree)
            ?? new([], []);
    }
}
