using Tropical.Groebner;

namespace Tropical.Bases;

/// <summary>
/// A second route beside one whose cost is not known in advance. It is tried whenever that cost has
/// grown fourfold, with a budget that is a small share of it.
/// </summary>
internal sealed class Race<T>(Evaluator<T> evaluator, Func<long, IRoute<T>> withinBudget)
{
    /// <summary>In multiply-adds: about a millisecond, in which tiny and very sparse problems finish.</summary>
    public const long FirstBudget = 30_000;

    // The cost of a product in the shadow, from which the second route gets the larger share.
    private const double LongDigits = 64;

    // A larger step between tries wastes less on failed ones, and lets the first route run on longer.
    private const int Growth = 4;

    private double lastBudget = FirstBudget;

    // The walk's advantage is dense arithmetic on vectors, which it loses once the shadow's numbers are long.
    private double Share => evaluator.IsRandomized && evaluator.SketchCost > LongDigits ? 3 : 0.1;

    /// <summary>The second route's claim, if it was due and has finished.</summary>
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
