using Tropical.Execution;
using Tropical.Fields;

namespace Tropical.LinearAlgebra;

/// <summary>
/// Characteristic polynomials by way of the Hessenberg form. Pivots have least valuation, so all multipliers are
/// integral.
/// </summary>
internal static class Hessenberg
{
    /// <summary>From the constant term up. It overwrites the matrix.</summary>
    public static T[] CharacteristicPolynomial<T>(Field<T> field, Job job, T[][] matrix) =>
        LeadingMinors(field, job, matrix)[^1];

    /// <summary>
    /// Brings the matrix to Hessenberg form, with the first basis vector kept, and gives the characteristic polynomials
    /// of its leading submatrices. Columns beyond the square are vectors, which are rewritten in the new basis.
    /// </summary>
    public static List<T[]> LeadingMinors<T>(Field<T> field, Job job, T[][] matrix)
    {
        for (int column = 0; column + 2 < matrix.Length; column++)
        {
            ClearBelowSubdiagonal(field, job, matrix, column);
        }

        // The leading minors, each expanded along its last column.
        List<T[]> minors =
        [
            [field.One],
        ];
        for (int m = 0; m < matrix.Length; m++)
        {
            T[] next = [default!, .. minors[m]];
            T subdiagonal = field.One;
            for (int i = m; i >= 0 && !field.IsZero(subdiagonal); i--)
            {
                job.Poll();
                field.AddMultiple(next, field.Negate(field.Multiply(subdiagonal, matrix[i][m])), minors[i]);
                subdiagonal = i > 0 ? field.Multiply(subdiagonal, matrix[i][i - 1]) : subdiagonal;
            }

            minors.Add(next);
        }

        return minors;
    }

    private static void ClearBelowSubdiagonal<T>(Field<T> field, Job job, T[][] matrix, int column)
    {
        int top = column + 1;
        int[] nonzero = [.. Enumerable.Range(top, matrix.Length - top).Where(i => !field.IsZero(matrix[i][column]))];
        if (nonzero.Length == 0)
        {
            return;
        }

        Exchange(
            matrix,
            top,
            nonzero.MinBy(i => (field.IsDecided(matrix[i][column]) ? 0 : 1L << 40) + field.Valuation(matrix[i][column]))
        );
        int[] below =
        [
            .. Enumerable.Range(top + 1, matrix.Length - top - 1).Where(i => !field.IsZero(matrix[i][column])),
        ];
        T[] multipliers =
            below.Length == 0
                ? []
                : field.Scaled(Array.ConvertAll(below, i => matrix[i][column]), field.Invert(matrix[top][column]));
        double work = field.Cost * below.Length * matrix.Length;
        job.For(below.Length, work, (k, _) =>
        {
            matrix[below[k]][column] = default!;
            field.AddMultiple(matrix[below[k]].AsSpan(top), field.Negate(multipliers[k]), matrix[top].AsSpan(top));
        });
        job.For(matrix.Length, work, (i, _) =>
            matrix[i][top] = field.Add(matrix[i][top], field.Dot(matrix[i], below, multipliers))
        );
    }

    private static void Exchange<T>(T[][] matrix, int i, int j)
    {
        (matrix[i], matrix[j]) = (matrix[j], matrix[i]);
        foreach (var row in matrix)
        {
            (row[i], row[j]) = (row[j], row[i]);
        }
    }
}
