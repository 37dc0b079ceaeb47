using Tropical.Execution;
using Tropical.Fields;

namespace Tropical.LinearAlgebra;

/// <summary>
/// Picks, among the first rows of a dense matrix of full column rank, a basis of the row space,
/// and writes every other row in it. Where digits are limited, each pivot has the least valuation
/// of its row and its column, as in a Smith form, so that the remaining submatrix loses no digit.
/// </summary>
internal sealed class DenseLu<T>
{
    private readonly Field<T> field;
    private readonly T[][] rows;
    private readonly int eligible;

    /// <summary>Overwrites the rows.</summary>
    public DenseLu(Field<T> field, Job job, T[][] rows, int eligible, int width)
    {
        (this.field, this.rows, this.eligible) = (field, rows, eligible);
        RowOrder = [.. Enumerable.Range(0, rows.Length)];
        ColumnOrder = [.. Enumerable.Range(0, width)];
        for (int k = 0; k < width; k++)
        {
            MovePivot(k);
            int step = k;
            int below = rows.Length - k - 1;
            T inverse = field.Invert(rows[k][k]);
            job.For(below, (double)below * (width - k) * field.Cost, (i, _) =>
            {
                var row = rows[step + 1 + i];
                if (!field.IsZero(row[step]))
                {
                    row[step] = field.Multiply(row[step], inverse);
                    field.AddMultiple(row.AsSpan(step + 1), field.Negate(row[step]), rows[step].AsSpan(step + 1));
                }
            });
        }

        Coordinates = rows[width..];
        job.For(Coordinates.Length, (double)Coordinates.Length * width * width * field.Cost, (i, _) =>
        {
            var y = Coordinates[i];
            for (int j = width - 1; j > 0; j--)
            {
                if (!field.IsZero(y[j]))
                {
                    job.Poll();
                    field.AddMultiple(y, field.Negate(y[j]), rows[j].AsSpan(0, j));
                }
            }
        });
    }

    /// <summary>The original numbers of the basis rows, then of the others.</summary>
    public int[] RowOrder { get; }

    public int[] ColumnOrder { get; }

    /// <summary>For each row outside the basis, its coordinates.</summary>
    public T[][] Coordinates { get; }

    private void MovePivot(int k)
    {
        int row = k;
        int column = k;
        for (bool moved = true; moved;)
        {
            moved = false;
            for (int i = k; i < eligible; i++)
            {
                (row, moved) = Better(rows[i][column], rows[row][column]) ? (i, true) : (row, moved);
            }

            for (int j = k; j < ColumnOrder.Length && field.IsApproximate && row < eligible; j++)
            {
                (column, moved) = Better(rows[row][j], rows[row][column]) ? (j, true) : (column, moved);
            }
        }

        if (row >= eligible || field.IsZero(rows[row][column]))
        {
            throw new UnluckyException("an invertible matrix was singular");
        }

        if (!field.IsDecided(rows[row][column]))
        {
            throw new PrecisionException(
                $"The rank of a system in {ColumnOrder.Length} unknowns is not decided: {ColumnOrder.Length - k} pivots have no known digit. "
                    + "More digits help only if the system is not truly singular."
            );
        }

        (rows[k], rows[row], RowOrder[k], RowOrder[row]) = (rows[row], rows[k], RowOrder[row], RowOrder[k]);
        (ColumnOrder[k], ColumnOrder[column]) = (ColumnOrder[column], ColumnOrder[k]);
        for (int i = 0; i < rows.Length && column != k; i++)
        {
            (rows[i][k], rows[i][column]) = (rows[i][column], rows[i][k]);
        }
    }

    private bool Better(T a, T b) =>
        !field.IsZero(a)
        && (
            field.IsZero(b)
            || (
                field.IsApproximate
                && field.IsDecided(a)
                && (!field.IsDecided(b) || field.Valuation(a) < field.Valuation(b))
            )
        );
}
