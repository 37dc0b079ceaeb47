using Tropical.Execution;
using Tropical.Fields;
using Tropical.Polynomials;

namespace Tropical.LinearAlgebra;

/// <summary>The field that a computation runs in, and whether it records a trace.</summary>
internal sealed record Context<T>(Field<T> Field, Job Job, bool Tracing = false)
{
    /// <summary>Whether entries without a known digit count as zero where nothing else could lead their row.</summary>
    public bool AssumeZero { get; init; }
}

/// <summary>A polynomial whose monomials are numbers in a workspace's table.</summary>
internal sealed record Row<T>(int[] Monomials, T[] Coefficients, Step? Step)
{
    public int Length => Monomials.Length;

    public int Lead => Monomials[0];
}

/// <summary>What the matrices of one computation share.</summary>
internal sealed class Workspace<T>(Context<T> context, TermOrder order)
{
    // The word operations around each call of Spend, and those that find the place of each entry.
    private const double CallWork = 200;
    private readonly double operationCost = 2 + (context.Field.RowWork(100) / 100);

    // By monomial, and made when first needed, since many monomials of sparse rows never enter a matrix.
    private Rank[] ranks = [];

    public Field<T> Field => context.Field;

    public Job Job => context.Job;

    public bool Tracing => context.Tracing;

    public bool AssumeZero => context.AssumeZero;

    public TermOrder Order => order;

    public MonomialTable Table { get; private init; } = new(order.Variables);

    /// <summary>The multiply-adds after which the computation gives up with a <see cref="BudgetException"/>.</summary>
    public WorkBudget? Budget { get; set; }

    /// <summary>A workspace with the same monomial numbers and another order.</summary>
    public Workspace<T> With(TermOrder other) => new(context, other) { Table = Table };

    public Row<T> ToRow(Polynomial<T> f) => new(Table.InternAll(f.Monomials), f.Coefficients, f.Step);

    public Row<T> ToRow(Monomial monomial) =>
        new([Table.Intern(monomial)], [Field.One], Tracing ? new UnitStep() : null);

    public Polynomial<T> ToPolynomial(Row<T> row) => new(Table.At(row.Monomials), row.Coefficients) { Step = row.Step };

    public Monomial LeadOf(Row<T> row) => Table[row.Lead];

    public Rank RankOf(int id)
    {
        if (id >= ranks.Length)
        {
            Array.Resize(ref ranks, Math.Max(Table.Count, 2 * ranks.Length));
        }

        if (ranks[id].Monomial is null)
        {
            ranks[id] = order.RankOf(Table[id]);
        }

        return ranks[id];
    }

    public void Spend(long work)
    {
        Job.Poll(CallWork + (work * operationCost));
        if (Budget?.Spend(work) == false)
        {
            throw new BudgetException();
        }
    }

    /// <summary>The left multiple. Its first term is the multiple of the row's first term.</summary>
    public Row<T> Multiply(Monomial factor, Row<T> row)
    {
        if (factor.Degree == 0)
        {
            return row;
        }

        Spend(row.Length);
        var (monomials, contributions) = order.Algebra.Multiply(Table, factor, row.Monomials);
        return contributions is null ? row with { Monomials = monomials } : Expand(row, monomials, contributions);
    }

    /// <summary>A row whose coefficients are integer combinations of another's.</summary>
    public Row<T> Expand(Row<T> row, int[] monomials, Contribution[] contributions)
    {
        var coefficients = new T[monomials.Length];
        foreach (var (source, target, multiplier) in contributions)
        {
            coefficients[target] = multiplier.IsOne
                ? Field.Add(coefficients[target], row.Coefficients[source])
                : Field.MultiplyAdd(coefficients[target], Field.FromInteger(multiplier), row.Coefficients[source]);
        }

        return new(
            monomials,
            coefficients,
            Tracing ? new ExpansionStep(row.Step!, contributions, monomials.Length) : null
        );
    }

    /// <summary>The rows of the whole Macaulay matrix of some homogeneous rows, in one degree.</summary>
    public List<Row<T>> MultiplesOfDegree(IEnumerable<Row<T>> rows, int degree) =>
        [
            .. rows.SelectMany(f =>
                Monomial.OfDegree(order.Variables, degree - LeadOf(f).Degree).Select(m => Multiply(m, f))
            ),
        ];

    /// <summary>The multiple of a row that has the given first monomial.</summary>
    public Row<T> MultipleAt(Monomial monomial, Row<T> row) => Multiply(monomial.Over(LeadOf(row)), row);

    /// <summary>The same for the monomial's divisor, if it has one.</summary>
    public Row<T>? ReducerOf(Monomial monomial, Func<Monomial, Row<T>?> divisorOf) =>
        divisorOf(monomial) is { } divisor ? MultipleAt(monomial, divisor) : null;
}
