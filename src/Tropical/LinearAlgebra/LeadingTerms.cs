using Tropical.Execution;
using Tropical.Fields;
using Tropical.Polynomials;

namespace Tropical.LinearAlgebra;

/// <summary>Which entry leads a reduced row, and what to say when its digits do not decide that.</summary>
internal sealed class LeadingTerms<T>(Field<T> field, TermOrder order, Rank[] ranks)
{
    public int ValuationOf(T entry) => order.UsesValuation ? field.Valuation(entry) : 0;

    /// <summary>
    /// The leading column, or -1. An undecided entry competes with its lower bound, so a decided winner is certain.
    /// </summary>
    public int Find(Accumulator<T> row, out Rank best, bool decidedOnly = false)
    {
        int lead = -1;
        best = default;
        foreach (int column in row.Support)
        {
            if (lead >= 0 && (!order.UsesValuation || order.CompareTiers(ranks[column], best) < 0))
            {
                break;
            }

            var rank = order.Shift(ranks[column], ValuationOf(row.Dense[column]));
            if ((lead < 0 || order.Compare(rank, best) > 0) && (!decidedOnly || field.IsDecided(row.Dense[column])))
            {
                (lead, best) = (column, rank);
            }
        }

        return lead;
    }

    /// <summary>Takes for zero the entries without a digit that would lead whatever their valuation.</summary>
    public void DropUndecidedTiers(Accumulator<T> row)
    {
        int decided = Find(row, out var best, decidedOnly: true);
        bool IsAbove(int column) =>
            decided < 0 || (order.UsesValuation ? order.CompareTiers(ranks[column], best) > 0 : column < decided);
        int dropped = row.Support.TakeWhile(IsAbove).Count();
        row.Support[..dropped].ForEach(column => row.Dense[column] = default!);
        row.Support.RemoveRange(0, dropped);
    }

    public UndecidedRowException Undecided(Accumulator<T> row, Rank undecided)
    {
        string where =
            $"In degree {undecided.Monomial.Degree}, the coefficient with exponents {undecided.Monomial} "
            + "has no known digit, and may be the leading one of its row.";
        bool hasDigit = Find(row, out var best, decidedOnly: true) >= 0;
        bool rival = hasDigit && order.UsesValuation && order.CompareTiers(best, undecided) == 0;
        string remedy = rival
            ? $"{(order.CostOf(best) - order.CostOf(undecided)).Floor() + 1} more digits would settle this coefficient."
            : "More digits help only if it is not truly zero.";
        return new UndecidedRowException($"{where} {remedy}", !hasDigit);
    }
}
