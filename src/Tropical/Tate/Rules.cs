using Tropical.Fields;
using Tropical.Polynomials;

namespace Tropical.Tate;

/// <summary>
/// An element of an ideal, written as lead = value. Every term of the value is smaller than the lead.
/// </summary>
/// <param name="IsTame">Whether its monomials are smaller too, so that using it cannot raise a degree for ever.</param>
internal sealed record Rule<TUnit>(int Lead, Series<TUnit> Value, bool IsTame);

/// <summary>Some elements of an ideal in a Tate algebra, and the finite steps of a division by them.</summary>
internal sealed class Rules<TUnit>(TateAlgebra<TUnit> algebra)
{
    private readonly SeriesSum<TUnit> sum = new(algebra);

    // By monomial: the first rule that may divide it. All before that one have been tried.
    private readonly List<int> candidates = [];

    public TateAlgebra<TUnit> Algebra => algebra;

    public List<Rule<TUnit>> All { get; } = [];

    public Staircase Leads => new(algebra.Order.Variables, All.Select(rule => algebra.Table[rule.Lead]));

    /// <summary>Adds the rule of a series that is not zero.</summary>
    public Rule<TUnit> Add(Series<TUnit> f)
    {
        long cost = algebra.CostOf(f);
        int place = Enumerable
            .Range(0, f.Monomials.Length)
            .Where(i => algebra.CostOf(f.Monomials[i], f.Coefficients[i]) == cost)
            .MinBy(i => f.Monomials[i], algebra.Descending);
        int lead = f.Monomials[place];
        sum.Add(algebra.Field.Negate(algebra.Field.Invert(f.Coefficients[place])), f);
        sum[lead] = default;
        var value = sum.Take();
        All.Add(new(lead, value, Array.TrueForAll(value.Monomials, m => algebra.Descending.Compare(lead, m) < 0)));
        return All[^1];
    }

    /// <summary>The oldest rule whose lead divides a monomial. Null if the monomial is standard.</summary>
    public Rule<TUnit>? For(int monomial)
    {
        while (candidates.Count <= monomial)
        {
            candidates.Add(0);
        }

        int i = candidates[monomial];
        if (i < 0)
        {
            return All[~i];
        }
        while (i < All.Count && !algebra.Table[All[i].Lead].Divides(algebra.Table[monomial]))
        {
            i++;
        }
        candidates[monomial] = i < All.Count ? ~i : i;
        return i < All.Count ? All[i] : null;
    }

    /// <summary>The value that a rule gives to a multiple of its lead.</summary>
    public Series<TUnit> ValueAt(Monomial multiple, Rule<TUnit> rule) =>
        algebra.Times(multiple.Over(algebra.Table[rule.Lead]), rule.Value);

    public Series<TUnit> Difference(Series<TUnit> f, Series<TUnit> g)
    {
        sum.Add(algebra.Field.One, f);
        sum.Add(algebra.Field.Negate(algebra.Field.One), g);
        return sum.Take();
    }

    /// <summary>
    /// Rewrites each monomial once, from the largest down. The terms up to some cost are then standard, and there must
    /// be none below it. Dearer ones are rewritten only by tame rules.
    /// </summary>
    public Series<TUnit> Rewritten(Series<TUnit> f, long level)
    {
        sum.Add(algebra.Field.One, f);
        var waiting = new PriorityQueue<int, int>(f.Monomials.Select(m => (m, m)), algebra.Descending);
        while (waiting.TryDequeue(out int monomial, out _))
        {
            Local<TUnit> c = sum[monomial];
            long cost = algebra.CostOf(monomial, c);
            if (c.Digits > 0 && cost < sum.Precision && For(monomial) is { } rule && (rule.IsTame || cost <= level))
            {
                int listed = sum.Monomials.Count;
                sum[monomial] = default;
                sum.Add(c, ValueAt(algebra.Table[monomial], rule));
                for (int i = listed; i < sum.Monomials.Count; i++)
                {
                    if (rule.IsTame || algebra.Descending.Compare(monomial, sum.Monomials[i]) < 0)
                    {
                        waiting.Enqueue(sum.Monomials[i], sum.Monomials[i]);
                    }
                }
            }
        }
        return sum.Take();
    }
}
