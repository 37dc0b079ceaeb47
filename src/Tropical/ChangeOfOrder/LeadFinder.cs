namespace Tropical.ChangeOfOrder;

/// <summary>Chooses the arithmetic in which a walk's searches run: fixed-point for large p-adic ones, else the evaluator's.</summary>
/// <param name="eager">Whether to take fixed-point arithmetic at any size.</param>
internal sealed class LeadFinder<T>(Evaluator<T> evaluator, TermOrder target, RelationTable<T> table, bool eager)
{
    /// <summary>The cost of a search from the border, as a share of the evaluator's.</summary>
    public const double BorderCost = 0.02;

    private const int LeastForeign = 48;
    private const int Sparsest = 4;

    private readonly FixedPointScale? scale = FixedPointScale.For(evaluator, target);
    private FixedPointProducts? products;
    private bool outgrown;

    /// <summary>The searches that ran in fixed-point arithmetic.</summary>
    public int FixedPointSearches { get; private set; }

    private Job Job => evaluator.Job;

    public bool UsesBorder(List<Monomial> candidates) => !outgrown && scale?.Covers(candidates[0].Degree) == true && table.BorderFor(candidates) is not null;

    /// <summary>Searches without the candidates' exact normal forms, if it can.</summary>
    public bool TryFromBorder(RelationSearch search, List<Monomial> candidates)
    {
        if (scale is null || !UsesBorder(candidates) || table.BorderFor(candidates) is not AffineBorder<Rational> border)
        {
            return false;
        }

        var forms = Job.Phase("normal forms", () => (products ??= new FixedPointProducts(scale, [.. border.Standard], border.Rows)).Of(candidates));
        if (forms is null)
        {
            (outgrown, products) = (true, null);
            return false;
        }

        Job.Phase("leading monomials", () => FixedPointSearch.Run(scale, search, forms));
        FixedPointSearches++;
        return true;
    }

    /// <param name="relations">Homogeneous of one degree.</param>
    public void FromRelations(RelationSearch search, List<Polynomial<T>> relations) => Job.Phase("leading monomials", () =>
    {
        if (InFixedPoint(relations, search.Expected) is { } forms)
        {
            FixedPointSearch.Run(scale!, search, forms);
            FixedPointSearches++;
            return;
        }

        evaluator.Sketch(search, relations);
    });

    // Only clearing the foreign monomials gains, so that must be most of the work, on a dense matrix.
    private FixedPointForms? InFixedPoint(List<Polynomial<T>> relations, int expected)
    {
        if (relations is not List<Polynomial<Rational>> { Count: > 0 } rows || scale?.Covers(rows[0].Lead.Degree) != true
            || (!eager && rows.Count - expected < Math.Max(LeastForeign, expected)))
        {
            return null;
        }

        double most = eager ? int.MaxValue : Sparsest * rows.Average(row => row.Length);
        var standard = new MonomialTable(target.Variables);
        foreach (var row in rows.TakeWhile(_ => standard.Count <= most))
        {
            Array.ForEach(row.Monomials[1..], m => standard.Intern(m));
        }

        return standard.Count <= most ? scale.Encode(rows, [.. Enumerable.Range(0, standard.Count).Select(id => standard[id])]) : null;
    }
}
