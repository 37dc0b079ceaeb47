using Tropical.Execution;
using Tropical.Groebner;
using Tropical.LinearAlgebra;
using Tropical.Numbers;
using Tropical.Polynomials;

namespace Tropical.DModules;

/// <summary>
/// The first linear relation among the normal forms of the powers of an operator s (Noro), as a polynomial in the first
/// variable. The inputs are a reduced basis. There must be such a relation.
/// </summary>
internal sealed class FirstRelation(TermOrder order, Polynomial<Integer> s) : Computation
{
    public override List<Polynomial<T>> Run<T>(Context<T> context, IReadOnlyList<Polynomial<T>> inputs)
    {
        var workspace = new Workspace<T>(context, order);
        var reducers = new Reducers<T>(workspace, inputs.Select(workspace.ToRow));
        List<(int Label, Row<T> Row)> powers = [];
        HashSet<int> support = [];
        for (
            var power = workspace.ToRow(Monomial.One(order.Variables));
            ;
            power = reducers.Remainders([Times(workspace, power)])[0]
        )
        {
            int label = workspace.Table.Intern(Monomial.Variable(order.Variables, 0, powers.Count));
            if (support.IsSupersetOf(power.Monomials))
            {
                var span = new Elimination<T>(workspace, [.. support]);
                powers.ForEach(earlier => span.Insert(earlier.Row with { Step = null }));
                if (!span.Insert(power with { Step = null }))
                {
                    int[] pivots = [.. Enumerable.Range(0, span.Rank).Select(span.LeadOf)];
                    return
                    [
                        workspace.ToPolynomial(
                            LinearSystem<T>.Relations(workspace, powers, [(label, power)], pivots)[0]
                        ),
                    ];
                }
            }

            powers.Add((label, power));
            support.UnionWith(power.Monomials);
        }
    }

    private Row<T> Times<T>(Workspace<T> workspace, Row<T> row)
    {
        Dictionary<int, int> places = [];
        List<Contribution> contributions =
        [
            .. from source in Enumerable.Range(0, row.Length)
               from term in s.Terms
               from product in order.Algebra.Multiply(term.Monomial, workspace.Table[row.Monomials[source]])
               let place = places.Remember(workspace.Table.Intern(product.Monomial), _ => places.Count)
               select new Contribution(source, place, term.Coefficient * product.Factor),
        ];
        return workspace.Expand(row, [.. places.Keys], [.. contributions]);
    }
}
