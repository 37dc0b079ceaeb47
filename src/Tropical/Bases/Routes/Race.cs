using Tropical.Groebner;

namespace Tropical.Bases;

/// <summary>
/// Races a second route against a first whose cost is not known in advance. The second is tried whenever the first's
/// cost has grown fourfold, with a budget in proportion to that cost.
/// </summary>
internal sealed class Race<T>(Evaluator<T> evaluator, Func<long, IRoute<T>> withinBudget)
{
    /// <summary>In multiply-adds: about a millisecond, in which tiny and very sparse problems finish.</summary>
    public const long FirstBudget = 30_000;

    // A product in the shadow that costs more than this counts as long, and gives the second route the larger budget.
    private const double LongDigits = 64;

    // The second route's budget, as a multiple of the first's cost. More finds its wins sooner, and wastes more.
    private const double LongShare = 3;
    private const double ShortShare = 0.1;

    // A larger factor between tries wastes less on failed ones, but finds the second route's wins later.
    private const int Growth = 4;

    private double lastBudget = FirstBudget;

    // The walk's advantage is dense arithmetic on vectors, which it loses once the shadow's numbers are long.
    private double Share => evaluator.IsRandomized && evaluator.SketchCost > LongDigits ? LongShare : ShortShare;

    /// <summary>The second route's claim, if a try is due at this cost and finishes within its budget.</summary>
    public Basis<T>? TryAt(double cost)
    {
        if (cost * Share <= Growth * lastBudget)
        {
            return null;
        }

        lastBudget = cost * Share;
        return withinBudget((long)lastBudget).Try();
    }
}
