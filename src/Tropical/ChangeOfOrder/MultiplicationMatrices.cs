using Tropical.Groebner;
using Tropical.LinearAlgebra;
using Tropical.Polynomials;

namespace Tropical.ChangeOfOrder;

/// <summary>
/// The columns of some variables' multiplication matrices, one matrix after another. The inputs are a reduced basis.
/// </summary>
internal sealed class MultiplicationMatrices(TermOrder order, IEnumerable<int> variables) : Computation
{
    public override List<Polynomial<T>> Run<T>(Context<T> context, IReadOnlyList<Polynomial<T>> inputs)
    {
        var workspace = new Workspace<T>(context, order);
        var border = new Border<T>(workspace, inputs);
        return
        [
            .. variables.SelectMany(i =>
                border.Standard.Select(b => workspace.ToPolynomial(border.NormalForm(b.TimesVariable(i))))
            ),
        ];
    }
}
