using System.Numerics;
using Tropical.Execution;

namespace Tropical.LinearAlgebra;

/// <summary>
/// A sequence of diagonal pivots in which a sparse square matrix fills in little. The next is always one with the least
/// product of the other entries in its row and in its column, among those that remain (Markowitz's rule).
/// </summary>
internal sealed class Markowitz
{
    /// <summary>The pattern takes two bits for each place of the matrix.</summary>
    public const int MostRows = 12_000;

    private readonly int words;

    // The entries off the diagonal, as a set of bits for each row and for each column.
    private readonly ulong[] byRow;
    private readonly ulong[] byColumn;
    private readonly int[] inRow;
    private readonly int[] inColumn;

    private Markowitz(int size)
    {
        words = (size + 63) / 64;
        (byRow, byColumn) = (new ulong[size * words], new ulong[size * words]);
        (inRow, inColumn) = (new int[size], new int[size]);
    }

    /// <summary>The pivots of a principal submatrix.</summary>
    /// <param name="rows">For each row of the whole matrix, the columns of its entries off the diagonal.</param>
    public static IEnumerable<int> Sorted(int[] chosen, int[][] rows, Job job)
    {
        var places = new int[rows.Length];
        Array.Fill(places, -1);
        for (int i = 0; i < chosen.Length; i++)
        {
            places[chosen[i]] = i;
        }

        var matrix = new Markowitz(chosen.Length);
        for (int i = 0; i < chosen.Length; i++)
        {
            foreach (int column in rows[chosen[i]])
            {
                if (places[column] >= 0)
                {
                    matrix.Toggle(i, places[column], 1);
                }
            }
        }

        return matrix.Pivots(job).Select(i => chosen[i]);
    }

    private List<int> Pivots(Job job)
    {
        List<int> remaining = [.. Enumerable.Range(0, inRow.Length)];
        List<int> pivots = [];
        List<int> rows = [];
        List<int> columns = [];
        while (remaining.Count > 0)
        {
            job.Poll();
            int place = Cheapest(remaining);
            int pivot = remaining[place];
            remaining.RemoveAt(place);
            pivots.Add(pivot);
            Gather(byColumn, pivot, rows);
            Gather(byRow, pivot, columns);
            Eliminate(pivot, rows, columns);
        }

        return pivots;
    }

    private int Cheapest(List<int> candidates)
    {
        (int place, int least) = (0, int.MaxValue);
        for (int i = 0; i < candidates.Count && least > 0; i++)
        {
            int products = inRow[candidates[i]] * inColumn[candidates[i]];
            (place, least) = products < least ? (i, products) : (place, least);
        }

        return place;
    }

    // Each row with an entry in the pivot's column takes on the pivot row's entries instead.
    private void Eliminate(int pivot, List<int> rows, List<int> columns)
    {
        foreach (int row in rows)
        {
            Toggle(row, pivot, -1);
            for (int word = 0; word < words && columns.Count > 0; word++)
            {
                ulong diagonal = word == row / 64 ? 1UL << row : 0;
                ulong added = byRow[(pivot * words) + word] & ~byRow[(row * words) + word] & ~diagonal;
                for (; added != 0; added &= added - 1)
                {
                    Toggle(row, (64 * word) + BitOperations.TrailingZeroCount(added), 1);
                }
            }
        }

        foreach (int column in columns)
        {
            Toggle(pivot, column, -1);
        }
    }

    private void Toggle(int row, int column, int change)
    {
        byRow[(row * words) + (column / 64)] ^= 1UL << column;
        byColumn[(column * words) + (row / 64)] ^= 1UL << row;
        inRow[row] += change;
        inColumn[column] += change;
    }

    private void Gather(ulong[] pattern, int line, List<int> members)
    {
        members.Clear();
        for (int word = 0; word < words; word++)
        {
            for (ulong bits = pattern[(line * words) + word]; bits != 0; bits &= bits - 1)
            {
                members.Add((64 * word) + BitOperations.TrailingZeroCount(bits));
            }
        }
    }
}
