using Tropical.Execution;
using Tropical.LinearAlgebra;
using Tropical.Polynomials;

namespace Tropical.Groebner;

/// <summary>Any monic Gröbner basis, in a workspace for the wanted order.</summary>
internal sealed record FoundBasis<T>(Workspace<T> Workspace, IReadOnlyList<Row<T>> Rows);

/// <summary>An algorithm from generators to the reduced monic basis, by increasing leading term.</summary>
internal abstract class BasisAlgorithm(TermOrder order) : Computation
{
    public TermOrder Order => order;

    public sealed override bool NeedsValuation => order.UsesValuation;

    /// <summary>For homogeneous input: the last degree to treat.</summary>
    public int? DegreeBound { get; set; }

    /// <summary>So many inputs, at the front, are already a monic basis of the ideal that they generate.</summary>
    public int Known { get; set; }

    /// <summary>Whether to stop at the leading monomials, and return nothing.</summary>
    public bool LeadsOnly { get; set; }

    /// <summary>The multiply-adds after which it gives up with a <see cref="BudgetException"/>.</summary>
    public long Budget { get; set; } = long.MaxValue;

    public Staircase Leads { get; private set; } = new(order.Variables, []);

    public RunRecord Record { get; private set; } = new();

    /// <summary>The staircase of the basis, if the run has made it. It may know its Hilbert series already.</summary>
    protected Staircase? FoundLeads { get; set; }

    public sealed override List<Polynomial<T>> Run<T>(Context<T> context, IReadOnlyList<Polynomial<T>> inputs)
    {
        (var earlier, Record) = (Record, new RunRecord());
        FoundBasis<T> basis;
        FoundLeads = null;
        try
        {
            basis = FindBasis(context, inputs);
        }
        catch (PrecisionException)
        {
            // A result that an earlier run gave still stands, and keeps its record.
            Record = earlier;
            throw;
        }

        Leads = FoundLeads ?? new Staircase(order.Variables, basis.Rows.Select(basis.Workspace.LeadOf));
        return LeadsOnly ? [] : Reduced(basis);
    }

    /// <summary>
    /// The algorithm as it is set now, in a form that threads can share: each run has its own copy for its findings.
    /// </summary>
    public Computation AsRecipe() => new Recipe((BasisAlgorithm)MemberwiseClone());

    protected abstract FoundBasis<T> FindBasis<T>(Context<T> context, IReadOnlyList<Polynomial<T>> inputs);

    private List<Polynomial<T>> Reduced<T>(FoundBasis<T> basis)
    {
        var workspace = basis.Workspace;
        workspace.Budget = null;
        var minimal = Leads.Generators.ToHashSet();
        var divisors = new Reducers<T>(workspace, basis.Rows.Where(row => minimal.Remove(workspace.LeadOf(row))));
        var relations = divisors.Relations(order.Ascending(Leads.Generators, m => m));
        return [.. Array.ConvertAll(relations, workspace.ToPolynomial)];
    }

    private sealed class Recipe(BasisAlgorithm pattern) : Computation
    {
        public override bool NeedsValuation => pattern.NeedsValuation;

        public override List<Polynomial<T>> Run<T>(Context<T> context, IReadOnlyList<Polynomial<T>> inputs) =>
            ((BasisAlgorithm)pattern.MemberwiseClone()).Run(context, inputs);
    }
}
