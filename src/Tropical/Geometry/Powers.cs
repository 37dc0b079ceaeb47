using Tropical.Groebner;
using Tropical.LinearAlgebra;
using Tropical.Polynomials;

namespace Tropical.Geometry;

/// <summary>
/// The elements v, Tv, T²v, … of a finite quotient, for an element T, as long as they are independent.
/// </summary>
internal sealed class Powers<T>
{
    // The vectors that are made ahead, so that they meet the earlier ones side by side.
    private const int Ahead = 32;

    private readonly Workspace<T> workspace;
    private readonly int variable;
    private readonly List<(int Label, Row<T> Row)> powers = [];
    private readonly IReadOnlyList<Row<T>> modulo;
    private readonly Elimination<T> span;
    private readonly int[] pivots;

    /// <param name="variable">T, or else only its name in the relations.</param>
    /// <param name="times">The product with T, unless that is the variable.</param>
    /// <param name="modulo">A basis of an ideal of the quotient, whose elements count as zero.</param>
    public Powers(
        Workspace<T> workspace,
        Border<T> border,
        int variable,
        Row<T> start,
        List<Row<T>>? modulo = null,
        Func<Row<T>, Row<T>>? times = null
    )
    {
        (this.workspace, this.variable, this.modulo) = (workspace, variable, modulo ??= []);
        times ??= row => border.Multiply(variable, row);
        span = new Elimination<T>(workspace, border.StandardIds);
        modulo.ForEach(row => span.Insert(row with { Step = null }));
        Next = start;
        for (bool isNew = true; isNew;)
        {
            int ahead = Panel.RowsOver(workspace.Field) == 0 ? 1 : Math.Clamp(Count, 1, Ahead);
            List<Row<T>> more = [Next];
            while (more.Count < Math.Min(ahead, span.Width - span.Rank))
            {
                more.Add(times(more[^1]));
            }

            foreach (var (row, reduced) in more.Zip(span.Prepared(more.Select(row => row with { Step = null }))))
            {
                Next = row;
                if (!(isNew = span.Insert(reduced)))
                {
                    break;
                }

                powers.Add((NextLabel, row));
            }

            Next = isNew ? times(Next) : Next;
        }
        pivots = [.. Enumerable.Range(0, span.Rank).Select(span.LeadOf)];
    }

    public int Count => powers.Count;

    /// <summary>The first that depends on those before it.</summary>
    public Row<T> Next { get; }

    private int NextLabel => workspace.Table.Intern(Monomial.Variable(workspace.Order.Variables, variable, Count));

    public Row<T> this[int exponent] => powers[exponent].Row;

    public bool Span(Row<T>[] elements) => Array.TrueForAll(span.Remainders(elements), row => row.Length == 0);

    /// <summary>For each element g(T)·v of their span, the polynomial T^Count − g.</summary>
    public List<Polynomial<T>> Relations(Row<T>[] elements) =>
        [
            .. LinearSystem<T>
                .Relations(
                    workspace,
                    [.. powers, .. modulo.Select(row => (NextLabel, row))],
                    Array.ConvertAll(elements, row => (NextLabel, row)),
                    pivots,
                    modulo.Count == 0 ? null : (_, member) => member < Count
                )
                .Select(workspace.ToPolynomial),
        ];
}
