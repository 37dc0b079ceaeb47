using Tropical.Execution;
using Tropical.Fields;
using Tropical.Groebner;
using Tropical.LinearAlgebra;
using Tropical.Numbers;
using Tropical.Polynomials;

namespace Tropical.Checking;

/// <summary>
/// Classical division over Q in integers: the dividend is scaled up whenever a step would need a fraction.
/// </summary>
internal static class FractionFreeDivision
{
    public static bool ReduceToZero(
        Job job,
        TermOrder order,
        IReadOnlyList<Polynomial<Rational>> divisors,
        IReadOnlyList<(Monomial Factor, Polynomial<Rational> Polynomial)> multiples
    )
    {
        var workspace = new Workspace<Integer>(new Context<Integer>(new Integers(), job), order);
        Row<Integer> Cleared(Polynomial<Rational> f) =>
            workspace.ToRow(
                new Polynomial<Integer>(f.Monomials, Rational.ClearDenominators(f.Coefficients).Numerators)
            );
        var cleared = divisors.Concat(multiples.Select(m => m.Polynomial)).Distinct().ToDictionary(f => f, Cleared);
        Row<Integer>[] rows = [.. multiples.Select(m => workspace.Multiply(m.Factor, cleared[m.Polynomial]))];
        var matrix = new MacaulayMatrix<Integer>(workspace)
            .Cover(rows)
            .CloseByMultiples(new Reducers<Integer>(workspace, divisors.Select(g => cleared[g])).DivisorOf);
        var reducers = order.Ascending(matrix.Reducers, workspace.LeadOf);
        reducers.Reverse();
        bool zero = true;
        job.For(rows.Length, 100.0 * rows.Length * reducers.Count, (i, _) =>
        {
            if (zero && !Vanishes(workspace, rows[i], reducers))
            {
                zero = false;
            }
        });
        return zero;
    }

    private static bool Vanishes(Workspace<Integer> workspace, Row<Integer> row, List<Row<Integer>> reducers)
    {
        var dense = new Integer[workspace.Table.Count];
        workspace.Field.AddMultiple(dense, 1, row.Monomials, row.Coefficients);
        foreach (var reducer in reducers.Where(reducer => !dense[reducer.Lead].IsZero))
        {
            workspace.Job.Poll();
            var (quotient, remainder) = Integer.DivRem(dense[reducer.Lead], reducer.Coefficients[0]);
            if (!remainder.IsZero)
            {
                var common = Integer.Gcd(remainder, reducer.Coefficients[0]);
                quotient = dense[reducer.Lead] / common;
                dense = workspace.Field.Scaled(dense, reducer.Coefficients[0] / common);
            }

            workspace.Field.AddMultiple(dense, -quotient, reducer.Monomials, reducer.Coefficients);
        }

        return dense.All(entry => entry.IsZero);
    }

    // Only a ring, but symbolic preprocessing never divides.
    private sealed class Integers : Field<Integer>
    {
        public override Integer One => 1;

        public override bool IsZero(Integer a) => a.IsZero;

        public override Integer FromInteger(Integer n) => n;

        public override Integer Add(Integer a, Integer b) => a + b;

        public override Integer Negate(Integer a) => -a;

        public override Integer Multiply(Integer a, Integer b) => a * b;

        public override Integer Invert(Integer a) => throw new NotSupportedException();
    }
}
