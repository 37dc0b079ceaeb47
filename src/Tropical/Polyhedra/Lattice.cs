using Tropical.Execution;
using Tropical.Numbers;

namespace Tropical.Polyhedra;

/// <summary>Exact linear algebra on integer rows.</summary>
internal static class Lattice
{
    /// <summary>
    /// A basis of all integer vectors that are orthogonal to the rows. Only unimodular steps are taken, so none is
    /// missed.
    /// </summary>
    public static List<Integer[]> Kernel(int length, IEnumerable<Integer[]> rows)
    {
        List<Integer[]> basis = [.. Enumerable.Range(0, length).Select(i => Vectors.Unit(length, i))];
        foreach (var row in rows)
        {
            Job.PollCurrent();
            var values = basis.ConvertAll(row.Dot);
            int survivor = Euclid(basis, values);
            if (survivor >= 0)
            {
                basis.RemoveAt(survivor);
            }
        }

        return basis;
    }

    /// <summary>
    /// The reduced echelon form, with primitive rows and positive pivots. It depends only on the span.
    /// </summary>
    public static List<Integer[]> Echelon(IEnumerable<Integer[]> rows)
    {
        List<Integer[]> echelon = [];
        foreach (var given in rows)
        {
            Job.PollCurrent();
            var row = echelon.Aggregate(given, Cleared).Primitive();
            if (row.IsZero())
            {
                continue;
            }

            row = row[Pivot(row)].Sign < 0 ? row.Negated() : row;
            echelon = [.. echelon.ConvertAll(other => Cleared(other, row)), row];
        }

        echelon.Sort((a, b) => Pivot(a) - Pivot(b));
        return echelon;
    }

    public static int Pivot(Integer[] row) => Array.FindIndex(row, entry => !entry.IsZero);

    /// <summary>The absolute value of the determinant, by Bareiss's elimination.</summary>
    public static Integer Volume(IEnumerable<Integer[]> square)
    {
        List<Integer[]> rows = [.. square];
        Integer previous = 1;
        for (int column = 0; rows.Count > 0; column++)
        {
            Job.PollCurrent();
            int chosen = rows.FindIndex(row => !row[column].IsZero);
            if (chosen < 0)
            {
                return 0;
            }

            var pivot = rows[chosen];
            rows.RemoveAt(chosen);
            rows = rows.ConvertAll(row =>
                Array.ConvertAll(Vectors.Combine(pivot[column], row, -row[column], pivot), entry => entry / previous)
            );
            previous = pivot[column];
        }

        return previous.Abs();
    }

    private static Integer[] Cleared(Integer[] row, Integer[] by)
    {
        int pivot = Pivot(by);
        return row[pivot].IsZero ? row : Vectors.Combine(by[pivot], row, -row[pivot], by).Primitive();
    }

    // Leaves at most one value that is not zero, and returns its place.
    private static int Euclid(List<Integer[]> basis, List<Integer> values)
    {
        while (true)
        {
            int least = -1;
            for (int i = 0; i < values.Count; i++)
            {
                least = !values[i].IsZero && (least < 0 || values[i].Abs() < values[least].Abs()) ? i : least;
            }

            bool finished = true;
            for (int i = 0; i < values.Count; i++)
            {
                if (i != least && !values[i].IsZero)
                {
                    var quotient = values[i] / values[least];
                    basis[i] = Vectors.Combine(1, basis[i], -quotient, basis[least]);
                    values[i] -= quotient * values[least];
                    finished &= values[i].IsZero;
                }
            }

            if (finished)
            {
                return least;
            }
        }
    }
}
