namespace Tropical.Numbers;

/// <summary>
/// The LLL algorithm for a few vectors of words. Floating point only chooses the steps, which are exact, so rounding
/// can leave a basis longer but never changes the lattice.
/// </summary>
internal static class LatticeReduction
{
    // Nearer to 1 gives shorter vectors, and takes more exchanges.
    private const double Lovasz = 0.75;

    // Far more than exact arithmetic would take. It ends a loop that rounding might cause.
    private const int MostSteps = 20_000;

    /// <summary>Makes the rows short, where a row stands for that combination of the frame's vectors.</summary>
    public static void Reduce(long[][] rows, double[][] frame)
    {
        var vectors = Array.ConvertAll(rows, row => Combination(row, frame));
        var orthogonal = Array.ConvertAll(vectors, vector => new double[vector.Length]);
        var norms = new double[rows.Length];
        double Projection(double[] vector, int j) => Dot(vector, orthogonal[j]) / norms[j];

        for (int k = 0, steps = 0; k < rows.Length && steps < MostSteps; steps++)
        {
            for (int j = k - 1; j >= 0; j--)
            {
                double multiple = Math.Round(Projection(vectors[k], j));
                if (multiple != 0 && !TrySubtract(rows[k], multiple, rows[j]))
                {
                    return;
                }

                Subtract(vectors[k], multiple, vectors[j]);
            }

            vectors[k].CopyTo(orthogonal[k], 0);
            double nearest = 0;
            for (int j = 0; j < k; j++)
            {
                nearest = Projection(orthogonal[k], j);
                Subtract(orthogonal[k], nearest, orthogonal[j]);
            }

            norms[k] = Dot(orthogonal[k], orthogonal[k]);
            if (k > 0 && norms[k] < (Lovasz - (nearest * nearest)) * norms[k - 1])
            {
                (rows[k], rows[k - 1]) = (rows[k - 1], rows[k]);
                (vectors[k], vectors[k - 1]) = (vectors[k - 1], vectors[k]);
                k--;
            }
            else
            {
                k++;
            }
        }
    }

    private static double[] Combination(long[] factors, double[][] frame)
    {
        var sum = new double[frame[0].Length];
        for (int i = 0; i < factors.Length; i++)
        {
            Subtract(sum, -factors[i], frame[i]);
        }

        return sum;
    }

    private static double Dot(double[] a, double[] b)
    {
        double sum = 0;
        for (int i = 0; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }

    private static void Subtract(double[] vector, double multiple, double[] other)
    {
        for (int i = 0; i < vector.Length; i++)
        {
            vector[i] -= multiple * other[i];
        }
    }

    // False, with the row unchanged, if an entry might overflow.
    private static bool TrySubtract(long[] row, double multiple, long[] other)
    {
        for (int i = 0; i < row.Length; i++)
        {
            if (!(Math.Abs(row[i]) + Math.Abs(multiple * other[i]) < 1L << 62))
            {
                return false;
            }
        }

        for (int i = 0; i < row.Length; i++)
        {
            row[i] -= (long)multiple * other[i];
        }

        return true;
    }
}
