using Tropical.Execution;
using Tropical.Fields;
using Tropical.Geometry;
using Tropical.Groebner;
using Tropical.LinearAlgebra;
using Tropical.Polynomials;

namespace Tropical.Solutions;

/// <summary>
/// Writes elements of a finite quotient as polynomials in its last variable T. The inputs are a reduced basis, and
/// perhaps then a polynomial h. Without h the result is T's minimal polynomial. With it, the results are T^d − g_i,
/// where g_i(T) is h times variable i, and d is the degree of that minimal polynomial. Then T must generate the
/// quotient.
/// </summary>
internal sealed class Parametrization(TermOrder order, int basisSize) : Computation
{
    public override List<Polynomial<T>> Run<T>(Context<T> context, IReadOnlyList<Polynomial<T>> inputs)
    {
        var workspace = new Workspace<T>(context, order);
        var border = new Border<T>(workspace, inputs.Take(basisSize));
        var powers = new Powers<T>(
            workspace,
            border,
            order.Variables - 1,
            workspace.ToRow(Monomial.One(order.Variables))
        );
        if (inputs.Count == basisSize)
        {
            return powers.Relations([powers.Next]);
        }
        var h = border.Remainders([workspace.ToRow(inputs[^1])])[0];
        return powers.Relations([.. Enumerable.Range(0, order.Variables).Select(i => border.Multiply(i, h))]);
    }
}

/// <summary>
/// Whether the last variable takes as many values as the quotient's dimension. The inputs are generators.
/// </summary>
internal sealed class SeparationTest(TermOrder order) : Computation
{
    public bool Holds { get; private set; }

    public override List<Polynomial<T>> Run<T>(Context<T> context, IReadOnlyList<Polynomial<T>> inputs)
    {
        var f4 = new SparseF4(order, probing: true);
        var basis = f4.Run(context, inputs);
        var minimal =
            basis.Count == 0 || f4.Leads.Dimension != 0
                ? throw new UnluckyException("a quotient changed its dimension")
                : new Parametrization(order, basis.Count).Run(context, basis)[0];
        var (ring, dense) = (new UnivariateRing<T>(context.Field), minimal.Dense());
        Holds = minimal.Degree == f4.Leads.Degree && ring.Gcd(dense, ring.Derivative(dense)).Length == 1;
        return [];
    }
}
