namespace Tropical.ChangeOfOrder;

/// <summary>
/// Supplies m - NF(m) to a walk, degree after degree. Division gets dearer the deeper m lies in the
/// staircase, so where the ideal is the homogenization of a zero-dimensional one, its border takes over.
/// </summary>
/// <param name="eager">Whether to take the routes for large systems at any size.</param>
internal sealed class RelationTable<T>(Evaluator<T> evaluator, TermOrder order, IReadOnlyList<Polynomial<T>> basis, Staircase leads, bool homogeneous, bool eager)
{
    private const int LargeBasis = 12_000;
    private const int ManyMonomials = 48;

    private readonly bool hasBorder = homogeneous && order.IsDegRevLex && order.Algebra.IsCommutative && order.Variables > 1
        && leads.Generators.All(m => m.Exponents[^1] == 0) && leads.Dimension == 1 && leads.Degree < 8 * basis.Select(g => g.Length).DefaultIfEmpty().Max();

    private AffineBorder<T>? border;
    private Dictionary<Monomial, Polynomial<T>> recent = [];

    /// <summary>The border, once it is cheaper than division for these monomials of one degree.</summary>
    public AffineBorder<T>? BorderFor(List<Monomial> monomials)
    {
        if (border is null && hasBorder && (eager || Repays(monomials)))
        {
            border = new AffineBorder<T>(evaluator, order.Variables - 1, basis);
        }

        return border;
    }

    public List<Polynomial<T>> Of(List<Monomial> monomials)
    {
        if (BorderFor(monomials) is { } finite)
        {
            return finite.Of(monomials);
        }

        recent = order.Algebra.IsCommutative ? ReducedMultiples(monomials) : [];
        if (monomials.FindAll(m => !recent.ContainsKey(m)) is { Count: > 0 } missing)
        {
            evaluator.Evaluate(new Relations(order, missing) { Intermediate = true }, basis).ForEach(row => recent[row.Lead] = row);
        }

        return monomials.ConvertAll(m => recent[m]);
    }

    // A variable times a recent relation is the next one, if its tail stays standard.
    private Dictionary<Monomial, Polynomial<T>> ReducedMultiples(List<Monomial> monomials)
    {
        var found = new Dictionary<Monomial, Polynomial<T>>();
        for (int x = order.Variables - 1; x >= 0 && recent.Count > 0; x--)
        {
            var images = new Dictionary<Monomial, Monomial?>();
            Monomial? Image(Monomial b) => images.TryGetValue(b, out var known) ? known : images[b] = b.TimesVariable(x) is var image && !leads.Contains(image) ? image : null;
            foreach (var m in monomials.Where(m => m[x] > 0 && !found.ContainsKey(m)))
            {
                evaluator.Job.Poll();
                if (recent.TryGetValue(m.With(x, m[x] - 1), out var below)
                    && (Monomial[])[m, .. below.Monomials.Skip(1).Select(Image).TakeWhile(image => image is not null).OfType<Monomial>()] is var terms && terms.Length == below.Length)
                {
                    found[m] = new Polynomial<T>(terms, below.Coefficients);
                }
            }
        }

        return found;
    }

    // Either the monomials lie deep, or the two staircases have little in common and many degrees will follow.
    private bool Repays(List<Monomial> monomials)
    {
        int beyond = monomials[0].Degree - leads.Generators.Max(m => m.Degree);
        return beyond >= (basis.Sum(g => (long)g.Length) > LargeBasis ? -2 : 4) || (monomials.Count >= ManyMonomials && 4 * monomials.Count > 3 * leads.Degree);
    }
}
