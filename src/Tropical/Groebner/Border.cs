using Tropical.Fields;
using Tropical.LinearAlgebra;
using Tropical.Polynomials;

namespace Tropical.Groebner;

/// <summary>
/// Multiplication in the quotient by a zero-dimensional ideal: the relations m - NF(m) for the
/// monomials m just outside the staircase. Those in the basis are read off; the others are computed
/// only if one is asked for (Algorithm 2 of the FGLM paper), so a semi-stable ideal's last variable
/// costs no arithmetic (its Algorithm 3).
/// </summary>
internal sealed class Border<T>
{
    // With fewer, rows are too short to gain from vectors.
    private const int ManySolutions = 64;

    private readonly Workspace<T> workspace;
    private readonly Staircase leads;
    private readonly Dictionary<Monomial, Row<T>> relations;
    private readonly Elimination<T>?[] multiplications;
    private bool complete;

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

    private Dictionary<int, int> Positions => field ??= StandardIds.Index().ToDictionary(b => b.Item, b => b.Index);

    /// <summary>For a standard monomial or one on the border.</summary>
    public Row<T> NormalForm(Monomial monomial)
    {
        var row = workspace.ToRow(monomial);
        return leads.Contains(monomial) ? Matrix([row]).Remainders([row])[0] : row;
    }

    /// <summary>A variable times a normal form.</summary>
    public Row<T> Multiply(int variable, Row<T> form) => Multiply(variable, [form])[0];

    /// <summary>A monomial times a normal form.</summary>
    public Row<T> Multiply(Monomial factor, Row<T> form) => Multiply(factor, [form])[0];

    /// <summary>The same for several, which workers share.</summary>
    public Row<T>[] Multiply(Monomial factor, Row<T>[] forms)
    {
        for (int variable = 0; variable < factor.Count; variable++)
        {
            for (int power = 0; power < factor[variable]; power++)
            {
                forms = Multiply(variable, forms);
            }
        }

        return forms;
    }

    /// <summary>The coefficients of a normal form, in the order of the standard monomials.</summary>
    public T[] Coordinates(Row<T> form)
    {
        var dense = new T[Standard.Count];
        workspace.Field.AddMultiple(
            dense,
            workspace.Field.One,
            Array.ConvertAll(form.Monomials, id => Positions[id]),
            form.Coefficients
        );
        return dense;
    }

    /// <summary>
    /// Normal forms of any degree. Each monomial costs one product for each step from the border, not a matrix of all
    /// monomials below it.
    /// </summary>
    public Row<T>[] Remainders(IReadOnlyList<Row<T>> rows)
    {
        Complete();
        var missing = new HashSet<Monomial>();
        bool IsListed(Monomial m) => relations.ContainsKey(m) || missing.Contains(m);
        foreach (
            var monomial in rows.SelectMany(row => row.Monomials)
                .Select(id => workspace.Table[id])
                .Where(leads.Contains)
                .OrderBy(m => m.Degree)
                .ToList()
        )
        {
            // Numbering each step holds the path to the limit on monomials.
            for (
                var m = monomial;
                !relations.ContainsKey(m) && missing.Add(m);
                m = m.Divisors().FirstOrDefault(IsListed) ?? m.Divisors().First()
            )
            {
                workspace.Spend(1);
                _ = workspace.Table.Intern(m);
            }
        }

        Extend(missing);
        return Matrix(rows).Remainders(rows);
    }

    public IEnumerable<Row<T>> AllRelations()
    {
        Complete();
        return workspace.Order.Ascending(relations.Values, workspace.LeadOf);
    }

    private Row<T>[] Multiply(int variable, Row<T>[] forms)
    {
        if (forms is [{ Length: 0 }])
        {
            return forms;
        }

        var x = Monomial.Variable(leads.Variables, variable);
        var products = Array.ConvertAll(forms, form => workspace.Multiply(x, form));
        var matrix = forms is [{ Length: 1 }]
            ? Matrix(products)
            : multiplications[variable] ??= Matrix(Standard.Select(b => workspace.ToRow(b.Times(x))), isReused: true);
        return matrix.Remainders(products);
    }

    private Elimination<T> Matrix(IEnumerable<Row<T>> rows, bool isReused = false)
    {
        List<Row<T>> all = [.. rows];
        if (
            all.SelectMany(row => row.Monomials)
                .Select(id => workspace.Table[id])
                .ToList()
                .Exists(m => !relations.ContainsKey(m) && leads.Contains(m))
        )
        {
            Complete();
        }

        bool pads = isReused && workspace.Field is PrimeField && Standard.Count >= ManySolutions;
        return new MacaulayMatrix<T>(workspace)
            .Cover(all)
            .Close(m => relations.GetValueOrDefault(m) is var row && row is not null && pads ? Padded(row) : row)
            .Eliminate();
    }

    // A nearly dense relation with zeros for its gaps. All such rows end in the same columns, and so go on vectors.
    private Row<T> Padded(Row<T> relation)
    {
        int[] places = Array.ConvertAll(relation.Monomials[1..], id => Positions[id]);
        int length = places.DefaultIfEmpty(-1).Max() + 1;
        return length == places.Length || 2 * places.Length < length
            ? relation
            : workspace.Expand(
                relation,
                [relation.Lead, .. StandardIds[..length].Reverse()],
                [new(0, 0, 1), .. places.Select((place, k) => new Contribution(k + 1, length - place, 1))]
            );
    }

    private void Complete()
    {
        if (complete)
        {
            return;
        }

        List<Monomial> missing =
        [
            .. Standard
                .SelectMany(b => Enumerable.Range(0, leads.Variables).Select(b.TimesVariable))
                .Distinct()
                .Where(m => !relations.ContainsKey(m) && leads.Contains(m)),
        ];
        if (workspace.Order.Graded)
        {
            Extend(missing);
        }
        else
        {
            new Reducers<T>(workspace, relations.Values)
                .Relations(missing)
                .ToList()
                .ForEach(row => relations[workspace.LeadOf(row)] = row);
        }

        complete = true;
    }

    // Degree by degree: the missing monomials of one degree may depend on one another, so one matrix finds them all.
    private void Extend(IEnumerable<Monomial> missing)
    {
        foreach (var layer in missing.GroupBy(m => m.Degree).OrderBy(layer => layer.Key))
        {
            var matrix = new MacaulayMatrix<T>(workspace);
            foreach (var m in layer)
            {
                var below = m.Divisors().First(relations.ContainsKey);
                matrix.OfferReducer(workspace.MultipleAt(m, relations[below]));
            }

            var elimination = matrix.Close(relations.GetValueOrDefault).Eliminate();
            foreach (
                var row in elimination.Reduced([.. layer.Select(m => elimination.PivotOf(workspace.Table.Intern(m)))])
            )
            {
                relations[workspace.LeadOf(row)] = row;
            }
        }
    }
}
