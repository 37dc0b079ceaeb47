using Tropical.Execution;
using Tropical.Polynomials;

namespace Tropical.LinearAlgebra;

/// <summary>Dense linear algebra on polynomials, for the matrices on the quotient's side.</summary>
internal sealed class LinearSystem<T>
{
    private readonly Workspace<T> workspace;
    private readonly Row<T>[] rows;
    private readonly List<int> monomials;
    private readonly int[] columnOf;
    private readonly int size;
    private readonly DenseLu<T> lu;

    /// <summary>
    /// Finds a basis among the first rows, as seen on the pivot monomials, and the other rows' coordinates.
    /// </summary>
    private LinearSystem(Workspace<T> workspace, Row<T>[] rows, int eligible, int[] pivots)
    {
        (this.workspace, size) = (workspace, pivots.Length);
        columnOf = new int[workspace.Table.Count];
        Array.Fill(columnOf, -1);
        monomials = [];
        Number(pivots);
        Array.ForEach(rows, row => Number(row.Monomials));
        workspace.Job.Reserve((long)rows.Length * monomials.Count * System.Runtime.CompilerServices.Unsafe.SizeOf<T>());
        lu = new DenseLu<T>(
            workspace.Field,
            workspace.Job,
            Array.ConvertAll(rows, row => Dense(row, 0, size)),
            eligible,
            size
        );
        this.rows = Array.ConvertAll(lu.RowOrder, i => rows[i]);
        for (int j = 0; j < size; j++)
        {
            monomials[j] = pivots[lu.ColumnOrder[j]];
            columnOf[monomials[j]] = j;
        }
    }

    /// <summary>A basis of the combinations of independent rows in which the given monomials do not occur.</summary>
    public static Row<T>[] Avoiding(Workspace<T> workspace, Row<T>[] rows, int[] avoided) =>
        [
            .. Parts(workspace, rows, avoided)
                .Where(part => part.Rows.Length != part.Pivots.Length)
                .SelectMany(part => AvoidingIn(workspace, part.Rows, part.Pivots)),
        ];

    /// <summary>
    /// The rows with the given leading monomials in the reduced echelon form that has the given pivots.
    /// </summary>
    public static Row<T>[] EchelonRows(
        Workspace<T> workspace,
        Row<T>[] rows,
        int[] pivots,
        IReadOnlyList<Monomial> leads
    )
    {
        var wanted = leads.Select(workspace.Table.Intern).ToHashSet();
        return
        [
            .. Parts(workspace, rows, pivots)
                .Where(part => part.Pivots.Any(wanted.Contains))
                .SelectMany(part =>
                    part.Rows.Length == part.Pivots.Length
                        ? EchelonRowsIn(
                            workspace,
                            part.Rows,
                            part.Pivots,
                            [.. part.Pivots.Where(wanted.Contains).Select(id => workspace.Table[id])]
                        )
                        : throw new UnluckyException("a part of a square system was not square")
                ),
        ];
    }

    /// <summary>
    /// The relations lead - Σ c label, where the labelled rows are a basis on the pivot monomials,
    /// and the c are the coordinates of the lead's row.
    /// </summary>
    /// <param name="wanted">Given the numbers of a target and a basis row, whether to keep that term.</param>
    public static Row<T>[] Relations(
        Workspace<T> workspace,
        IReadOnlyList<(int Label, Row<T> Row)> basis,
        IReadOnlyList<(int Lead, Row<T> Row)> targets,
        int[] pivots,
        Func<int, int, bool>? wanted = null
    )
    {
        // A zero row has no step in a trace, and its relation is its lead alone.
        if (targets.Any(target => target.Row.Length == 0))
        {
            int[] others = [.. Enumerable.Range(0, targets.Count).Where(i => targets[i].Row.Length > 0)];
            var found = new Queue<Row<T>>(
                others.Length == 0
                    ? []
                    : Relations(
                        workspace,
                        basis,
                        Array.ConvertAll(others, i => targets[i]),
                        pivots,
                        wanted is null ? null : (i, member) => wanted(others[i], member)
                    )
            );
            return
            [
                .. targets.Select(target =>
                    target.Row.Length > 0 ? found.Dequeue() : workspace.ToRow(workspace.Table[target.Lead])
                ),
            ];
        }
        var system = new LinearSystem<T>(
            workspace,
            [.. basis.Select(b => b.Row), .. targets.Select(t => t.Row)],
            basis.Count,
            pivots
        );
        List<int> labels = [.. system.lu.RowOrder.Take(basis.Count).Select(i => basis[i].Label)];
        T[][] kept = wanted is null
            ? system.lu.Coordinates
            :
            [
                .. system.lu.Coordinates.Select(
                    (y, target) => y.Select((c, j) => wanted(target, system.lu.RowOrder[j]) ? c : default!).ToArray()
                ),
            ];
        return system.Select(kept, [.. targets.Select(t => t.Lead)], labels, coordinates: true);
    }

