using Tropical.Polynomials;

namespace Tropical.Tate;

/// <summary>
/// Remainders in a Tate algebra, up to some cost. A division term by term would raise the degrees with each digit. Here
/// the normal form of a monomial is a variable times that of a divisor, and is kept. It may depend on itself, but only
/// through dearer terms, which need fewer digits of it.
/// </summary>
internal sealed class SeriesNormalForms<TUnit>(Rules<TUnit> rules)
{
    private readonly TateAlgebra<TUnit> algebra = rules.Algebra;
    private readonly SeriesSum<TUnit> sum = new(rules.Algebra);
    private readonly List<Form?> forms = [];

    /// <summary>It is right below the given cost, or as far as the precisions allow.</summary>
    public Series<TUnit> Of(Series<TUnit> f, long cost)
    {
        var pending = new Stack<(int Monomial, long Cost)>();
        while (Defers(f, cost, pending))
        {
            while (pending.TryPeek(out var task))
            {
                algebra.Job.Poll();
                if (Known(task.Monomial)?.Reached >= task.Cost)
                {
                    pending.Pop();
                }
                else if (Step(task.Monomial, task.Cost, pending) is { } step && !Defers(step.Value, task.Cost, pending))
                {
                    forms[task.Monomial] = Combined(step, task.Cost);
                }
            }
        }
        return Combined(new(f, TateAlgebra<TUnit>.Infinite), cost).Value;
    }

    private Form? Known(int monomial)
    {
        while (forms.Count <= monomial)
        {
            forms.Add(null);
        }
        return forms[monomial];
    }

    // A series of smaller terms that is congruent to the monomial. Null if that must wait for a divisor's form.
    private Form? Step(int monomial, long cost, Stack<(int, long)> pending)
    {
        if (rules.All.Find(rule => rule.Lead == monomial) is { } own)
        {
            return new(own.Value, TateAlgebra<TUnit>.Infinite);
        }

        int below = algebra
            .Table[monomial]
            .Divisors()
            .Select(algebra.Table.Intern)
            .Where(m => rules.For(m) is not null)
            .MaxBy(m => Known(m)?.Reached - algebra.CostOf(m));
        Monomial variable = algebra.Table[monomial].Over(algebra.Table[below]);
        long more = algebra.CostOf(variable);
        if (Known(below) is { } form && form.Reached + more >= cost)
        {
            return new(algebra.Times(variable, form.Value), form.Reached + more);
        }
        pending.Push((below, cost - more));
        return null;
    }

    // Asks for the forms that a series lacks. The longest comes on top, since it often brings the others along.
    private bool Defers(Series<TUnit> f, long cost, Stack<(int, long)> pending)
    {
        List<(int Monomial, long Cost)> lacking = [];
        for (int i = 0; i < f.Monomials.Length; i++)
        {
            var (m, wanted) = (f.Monomials[i], Math.Min(cost, f.Precision) - (algebra.Scale * f.Coefficients[i].Order));
            if (rules.For(m) is not null && (Known(m)?.Reached ?? algebra.CostOf(m)) < wanted)
            {
                lacking.Add((m, wanted));
            }
        }
        lacking.Sort((a, b) => (a.Cost - algebra.CostOf(a.Monomial)).CompareTo(b.Cost - algebra.CostOf(b.Monomial)));
        lacking.ForEach(task => pending.Push(task));
        return lacking.Count > 0;
    }

    private Form Combined(Form step, long cost)
    {
        var (f, reached) = step;
        sum.Add(algebra.Field.One, f);
        var terms = f.Monomials.Zip(f.Coefficients).Where(term => rules.For(term.First) is not null).ToList();
        foreach (var (monomial, c) in terms)
        {
            sum[monomial] = default;
            long own = (Known(monomial)?.Reached ?? algebra.CostOf(monomial)) + (algebra.Scale * c.Order);
            sum.Blur(own);
            reached = own < f.Precision ? Math.Min(reached, own) : reached;
        }
        foreach (var (monomial, c) in terms)
        {
            if (algebra.CostOf(monomial, c) < sum.Precision)
            {
                sum.Add(c, Known(monomial)!.Value);
            }
        }
        return new(sum.Take(), Math.Max(reached, cost));
    }

    /// <param name="Reached">Asking for no more than this cost would not improve it.</param>
    private sealed record Form(Series<TUnit> Value, long Reached);
}
