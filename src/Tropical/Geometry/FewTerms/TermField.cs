using Tropical.Execution;
using Tropical.Groebner;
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
    /// <summary>Counts word operations, towards the budget and towards the route's turn.</summary>
    public void Spend(long work)
    {
        Budget.Spend(work);
        Job.Spend(work);
    }

    public T Decided(T a) =>
        StandIn.Field.IsDecided(a)
            ? a
            : throw new PrecisionException("A combination of the generators has a coefficient without a known digit.");

    public int Valuation(T a) => IsValued ? StandIn.Field.Valuation(a) : 0;

    /// <param name="term">The term's cost, without the valuation of its coefficient.</param>
    public Form CostOf(Form term, T coefficient) => term.WithConstant(term.Constant + Valuation(Decided(coefficient)));
}