    // A grading or a symmetry of the ideal splits the system into parts that share no pivot.
    private static IEnumerable<(Row<T>[] Rows, int[] Pivots)> Parts(
        Workspace<T> workspace,
        Row<T>[] rows,
        int[] pivots
    )
    {
        var parent = new int[workspace.Table.Count];
        Array.Fill(parent, -1);
        Array.ForEach(pivots, id => parent[id] = id);
        int Root(int id)
        {
            while (parent[id] != id)
            {
                parent[id] = parent[parent[id]];
                id = parent[id];
            }

            return id;
        }

        int[] anchors = Array.ConvertAll(rows, row =>
        {
            int anchor = -1;
            foreach (int id in row.Monomials)
            {
                if (parent[id] >= 0)
                {
                    int root = Root(id);
                    anchor = anchor < 0 ? root : anchor;
                    parent[root] = anchor;
                }
            }

            return anchor;
        });
        var pivotsOf = pivots.ToLookup(Root);
        return rows.Index()
            .GroupBy(row => anchors[row.Index] < 0 ? -1 : Root(anchors[row.Index]), row => row.Item)
            .Select(part => (part.ToArray(), pivotsOf[part.Key].ToArray()));
    }

    private static Row<T>[] AvoidingIn(Workspace<T> workspace, Row<T>[] rows, int[] avoided)
    {
        var system = new LinearSystem<T>(workspace, rows, rows.Length, avoided);
        var tails = system.Combine(negated: true);
        return
        [
            .. tails.Select(tail =>
            {
                int[] support = system.Support(tail);
                return new Row<T>(
                    Array.ConvertAll(support, j => system.monomials[system.size + j]),
                    Array.ConvertAll(support, j => tail[j]),
                    null
                );
            }),
        ];
    }

    private static Row<T>[] EchelonRowsIn(
        Workspace<T> workspace,
        Row<T>[] rows,
        int[] pivots,
        IReadOnlyList<Monomial> leads
    )
    {
        Row<T>[] targets = [.. leads.Select(workspace.ToRow)];
        var system = new LinearSystem<T>(workspace, [.. rows, .. targets], rows.Length, pivots);
        return system.Select(
            system.Combine(negated: false),
            [.. targets.Select(t => t.Lead)],
            system.monomials[pivots.Length..],
            coordinates: false
        );
    }

    private void Number(int[] ids)
    {
        foreach (int id in ids)
        {
            if (columnOf[id] < 0)
            {
                columnOf[id] = monomials.Count;
                monomials.Add(id);
            }
        }
    }

    private T[] Dense(Row<T> row, int from, int to)
    {
        workspace.Job.Poll();
        var dense = new T[to - from];
        for (int i = 0; i < row.Length; i++)
        {
            int column = columnOf[row.Monomials[i]];
            if (column >= from && column < to)
            {
                dense[column - from] = row.Coefficients[i];
            }
        }

        return dense;
    }

    // Off the pivots: each other row plus or minus the combination of basis rows that matches it on them.
    private T[][] Combine(bool negated)
    {
        var field = workspace.Field;
        T[][] tails = Array.ConvertAll(rows, row => Dense(row, size, monomials.Count));
        T[][] results = tails[size..];
        workspace.Job.For(
            results.Length,
            (double)results.Length * size * (monomials.Count - size) * field.Cost,
            (i, _) =>
            {
                foreach (int j in Support(lu.Coordinates[i]))
                {
                    workspace.Job.Poll();
                    field.AddMultiple(
                        results[i],
                        negated ? field.Negate(lu.Coordinates[i][j]) : lu.Coordinates[i][j],
                        tails[j]
                    );
                }
            }
        );
        return results;
    }

    private int[] Support(T[] values) =>
        [.. Enumerable.Range(0, values.Length).Where(j => !workspace.Field.IsZero(values[j]))];

    private Row<T>[] Select(T[][] values, int[] leads, List<int> labels, bool coordinates)
    {
        var field = workspace.Field;
        Placement[] placed = workspace.Tracing
            ? Array.ConvertAll(rows, row => new Placement(
                row.Step!,
                Array.ConvertAll(row.Monomials, id => columnOf[id])
            ))
            : [];
        var solve = workspace.Tracing
            ? new SolveStep(placed[..size], placed[size..], monomials.Count, coordinates)
            : null;
        return
        [
            .. values.Select(
                (row, i) =>
                {
                    int[] support = Support(row);
                    return new Row<T>(
                        [leads[i], .. support.Select(j => labels[j])],
                        [field.One, .. support.Select(j => coordinates ? field.Negate(row[j]) : row[j])],
                        solve is null
                            ? null
                            : new SelectionStep(
                                solve,
                                Array.ConvertAll(support, j => (i * row.Length) + j),
                                coordinates
                            )
                    );
                }
            ),
        ];
    }
}
