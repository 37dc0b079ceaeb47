namespace Tropical.Groebner;

/// <summary>F4 with Buchberger's criteria: all pairs of the least degree are reduced in one matrix.</summary>
internal sealed class F4(TermOrder order) : BasisAlgorithm(order)
{
    private const ulong LargePrime = 1UL << 60;
    private const int RowsPerThread = 4;

    /// <summary>Asked before each degree, with the leading monomials so far.</summary>
    public Func<int, IEnumerable<Monomial>, bool>? StopBefore { get; init; }

    /// <summary>
    /// Whether rows that a random linear form shows to reduce to zero are skipped. That happens only
    /// modulo a large prime p, and drops a row wrongly with probability 1/p.
    /// </summary>
    public bool Probing { get; init; }

    protected override List<Polynomial<T>> FindBasis<T>(Context<T> context, IReadOnlyList<Polynomial<T>> inputs)
    {
        var workspace = new Workspace<T>(context, Order) { Budget = Budget };
        List<Row<T>> elements = [.. inputs.Take(Known).Select(workspace.ToRow)];
        var reducers = new Reducers<T>(workspace, elements);
        var pairs = new PairSet(Order.Algebra, Record);
        elements.ForEach(g => pairs.Add(workspace.LeadOf(g), known: true));
        var waiting = new Queue<IGrouping<int, Polynomial<T>>>(inputs.Skip(Known).Where(f => !f.IsZero).GroupBy(f => f.Degree).OrderBy(g => g.Key));
        while (waiting.Count > 0 || pairs.Pairs.Count > 0)
        {
            int degree = Math.Min(pairs.NextDegree, waiting.Count > 0 ? waiting.Peek().Key : int.MaxValue);
            if (degree > DegreeBound || StopBefore?.Invoke(degree, reducers.Rows.Select(workspace.LeadOf)) == true)
            {
                break;
            }

            List<Row<T>> rows = waiting.Count > 0 && waiting.Peek().Key == degree ? [.. waiting.Dequeue().Select(workspace.ToRow)] : [];
            var matrix = new MacaulayMatrix<T>(workspace).Cover(rows);
            foreach (var (element, lcm) in pairs.Take(degree).SelectMany(p => new[] { (p.First, p.Lcm), (p.Second, p.Lcm) }).Distinct())
            {
                var half = workspace.MultipleAt(lcm, elements[element]);
                if (!matrix.OfferReducer(half))
                {
                    rows.Add(half);
                }
            }

            var found = Echelon(workspace, matrix.CloseByMultiples(reducers.DivisorOf), rows);
            Record.Matrix(context.Job, degree, rows.Count + matrix.Reducers.Count, matrix.Monomials.Count, found.Length, rows.Count - found.Length);
            foreach (var row in found.OrderByDescending(row => workspace.LeadOf(row).Degree))
            {
                if (workspace.LeadOf(row).Degree == 0)
                {
                    return [workspace.ToPolynomial(row)];
                }

                elements.Add(row);
                reducers.Add(row);
                pairs.Add(workspace.LeadOf(row));
            }
        }

        return [.. reducers.Rows.Select(workspace.ToPolynomial)];
    }

    // The rows on which a random form that vanishes on both eliminations does not.
    private static List<Row<T>> Outside<T>(Workspace<T> workspace, Elimination<T> echelon, Elimination<T> reducers, List<Row<T>> rows)
    {
        var (field, form, outside) = (workspace.Field, new T[workspace.Table.Count], new bool[rows.Count]);
        foreach (int id in echelon.Monomials)
        {
            form[id] = field.FromInteger(Random.Shared.NextInt64());
        }

        echelon.Annihilate(form);
        reducers.Annihilate(form);
        workspace.Job.For(rows.Count, rows.Sum(row => (double)row.Length), (i, _) => outside[i] = !field.IsZero(field.Dot(form, rows[i].Monomials, rows[i].Coefficients)));
        return [.. rows.Where((_, i) => outside[i])];
    }

    private Row<T>[] Echelon<T>(Workspace<T> workspace, MacaulayMatrix<T> matrix, List<Row<T>> rows)
    {
        var reducers = matrix.Eliminate();
        var echelon = new Elimination<T>(workspace, [.. matrix.Monomials.Where(id => reducers.PivotOf(id) < 0)]);
        int step = Probing && workspace.Field is PrimeField { Prime: > LargePrime } ? RowsPerThread * workspace.Job.Threads : int.MaxValue;
        while (rows.Count > 0)
        {
            int taken = Math.Min(step, rows.Count), expected = echelon.Rank + taken;
            foreach (var row in echelon.Prepared(reducers.Remainders(rows[..taken]).Where(row => row.Length > 0)))
            {
                echelon.Insert(row);
            }

            // A probe costs about half a reduction, so it waits until rows begin to vanish.
            rows = rows[taken..];
            rows = echelon.Rank < expected && rows.Count > 1 ? Outside(workspace, echelon, reducers, rows) : rows;
        }

        return echelon.Interreduce();
    }
}
