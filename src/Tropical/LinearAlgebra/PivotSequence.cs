using Tropical.Execution;

namespace Tropical.LinearAlgebra;

/// <summary>
/// A sequence of diagonal pivots in which a sparse square matrix is nearly triangular, so that only its core needs
/// arithmetic:
/// <code>
///   first   1 * * * *     No later row has an entry in their columns.
///   core    . 1 * * *
///           . * 1 * *
///   last    . . . 1 *     They have no entry in an earlier column.
///           . . . . 1
/// </code>
/// </summary>
internal static class PivotSequence
{
    /// <param name="rows">For each row, the columns of its entries off the diagonal.</param>
    public static int[] Of(int[][] rows, Job job)
    {
        var isPlaced = new bool[rows.Length];
        List<int> first = Peel(rows, isPlaced);
        List<int> last = Peel(Transposed(rows, isPlaced), isPlaced);
        last.Reverse();
        int[] core = [.. Enumerable.Range(0, rows.Length).Where(i => !isPlaced[i])];
        return [.. first, .. core.Length <= Markowitz.MostRows ? Markowitz.Sorted(core, rows, job) : core, .. last];
    }

    // Places, for as long as there is one, a line that no remaining line names.
    private static List<int> Peel(int[][] lines, bool[] isPlaced)
    {
        int[] named = Counts(lines, isPlaced);
        List<int> peeled = [.. Enumerable.Range(0, lines.Length).Where(i => !isPlaced[i] && named[i] == 0)];
        for (int k = 0; k < peeled.Count; k++)
        {
            isPlaced[peeled[k]] = true;
            foreach (int other in lines[peeled[k]])
            {
                named[other]--;
                if (named[other] == 0 && !isPlaced[other])
                {
                    peeled.Add(other);
                }
            }
        }

        return peeled;
    }

    // How many of the remaining lines name each.
    private static int[] Counts(int[][] lines, bool[] isPlaced)
    {
        var counts = new int[lines.Length];
        for (int i = 0; i < lines.Length; i++)
        {
            foreach (int other in isPlaced[i] ? [] : lines[i])
            {
                counts[other]++;
            }
        }

        return counts;
    }

    // The columns of the remaining rows.
    private static int[][] Transposed(int[][] rows, bool[] isPlaced)
    {
        int[] left = Counts(rows, isPlaced);
        int[][] columns = Array.ConvertAll(left, count => count == 0 ? [] : new int[count]);
        for (int row = 0; row < rows.Length; row++)
        {
            foreach (int column in isPlaced[row] ? [] : rows[row])
            {
                left[column]--;
                columns[column][left[column]] = row;
            }
        }

        return columns;
    }
}
