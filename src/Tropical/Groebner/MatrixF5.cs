using Tropical.LinearAlgebra;
using Tropical.Polyhedra.Linear;
using Tropical.Polynomials;

namespace Tropical.Groebner;

/// <summary>
/// Tropical Matrix-F5 with full pivoting. The rows are plain multiples m·f_i, for which it is sound
/// to skip every m that is a tropical leading monomial of the earlier generators' ideal
/// (Theorem 3.7 of the Matrix-F5 paper).
/// </summary>
internal sealed class MatrixF5(TermOrder order) : GradedAlgorithm(order)
{
    public const string LossBound = "loss_bound";
    public const string SufficientPrecision = "sufficient_precision";

    protected override GradedRun<T> Start<T>(GradedRun<T>.Setting setting) => new FullPivoting<T>(setting);

    private sealed class FullPivoting<T>(GradedRun<T>.Setting setting) : MatrixRun<T>(setting)
    {
        private readonly Syzygies syzygies = new(setting.Generators.Count, earlier: null, commutative: true);

        protected override void Treat(int degree)
        {
            var multiples = new List<Row<T>>[Generators.Count];
            for (int i = 0; i < multiples.Length; i++)
            {
                var multipliers = Multipliers(i, degree).ToLookup(m => syzygies.Cover(new Signature(i, m)));
                Algorithm.Record[degree].F5Criterion += multipliers[true].Count();
                multiples[i] = [.. multipliers[false].Select(m => Workspace.Multiply(m, Generators[i]))];
            }

            var elimination = Columns(multiples.SelectMany(rows => rows));
            long minor = 0;
            for (int i = 0; i < multiples.Length; i++)
            {
                int first = elimination.Rank;
                Attempt(() => elimination.InsertLargestFirst(multiples[i]));
                int content = Generators[i].Coefficients.Min(Workspace.Field.Valuation);
                for (int pivot = first; pivot < elimination.Rank; pivot++)
                {
                    syzygies.NoteElement(i, Workspace.Table[elimination.LeadOf(pivot)]);
                    minor += elimination.PivotValuation(pivot) - content;
                }

                NoteBounds(degree, minor, elimination);
            }

            Harvest(degree, multiples.Sum(rows => rows.Count), elimination);
        }

        // The paper's bounds, from the valuation of the minor on the pivot columns, for generators of content 1.
        private void NoteBounds(int degree, long minor, Elimination<T> elimination)
        {
            var order = Workspace.Order;
            if (elimination.Rank > 0 && order.UsesValuation)
            {
                var heaviest = Enumerable
                    .Range(0, elimination.Rank)
                    .Select(pivot => Workspace.RankOf(elimination.LeadOf(pivot)))
                    .MaxBy(rank => rank.Cost);
                var spread = (order.CostOf(heaviest) - (order.Weights.Min() * degree)).Ceiling();
                var figures = Algorithm.Record.Figures;
                figures[LossBound] = Math.Max(figures.GetValueOrDefault(LossBound), minor);
                figures[SufficientPrecision] = Math.Max(
                    figures.GetValueOrDefault(SufficientPrecision),
                    (2.0 * minor) + (spread.IsWord ? (long)spread : long.MaxValue)
                );
            }
        }
    }
}
