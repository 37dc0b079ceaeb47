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

    /// <summary>
    /// An elimination whose pivots are the reducers. Taken from the largest down, classical
    /// reducers need no arithmetic at all, and tropical ones fill in little.
    /// </summary>
    public Elimination<T> Eliminate()
    {
        var elimination = Columns();
        foreach (var reducer in reducers.Values.OrderBy(reducer => elimination.ColumnOf(reducer.Lead)))
        {
            elimination.AddReducer(reducer);
        }

        return elimination;
    }
}
