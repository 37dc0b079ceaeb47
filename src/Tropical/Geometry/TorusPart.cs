using Tropical.Groebner;
using Tropical.LinearAlgebra;
using Tropical.Polynomials;

namespace Tropical.Geometry;

/// <summary>
/// The part of a finite quotient that belongs to the solutions without a zero coordinate. By Fitting's
/// lemma it is the ideal of a high enough power of the product of the variables.
/// </summary>
/// <param name="Power">One such power.</param>
internal readonly record struct TorusPart(int Power, int Dimension)
{
    public static TorusPart Of<T>(Workspace<T> workspace, Border<T> border)
    {
        var part = new TorusPart(0, border.Standard.Count);
        while (part.Dimension > 0)
        {
            var next = part with { Power = Math.Max(1, 2 * part.Power) };
            int dimension = next.Span(workspace, border).Rank;
            if (dimension == part.Dimension)
            {
                break;
            }

            part = next with { Dimension = dimension };
        }

        return part;
    }

    /// <summary>The normal forms of that power times each standard monomial.</summary>
    public IEnumerable<Row<T>> Generators<T>(Workspace<T> workspace, Border<T> border)
    {
        var forms = new Dictionary<Monomial, Row<T>>();
        foreach (var b in border.Standard)
        {
            var below = b.Divisors().FirstOrDefault();
            forms[b] =
                Power == 0 ? workspace.ToRow(b)
                : below is null
                    ? border.Multiply(new Monomial([.. Enumerable.Repeat(Power, b.Count)]), workspace.ToRow(b))
                : border.Multiply(b.Over(below), forms[below]);
            yield return forms[b];
        }
    }

    /// <summary>An echelon form of the generators.</summary>
    public Elimination<T> Span<T>(Workspace<T> workspace, Border<T> border)
    {
        var span = new Elimination<T>(workspace, border.StandardIds);
        span.InsertLargestFirst([.. Generators(workspace, border)], Dimension);
        return span;
    }
}

/// <summary>Finds it from the generators, or from a reduced basis for a classical order.</summary>
internal sealed class TorusSearch(TermOrder order, bool fromBasis) : Computation
{
    public TorusPart Found { get; private set; }

    public override List<Polynomial<T>> Run<T>(Context<T> context, IReadOnlyList<Polynomial<T>> inputs)
    {
        var workspace = new Workspace<T>(context, order);
        var basis = fromBasis ? inputs : new SparseF4(order).Run(context, inputs);
        Found = TorusPart.Of(workspace, new Border<T>(workspace, basis));
        return [];
    }
}
