namespace Tropical.ChangeOfOrder;

/// <summary>
/// Supplies m - NF(m) to a walk, degree after degree. Division gets dearer the deeper m lies in the
/// staircase. But where the ideal is the homogenization of a zero-dimensional one, a single finite
/// border serves all degrees, and each relation is a variable times one of the degree before.
/// </summary>
internal sealed class RelationTable<T>
{
    private const int LongestGap = 4;
    private const int LeastTerms = 12_000;

    private readonly Evaluator<T> evaluator;
    private readonly TermOrder order;
    private readonly IReadOnlyList<Polynomial<T>> basis;
    private readonly TermOrder? affine;
    private readonly HashSet<Monomial> standard = [];
    private readonly int firstDegree;
    private Dictionary<Monomial, Polynomial<T>>? border;
    private Dictionary<Monomial, Polynomial<T>> recent = [];

    public RelationTable(Evaluator<T> evaluator, TermOrder order, IReadOnlyList<Polynomial<T>> basis, Staircase leads, bool homogeneous, bool eager)
    {
        (this.evaluator, this.order, this.basis) = (evaluator, order, basis);
        if (homogeneous && order.IsDegRevLex && order.Algebra.IsCommutative && order.Variables > 1 && (eager || basis.Sum(g => (long)g.Length) > LeastTerms)
            && leads.Generators.All(m => m.Exponents[^1] == 0) && leads.Dimension == 1 && leads.Degree < 8 * basis.Max(g => g.Length))
        {
            this.basis = [.. basis.Select(g => g.Dehomogenized())];
            affine = TermOrder.DegRevLex(new Algebra(order.Variables - 1));
            standard = [.. Staircase.Of(affine.Variables, this.basis).StandardMonomials()];
            firstDegree = eager ? 0 : leads.Generators.Max(m => m.Degree) - 2;
        }
    }

    /// <summary>The dehomogenized ideal's standard monomials, where a border serves.</summary>
    public IReadOnlySet<Monomial> Standard => standard;

    public Dictionary<Monomial, Polynomial<T>> Border =>
        border ??= evaluator.Evaluate(new BorderRelations(affine!) { Intermediate = true }, basis).ToDictionary(row => row.Lead);

    /// <summary>Whether the relations of these monomials are cheaper from the border than by division.</summary>
    public bool PrefersBorder(List<Monomial> monomials) =>
        affine is not null && (border is not null || monomials[0].Degree >= firstDegree || 4 * monomials.Count > 3 * standard.Count);

    public List<Polynomial<T>> Of(List<Monomial> monomials)
    {
        if (affine is null)
        {
            return evaluator.Evaluate(new Relations(order, monomials) { Intermediate = true }, basis);
        }

        var rows = Affine(monomials.ConvertAll(m => m.DropLast()), PrefersBorder(monomials) ? LongestGap : 0);
        recent = rows.ToDictionary(row => row.Lead);

        // Rows share their monomials, so each is homogenized once.
        var padded = new Dictionary<Monomial, Monomial>();
        Monomial Pad(Monomial m) => padded.TryGetValue(m, out var known) ? known : padded[m] = m.Append(monomials[0].Degree - m.Degree);
        return rows.ConvertAll(row => new Polynomial<T>(Array.ConvertAll(row.Monomials, Pad), row.Coefficients));
    }

    private List<Polynomial<T>> Affine(List<Monomial> monomials, int gap)
    {
        Polynomial<T>? Known(Monomial m) => recent.GetValueOrDefault(m) ?? (gap > 0 ? Border : border)?.GetValueOrDefault(m);
        List<Monomial> missing = [.. monomials.Where(m => Known(m) is null)];
        if (missing.Count > 0 && gap == 0)
        {
            evaluator.Evaluate(new Relations(affine!, missing) { Intermediate = true }, basis).ForEach(row => recent[row.Lead] = row);
        }
        else if (missing.Count > 0)
        {
            // Off the border every divisor is leading. The last variables' matrices are the sparsest.
            var below = missing.ConvertAll(m => m.Divisors().FirstOrDefault(d => Known(d) is not null) ?? m.Divisors().First());
            _ = Affine([.. below.Distinct()], gap - 1);
            var factors = missing.Zip(below, (m, d) => m.Over(d)).ToList();
            var used = factors.Distinct().ToList();
            List<Polynomial<T>> reducers = [.. Border.Values.Where(row => used.Exists(x => x.Divides(row.Lead) && standard.Contains(row.Lead.Over(x))))];
            evaluator.Evaluate(new RelationProducts(affine!, factors) { Intermediate = true }, [.. below.Select(d => Known(d)!), .. reducers]).ForEach(row => recent[row.Lead] = row);
        }

        return monomials.ConvertAll(m => Known(m)!);
    }

    private sealed class BorderRelations(TermOrder order) : Computation
    {
        public override List<Polynomial<TField>> Run<TField>(Context<TField> context, IReadOnlyList<Polynomial<TField>> inputs)
        {
            var workspace = new Workspace<TField>(context, order);
            return [.. new Border<TField>(workspace, inputs).AllRelations().Select(workspace.ToPolynomial)];
        }
    }

    /// <summary>The first inputs times the factors, reduced by the other inputs, which are border relations.</summary>
    private sealed class RelationProducts(TermOrder order, List<Monomial> factors) : Computation
    {
        public override List<Polynomial<TField>> Run<TField>(Context<TField> context, IReadOnlyList<Polynomial<TField>> inputs)
        {
            var workspace = new Workspace<TField>(context, order);
            List<Row<TField>> rows = [.. factors.Zip(inputs, (x, f) => workspace.Multiply(x, workspace.ToRow(f)))];
            var reducers = inputs.Skip(factors.Count).ToDictionary(f => f.Lead, workspace.ToRow);
            return [.. new MacaulayMatrix<TField>(workspace).Cover(rows).Close(reducers.GetValueOrDefault).Eliminate().Remainders(rows).Select(workspace.ToPolynomial)];
        }
    }
}
