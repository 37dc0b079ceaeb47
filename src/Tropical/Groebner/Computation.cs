using Tropical.LinearAlgebra;
using Tropical.Polynomials;

namespace Tropical.Groebner;

/// <summary>
/// An algorithm from polynomials to polynomials, written for any field. An evaluator may run it
/// several times, in fields that stand in for the real one; findings that do not depend on the
/// field, such as leading monomials, are left in its properties.
/// </summary>
internal abstract class Computation
{
    /// <summary>Whether it chooses pivots by valuation, which a reduction modulo a prime forgets.</summary>
    public virtual bool NeedsValuation => false;

    /// <summary>Whether the results only feed other computations, so that fractions need not be cancelled.</summary>
    public bool Intermediate { get; init; }

    public abstract List<Polynomial<T>> Run<T>(Context<T> context, IReadOnlyList<Polynomial<T>> inputs);
}
