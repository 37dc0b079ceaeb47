using Tropical.Bases;
using Tropical.Execution;
using Tropical.Polynomials;

namespace Tropical.Signs;

/// <summary>The minors of a matrix of polynomials, for the points at which its rank drops.</summary>
internal static class Minors
{
    // More minors, or more terms in all of them, decide more cells. But their bases soon take minutes.
    private const int MostMinors = 5_000;
    private const int MostTerms = 200_000;

    /// <summary>The derivatives of some polynomials by the logarithms of the variables.</summary>
    public static IEnumerable<Polynomial<T>[]> Jacobian<T>(Ideal<T> ideal) =>
        ideal.Generators.Select(f =>
            Enumerable
                .Range(0, ideal.Algebra.Variables)
                .Select(i => f.Derivative(ideal.Domain.Field, i).Moved(m => m.TimesVariable(i)))
                .ToArray()
        );

    /// <summary>
    /// Those of one size that are not zero, without their monomial factors. Null if they are too many.
    /// </summary>
    /// <param name="ring">Any ideal in the ring of the entries.</param>
    public static List<Polynomial<T>>? Of<T>(Polynomial<T>[][] matrix, int size, Ideal<T> ring)
    {
        var (field, variables) = (ring.Domain.Field, ring.Algebra.Variables);

        // Laplace's expansion along the last row: each minor is a term of those with one more row and column.
        List<(int[] Rows, int[] Columns, Polynomial<T> Value)> minors =
        [
            ([], [], new([Monomial.One(variables)], [field.One])),
        ];
        for (int k = 1; k <= size; k++)
        {
            var sums = new Dictionary<string, (int[] Rows, int[] Columns, TermSum<T> Sum)>();
            foreach (var (rows, columns, value) in minors)
            {
                for (int row = rows is [.., int last] ? last + 1 : 0; row < matrix.Length - (size - k); row++)
                {
                    foreach (int column in Enumerable.Range(0, variables).Except(columns))
                    {
                        Job.PollCurrent();
                        var (entry, isOdd) = (matrix[row][column], columns.Count(other => other > column) % 2 == 1);
                        int[] more = [.. rows, row], wider = [.. columns.Append(column).Order()];
                        sums.Remember(string.Join(' ', [.. more, .. wider]), _ => (more, wider, new(field)))
                            .Sum.AddProduct(ring.Algebra, isOdd ? entry.Map(field.Negate) : entry, value);
                    }
                }

                if (sums.Count > MostMinors)
                {
                    return null;
                }
            }

            minors =
            [
                .. sums.Values.Select(m => (m.Rows, m.Columns, m.Sum.ToPolynomial())).Where(m => !m.Item3.IsZero),
            ];
            if (minors.Sum(minor => minor.Value.Length) > MostTerms)
            {
                return null;
            }
        }

        return minors.ConvertAll(minor => minor.Value.WithoutContent());
    }
}
