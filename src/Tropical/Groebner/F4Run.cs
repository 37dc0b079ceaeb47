using Tropical.Execution;
using Tropical.Fields;
using Tropical.LinearAlgebra;
using Tropical.Polynomials;

namespace Tropical.Groebner;

/// <summary>The state of Faugère's F4 between two degrees.</summary>
internal sealed class F4Run<T>
{
    private const ulong LargePrime = 1UL << 60;
    private const int RowsPerThread = 4;

    private readonly F4 algorithm;
    private readonly Workspace<T> workspace;
    private readonly List<Row<T>> elements;
    private readonly Reducers<T> reducers;
    private readonly PairSet pairs;
    private readonly Queue<IGrouping<int, Polynomial<T>>> waiting;
    private bool isUnit;

    public F4Run(F4 algorithm, Context<T> context, IReadOnlyList<Polynomial<T>> inputs)
    {
        this.algorithm = algorithm;
        workspace = new Workspace<T>(context, algorithm.Order) { Budget = algorithm.Budget };
        elements = [.. inputs.Take(algorithm.Known).Select(workspace.ToRow)];
        reducers = new Reducers<T>(workspace, elements);
        pairs = new PairSet(algorithm.Order.Algebra, algorithm.Record);
        elements.ForEach(g => pairs.Add(workspace.LeadOf(g), known: true));
        waiting = new(inputs.Skip(algorithm.Known).Where(f => !f.IsZero).GroupBy(f => f.Degree).OrderBy(g => g.Key));
    }

    public List<Polynomial<T>> Basis => [.. reducers.Rows.Select(workspace.ToPolynomial)];

    public IEnumerable<Monomial> Leads => reducers.Rows.Select(workspace.LeadOf);

    /// <summary>Treats the pairs and generators up to a degree.</summary>
    public void Advance(int lastDegree)
    {
        while (!isUnit && (waiting.Count > 0 || pairs.Pairs.Count > 0))
        {
            int degree = Math.Min(pairs.NextDegree, waiting.Count > 0 ? waiting.Peek().Key : int.MaxValue);
            if (degree > lastDegree || algorithm.StopBefore?.Invoke(degree, Leads) == true)
            {
                return;
            }

            Treat(degree);
        }
    }

    private void Treat(int degree)
    {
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

        var found = Echelon(matrix.CloseByMultiples(reducers.DivisorOf), rows);
        algorithm.Record.Matrix(workspace.Job, degree, rows.Count + matrix.Reducers.Count, matrix.Monomials.Count, found.Length, rows.Count - found.Length);
        foreach (var row in found.OrderByDescending(row => workspace.LeadOf(row).Degree))
        {
            reducers.Add(row);
            isUnit = workspace.LeadOf(row).Degree == 0;
            if (!isUnit)
            {
                elements.Add(row);
                pairs.Add(workspace.LeadOf(row));
            }
        }
    }

    private Row<T>[] Echelon(MacaulayMatrix<T> matrix, List<Row<T>> rows)
    {
        var known = matrix.Eliminate();
        var echelon = new Elimination<T>(workspace, [.. matrix.Monomials.Where(id => known.PivotOf(id) < 0)]);
        int step = algorithm.Probing && workspace.Field is PrimeField { Prime: > LargePrime } ? RowsPerThread * workspace.Job.Threads : int.MaxValue;
        while (rows.Count > 0)
        {
            int taken = Math.Min(step, rows.Count), expected = echelon.Rank + taken;
            foreach (var row in echelon.Prepared(known.Remainders(rows[..taken]).Where(row => row.Length > 0)))
            {
                echelon.Insert(row);
            }

            // A probe costs about half a reduction, so it waits until rows begin to vanish.
            rows = rows[taken..];
            rows = echelon.Rank < expected && rows.Count > 1 ? Outside(echelon, known, rows) : rows;
        }

        return echelon.Interreduce();
    }

    // The rows on which a random form that vanishes on both eliminations does not.
    private List<Row<T>> Outside(Elimination<T> echelon, Elimination<T> known, List<Row<T>> rows)
    {
        var (field, form, outside) = (workspace.Field, new T[workspace.Table.Count], new bool[rows.Count]);
        foreach (int id in echelon.Monomials)
        {
            form[id] = field.FromInteger(Random.Shared.NextInt64());
        }

        echelon.Annihilate(form);
        known.Annihilate(form);
        workspace.Job.For(rows.Count, rows.Sum(row => (double)row.Length), (i, _) => outside[i] = !field.IsZero(field.Dot(form, rows[i].Monomials, rows[i].Coefficients)));
        return [.. rows.Where((_, i) => outside[i])];
    }
}
