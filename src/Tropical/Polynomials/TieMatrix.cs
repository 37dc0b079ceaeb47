using Tropical.Numbers;

namespace Tropical.Polynomials;

/// <summary>
/// Rows of weights that compare monomials in turn: the first row on which two differ decides for the larger value.
/// </summary>
internal sealed class TieMatrix
{
    // Block orders and invlex have mostly zeros, in up to a thousand columns.
    private readonly (int Variable, Integer Weight)[][] rows;

    public TieMatrix(IEnumerable<IReadOnlyList<Integer>> dense) =>
        rows = [
            .. dense
                .Select(row => row.Index().Where(entry => !entry.Item.IsZero).ToArray())
                .Where(row => row.Length > 0),
        ];

    public int Count => rows.Length;

    /// <summary>Whether every value fits a word, with room for a difference.</summary>
    public bool HasSmallWeights => rows.All(row => row.All(entry => entry.Weight.BitLength < 31));

    /// <summary>Whether the first row compares total degrees.</summary>
    public bool StartsWithDegree(int variables) =>
        rows[0].Length == variables && rows[0].All(entry => entry.Weight == rows[0][0].Weight);

    public Integer[] Row(int row, int variables)
    {
        var dense = new Integer[variables];
        Array.ForEach(rows[row], entry => dense[entry.Variable] = entry.Weight);
        return dense;
    }

    public Integer Value(int row, Monomial monomial)
    {
        Integer sum = 0;
        foreach (var (variable, weight) in rows[row])
        {
            sum += weight * monomial[variable];
        }

        return sum;
    }

    public int Compare(Monomial a, Monomial b)
    {
        for (int row = 0; row < rows.Length; row++)
        {
            int sign = Value(row, a).CompareTo(Value(row, b));
            if (sign != 0)
            {
                return sign;
            }
        }

        return 0;
    }
}
