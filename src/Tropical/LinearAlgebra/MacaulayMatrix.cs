using Tropical.Polynomials;

namespace Tropical.LinearAlgebra;

/// <summary>Symbolic preprocessing: gathers the monomials of some rows, and a reducer for each that has one.</summary>
internal sealed class MacaulayMatrix<T>(Workspace<T> workspace)
{
    // The monomials whose multiples are made side by side, and those that a thread takes. More cost memory, and fewer
    // waiting.
    private const int Wave = 1024;
    private const int Run = 32;

    private readonly List<int> monomials = [];
    private readonly Dictionary<int, Row<T>> reducers = [];
    private bool[] present = new bool[workspace.Table.Count];
    private int closed;

    /// <summary>Whether divisors must be asked for on one thread, since asking changes the workspace.</summary>
    public bool IsSerial { get; init; }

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
        while (closed < monomials.Count)
        {
            CloseNext(reducerOf);
        }

        return this;
    }

    /// <summary>
    /// The same, where a monomial's reducer is a multiple of a divisor. Workers find the products, a wave at a time.
    /// </summary>
    public MacaulayMatrix<T> CloseByMultiples(Func<Monomial, Row<T>?> divisorOf)
    {
        Func<Monomial, Row<T>?> reducerOf = monomial => workspace.ReducerOf(monomial, divisorOf);
        bool inWaves = !IsSerial && workspace.Order.Algebra.IsCommutative && workspace.Job.HasIdleWorkers;
        for (double length = 0; closed < monomials.Count;)
        {
            if (inWaves && monomials.Count - closed > Run)
            {
                length = CloseWave(divisorOf, length);
            }
            else
            {
                CloseNext(reducerOf);
            }
        }

        return this;
    }

    /// <summary>For each reducible monomial m, the element m - NF(m) of the divisors' ideal.</summary>
    public Row<T>[] Relations(IEnumerable<Monomial> reducible, Func<Monomial, Row<T>?> divisorOf)
    {
        Row<T>[] rows = [.. reducible.Select(workspace.ToRow)];
        var elimination = Cover(rows).CloseByMultiples(divisorOf).Eliminate();
        return elimination.Reduced([.. rows.Select(row => elimination.PivotOf(row.Lead))]);
    }

    /// <summary>An elimination on these columns, without pivots.</summary>
    public Elimination<T> Columns() => new(workspace, monomials);

    /// <summary>An elimination whose pivots are the reducers.</summary>
    public Elimination<T> Eliminate()
    {
        var elimination = Columns();
        elimination.AddReducers([.. reducers.Values]);
        return elimination;
    }

    private void CloseNext(Func<Monomial, Row<T>?> reducerOf)
    {
        workspace.Spend(1);
        if (!reducers.ContainsKey(monomials[closed]) && reducerOf(workspace.Table[monomials[closed]]) is { } reducer)
        {
            OfferReducer(reducer);
        }

        closed++;
    }

    // Takes and returns the reducers' terms for each monomial of a wave, from which the next one's work is guessed.
    private double CloseWave(Func<Monomial, Row<T>?> divisorOf, double length)
    {
        var table = workspace.Table;
        int first = closed;
        var wave = new (Monomial Factor, Row<T> Divisor, int[] Products)?[Math.Min(Wave, monomials.Count - first)];
        workspace.Job.ForInRuns(wave.Length, Run, wave.Length * (100 + (8 * length)), i =>
        {
            if (!reducers.ContainsKey(monomials[first + i]) && divisorOf(table[monomials[first + i]]) is { } divisor)
            {
                var factor = table[monomials[first + i]].Over(workspace.LeadOf(divisor));
                wave[i] = (factor, divisor, table.FindProducts(factor, divisor.Monomials));
            }
        });
        closed += wave.Length;
        workspace.Spend(wave.Length);
        double terms = 0;
        foreach (var entry in wave)
        {
            if (entry is var (factor, divisor, products))
            {
                workspace.Spend(divisor.Length);
                OfferReducer(divisor with { Monomials = table.Complete(factor, divisor.Monomials, products) });
                terms += divisor.Length;
            }
        }

        return terms / wave.Length;
    }
}
