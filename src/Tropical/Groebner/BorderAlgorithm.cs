using Tropical.LinearAlgebra;
using Tropical.Polynomials;

namespace Tropical.Groebner;

/// <summary>
/// F4 on the border of the staircase. It keeps m - NF(m) for the leading monomials m = x·b, b standard,
/// of one degree, and their multiples by variables are the rows of the next. So a matrix is a few
/// times the Hilbert function wide, where symbolic preprocessing reaches nearly every monomial.
/// </summary>
internal sealed class BorderAlgorithm(TermOrder order) : GradedAlgorithm(order)
{
    protected override GradedRun<T> Start<T>(GradedRun<T>.Setting setting) => new OnTheBorder<T>(setting);

    private sealed class OnTheBorder<T>(GradedRun<T>.Setting setting) : MatrixRun<T>(setting)
    {
        private Dictionary<Monomial, Row<T>> relations = [];
        private List<Monomial>? standard;

        protected override void Treat(int degree)
        {
            List<Row<T>> rows = [.. Known.Concat(Generators).Where(f => DegreeOf(f) == degree)];
            standard ??= Monomial.OfDegree(Variables, degree - 1);
            List<Monomial> next =
                degree == 0 ? [Monomial.One(Variables)] : new Staircase(Variables, []).StandardMultiples(standard);
            var matrix = new MacaulayMatrix<T>(Workspace).Cover(rows).Cover(next.Select(Workspace.ToRow));
            var leads = new Staircase(Variables, Basis.Select(Workspace.LeadOf));
            bool growing = Algorithm.Target is null || Gap?.Degree == degree;
            foreach (var lcm in growing ? new Staircase(Variables, []).StandardMultiples(relations.Keys) : [])
            {
                var halves = Components(lcm, leads);
                Algorithm.Record[degree].Pairs += Math.Max(0, halves.Count - 1);
                foreach (
                    var half in halves.Count > 1
                        ? halves.Select(below => Workspace.MultipleAt(lcm, relations[below]))
                        : []
                )
                {
                    if (!matrix.OfferReducer(half))
                    {
                        rows.Add(half);
                    }
                }
            }

            var elimination = matrix
                .Cover(rows)
                .Close(m =>
                    m.Divisors().FirstOrDefault(relations.ContainsKey) is { } below
                        ? Workspace.MultipleAt(m, relations[below])
                        : ReducerOf(m)
                )
                .Eliminate();
            int first = elimination.Rank;
            if (Algorithm.Target is null)
            {
                elimination.InsertLargestFirst(rows);
            }
            else if (growing)
            {
                Demand(elimination, rows, degree, Gap!.Value.Excess);
            }

            var reduced = elimination.Interreduce().ToDictionary(Workspace.LeadOf);
            int found = Enumerable.Range(first, elimination.Rank - first).Select(elimination.RowOf).Count(Offer);
            Algorithm.Record.Matrix(
                Workspace.Job,
                degree,
                first + rows.Count,
                elimination.Width,
                found,
                Algorithm.Target is null ? rows.Count - found : 0
            );
            relations = next.Where(reduced.ContainsKey).ToDictionary(m => m, m => reduced[m]);
            standard = [.. next.Where(m => !reduced.ContainsKey(m))];
        }

        // Two divisors m/x and m/y give the same row, up to lower degrees' work, if m/xy is leading. So a
        // pair is needed only between classes of that relation, and then every such divisor is on the border.
        private List<Monomial> Components(Monomial m, Staircase leads)
        {
            Workspace.Spend(Variables * Variables);
            List<Monomial> representatives = [];
            List<Monomial> unseen = [.. m.Divisors().Where(d => relations.ContainsKey(d) || leads.Contains(d))];
            while (unseen.Count > 0)
            {
                List<Monomial> component = [unseen[0]];
                unseen.RemoveAt(0);
                for (int i = 0; i < component.Count && unseen.Count > 0; i++)
                {
                    component.AddRange([.. unseen.Where(other => leads.Contains(other.Over(m.Over(component[i]))))]);
                    unseen.RemoveAll(component.Contains);
                }

                representatives.Add(component[0]);
            }

            return representatives;
        }
    }
}
