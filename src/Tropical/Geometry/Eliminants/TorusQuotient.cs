using Tropical.Fields;
using Tropical.Groebner;
using Tropical.LinearAlgebra;
using Tropical.Polynomials;

namespace Tropical.Geometry;

/// <summary>The part in the torus of a finite quotient ring, with multiplication by monomials.</summary>
internal sealed class TorusQuotient<T>
{
    private readonly Workspace<T> workspace;
    private readonly Border<T> border;
    private readonly TorusPart part;
    private readonly T[]?[][] matrices;

    private TorusQuotient(Workspace<T> workspace, List<Polynomial<T>> basis)
    {
        (this.workspace, border) = (workspace, new(workspace, basis));
        part = TorusPart.Of(workspace, border);
        matrices = new T[]?[workspace.Order.Variables][];
    }

    /// <summary>The number of solutions in the torus, with their multiplicities.</summary>
    public int Length => part.Dimension;

    public Field<T> Field => workspace.Field;

    /// <summary>The coordinates of an element that only the zero of this part annihilates.</summary>
    public T[] Generator => border.Coordinates(part.Generators(workspace, border).First());

    /// <summary>Null if the solutions in affine space are infinitely many.</summary>
    public static TorusQuotient<T>? Of(Context<T> context, int variables, IReadOnlyList<Polynomial<T>> generators)
    {
        var f4 = new SparseF4(TermOrder.DegRevLex(new Algebra(variables)));
        var basis = f4.Run(context, generators);
        return f4.Leads.Dimension > 0 ? null : new(new(context, f4.Order), basis);
    }

    /// <summary>Factors of the characteristic polynomial of a monomial, in the first variable.</summary>
    public List<Polynomial<T>> CharacteristicFactors(Monomial multiplier) =>
        new CharacteristicPolynomial(workspace.Order, multiplier, part).Factors(workspace, border);

    /// <summary>
    /// If a variable T generates this part: T's minimal polynomial, and T^d − r_i(T) for each variable x_i = r_i(T).
    /// </summary>
    public List<Polynomial<T>>? InTermsOf(int variable)
    {
        var start = part.Generators(workspace, border).First();
        var powers = new Powers<T>(workspace, border, variable, start);
        return powers.Count < Length
            ? null
            : powers.Relations([
                powers.Next,
                .. Enumerable.Range(0, matrices.Length).Select(i => border.Multiply(i, start)),
            ]);
    }

    /// <summary>The product of a monomial with an element, in coordinates.</summary>
    public T[] Times(Monomial factor, T[] element)
    {
        foreach (int variable in Enumerable.Range(0, factor.Count).SelectMany(i => Enumerable.Repeat(i, factor[i])))
        {
            workspace.Spend((long)element.Length * element.Length);
            var (rows, product) = (matrices[variable] ??= new T[]?[element.Length], new T[element.Length]);
            for (int i = 0; i < rows.Length; i++)
            {
                rows[i] ??= border.Coordinates(border.Multiply(variable, workspace.ToRow(border.Standard[i])));
                Field.AddMultiple(product, element[i], rows[i]);
            }
            element = product;
        }
        return element;
    }
}
