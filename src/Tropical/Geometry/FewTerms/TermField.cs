using Tropical.Execution;
using Tropical.Groebner;
using Tropical.Numbers;
using Tropical.Polyhedra.Linear;

namespace Tropical.Geometry;

/// <summary>Where the coefficients of combined generators lie, and what their terms cost.</summary>
/// <param name="IsValued">Whether the coefficients' valuations count.</param>
/// <param name="AreMonomials">
/// Whether distinct terms are distinct monomials in the unknowns, with known first digits.
/// </param>
internal sealed record TermField<T, TResidue>(
    StandIn<T, TResidue> StandIn,
    bool IsValued,
    bool AreMonomials,
    WorkBudget Budget,
    Job Job
)
{
    /// <summary>
    /// Charged for each move between rows. A variety's walk is so dear that moves are free beside it.
    /// </summary>
    public long MoveCost { get; init; }

    public T Decided(T a) =>
        StandIn.Field.IsDecided(a)
            ? a
            : throw new PrecisionException("A combination of the generators has a coefficient without a known digit.");

    public int Valuation(T a) => IsValued ? StandIn.Field.Valuation(a) : 0;

    /// <param name="term">Its cost without the coefficient.</param>
    public Form CostOf(Form term, T coefficient) => term.WithConstant(term.Constant + Valuation(Decided(coefficient)));
}
