namespace Tropical.Groebner;

/// <summary>F4 with Buchberger's criteria: all pairs of the least degree are reduced in one matrix.</summary>
internal sealed class F4(TermOrder order) : BasisAlgorithm(order)
{
    /// <summary>Asked before each degree, with the leading monomials so far.</summary>
    public Func<int, IEnumerable<Monomial>, bool>? StopBefore { get; init; }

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

            var found = Echelon(workspace, matrix.Close(reducers.ReducerOf).Eliminate().Remainders(rows));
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

    private static Row<T>[] Echelon<T>(Workspace<T> workspace, Row<T>[] rows)
    {
        var elimination = new MacaulayMatrix<T>(workspace).Cover(rows).Columns();
        foreach (var row in elimination.Prepared(rows.Where(row => row.Length > 0)))
        {
            elimination.Insert(row);
        }

        return elimination.Interreduce();
    }
}
