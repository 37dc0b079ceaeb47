using Tropical.Fields;
using Tropical.Geometry;
using Tropical.Groebner;
using Tropical.LinearAlgebra;
using Tropical.Polynomials;

namespace Tropical.Solutions;

/// <summary>
/// A class of conjugate points: each coordinate is a polynomial in a root of the irreducible modulus.
/// </summary>
internal sealed record ClosedPoint<T>(T[] Modulus, T[]?[] Coordinates);

/// <summary>
/// The points of a finite quotient over a finite field. A small field may have no linear form that separates them. So
/// the factors of one element's minimal polynomial split the quotient, and the next element splits each part further.
/// </summary>
/// <param name="rationalOnly">Whether to follow only the parts that can hold a point over the field itself.</param>
internal sealed class ClosedPoints<T>(Workspace<T> workspace, Border<T> border, bool rationalOnly)
{
    // A random element makes progress at least every other time, so these many are not reached without cause.
    private const int RandomElements = 32;

    private readonly CoefficientField<T> field = (CoefficientField<T>)workspace.Field;
    private readonly UnivariateRing<T> ring = new(workspace.Field);
    private readonly int variables = workspace.Order.Variables;
    private readonly List<ClosedPoint<T>> found = [];

    // The seed is fixed, so that the points always get the same generators.
    private readonly Random random = new(0);

    /// <summary>Null if a multiple point is in the way.</summary>
    public List<ClosedPoint<T>>? Simple() => Split(workspace.ToRow(Monomial.One(variables)), 0) ? found : null;

    // The part is the ideal of an element that is a unit at its points, and zero at all others.
    private bool Split(Row<T> part, int depth)
    {
        var powers = new Powers<T>(workspace, border, 0, part, times: Multiplier(depth));
        Row<T>[] coordinates = [.. Enumerable.Range(0, variables).Select(i => border.Multiply(i, part))];
        bool generates = powers.Span(coordinates);
        var relations = powers.Relations([powers.Next, .. generates ? coordinates : []]).ConvertAll(f => f.Dense());
        var factors = Factors.Of(field, relations[0], rationalOnly);
        if (factors.Exists(factor => factor.Multiplicity > 1) || depth > variables + RandomElements)
        {
            return false;
        }

        ClosedPoint<T> PointOf(T[] g) =>
            new(
                g,
                [.. relations.Skip(1).Select(h => ring.DivRem(ring.Subtract(null, ring.Trim(h[..^1])), g).Remainder)]
            );
        Row<T> PartOf(T[] g) => Sum(ring.DivRem(relations[0], g).Quotient!.Select((c, k) => (c, powers[k])));
        found.AddRange(generates ? factors.Select(factor => PointOf(factor.Factor)) : []);
        return generates || factors.TrueForAll(factor => Split(PartOf(factor.Factor), depth + 1));
    }

    // The variables from the last one, whose products cost least; then ever longer random sums of standard monomials.
    private Func<Row<T>, Row<T>> Multiplier(int depth)
    {
        if (depth < variables)
        {
            return row => border.Multiply(variables - 1 - depth, row);
        }

        List<(T Factor, Monomial Monomial)> terms =
        [
            .. Enumerable
                .Range(0, 4 * (depth - variables + 1))
                .Select(_ => (field.RandomIntegral(random), border.Standard[random.Next(border.Standard.Count)])),
        ];
        return row => Sum(terms.Select(term => (term.Factor, border.Multiply(term.Monomial, row))));
    }

    private Row<T> Sum(IEnumerable<(T Factor, Row<T> Row)> terms)
    {
        var dense = new T[workspace.Table.Count];
        foreach (var (factor, row) in terms)
        {
            workspace.Spend(row.Length);
            field.AddMultiple(dense, factor, row.Monomials, row.Coefficients);
        }

        int[] support = Array.FindAll(border.StandardIds, id => !field.IsZero(dense[id]));
        return new(support, Array.ConvertAll(support, id => dense[id]), null);
    }
}
