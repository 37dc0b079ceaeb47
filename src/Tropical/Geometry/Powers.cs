using Tropical.Groebner;
using Tropical.LinearAlgebra;
using Tropical.Polynomials;

namespace Tropical.Geometry;

/// <summary>
/// The elements v, Tv, T²v, … of a finite quotient, for a variable T, as long as they are independent.
/// </summary>
internal sealed class Powers<T>
{
    private readonly Workspace<T> workspace;
    private readonly int variable;
    private readonly List<(int Label, Row<T> Row)> powers = [];
    private readonly int[] pivots;

    public Powers(Workspace<T> workspace, Border<T> border, int variable, Row<T> start)
    {
        (this.workspace, this.variable) = (workspace, variable);
        var span = new Elimination<T>(workspace, border.StandardIds);
        for (Next = start; span.Insert(Next with { Step = null }); Next = border.Multiply(variable, Next))
        {
            powers.Add((NextLabel, Next));
        }
        pivots = [.. Enumerable.Range(0, span.Rank).Select(span.LeadOf)];
    }

    public int Count => powers.Count;

    /// <summary>The first that depends on those before it.</summary>
    public Row<T> Next { get; }

    private int NextLabel => workspace.Table.Intern(Monomial.Variable(workspace.Order.Variables, variable, Count));

    /// <summary>For each element g(T)·v of their span, the polynomial T^Count − g.</summary>
    public List<Polynomial<T>> Relations(Row<T>[] elements) =>
        [
            .. LinearSystem<T>
                .Relations(workspace, powers, Array.ConvertAll(elements, row => (NextLabel, row)), pivots)
                .Select(workspace.ToPolynomial),
        ];
}
