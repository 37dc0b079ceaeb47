namespace Tropical.Groebner;

/// <summary>
/// Multiplication in the quotient by a zero-dimensional ideal: the relations m - NF(m) for the
/// monomials m just outside the staircase. Those in the basis are read off; the others are computed
/// only if one is asked for, so a semi-stable ideal's last variable costs no arithmetic.
/// </summary>
internal sealed class Border<T>
{
    private readonly Workspace<T> workspace;
    private readonly Staircase leads;
    private readonly Dictionary<Monomial, Row<T>> relations;
    private readonly Elimination<T>?[] multiplications;

    public Border(Workspace<T> workspace, IEnumerable<Polynomial<T>> reducedBasis)
    {
        this.workspace = workspace;
        relations = reducedBasis.ToDictionary(g => g.Lead, workspace.ToRow);
        leads = new Staircase(workspace.Order.Variables, relations.Keys);
        Standard = workspace.Order.Ascending(leads.StandardMonomials(), m => m);
        StandardIds = [.. Standard.Select(workspace.Table.Intern)];
        multiplications = new Elimination<T>?[leads.Variables];
    }

    /// <summary>In increasing order.</summary>
    public List<Monomial> Standard { get; }

    public int[] StandardIds { get; }

    /// <summary>For a standard monomial or one on the border.</summary>
    public Row<T> NormalForm(Monomial monomial)
    {
        var row = workspace.ToRow(monomial);
        return leads.Contains(monomial) ? Matrix([row]).Remainders([row])[0] : row;
    }

    /// <summary>A variable times a normal form.</summary>
    public Row<T> Multiply(int variable, Row<T> form)
    {
        var x = Monomial.Variable(leads.Variables, variable);
        if (form.Length == 0)
        {
            return form;
        }

        var product = workspace.Multiply(x, form);
        var matrix = form.Length == 1 ? Matrix([product]) : multiplications[variable] ??= Matrix(Standard.Select(b => workspace.ToRow(b.Times(x))));
        return matrix.Remainders([product])[0];
    }

    /// <summary>Normal forms of any degree. Each monomial costs one product for each step from the border, not a matrix of all monomials below it.</summary>
    public Row<T>[] Remainders(IReadOnlyList<Row<T>> rows)
    {
        Complete();
        foreach (var monomial in rows.SelectMany(row => row.Monomials).Select(id => workspace.Table[id]).Where(leads.Contains).OrderBy(m => m.Degree).ToList())
        {
            var path = new Stack<Monomial>([monomial]);
            while (!relations.ContainsKey(path.Peek()))
            {
                workspace.Spend(1);
                path.Push(path.Peek().Divisors().FirstOrDefault(relations.ContainsKey) ?? workspace.Table[workspace.Table.Intern(path.Peek().Divisors().First())]);
            }

            for (var row = relations[path.Pop()]; path.TryPop(out var next); relations[next] = row)
            {
                var matrix = new MacaulayMatrix<T>(workspace);
                matrix.OfferReducer(row = workspace.MultipleAt(next, row));
                var elimination = matrix.Close(relations.GetValueOrDefault).Eliminate();
                row = elimination.Reduced([elimination.PivotOf(row.Lead)])[0];
            }
        }

        return Matrix(rows).Remainders(rows);
    }

    public IEnumerable<Row<T>> AllRelations()
    {
        Complete();
        return workspace.Order.Ascending(relations.Values, workspace.LeadOf);
    }

    private Elimination<T> Matrix(IEnumerable<Row<T>> rows)
    {
        List<Row<T>> all = [.. rows];
        if (all.SelectMany(row => row.Monomials).Select(id => workspace.Table[id]).ToList().Exists(m => !relations.ContainsKey(m) && leads.Contains(m)))
        {
            Complete();
        }

        return new MacaulayMatrix<T>(workspace).Cover(all).Close(relations.GetValueOrDefault).Eliminate();
    }

    // Degree by degree: the missing monomials of one degree depend on one another, so one matrix finds them all.
    private void Complete()
    {
        List<Monomial> missing = [.. Standard.SelectMany(b => Enumerable.Range(0, leads.Variables).Select(b.TimesVariable))
            .Distinct().Where(m => !relations.ContainsKey(m) && leads.Contains(m))];
        if (!workspace.Order.Graded)
        {
            new Reducers<T>(workspace, relations.Values).Relations(missing).ToList().ForEach(row => relations[workspace.LeadOf(row)] = row);
            return;
        }

        foreach (var layer in missing.GroupBy(m => m.Degree).OrderBy(layer => layer.Key))
        {
            var matrix = new MacaulayMatrix<T>(workspace);
            foreach (var m in layer)
            {
                var below = m.Divisors().First(relations.ContainsKey);
                matrix.OfferReducer(workspace.MultipleAt(m, relations[below]));
            }

            var elimination = matrix.Close(relations.GetValueOrDefault).Eliminate();
            foreach (var row in elimination.Reduced([.. layer.Select(m => elimination.PivotOf(workspace.Table.Intern(m)))]))
            {
                relations[workspace.LeadOf(row)] = row;
            }
        }
    }
}
