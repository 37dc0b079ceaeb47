using Tropical.Execution;
using Tropical.Groebner;
using Tropical.LinearAlgebra;
using Tropical.Polynomials;

namespace Tropical.ChangeOfOrder;

/// <summary>
/// From a reduced basis to that of a neighbouring cell (Bogart, Jensen, Speyer, Sturmfels and Thomas, section 4).
/// Elements that do not change are not touched.
/// </summary>
/// <param name="supports">
/// The monomials of the new reduced basis of the initial ideal that both cells share, each leading one first.
/// </param>
internal sealed class Flip(TermOrder source, TermOrder target, IReadOnlyList<Monomial[]> supports) : Computation
{
    public override bool NeedsValuation => target.UsesValuation;

    public TermOrder Target => target;

    public override List<Polynomial<T>> Run<T>(Context<T> context, IReadOnlyList<Polynomial<T>> inputs) =>
        Run(context, inputs, new RelationMemory<T>());

    /// <param name="memory">What the flips before it found, to which it adds.</param>
    public List<Polynomial<T>> Run<T>(Context<T> context, IReadOnlyList<Polynomial<T>> inputs, RelationMemory<T> memory)
    {
        var before = new Divisors<T>(new Workspace<T>(context, source), inputs, memory);

        // 1. An element h of that basis lifts to h - NF(h), a combination of the relations m - NF(m) of its monomials.
        List<Polynomial<T>> kept = [];
        HashSet<Monomial> reducible = [];
        HashSet<Monomial> leads = [];
        foreach (var support in supports)
        {
            if (before.WithLead(support[0]) is { } same && !before.Divide(support.AsSpan(1)))
            {
                kept.Add(same);
                continue;
            }

            leads.Add(support[0]);
            reducible.UnionWith(Array.FindAll(support, m => before.Divide([m])));
        }

        // 2. Their echelon form in the new order finds the combinations.
        var workspace = before.Workspace.With(target);
        Row<T>[] relations = before.Relations([.. reducible]);
        var echelon = new MacaulayMatrix<T>(workspace).Cover(relations).Columns();
        echelon.InsertLargestFirst(relations);
        List<Polynomial<T>> lifted =
        [
            .. echelon.Interreduce().Where(row => leads.Contains(workspace.LeadOf(row))).Select(workspace.ToPolynomial),
        ];
        if (lifted.Count != leads.Count)
        {
            throw new UnluckyException("an initial form did not lift");
        }

        // 3. The tail of a kept element was standard, so only the new leading monomials can divide it.
        var gained = new Divisors<T>(workspace, lifted, memory);
        var after = new Divisors<T>(workspace, [.. kept, .. lifted], memory);
        var byNeed = kept.Select(g => (Element: g, IsReduced: !gained.Divide(g.Monomials.AsSpan(1))))
            .Concat(lifted.Select(g => (Element: g, IsReduced: !after.Divide(g.Monomials.AsSpan(1)))))
            .ToLookup(entry => entry.IsReduced, entry => entry.Element);
        return
        [
            .. byNeed[true],
            .. after.ByMatrix([.. byNeed[false].Select(g => g.Lead)]).Select(workspace.ToPolynomial),
        ];
    }
}
