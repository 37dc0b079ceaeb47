using Tropical.Execution;
using Tropical.LinearAlgebra;
using Tropical.Numbers;
using Tropical.Polynomials;

namespace Tropical.Groebner;

/// <summary>
/// The loop over degrees of a <see cref="GradedAlgorithm"/>. At finite precision no row is ever known
/// to be zero, so undecided rows are set aside, and each degree is counted against the Hilbert
/// series instead; a short one is refilled from the whole Macaulay matrix.
/// </summary>
internal abstract class GradedRun<T>(GradedRun<T>.Setting setting)
{
    private readonly Reducers<T> reducers = new(setting.Workspace, setting.Known);
    private readonly PairSet pairs = new(setting.Workspace.Order.Algebra, new RunRecord());
    private Staircase? leads;

    /// <summary>A minimal basis up to the degree reached.</summary>
    public IEnumerable<Row<T>> Basis => reducers.Rows;

    protected GradedAlgorithm Algorithm => setting.Algorithm;

    protected Workspace<T> Workspace => setting.Workspace;

    protected IReadOnlyList<Row<T>> Known => setting.Known;

    protected IReadOnlyList<Row<T>> Generators => setting.Generators;

    protected IReadOnlyList<int> Numbers => setting.Numbers;

    protected SignatureOrder Signatures { get; } = new(setting.Workspace.Order);

    protected int Variables => Workspace.Order.Variables;

    /// <summary>The first degree in which leading monomials are missing, and how many.</summary>
    protected (long Degree, Integer Excess)? Gap => Leads.Numerator.FirstDifference(Algorithm.Target!);

    private Staircase Leads => leads ??= new Staircase(Variables, Basis.Select(Workspace.LeadOf));

    private bool IsCounted => !Workspace.Field.KnowsZero && Algorithm.Target is not null;

    public void Complete()
    {
        setting.Known.ForEach(row => pairs.Add(Workspace.LeadOf(row), known: true));
        for (int degree = -1; !IsFinished(degree);)
        {
            degree = NextDegree(degree);
            degree = IsCounted ? Math.Min(degree, Limits.CheckDegree(Gap!.Value.Degree)) : degree;
            if (degree == int.MaxValue || degree > Algorithm.DegreeBound)
            {
                return;
            }

            Treat(degree);
            if (Algorithm.Target is not null && Gap is var (at, missing) && at <= degree)
            {
                Refill(
                    degree,
                    IsCounted ? missing : throw new UnluckyException("a degree contradicted the Hilbert series")
                );
            }
        }

        OnComplete();
    }

    /// <summary>The next degree with work in it, or int.MaxValue.</summary>
    protected abstract int NextDegree(int finished);

    protected abstract void Treat(int degree);

    protected virtual void OnComplete() { }

    /// <summary>Hears of an element that came from a refill.</summary>
    protected virtual void Adopt(Row<T> row) { }

    protected int DegreeOf(Row<T> row) => Workspace.LeadOf(row).Degree;

    protected Row<T>? ReducerOf(Monomial monomial) => Workspace.ReducerOf(monomial, reducers.DivisorOf);

    /// <summary>Keeps a monic row if its leading monomial is new.</summary>
    protected bool Offer(Row<T> row)
    {
        bool isNew = reducers.DivisorOf(Workspace.LeadOf(row)) is null;
        if (isNew)
        {
            reducers.Add(row);
            leads = null;
            if (Algorithm.Target is null)
            {
                pairs.Add(Workspace.LeadOf(row));
            }
        }

        return isNew;
    }

    /// <summary>
    /// Runs insertions. Where zero cannot be recognised, an undecided row ends them quietly, and gives false.
    /// </summary>
    protected bool Attempt(Action insertions)
    {
        try
        {
            insertions();
            return true;
        }
        catch (UndecidedRowException) when (IsCounted)
        {
            return false;
        }
    }

    /// <summary>The multiples of a generator in one degree.</summary>
    protected IEnumerable<Monomial> Multipliers(int generator, int degree) =>
        Monomial.OfDegree(Variables, degree - DegreeOf(Generators[generator]));

    protected List<Row<T>> MacaulayRows(int degree) => Workspace.MultiplesOfDegree(Known.Concat(Generators), degree);

    /// <summary>
    /// Takes so many new elements from the whole Macaulay matrix, always at its largest remaining term.
    /// </summary>
    protected void Refill(int degree, Integer missing)
    {
        var rows = MacaulayRows(degree);
        var elimination = new MacaulayMatrix<T>(Workspace).Cover(rows).CloseByMultiples(reducers.DivisorOf).Eliminate();
        int first = elimination.Rank;
        Demand(elimination, rows, degree, missing);
        Algorithm.Record.Matrix(
            Workspace.Job,
            degree,
            first + rows.Count,
            elimination.Width,
            elimination.Rank - first,
            0
        );
        foreach (var row in Enumerable.Range(first, elimination.Rank - first).Select(elimination.RowOf).Where(Offer))
        {
            Adopt(row);
        }
    }

    /// <summary>Finds the pivots that the Hilbert series promises, or says why they cannot be had.</summary>
    protected static void Demand(Elimination<T> elimination, List<Row<T>> rows, int degree, Integer pivots)
    {
        if (pivots.Sign < 0)
        {
            throw new InputException($"The ideal is larger in degree {degree} than the given Hilbert series allows.");
        }

        try
        {
            if (
                elimination.InsertLargestFirst(
                    rows,
                    pivots.IsWord ? (int)Math.Min((long)pivots, int.MaxValue) : int.MaxValue
                ) < pivots
            )
            {
                throw new IrregularException(
                    $"In degree {degree} the ideal is smaller than its expected Hilbert series says."
                );
            }
        }
        catch (UndecidedRowException undecided) when (undecided.HasNoDigit)
        {
            throw new IrregularException(
                $"The rank in degree {degree} is not decided: a row has no known digit left. More digits may help."
            );
        }
    }

    // The signature order cannot follow the valuation, so a signature basis may be infinite, and F5's
    // own pairs need not run out. The Hilbert series, or else Buchberger's criteria, end the run.
    private bool IsFinished(int degree) =>
        Algorithm.Target is null
            ? Generators.All(f => DegreeOf(f) <= degree) && pairs.LastDegree <= degree
            : Gap is null;

    internal sealed record Setting(
        GradedAlgorithm Algorithm,
        Workspace<T> Workspace,
        List<Row<T>> Known,
        List<Row<T>> Generators,
        List<int> Numbers
    );
}
