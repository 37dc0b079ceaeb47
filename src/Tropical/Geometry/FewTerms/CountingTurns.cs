using System.Numerics;
using Tropical.Bases;
using Tropical.Execution;
using Tropical.Groebner;
using Tropical.Polynomials;

namespace Tropical.Geometry;

/// <summary>
/// The budget of the polyhedra for finitely many points. The Bézout number may overstate the cost of a basis by far. So
/// whenever the polyhedra have spent four times more, a count of the solutions modulo a prime gets a turn. Once it
/// ends, they may spend only what a basis for that count would cost.
/// </summary>
/// <param name="most">In word operations, while the count is not known.</param>
/// <param name="costOf">The word operations of the route by bases, for so many solutions.</param>
internal sealed class CountingTurns<T>(Ideal<T> ideal, Evaluator<T> evaluator, double most, Func<double, double> costOf)
{
    // In word operations: a few milliseconds, in which most polyhedra that decide have done so.
    private const double FirstTurn = 4e6;

    // A larger factor between turns wastes less on counts that do not end, and finds one that does later.
    private const int Growth = 4;

    // A count gets one multiply-add for so many word operations of the polyhedra. A larger ratio ends it later.
    private const int Ratio = 8;

    private double granted = Math.Min(FirstTurn, most);
    private bool isCounted;

    public WorkBudget Budget => new(granted) { Renewal = Renewal };

    private double Renewal()
    {
        if (!isCounted && granted < most)
        {
            var f4 = new ProbingF4(TermOrder.DegRevLex(ideal.Algebra))
            {
                LeadsOnly = true,
                Budget = (long)(granted / Ratio),
            };
            try
            {
                evaluator.Job.Phase("count", () => evaluator.Job.Persist(() => evaluator.Sample(f4, ideal.Generators)));
                isCounted = true;
                most =
                    f4.Leads.Dimension > 0
                        ? most
                        : Math.Min(most, granted + costOf((double)(BigInteger)f4.Leads.Degree));
            }
            catch (BudgetException) { }
        }
        double more = Math.Min(most, Growth * granted) - granted;
        granted += more;
        return more;
    }
}
