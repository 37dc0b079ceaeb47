using Tropical.Execution;
using Tropical.Polynomials;

namespace Tropical.Groebner;

/// <summary>
/// Whole Macaulay matrices with full pivoting: the slowest algorithm, and the one that loses the fewest digits.
/// </summary>
internal sealed class WholeMacaulay(TermOrder order) : GradedAlgorithm(order)
{
    protected override GradedRun<T> Start<T>(GradedRun<T>.Setting setting) => new AllRows<T>(setting);

    private sealed class AllRows<T>(GradedRun<T>.Setting setting) : MatrixRun<T>(setting)
    {
        protected override int NextDegree(int finished) =>
            Algorithm.Target is null ? base.NextDegree(finished) : Limits.CheckDegree(Gap!.Value.Degree);

        protected override void Treat(int degree)
        {
            var rows = MacaulayRows(degree);
            var elimination = Columns(rows);
            if (Algorithm.Target is { } target && !Workspace.Field.KnowsZero)
            {
                Demand(
                    elimination,
                    rows,
                    degree,
                    HilbertNumerator.Binomial(degree + Variables - 1L, Variables - 1) - target.At(degree, Variables)
                );
            }
            else
            {
                Attempt(() => elimination.InsertLargestFirst(rows));
            }

            Harvest(degree, rows.Count, elimination);
        }
    }
}
