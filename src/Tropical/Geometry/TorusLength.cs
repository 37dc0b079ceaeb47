using Tropical.Fields;
using Tropical.Groebner;
using Tropical.LinearAlgebra;
using Tropical.Numbers;
using Tropical.Polynomials;

namespace Tropical.Geometry;

internal static class TorusLength
{
    /// <summary>The solutions in the torus, with their multiplicities; null if they are infinitely many.</summary>
    public static Integer? Of<T>(Context<T> context, int variables, IReadOnlyList<Polynomial<T>> generators)
    {
        if (variables == 0)
        {
            return generators.Count == 0 ? 1 : 0;
        }

        if (SolePoint<T>.IsZeroOf(context.Field, variables, generators) is bool isZero)
        {
            return isZero ? 1 : 0;
        }

        var f4 = new SparseF4(TermOrder.DegRevLex(new Algebra(variables)));
        var basis = f4.Run(context, [.. generators.Select(f => f.WithoutContent())]);
        if (basis.Exists(g => g.Length == 1))
        {
            return 0;
        }

        // One solution has a zero coordinate only if the basis holds that variable.
        if (f4.Leads.Dimension == 0 && f4.Leads.Degree.IsOne)
        {
            return 1;
        }

        if (f4.Leads.Dimension == 0)
        {
            var workspace = new Workspace<T>(context, f4.Order);
            return TorusPart.Of(workspace, new Border<T>(workspace, basis)).Dimension;
        }

        var inverted = new SparseF4(TermOrder.DegRevLex(new Algebra(variables + 1))) { LeadsOnly = true };
        inverted.Run(context, [.. Inverted(context.Field, variables, basis)]);
        return inverted.Leads.Dimension > 0 ? (Integer?)null : inverted.Leads.Degree;
    }

    /// <summary>With a new last variable, the inverse of the product of the others.</summary>
    public static IEnumerable<Polynomial<T>> Inverted<T>(
        Field<T> field,
        int variables,
        IEnumerable<Polynomial<T>> generators
    )
    {
        var inverse = new Polynomial<T>(
            [new([.. Enumerable.Repeat(1, variables + 1)]), Monomial.One(variables + 1)],
            [field.One, field.Negate(field.One)]
        );
        return generators.Select(g => g.Renumbered([.. Enumerable.Range(0, variables), -1])).Append(inverse);
    }
}
