using Tropical.Execution;
using Tropical.LinearAlgebra;
using Tropical.Numbers;
using Tropical.Polyhedra.Linear;
using Tropical.Polynomials;

namespace Tropical.Groebner;

/// <summary>The state of Faugère's F4 between two degrees.</summary>
internal sealed class F4Run<T>
{
    // The divisions between two updates of the basis.
    private const int LeastBatch = 32;
    private const int FewPairs = 1000;

    private readonly F4 algorithm;
    private readonly Workspace<T> workspace;
    private readonly List<Row<T>> elements;
    private readonly Reducers<T> reducers;
    private readonly PairSet pairs;
    private readonly Queue<IGrouping<int, Polynomial<T>>> waiting;
    private readonly Shortfall? shortfall;
    private readonly GrowingNumerator? growing;
    private Staircase? staircase;
    private bool isFinished;

    // The pairs of inputs that are only presumed to be a basis, and the number of those inputs that it has.
    private PairSet? deferred;
    private int paired;

    public F4Run(F4 algorithm, Context<T> context, IReadOnlyList<Polynomial<T>> inputs)
    {
        this.algorithm = algorithm;
        workspace = new Workspace<T>(context, algorithm.Order) { Budget = WorkBudget.Of(algorithm.Budget) };
        elements = Sorting.Stably([.. inputs.Take(algorithm.Known)], g => g.Lead.Degree).ConvertAll(workspace.ToRow);
        reducers = new Reducers<T>(workspace, elements);
        pairs = new PairSet(algorithm.Order.Algebra, algorithm.Record);
        shortfall = algorithm.OtherLeads is { } other ? new(other, inputs.Select(f => f.Monomials)) : null;
        foreach (var lead in elements.Select(workspace.LeadOf))
        {
            pairs.Add(lead, known: true);
            shortfall?.Add(lead);
        }

        growing = algorithm.FormerLeads is { } former ? new(algorithm.Series!, Leads, former) : null;
        waiting = new(inputs.Skip(algorithm.Known).Where(f => !f.IsZero).GroupBy(f => f.Degree).OrderBy(g => g.Key));
    }

    public FoundBasis<T> Basis => new(workspace, reducers.Rows);

    public IReadOnlyList<Monomial> Leads => reducers.Leads;

    /// <summary>That of the leading monomials, if the Hilbert series has needed it since they last changed.</summary>
    public Staircase? Staircase => staircase;

    private int NextDegree => Math.Min(pairs.NextDegree, waiting.Count > 0 ? waiting.Peek().Key : int.MaxValue);

    /// <summary>Treats the pairs and generators up to a degree.</summary>
    public void Advance(int lastDegree)
    {
        while (!isFinished && (algorithm.Presumes ? NextPresumingStep() : NextStep()) is var (degree, step))
        {
            if (degree > lastDegree || algorithm.StopBefore?.Invoke(degree, Leads) == true)
            {
                return;
            }

            step(degree);
        }
    }

    private (int Degree, Action<int> Step)? NextStep() =>
        waiting.Count > 0 || pairs.Count > 0 ? (NextDegree, degree => Treat(degree, MissingIn(degree))) : null;

    // Pairs of the presumed inputs are treated only in a degree that falls short of the series without them.
    private (int Degree, Action<int> Step)? NextPresumingStep()
    {
        if (NextDegree < pairs.NextDegree)
        {
            // Dividing a few inputs costs less than a series.
            return (NextDegree, degree => Treat(degree, missing: null));
        }

        return DifferenceFrom(algorithm.Series!) is not var (first, _) ? null
            : first >= NextDegree && pairs.Count > 0 ? NextStep()
            : (Limits.CheckDegree(first), MakeUp);
    }

    private void MakeUp(int degree)
    {
        deferred ??= new PairSet(workspace.Order.Algebra, algorithm.Record);
        for (; paired < algorithm.Known && workspace.LeadOf(elements[paired]).Degree <= degree; paired++)
        {
            deferred.Add(workspace.LeadOf(elements[paired]));
        }

        var due = deferred.Take(degree);
        if (due.Count == 0)
        {
            throw new UnluckyException("a staircase fell short of the Hilbert series");
        }

        Reduce(degree, [], due, MissingIn(degree));
    }

    private (long Degree, Integer Excess)? DifferenceFrom(HilbertNumerator series) =>
        (growing?.Value ?? (staircase ??= new(workspace.Order.Variables, Leads)).Numerator).FirstDifference(series);

    private void Treat(int degree, int? missing)
    {
        List<Row<T>> generators =
            waiting.Count > 0 && waiting.Peek().Key == degree ? [.. waiting.Dequeue().Select(workspace.ToRow)] : [];
        if (missing == 0)
        {
            algorithm.Record[degree].Unneeded += pairs.Drop(degree);
        }
        else
        {
            Reduce(degree, generators, pairs.Take(degree), missing);
        }
    }

    private void Reduce(int degree, List<Row<T>> generators, List<Pair> due, int? missing)
    {
        shortfall?.Start(degree, missing, due.Count, due.Sum(pair => (long)elements[pair.Second].Length));
        DropUnwanted(degree, due);
        generators.RemoveAll(row => shortfall?.Wants(workspace.LeadOf(row)) == false);
        if (algorithm.Divides && reducers.DivisionFor(degree) is not null)
        {
            ByDivision(degree, generators, due, missing);
        }
        else
        {
            ByMatrix(degree, generators, due, missing);
        }
    }

