using Tropical.Execution;
using Tropical.LinearAlgebra;
using Tropical.Polynomials;

namespace Tropical.Groebner;

/// <summary>
/// Buchberger's algorithm on homogeneous input, one pair at a time, with the écart division of Chan and Maclagan.
/// </summary>
internal sealed class Buchberger(TermOrder order) : BasisAlgorithm(order)
{
    protected override FoundBasis<T> FindBasis<T>(Context<T> context, IReadOnlyList<Polynomial<T>> inputs)
    {
        var workspace = new Workspace<T>(context, Order) { Budget = WorkBudget.Of(Budget) };
        var basis = new List<Row<T>>();
        var pairs = new PairSet(Order.Algebra, Record);
        var waiting = new Queue<Polynomial<T>>(inputs.OrderBy(f => f.Degree));
        while (waiting.Count > 0 || pairs.Count > 0)
        {
            int degree = Math.Min(pairs.NextDegree, waiting.Count > 0 ? waiting.Peek().Degree : int.MaxValue);
            if (degree > DegreeBound)
            {
                break;
            }

            var start = pairs.Take(degree, most: 1) is [var (first, second, lcm)]
                ? Cancel(workspace, workspace.MultipleAt(lcm, basis[second]), workspace.MultipleAt(lcm, basis[first]))
                : Cancel(workspace, workspace.ToRow(waiting.Dequeue()), null);
            var remainder = Divide(workspace, start, basis);
            Record.Matrix(
                context.Job,
                degree,
                1,
                start?.Length ?? 0,
                remainder is null ? 0 : 1,
                remainder is null ? 1 : 0
            );
            if (remainder is not null)
            {
                basis.Add(remainder);
                pairs.Add(workspace.LeadOf(remainder));
            }
        }

        return new(workspace, basis);
    }

    // Dividing term by term need not end. It does if the divisor that brings the fewest new monomials
    // is taken, and earlier remainders may divide too; that only scales the result by a unit.
    private static Row<T>? Divide<T>(Workspace<T> workspace, Row<T>? row, List<Row<T>> basis)
    {
        var divisors = new Dictionary<int, List<Row<T>>>();
        while (row is not null)
        {
            var lead = workspace.LeadOf(row);
            var candidates = divisors.Remember(row.Lead, _ =>
                [.. basis.Where(g => workspace.LeadOf(g).Divides(lead)).Select(g => workspace.MultipleAt(lead, g))]
            );
            if (candidates.Count == 0)
            {
                break;
            }

            var support = row.Monomials.ToHashSet();
            var (divisor, ecart) = candidates
                .Select(g => (g, g.Monomials.Count(m => !support.Contains(m))))
                .MinBy(scored => scored.Item2);
            if (ecart > 0)
            {
                candidates.Add(row);
            }

            row = Cancel(workspace, row, divisor);
        }

        return row;
    }

    // The row without the divisor's leading monomial, made monic; null if nothing is left.
    private static Row<T>? Cancel<T>(Workspace<T> workspace, Row<T> row, Row<T>? divisor)
    {
        var matrix = new MacaulayMatrix<T>(workspace).Cover([row]);
        if (divisor is not null)
        {
            matrix.OfferReducer(divisor);
        }

        var elimination = matrix.Eliminate();
        return elimination.Insert(row) ? elimination.RowOf(elimination.Rank - 1) : null;
    }
}
