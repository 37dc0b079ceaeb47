using Tropical.Execution;
using Tropical.Groebner;
using Tropical.LinearAlgebra;
using Tropical.Polynomials;

namespace Tropical.Evaluation;

/// <summary>
/// How the reduced basis of n equations in n variables moves with their coefficients. If g = Σ C_j·f_j, then g changes
/// by the normal form of Σ C_j·δf_j. That needs each C_j only in the quotient, where it solves ∇g = Σ C_j·∇f_j. So one
/// solve with the Jacobian serves all coefficients. The zeros must be simple.
/// </summary>
internal sealed class BasisDerivatives<T>
{
    private readonly Workspace<T> workspace;
    private readonly Border<T> border;
    private readonly T[][] cofactors;

    public BasisDerivatives(
        Context<T> context,
        TermOrder order,
        IReadOnlyList<Polynomial<T>> equations,
        List<Polynomial<T>> basis
    )
    {
        workspace = new(context, order);
        border = new(workspace, basis);
        Row<T>[] Gradient(Polynomial<T> f) =>
            border.Remainders([
                .. Enumerable.Range(0, order.Variables).Select(i => workspace.ToRow(f.Derivative(workspace.Field, i))),
            ]);
        T[] Flat(Row<T>[] rows) => [.. rows.SelectMany(border.Coordinates)];
        T[][] jacobian = [.. equations.SelectMany(f => Multiples(Gradient(f), border.Standard)).Select(Flat)];
        var lu = new DenseLu<T>(
            context.Field,
            context.Job,
            [.. jacobian, .. basis.Select(g => Flat(Gradient(g)))],
            jacobian.Length,
            jacobian.Length
        );
        cofactors = Array.ConvertAll(lu.Coordinates, row =>
        {
            var placed = new T[row.Length];
            Enumerable.Range(0, row.Length).ToList().ForEach(k => placed[lu.RowOrder[k]] = row[k]);
            return placed;
        });
    }

    /// <summary>The multiply-adds for so many variables, standard monomials, elements and coefficients.</summary>
    public static double Work(double variables, double degree, double elements, double coefficients) =>
        degree * degree * ((variables * variables * degree * (1 + (variables / 3))) + (elements * coefficients));

    /// <summary>For each of some terms of an equation: each element's derivative by its coefficient.</summary>
    public IEnumerable<Polynomial<T>[]> By(int equation, List<Monomial> terms)
    {
        int degree = border.Standard.Count;
        Row<T> Cofactor(T[] all) =>
            workspace.ToRow(
                new Polynomial<T>(
                    [.. border.Standard],
                    all[(equation * degree)..((equation + 1) * degree)]
                ).WithoutZeros(workspace.Field)
            );
        return Multiples(Array.ConvertAll(cofactors, Cofactor), terms)
            .Select(rows => Array.ConvertAll(rows, workspace.ToPolynomial));
    }

    // The products of some normal forms with each monomial. The last variable is the cheapest factor.
    private IEnumerable<Row<T>[]> Multiples(Row<T>[] forms, List<Monomial> monomials)
    {
        var known = new Dictionary<Monomial, Row<T>[]>();
        Row<T>[] Times(Monomial m) =>
            m.Degree == 0 ? forms : known.Remember(m, _ =>
            {
                int last = m.Exponents.LastIndexOfAnyExcept(0);
                return border.Multiply(Monomial.Variable(m.Count, last), Times(m.With(last, m[last] - 1)));
            });
        return monomials.Select(Times);
    }
}