    private void DropUnwanted(int degree, List<Pair> due) =>
        algorithm.Record[degree].Unneeded += shortfall is null ? 0 : due.RemoveAll(pair => !shortfall.Wants(pair.Lcm));

    // Traverso's Hilbert-driven algorithm: the series says how many leading monomials a degree lacks, and when none
    // does.
    private int? MissingIn(int degree)
    {
        // Dividing binomials costs less than a series.
        bool isCounting = staircase is not null || growing is not null;
        if (
            algorithm.Series is not { } series
            || (!isCounting && pairs.Count < FewPairs && elements.TrueForAll(row => row.Length <= 2))
        )
        {
            return null;
        }

        if (DifferenceFrom(series) is not var (first, excess))
        {
            isFinished = true;
            return 0;
        }

        // While a lower degree waits for a fall, this one's count says nothing.
        return first > degree ? 0
            : excess.Sign < 0 ? throw new UnluckyException("a staircase outgrew the Hilbert series")
            : first == degree && excess < int.MaxValue ? (int)(long)excess
            : null;
    }

    private void ByMatrix(int degree, List<Row<T>> rows, List<Pair> due, int? missing)
    {
        var matrix = new MacaulayMatrix<T>(workspace).Cover(rows);
        HashSet<long> offered = new(2 * due.Count);
        void Offer(int element, Monomial lcm)
        {
            if (offered.Add(((long)workspace.Table.Intern(lcm) * elements.Count) + element))
            {
                var half = workspace.MultipleAt(lcm, elements[element]);
                if (!matrix.OfferReducer(half))
                {
                    rows.Add(half);
                }
            }
        }

        foreach (var pair in due)
        {
            Offer(pair.First, pair.Lcm);
            Offer(pair.Second, pair.Lcm);
        }

        var (found, unneeded) = new MatrixEchelon<T>(workspace, matrix.CloseByMultiples(reducers.DivisorOf)).Of(
            rows,
            algorithm.Probing,
            missing
        );
        algorithm.Record.Matrix(
            workspace.Job,
            degree,
            rows.Count + matrix.Reducers.Count,
            matrix.Monomials.Count,
            found.Length,
            rows.Count - unneeded - found.Length
        );
        algorithm.Record[degree].Unneeded += unneeded;
        Accept(found);
    }

    // In batches, so that what one finds already divides the next, and the series can end the degree early.
    private void ByDivision(int degree, List<Row<T>> generators, List<Pair> due, int? missing)
    {
        List<Pair> endless = [];
        for (
            int size = LeastBatch;
            (due.Count > 0 || generators.Count > 0) && !(missing <= 0) && !isFinished;
            generators = []
        )
        {
            var division = reducers.DivisionFor(degree)!;
            var batch = due.GetRange(0, Math.Min(size, due.Count));
            due.RemoveRange(0, batch.Count);
            var remainders = division.Remainders(
                batch.ConvertAll(pair => new Dividend<T>(elements[pair.First], pair.Lcm, elements[pair.Second]))
            );
            endless.AddRange(batch.Where((_, i) => remainders[i] is null));
            var (rows, columns) = division.Size;
            Row<T>[] reduced =
            [
                .. remainders.OfType<Row<T>>(),
                .. generators.Count > 0 ? reducers.Remainders(generators) : [],
            ];
            var found = Echelon(Array.FindAll(reduced, row => row.Length > 0));
            algorithm.Record.Matrix(
                workspace.Job,
                degree,
                rows + generators.Count,
                columns,
                found.Length,
                reduced.Length - found.Length
            );
            Accept(found);
            missing -= found.Length;
            if (found.Length > 0)
            {
                DropUnwanted(degree, due);
            }

            size = 16 * found.Length < batch.Count ? Math.Min(2 * size, 16 * LeastBatch) : size;
        }

        List<Pair> rest = [.. endless, .. due];
        if (missing <= 0 || isFinished)
        {
            algorithm.Record[degree].Unneeded += rest.Count;
        }
        else if (rest.Count > 0)
        {
            ByMatrix(degree, [], rest, missing);
        }
    }

    private Row<T>[] Echelon(Row<T>[] remainders)
    {
        if (remainders.Length == 0)
        {
            return [];
        }

        var echelon = new MacaulayMatrix<T>(workspace).Cover(remainders).Columns();
        foreach (var row in Sorting.Stably([.. remainders], row => row.Length))
        {
            echelon.Insert(row);
        }

        return echelon.Interreduce();
    }

    private void Accept(Row<T>[] found)
    {
        foreach (var row in found.OrderByDescending(row => workspace.LeadOf(row).Degree))
        {
            reducers.Add(row);
            staircase = null;
            growing?.Add(workspace.LeadOf(row));
            isFinished = workspace.LeadOf(row).Degree == 0;
            if (!isFinished)
            {
                workspace.Spend(elements.Count);
                elements.Add(row);
                pairs.Add(workspace.LeadOf(row));
                shortfall?.Add(workspace.LeadOf(row));
            }
        }
    }
}
