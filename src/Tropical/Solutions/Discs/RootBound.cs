using Tropical.Bases;
using Tropical.Execution;
using Tropical.Numbers;
using Tropical.Polynomials;

namespace Tropical.Solutions;

/// <summary>Lower bounds on the valuations of all solutions of every lift of an inexact system.</summary>
internal static class RootBound
{
    /// <summary>
    /// For a system in which each variable has an equation that is monic in it, over earlier variables.
    /// </summary>
    public static Rational[]? OfTriangular<T>(Ideal<T> ideal)
    {
        var (field, bounds) = (ideal.Domain.Field, new Rational?[ideal.Algebra.Variables]);
        Rational? From(Polynomial<T> f, int variable)
        {
            int degree = f.Monomials.Max(m => m[variable]);
            if (
                f.Where((m, _) => m[variable] == degree) is not { Length: 1 } top
                || top.Lead.Degree != degree
                || degree == 0
                || !field.IsDecided(top.Coefficients[0])
            )
            {
                return null;
            }
            Rational? Slope(Monomial m, T c) =>
                bounds
                    .Select((bound, i) => i == variable || m[i] == 0 ? 0 : bound * m[i])
                    .Aggregate((Rational?)(field.Valuation(c) - field.Valuation(top.Coefficients[0])), (a, b) => a + b)
                / (degree - m[variable]);
            var slopes = f
                .Terms.Where(t => t.Monomial[variable] < degree)
                .Select(t => Slope(t.Monomial, t.Coefficient))
                .ToList();
            return slopes.Contains(null) ? null : slopes.DefaultIfEmpty(default(Rational)).Min();
        }

        for (int round = 0; round < bounds.Length; round++)
        {
            for (int i = 0; i < bounds.Length; i++)
            {
                bounds[i] ??= ideal.Generators.Max(f => From(f, i));
            }
        }
        return bounds.Contains(null) ? null : Array.ConvertAll(bounds, bound => bound!.Value);
    }

    /// <summary>
    /// From a tropical basis at the weights 0, or null if the digits give no finite one. The first digits of its top
    /// forms have no common zero, so at a large solution a term of lower degree must be as large as a top form.
    /// </summary>
    public static Rational[]? OfBasis<T>(Ideal<T> ideal, Options options, Job job, ICollection<Statistics> steps)
    {
        try
        {
            var (basis, field) = (Solver<T>.For(ideal, options, job).Solve(), ideal.Domain.Field);
            var slopes =
                from g in basis.Elements
                from term in g.Terms
                where term.Monomial.Degree < g.Lead.Degree
                select Rational.Of(field.Valuation(term.Coefficient), g.Lead.Degree - term.Monomial.Degree);
            steps.Add(basis.Statistics);
            return basis.Leads.Dimension > 0
                ? null
                : [.. Enumerable.Repeat(slopes.DefaultIfEmpty().Min(), ideal.Algebra.Variables)];
        }
        catch (PrecisionException)
        {
            return null;
        }
    }
}
