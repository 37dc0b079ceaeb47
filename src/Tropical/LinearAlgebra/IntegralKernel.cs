using Tropical.Execution;
using Tropical.Numbers;

namespace Tropical.LinearAlgebra;

/// <summary>
/// Clears the first columns of a matrix over Z/p^k by row operations with integral multipliers, so
/// that no digit is lost. It halves the columns, which makes nearly all the work matrix products.
/// <code>
///   pivot rows   [ A  R ]        [ ?     ?     ]
///   other rows   [ Z  S ]   to   [ Y   S + Y R ]   with Z + Y A = 0
/// </code>
/// </summary>
internal sealed class IntegralKernel
{
    private readonly Job job;
    private readonly LimbMatrix matrix;
    private readonly LimbMatrix quotients;
    private readonly Integer modulus;

    /// <summary>Overwrites the matrix.</summary>
    public IntegralKernel(Job job, LimbMatrix matrix, int cleared)
    {
        (this.job, this.matrix, modulus) = (job, matrix, matrix.Radix.Modulus(matrix.Limbs));
        quotients = new LimbMatrix(job, matrix.Radix, matrix.Rows, 1, matrix.Limbs);
        RowOrder = [.. Enumerable.Range(0, matrix.Rows)];
        Clear(0, cleared);
        AddPivotRows(0, cleared, cleared..);
    }

    /// <summary>The original numbers of the pivot rows, then of the others.</summary>
    public int[] RowOrder { get; }

    private void Clear(int first, int end)
    {
        if (end - first == 1)
        {
            ClearColumn(first);
        }
        else if (end > first)
        {
            int middle = (first + end) / 2;
            Clear(first, middle);
            AddPivotRows(first, middle, middle..end);
            Clear(middle, end);
            AddPivotRows(middle, end, first..middle);
        }
    }

    // A pivot row that shares a tile with later rows is spoilt here, but is never read again in these columns.
    private void AddPivotRows(int first, int end, Range columns) =>
        new LimbMultiplier(job, matrix, first..end, columns).AddProduct(
            job,
            matrix,
            (end / LimbMatrix.Tile, first),
            matrix,
            (end / LimbMatrix.Tile, columns.Start.Value)
        );

    private void ClearColumn(int k)
    {
        var radix = matrix.Radix;
        int pivot = -1;
        int least = matrix.Limbs * radix.Digits;
        for (int i = k; i < matrix.Rows; i++)
        {
            (pivot, least) =
                matrix.Valuation(i, k) is int valuation && valuation < least ? (i, valuation) : (pivot, least);
        }

        matrix.SwapRows(
            k,
            pivot >= 0 ? pivot : throw new UnluckyException("a column of independent normal forms vanished")
        );
        (RowOrder[k], RowOrder[pivot]) = (RowOrder[pivot], RowOrder[k]);
        var power = radix.Power(-least);
        for (int i = k; i < matrix.Rows; i++)
        {
            quotients.Set(i, 0, matrix, i, k, power);
        }

        matrix.ClearColumn(k);
        new LimbMultiplier(radix.Split(modulus - quotients.Read(k, 0).InverseModulo(modulus), matrix.Limbs)).AddProduct(
            job,
            quotients,
            (k / LimbMatrix.Tile, 0),
            matrix,
            (k / LimbMatrix.Tile, k)
        );
    }
}
