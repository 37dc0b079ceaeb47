using Tropical.Execution;
using Tropical.Fields;
using Tropical.Numbers;
using Tropical.Polynomials;

namespace Tropical.Tate;

/// <summary>The known terms of a series. Its monomials are numbers in its algebra's table.</summary>
/// <param name="Precision">All other terms cost at least so much.</param>
/// <param name="Depth">As a combination of the generators, it has no summand that costs less.</param>
internal sealed record Series<TUnit>(int[] Monomials, Local<TUnit>[] Coefficients, long Precision, long Depth)
{
    public bool IsZero => Monomials.Length == 0;
}

/// <summary>
/// The series that converge where val(x_i) ≥ −r_i. A term costs its least valuation there, in units of 1/Scale. Of two
/// terms the cheaper one leads, and then the one with the larger monomial (Caruso, Vaccon and Verron).
/// </summary>
internal sealed class TateAlgebra<TUnit>
{
    /// <summary>The cost of zero.</summary>
    public const long Infinite = long.MaxValue / 8;

    private readonly long[] weights;
    private readonly List<(long Cost, Rank Rank)> known = [];

    /// <param name="order">A classical order.</param>
    /// <param name="radii">The r_i, with the uniformizer as 1.</param>
    public TateAlgebra(Field<Local<TUnit>> field, TermOrder order, Rational[] radii, Job job)
    {
        (Field, Order, Job, Table) = (field, order, job, new(order.Variables));
        var (numerators, common) = Rational.ClearDenominators(radii);
        (weights, Scale) = (Array.ConvertAll(numerators, r => -(long)r), (long)common);
        Descending = Comparer<int>.Create((a, b) => order.Compare(Facts(b).Rank, Facts(a).Rank));
    }

    public Field<Local<TUnit>> Field { get; }

    public TermOrder Order { get; }

    public Job Job { get; }

    public MonomialTable Table { get; }

    public long Scale { get; }

    /// <summary>It puts the larger of two monomials first.</summary>
    public Comparer<int> Descending { get; }

    public long CostOf(Monomial monomial)
    {
        long cost = 0;
        for (int i = 0; i < weights.Length; i++)
        {
            cost += weights[i] * monomial[i];
        }
        return cost;
    }

    public long CostOf(int monomial) => Facts(monomial).Cost;

    public long CostOf(int monomial, in Local<TUnit> coefficient) => CostOf(monomial) + (Scale * coefficient.Order);

    /// <summary>The cost of its leading term, or its precision if it has none.</summary>
    public long CostOf(Series<TUnit> f) =>
        f.IsZero ? f.Precision : f.Monomials.Zip(f.Coefficients, (m, c) => CostOf(m, c)).Min();

    /// <summary>Its precision is the least cost of the unknown digits of any coefficient.</summary>
    /// <param name="tail">A valuation that all omitted terms have, if there are any.</param>
    public Series<TUnit> Read(Polynomial<Local<TUnit>> f, long? tail = null)
    {
        var sum = new SeriesSum<TUnit>(this);
        sum.Add(Field.One, new(Table.InternAll(f.Monomials), f.Coefficients, Scale * tail ?? Infinite, Infinite));
        return sum.Take();
    }

    /// <summary>
    /// Its terms from the leading one down, each cut off at the series' precision. The constant term is always there to
    /// show that precision, and so are the listed monomials.
    /// </summary>
    public Polynomial<Local<TUnit>> Written(Series<TUnit> f, IEnumerable<Monomial>? listed = null)
    {
        int one = Table.Intern(Monomial.One(Order.Variables));
        Local<TUnit> Cut(int m, Local<TUnit> c) =>
            LocalField<int, TUnit>.Blur(
                c,
                checked(
                    (int)
                        (long)(
                            m == one
                                ? Rational.Of(f.Precision, Scale).Floor()
                                : Rational.Of(f.Precision - CostOf(m), Scale).Ceiling()
                        )
                )
            );
        var terms = f
            .Monomials.Zip(f.Coefficients)
            .OrderBy(term => CostOf(term.First, term.Second))
            .ThenBy(term => term.First, Descending);
        return f.Precision >= Infinite / 2
            ? new([], [])
            : Polynomial<Local<TUnit>>.Of(
                terms
                    .Concat(
                        (listed ?? [])
                            .Select(Table.Intern)
                            .Append(one)
                            .Except(f.Monomials)
                            .Select(m => (m, default(Local<TUnit>)))
                    )
                    .Select(term => (Table[term.Item1], Cut(term.Item1, term.Item2)))
            );
    }

    public Series<TUnit> Times(Monomial factor, Series<TUnit> f) =>
        new(
            Table.Multiply(factor, f.Monomials),
            f.Coefficients,
            f.Precision + CostOf(factor),
            f.Depth + CostOf(factor)
        );

    private (long Cost, Rank Rank) Facts(int monomial)
    {
        while (known.Count <= monomial)
        {
            known.Add((CostOf(Table[known.Count]), Order.RankOf(Table[known.Count])));
        }
        return known[monomial];
    }
}

/// <summary>A sum of multiples of series, which can be used again once it is taken.</summary>
internal sealed class SeriesSum<TUnit>(TateAlgebra<TUnit> algebra)
{
    private Local<TUnit>[] dense = [];
    private bool[] isListed = [];

    public long Precision { get; private set; } = TateAlgebra<TUnit>.Infinite;

    public long Depth { get; private set; } = TateAlgebra<TUnit>.Infinite;

    /// <summary>Every monomial that has had a coefficient, in the order in which they came.</summary>
    public List<int> Monomials { get; } = [];

    public ref Local<TUnit> this[int monomial] => ref dense[monomial];

    public void Add(Local<TUnit> factor, Series<TUnit> f)
    {
        algebra.Job.Poll(algebra.Field.RowWork(f.Monomials.Length));
        if (dense.Length < algebra.Table.Count)
        {
            Array.Resize(ref dense, 2 * algebra.Table.Count);
            Array.Resize(ref isListed, dense.Length);
        }

        foreach (int monomial in f.Monomials)
        {
            if (!isListed[monomial])
            {
                isListed[monomial] = true;
                Monomials.Add(monomial);
            }
        }
        algebra.Field.AddMultiple(dense, factor, f.Monomials, f.Coefficients);
        Blur(f.Precision + (algebra.Scale * factor.Order));
        Depth = Math.Min(Depth, f.Depth + (algebra.Scale * factor.Order));
    }

    /// <summary>Forgets the terms from this cost on.</summary>
    public void Blur(long precision) => Precision = Math.Min(Precision, precision);

    public Series<TUnit> Take()
    {
        foreach (int m in Monomials)
        {
            Blur(dense[m].IsZero ? Precision : algebra.CostOf(m) + (algebra.Scale * dense[m].Precision));
        }

        int[] kept = [.. Monomials.FindAll(m => !dense[m].IsZero && algebra.CostOf(m, dense[m]) < Precision)];
        var sum = new Series<TUnit>(kept, Array.ConvertAll(kept, m => dense[m]), Precision, Depth);
        Monomials.ForEach(m => (dense[m], isListed[m]) = (default, false));
        Monomials.Clear();
        (Precision, Depth) = (TateAlgebra<TUnit>.Infinite, TateAlgebra<TUnit>.Infinite);
        return sum;
    }
}
