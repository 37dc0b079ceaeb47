namespace Tropical.Groebner;

/// <summary>Normal forms. The inputs are a Gröbner basis and then the polynomials to divide.</summary>
internal sealed class NormalForms(TermOrder order, int basisSize) : Computation
{
    public long Budget { get; init; } = long.MaxValue;

    public override List<Polynomial<T>> Run<T>(Context<T> context, IReadOnlyList<Polynomial<T>> inputs)
    {
        var workspace = new Workspace<T>(context, order) { Budget = Budget };
        var reducers = new Reducers<T>(workspace, inputs.Take(basisSize).Select(workspace.ToRow));
        return [.. reducers.Remainders([.. inputs.Skip(basisSize).Select(workspace.ToRow)]).Select(workspace.ToPolynomial)];
    }
}

/// <summary>m - NF(m) for leading monomials m. The inputs are a Gröbner basis.</summary>
internal sealed class Relations(TermOrder order, IEnumerable<Monomial> monomials) : Computation
{
    public override List<Polynomial<T>> Run<T>(Context<T> context, IReadOnlyList<Polynomial<T>> inputs)
    {
        var workspace = new Workspace<T>(context, order);
        return [.. new Reducers<T>(workspace, inputs.Select(workspace.ToRow)).Relations(monomials).Select(workspace.ToPolynomial)];
    }
}
