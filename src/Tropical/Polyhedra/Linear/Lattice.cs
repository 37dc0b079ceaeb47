using Tropical.Execution;
using Tropical.Numbers;

namespace Tropical.Polyhedra.Linear;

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
    /// <param name="start">Such a form of more rows.</param>
    public static List<Integer[]> Echelon(IEnumerable<Integer[]> rows, List<Integer[]>? start = null)
    {
        List<Integer[]> echelon = [.. start ?? []];
        var pivots = echelon.ConvertAll(Pivot);
        foreach (var given in rows)
        {
            Job.PollCurrent();
            Integer[] row = [.. given];
            for (int k = 0; k < echelon.Count; k++)
            {
                Clear(row, echelon[k], pivots[k]);
            }

            int pivot = Pivot(row);
            if (pivot < 0)
            {
                continue;
            }

            row = row[pivot].Sign < 0 ? row.Primitive().Negated() : row.Primitive();
            for (int k = 0; k < echelon.Count; k++)
            {
                echelon[k] = echelon[k][pivot].IsZero ? echelon[k] : Clear([.. echelon[k]], row, pivot).Primitive();
            }

            int place = ~pivots.BinarySearch(pivot);
            pivots.Insert(place, pivot);
            echelon.Insert(place, row);
        }

        return echelon;
    }

    /// <summary>The kernel of a reduced echelon form. Where its pivots are 1, it can be read off.</summary>
    public static List<Integer[]> KernelOfEchelon(int length, List<Integer[]> echelon)
    {
        var pivots = echelon.ConvertAll(Pivot);
        if (echelon.Where((row, k) => !row[pivots[k]].IsOne).Any())
        {
            return Kernel(length, echelon);
        }

        List<Integer[]> basis = [];
        foreach (int free in Enumerable.Range(0, length).Where(i => !pivots.Contains(i)))
        {
            basis.Add(Vectors.Unit(length, free));
            for (int k = 0; k < pivots.Count; k++)
            {
                basis[^1][pivots[k]] = -echelon[k][free];
            }
        }

        return basis;
    }

    /// <summary>
    /// Equations for the span of a reduced echelon form: one for each column without a pivot, which is the last that
    /// it uses. They depend only on the span.
    /// </summary>
    public static List<Integer[]> Equations(int length, List<Integer[]> echelon)
    {
        var pivots = echelon.ConvertAll(Pivot);
        var scale = echelon.Select((row, k) => row[pivots[k]]).Aggregate(Integer.One, Integer.Lcm);
        List<Integer[]> equations = [];
        foreach (int free in Enumerable.Range(0, length).Except(pivots))
        {
            var equation = new Integer[length];
            equation[free] = scale;
            for (int k = 0; k < pivots.Count; k++)
            {
                equation[pivots[k]] = -echelon[k][free] * (scale / echelon[k][pivots[k]]);
            }

            equations.Add(equation.Primitive());
        }

        return equations;
    }

    /// <summary>A basis of the lattice that the rows generate, in echelon form from a column on.</summary>
    public static List<Integer[]> Basis(IEnumerable<Integer[]> rows, int firstColumn, int length)
    {
        List<Integer[]> rest = [.. rows],
            basis = [];
        for (int column = firstColumn; column < length; column++)
        {
            Job.PollCurrent();
            if (Euclid(rest, rest.ConvertAll(row => row[column])) is >= 0 and int survivor)
            {
                basis.Add(rest[survivor]);
                rest.RemoveAt(survivor);
            }
        }

        return basis;
    }

    /// <summary>
    /// The index of the lattice that the rows generate among all integer vectors, or 0 if it is infinite.
    /// </summary>
    public static Integer Index(IEnumerable<Integer[]> rows, int length) =>
        Basis(rows, 0, length) is var basis && basis.Count == length
            ? basis.Select((row, i) => row[i].Abs()).Aggregate(Integer.One, (a, b) => a * b)
            : 0;

    /// <summary>
    /// The index of the lattice that independent rows generate among the integer vectors of their span; else 0.
    /// </summary>
    public static Integer IndexInSpan(List<Integer[]> rows, int length) =>
        Index(Enumerable.Range(0, length).Select(i => rows.ConvertAll(row => row[i]).ToArray()), rows.Count);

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
                row[column].IsZero && pivot[column] == previous
                    ? row
                    : Array.ConvertAll(Vectors.Combine(pivot[column], row, -row[column], pivot), entry =>
                        entry / previous
                    )
            );
            previous = pivot[column];
        }

        return previous.Abs();
    }

    // In place.
    private static Integer[] Clear(Integer[] row, Integer[] by, int pivot)
    {
        if (row[pivot].IsZero)
        {
            return row;
        }

        var common = Integer.Gcd(by[pivot], row[pivot]);
        var (scale, factor) = (by[pivot] / common, -row[pivot] / common);
        for (int i = 0; i < row.Length; i++)
        {
            if (!by[i].IsZero || !(scale.IsOne || row[i].IsZero))
            {
                row[i] = (scale * row[i]) + (factor * by[i]);
            }
        }

        return row;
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
