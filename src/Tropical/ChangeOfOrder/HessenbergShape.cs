using Tropical.Groebner;
using Tropical.LinearAlgebra;
using Tropical.Polynomials;

namespace Tropical.ChangeOfOrder;

/// <summary>
/// The lex basis in shape position at finite precision, where the last variable z is not integral. Each power of z
/// would then cost the intervals digits that the basis does not lose. A Hessenberg form needs only integral
/// multipliers, and its basis vectors are its leading minors in z, up to products of subdiagonal entries.
/// </summary>
internal static class HessenbergShape
{
    // In smaller quotients the powers lose little, and keep the exact zeros of sparse systems.
    private const int LeastDegree = 17;

    /// <summary>By increasing leading monomial. Null if the powers of z serve as well.</summary>
    public static List<Polynomial<T>>? Try<T>(Workspace<T> workspace, Border<T> border)
    {
        var (field, n, degree) = (workspace.Field, workspace.Order.Variables, border.Standard.Count);
        if (degree < LeastDegree)
        {
            return null;
        }

        Row<T>[] products = [.. border.Standard.Select(b => border.NormalForm(b.TimesVariable(n - 1)))];
        if (!products.Any(row => row.Coefficients.Any(c => field.IsDecided(c) && field.Valuation(c) < 0)))
        {
            return null;
        }

        T[][] columns =
        [
            .. products
                .Concat(Enumerable.Range(0, n - 1).Select(i => border.NormalForm(Monomial.Variable(n, i))))
                .Select(border.Coordinates),
        ];
        T[][] matrix = [.. Enumerable.Range(0, degree).Select(i => Array.ConvertAll(columns, column => column[i]))];
        var minors = Hessenberg.LeadingMinors(field, workspace.Job, matrix);
        T[][] tails = [.. Enumerable.Range(0, n - 1).Select(_ => new T[degree])];
        T scale = field.Negate(field.One);
        for (int k = 0; k < degree; k++)
        {
            scale =
                k == 0 ? scale
                : field.IsZero(matrix[k][k - 1]) ? throw ClassicalFglm.NotInShapePosition($"only {k}", degree)
                : field.Divide(scale, matrix[k][k - 1]);
            for (int i = 0; i < tails.Length; i++)
            {
                field.AddMultiple(tails[i], field.Multiply(scale, matrix[k][degree + i]), minors[k]);
            }
        }

        Polynomial<T> Element(Monomial lead, T[] tail) =>
            Polynomial<T>
                .Of(tail.Select((c, k) => (Monomial.Variable(n, n - 1, k), c)).Append((lead, field.One)).Reverse())
                .WithoutZeros(field);
        return
        [
            Element(Monomial.Variable(n, n - 1, degree), minors[degree][..degree]),
            .. tails.Select((tail, i) => Element(Monomial.Variable(n, i), tail)).Reverse(),
        ];
    }
}
