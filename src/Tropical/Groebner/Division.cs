using Tropical.Execution;
using Tropical.LinearAlgebra;
using Tropical.Polynomials;

namespace Tropical.Groebner;

/// <summary>Normal forms. The inputs are a reduced basis and then the polynomials to divide.</summary>
internal sealed class NormalForms(TermOrder order, int basisSize) : Computation
{
    // A shorter dividend meets too few monomials to repay a ladder's set-up.
    private const int LongRow = 64;

    // A ladder recurses once for each degree.
    private const int HighestDegree = 200;

    public long Budget { get; init; } = long.MaxValue;

    public override List<Polynomial<T>> Run<T>(Context<T> context, IReadOnlyList<Polynomial<T>> inputs)
    {
        var workspace = new Workspace<T>(context, order) { Budget = WorkBudget.Of(Budget) };
        List<Polynomial<T>> basis = [.. inputs.Take(basisSize)];
        List<Row<T>> rows = [.. inputs.Skip(basisSize).Select(workspace.ToRow)];
        var remainders = IsFarBeyondAFiniteBorder(basis, inputs.Skip(basisSize))
            ? new Border<T>(workspace, basis).Remainders(rows)
            : Divide(workspace, basis, rows);
        return [.. remainders.Select(workspace.ToPolynomial)];
    }

    /// <summary>For each polynomial, whether division by a reduced basis leaves no remainder.</summary>
    public static bool[] Vanish<T>(
        Context<T> context,
        TermOrder order,
        IReadOnlyList<Polynomial<T>> basis,
        IEnumerable<Polynomial<T>> polynomials
    ) =>
        [
            .. new NormalForms(order, basis.Count)
                .Run(context, [.. basis, .. polynomials])
                .Select(remainder => remainder.Coefficients.All(context.Field.IsZero)),
        ];

    private Row<T>[] Divide<T>(Workspace<T> workspace, List<Polynomial<T>> basis, List<Row<T>> rows)
    {
        var reducers = new Reducers<T>(workspace, basis.Select(workspace.ToRow));
        return workspace.Field.KnowsZero && IsDeepInANarrowQuotient(basis, [.. rows.Select(workspace.ToPolynomial)])
            ? new RelationLadder<T>(workspace, basis.Select(g => g.Lead), reducers.DivisorOf).Remainders(rows)
            : reducers.Remainders(rows);
    }

    // As for a curve in many variables: dense dividends, of a degree that has far more monomials than standard ones.
    private bool IsDeepInANarrowQuotient<T>(List<Polynomial<T>> basis, List<Polynomial<T>> dividends)
    {
        if (
            !order.Algebra.IsCommutative
            || !order.Graded
            || dividends.MaxBy(f => f.Length) is not { Length: >= LongRow } longest
        )
        {
            return false;
        }

        int variables = Staircase.Counted(order.Variables, basis);
        int degree = dividends.Max(f => f.Degree);
        var leads = Staircase.Of(order.Variables, basis);
        return degree <= HighestDegree
            && leads.IsNarrowIn(degree, variables)
            && leads.Numerator.At(degree, variables) < 4 * longest.Length;
    }

    private bool IsFarBeyondAFiniteBorder<T>(List<Polynomial<T>> basis, IEnumerable<Polynomial<T>> dividends) =>
        order.Algebra.IsCommutative
        && basis.Count > 0
        && dividends.Any(f => f.Degree > 2L * basis.Max(g => g.Lead.Degree))
        && Staircase.Of(order.Variables, basis) is { Dimension: 0 } leads
        && leads.Degree < 8 * basis.Max(g => g.Length);
}

/// <summary>m - NF(m) for leading monomials m. The inputs are a Gröbner basis.</summary>
internal sealed class Relations(TermOrder order, IEnumerable<Monomial> monomials) : Computation
{
    public override List<Polynomial<T>> Run<T>(Context<T> context, IReadOnlyList<Polynomial<T>> inputs)
    {
        var workspace = new Workspace<T>(context, order);
        return
        [
            .. new Reducers<T>(workspace, inputs.Select(workspace.ToRow))
                .Relations(monomials)
                .Select(workspace.ToPolynomial),
        ];
    }
}
