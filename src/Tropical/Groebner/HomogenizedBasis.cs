using Tropical.LinearAlgebra;
using Tropical.Polynomials;

namespace Tropical.Groebner;

/// <summary>
/// The basis of an ideal's homogenization, in one computation. A new last variable of weight 0 is added only if the
/// generators need it.
/// </summary>
/// <param name="series">Of a graded order's staircase, which homogenizing keeps.</param>
internal class HomogenizedBasis(TermOrder order, bool homogeneous, HilbertNumerator series) : Computation
{
    public F4 Affine { get; } = new HilbertF4(order, series);

    public F4 Graded { get; } = new HilbertF4(homogeneous ? order : WithOneMore(order), series);

    public sealed override bool NeedsValuation => true;

    public override List<Polynomial<T>> Run<T>(Context<T> context, IReadOnlyList<Polynomial<T>> inputs) =>
        Graded.Run(context, homogeneous ? inputs : Affine.Run(context, inputs).ConvertAll(g => g.Homogenized()));

    // Any tie-break gives the same initial ideal.
    private static TermOrder WithOneMore(TermOrder order) =>
        new(order.Algebra.Homogenized(), order.Tiebreak) { UsesValuation = true, Weights = [.. order.Weights, 0] };
}
