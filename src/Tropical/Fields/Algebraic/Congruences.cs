using Tropical.Execution;
using Tropical.Numbers;
using Tropical.Polyhedra.Linear;

namespace Tropical.Fields;

/// <summary>Linear algebra on integer rows modulo a power of a prime. Pivots are units.</summary>
internal sealed record Congruences(Integer Prime, Integer Modulus)
{
    public Integer[] Reduce(Integer[] row) => Array.ConvertAll(row, entry => entry % Modulus);

    /// <summary>The reduced rows by their pivots, and in order what is left of the rows that gave none.</summary>
    /// <param name="columns">Later columns hold no pivot, and only follow the steps.</param>
    public (Dictionary<int, Integer[]> Pivots, List<Integer[]> Dependent) Eliminate(
        IEnumerable<Integer[]> rows,
        int columns
    )
    {
        Dictionary<int, Integer[]> pivots = [];
        List<Integer[]> dependent = [];
        foreach (var given in rows)
        {
            Job.PollCurrent();
            var row = pivots.Aggregate(Reduce(given), (rest, pivot) => Clear(rest, pivot.Value, pivot.Key));
            int column = Array.FindIndex(row, 0, columns, entry => !(entry % Prime).IsZero);
            if (column < 0)
            {
                dependent.Add(row);
                continue;
            }

            var monic = Reduce(Vectors.Combine(row[column].InverseModulo(Modulus), row, 0, row));
            pivots = pivots.ToDictionary(pivot => pivot.Key, pivot => Clear(pivot.Value, monic, column));
            pivots[column] = monic;
        }

        return (pivots, dependent);
    }

    public int Rank(IReadOnlyList<Integer[]> rows) =>
        rows.Count == 0 ? 0 : Eliminate(rows, rows[0].Length).Pivots.Count;

    /// <summary>
    /// A basis of the combinations of the rows that lie in the span of some others. Each ends with a 1, and the
    /// shortest comes first.
    /// </summary>
    public List<Integer[]> Relations(IReadOnlyList<Integer[]> rows, IEnumerable<Integer[]> span)
    {
        int columns = rows[0].Length;
        var known = span.Select(Integer[] (row) => [.. row, .. new Integer[rows.Count]]);
        var tagged = rows.Select(Integer[] (row, i) => [.. row, .. Vectors.Unit(rows.Count, i)]);
        return
        [
            .. Eliminate(known.Concat(tagged), columns)
                .Dependent.Select(row => row[columns..])
                .Where(tag => !tag.IsZero()),
        ];
    }

    private Integer[] Clear(Integer[] row, Integer[] by, int column) =>
        row[column].IsZero ? row : Reduce(Vectors.Combine(1, row, -row[column], by));
}
