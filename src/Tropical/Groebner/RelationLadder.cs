using Tropical.LinearAlgebra;
using Tropical.Polynomials;

namespace Tropical.Groebner;

/// <summary>
/// The relations m - NF(m), each from a variable times one of the degree below. That product leaves the staircase by
/// one step only, so a matrix is a few times the Hilbert function wide. Multiples of the divisors themselves can reach
/// nearly every monomial of the degree.
/// </summary>
/// <param name="leads">Those of the divisors.</param>
/// <param name="divisorOf">A monic row whose leading monomial divides the given one.</param>
/// <param name="memory">Relations for a nearby staircase. It hears of those that are found.</param>
internal sealed class RelationLadder<T>(
    Workspace<T> workspace,
    IEnumerable<Monomial> leads,
    Func<Monomial, Row<T>?> divisorOf,
    RelationMemory<T>? memory = null
)
{
    // A remembered relation is given up once one in so many of its terms has left the staircase.
    private const int Stalest = 4;

    private readonly Dictionary<int, Row<T>> relations = [];
    private readonly List<bool> reducible = [];

    // Former relations, in whose tails some monomials have come to lead.
    private readonly Dictionary<int, Row<T>> outdated = [];
    private int[] rarestFirst = RarestFirst(leads, workspace.Order.Variables);

    /// <summary>For reducible monomials.</summary>
    public Row<T>[] Of(IEnumerable<Monomial> monomials)
    {
        int[] ids = [.. monomials.Select(workspace.Table.Intern)];
        foreach (var layer in ids.GroupBy(id => workspace.Table[id].Degree).OrderBy(layer => layer.Key))
        {
            Climb(layer);
        }

        return Array.ConvertAll(ids, id => relations[id]);
    }

    public Row<T>[] Remainders(IReadOnlyList<Row<T>> rows)
    {
        var matrix = new MacaulayMatrix<T>(workspace).Cover(rows);
        Array.ForEach(Of([.. matrix.Monomials.Where(IsReducible).Select(id => workspace.Table[id])]), row =>
            matrix.OfferReducer(row)
        );
        return matrix.Eliminate().Remainders(rows);
    }

    /// <summary>
    /// For the multiple of a divisor at a monomial: a variable times a relation, which differs from it by multiples
    /// with smaller leading terms.
    /// </summary>
    public Row<T>[] Multiples(IEnumerable<(Monomial Monomial, Monomial Lead)> wanted) =>
        Raised([.. wanted.Select(pair => (pair.Monomial, Below(pair.Monomial, pair.Lead))).Distinct()]);

    /// <summary>Hears that there are more divisors, none of a lower degree than the last.</summary>
    public void Widen(List<Monomial> allLeads)
    {
        reducible.Clear();
        rarestFirst = RarestFirst(allLeads, workspace.Order.Variables);
        foreach (var row in relations.Values.Where(row => workspace.LeadOf(row).Degree >= allLeads[^1].Degree).ToList())
        {
            outdated[row.Lead] = row;
            relations.Remove(row.Lead);
        }
    }

    // Products with a variable that leads rarely stay in the staircase, and need only the matrices of rarer ones.
    private static int[] RarestFirst(IEnumerable<Monomial> leads, int variables) =>
        [.. Enumerable.Range(0, variables).Reverse().OrderBy(VariableSizes.Of(leads, variables).ElementAt)];

    private bool IsReducible(int id)
    {
        while (reducible.Count <= id)
        {
            reducible.Add(divisorOf(workspace.Table[reducible.Count]) is not null);
        }

        return reducible[id];
    }

    private int CountReducible(ReadOnlySpan<int> ids)
    {
        int count = 0;
        foreach (int id in ids)
        {
            count += IsReducible(id) ? 1 : 0;
        }

        return count;
    }

    // The relations of one degree may depend on one another, so one matrix finds them all.
    private void Climb(IEnumerable<int> monomials)
    {
        List<int> wave = [.. monomials.Distinct().Where(id => !relations.ContainsKey(id))];
        if (wave.Count == 0)
        {
            return;
        }

        System.Runtime.CompilerServices.RuntimeHelpers.EnsureSufficientExecutionStack();
        var matrix = new MacaulayMatrix<T>(workspace).Cover(wave.Select(id => workspace.ToRow(workspace.Table[id])));
        while (wave.Count > 0)
        {
            int closed = matrix.Monomials.Count;
            workspace.Spend(wave.Count);
            ReducersOf(wave).ForEach(row => matrix.OfferReducer(row));
            wave = [.. matrix.Monomials.Skip(closed).Where(IsReducible)];
        }

        foreach (var row in matrix.Eliminate().Interreduce().Where(row => !relations.ContainsKey(row.Lead)))
        {
            relations[row.Lead] = row;
            memory?.Keep(workspace.ToPolynomial(row));
        }
    }

    private List<Row<T>> ReducersOf(List<int> monomials)
    {
        List<Row<T>> reducers = [];
        List<(Monomial Monomial, int Below)> steps = [];
        foreach (int id in monomials)
        {
            var monomial = workspace.Table[id];
            var divisor = divisorOf(monomial)!;
            var known = relations.GetValueOrDefault(id) ?? outdated.GetValueOrDefault(id);
            if ((known ?? (divisor.Lead == id ? divisor : Recalled(monomial))) is { } row)
            {
                reducers.Add(row);
            }
            else
            {
                steps.Add((monomial, Below(monomial)));
            }
        }

        reducers.AddRange(Raised(steps));
        return reducers;
    }

    private Row<T>[] Raised(List<(Monomial Monomial, int Below)> steps)
    {
        Climb(steps.Select(step => step.Below));
        return [.. steps.Select(step => workspace.MultipleAt(step.Monomial, relations[step.Below]))];
    }

    // Any element of the ideal that leads with the monomial is a reducer, and an old relation needs little reduction.
    private Row<T>? Recalled(Monomial monomial)
    {
        if (memory?.Recall(monomial) is not { } relation)
        {
            return null;
        }

        var row = workspace.ToRow(relation);
        int stale = CountReducible(row.Monomials.AsSpan(1));
        return stale == 0 || (Stalest * stale < row.Length && LeadsWithFirstTerm(row)) ? row : null;
    }

    private bool LeadsWithFirstTerm(Row<T> row)
    {
        var (order, lead) = (workspace.Order, workspace.RankOf(row.Lead));
        for (int j = 1; j < row.Length; j++)
        {
            int valuation = order.UsesValuation ? workspace.Field.Valuation(row.Coefficients[j]) : 0;
            if (order.Compare(order.Shift(workspace.RankOf(row.Monomials[j]), valuation), lead) > 0)
            {
                return false;
            }
        }

        return true;
    }

    private int Below(Monomial monomial, Monomial? multipleOf = null) =>
        rarestFirst
            .Where(x => monomial[x] > (multipleOf?[x] ?? 0))
            .Select(x => workspace.Table.Intern(monomial.With(x, monomial[x] - 1)))
            .First(IsReducible);
}
