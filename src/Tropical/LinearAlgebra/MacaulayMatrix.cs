namespace Tropical.LinearAlgebra;

/// <summary>Symbolic preprocessing: gathers the monomials of some rows, and a reducer for each that has one.</summary>
internal sealed class MacaulayMatrix<T>(Workspace<T> workspace)
{
    private readonly List<int> monomials = [];
    private readonly Dictionary<int, Row<T>> reducers = [];
    private bool[] present = new bool[workspace.Table.Count];
    private int closed;

    public IReadOnlyList<int> Monomials => monomials;

    public IReadOnlyCollection<Row<T>> Reducers => reducers.Values;

    public MacaulayMatrix<T> Cover(IEnumerable<Row<T>> rows)
    {
        foreach (var row in rows)
        {
            Cover(row);
        }

        return this;
    }

    public void Cover(Row<T> row)
    {
        if (present.Length < workspace.Table.Count)
        {
            Array.Resize(ref present, 2 * workspace.Table.Count);
        }

        foreach (int monomial in row.Monomials)
        {
            if (!present[monomial])
            {
                present[monomial] = true;
                monomials.Add(monomial);
            }
        }
    }

    /// <summary>Covers a monic row, and makes it the reducer of its first monomial unless that has one.</summary>
    public bool OfferReducer(Row<T> row)
    {
        Cover(row);
        return reducers.TryAdd(row.Lead, row);
    }

    /// <summary>Asks for a reducer of every monomial, including those that the reducers bring.</summary>
    public MacaulayMatrix<T> Close(Func<Monomial, Row<T>?> reducerOf)
    {
        for (; closed < monomials.Count; closed++)
        {
            workspace.Spend(1);
            if (!reducers.ContainsKey(monomials[closed]) && reducerOf(workspace.Table[monomials[closed]]) is { } reducer)
            {
                OfferReducer(reducer);
            }
        }

        return this;
    }

    /// <summary>An elimination on these columns, without pivots.</summary>
    public Elimination<T> Columns() => new(workspace, monomials);

    /// <summary>An elimination whose pivots are the reducers.</summary>
    public Elimination<T> Eliminate()
    {
        var elimination = Columns();
        foreach (var reducer in TopologicalOrder())
        {
            elimination.AddReducer(reducer);
        }

        return elimination;
    }

    // A reducer goes before those whose leading monomials it holds. Classical reducers then need no
    // arithmetic at all, and tropical ones only along their cycles.
    private List<Row<T>> TopologicalOrder()
    {
        var unvisited = new Row<T>?[present.Length];
        foreach (var reducer in reducers.Values)
        {
            unvisited[reducer.Lead] = reducer;
        }

        var finished = new List<Row<T>>(reducers.Count);
        var path = new Stack<(Row<T> Row, int Next)>();
        foreach (var root in reducers.Values.Where(root => unvisited[root.Lead] is not null))
        {
            unvisited[root.Lead] = null;
            path.Push((root, 1));
            while (path.TryPop(out var visit))
            {
                workspace.Job.Poll();
                var (row, next) = visit;
                while (next < row.Length && unvisited[row.Monomials[next]] is null)
                {
                    next++;
                }

                if (next == row.Length)
                {
                    finished.Add(row);
                    continue;
                }

                path.Push((row, next + 1));
                path.Push((unvisited[row.Monomials[next]]!, 1));
                unvisited[row.Monomials[next]] = null;
            }
        }

        finished.Reverse();
        return finished;
    }
}
