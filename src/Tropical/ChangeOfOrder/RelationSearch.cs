using Tropical.Execution;
using Tropical.Groebner;
using Tropical.LinearAlgebra;
using Tropical.Numbers;
using Tropical.Polynomials;

namespace Tropical.ChangeOfOrder;

/// <summary>The leading monomials of those combinations of the inputs that avoid a staircase.</summary>
internal sealed class RelationSearch(TermOrder order, Staircase avoided, int expected) : Computation
{
    public override bool NeedsValuation => order.UsesValuation;

    public bool WantsInitialForms { get; init; }

    /// <summary>In increasing order.</summary>
    public List<Monomial> Found { get; private set; } = [];

    public List<Polynomial<Integer>> InitialForms { get; private set; } = [];

    public int Columns { get; set; }

    public Staircase Avoided => avoided;

    public int Expected => expected;

    /// <summary>Holds a count of independent combinations against the Hilbert series.</summary>
    public void Expect(int combinations)
    {
        if (combinations != expected)
        {
            throw new UnluckyException("the normal forms contradicted the Hilbert series");
        }
    }

    public override List<Polynomial<T>> Run<T>(Context<T> context, IReadOnlyList<Polynomial<T>> inputs)
    {
        var workspace = new Workspace<T>(context, order);
        Row<T>[] rows = [.. inputs.Select(workspace.ToRow)];
        Columns = workspace.Table.Count;
        int[] foreign = avoided.Among(workspace.Table, context.Job);
        Expect(rows.Length - foreign.Length);
        var relations = LinearSystem<T>.Avoiding(workspace, rows, foreign);
        var elimination = new MacaulayMatrix<T>(workspace).Cover(relations).Columns();
        if (elimination.InsertLargestFirst(relations) != expected)
        {
            throw new UnluckyException("independent relations became dependent");
        }

        Found = order.Ascending(Enumerable.Range(0, expected).Select(i => workspace.Table[elimination.LeadOf(i)]), m =>
            m
        );
        InitialForms = WantsInitialForms
            ?
            [
                .. elimination
                    .Interreduce()
                    .Select(row =>
                        order.InitialForm(context.Field, workspace.ToPolynomial(row)).Map(context.Field.LeadingDigit)
                    ),
            ]
            : [];
        return [];
    }
}

/// <summary>
/// The rows with given leading monomials in the reduced echelon form of the inputs, whose other pivots lie in a
/// staircase.
/// </summary>
internal sealed class PrescribedEchelon(TermOrder order, Staircase earlier, List<Monomial> leads) : Computation
{
    public override List<Polynomial<T>> Run<T>(Context<T> context, IReadOnlyList<Polynomial<T>> inputs)
    {
        var workspace = new Workspace<T>(context, order);
        Row<T>[] rows = [.. inputs.Select(workspace.ToRow)];
        int[] pivots = [.. earlier.Among(workspace.Table, context.Job), .. leads.Select(workspace.Table.Intern)];
        return pivots.Length == rows.Length
            ? order.Ascending(
                LinearSystem<T>.EchelonRows(workspace, rows, pivots, leads).Select(workspace.ToPolynomial),
                row => row.Lead
            )
            : throw new UnluckyException("the normal forms contradicted the staircase");
    }
}
