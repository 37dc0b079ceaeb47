using Tropical.Groebner;

namespace Tropical.Tate;

/// <summary>
/// Buchberger's algorithm in a Tate algebra. It first follows the algorithm over the residue field, and sets aside each
/// remainder whose first digits have all cancelled. Those are divided further only if they can matter.
///
/// No precision shows that a remainder is zero, but two theorems do. If the generators' first digits are a regular
/// sequence, they generate the whole initial ideal. And let n generators in n variables have first digits of dimension
/// δ, and give a finite basis after divisions by at most π^c. The Koszul complex then shows that π^(δc) kills the
/// torsion of the basis' quotient. So remainders that vanish beyond that are zero.
/// </summary>
internal sealed class TateBuchberger<TUnit>
{
    private readonly TateAlgebra<TUnit> algebra;
    private readonly PairSet pairs;
    private readonly List<Series<TUnit>> generators;

    // What is left of generators and of pairs, each with the cost at which it began.
    private readonly List<(Series<TUnit> Remainder, long Cost)> spare = [];
    private readonly List<(Series<TUnit> Remainder, long Cost)> syzygies = [];

    public TateBuchberger(TateAlgebra<TUnit> algebra, IEnumerable<Series<TUnit>> given)
    {
        (this.algebra, Rules, pairs) = (algebra, new(algebra), new(algebra.Order.Algebra, new RunRecord()));
        generators = [.. given.Where(f => f.Precision < TateAlgebra<TUnit>.Infinite / 2).OrderByDescending(DegreeOf)];
        int count = generators.Count;
        int? excess = null;
        while (true)
        {
            OverTheResidueField();
            var (leads, forms) = (Rules.Leads, new SeriesNormalForms<TUnit>(Rules));
            if (leads.Dimension >= 0 && Revives(spare, forms, leads.Dimension == 0, TateAlgebra<TUnit>.Infinite))
            {
                excess = excess is null ? null : algebra.Order.Variables;
                continue;
            }

            long loss = Rules.All.Select(rule => algebra.CostOf(rule.Lead) - rule.Value.Depth).Append(0).Max();
            bool isIntersection = spare.Count == 0 && leads.Dimension == algebra.Order.Variables - count;
            if (leads.Dimension < 0 || (isIntersection && excess is null))
            {
                IsCertain = true;
                return;
            }

            excess ??= leads.Dimension;
            bool isSquare = isIntersection && leads.Dimension == 0;
            long enough = isSquare ? (excess.Value * loss) + algebra.Scale : TateAlgebra<TUnit>.Infinite;
            if (!Revives(syzygies, forms, leads.Dimension == 0, enough))
            {
                IsCertain =
                    isSquare
                    && syzygies.TrueForAll(s => forms.Of(s.Remainder, s.Cost + enough).Precision >= s.Cost + enough);
                return;
            }
        }
    }

    /// <summary>Elements of the ideal, for every value of the unknown digits.</summary>
    public Rules<TUnit> Rules { get; }

    /// <summary>
    /// Whether they are shown to be a basis. If not, that needs some series without a digit to be zero.
    /// </summary>
    public bool IsCertain { get; }

    private int DegreeOf(Series<TUnit> f)
    {
        long cost = algebra.CostOf(f);
        return f
            .Monomials.Where((m, i) => algebra.CostOf(m, f.Coefficients[i]) == cost)
            .Select(m => algebra.Table[m].Degree)
            .Append(0)
            .Max();
    }

    private void OverTheResidueField()
    {
        while (generators.Count > 0 || pairs.Count > 0)
        {
            if (generators is [.., var f] && DegreeOf(f) <= pairs.NextDegree)
            {
                generators.RemoveAt(generators.Count - 1);
                Insert(f, algebra.CostOf(f), spare);
                continue;
            }

            var (first, second, lcm) = pairs.Take(pairs.NextDegree, most: 1)[0];
            var difference = Rules.Difference(
                Rules.ValueAt(lcm, Rules.All[first]),
                Rules.ValueAt(lcm, Rules.All[second])
            );
            Insert(difference, algebra.CostOf(lcm), syzygies);
        }
    }

    private void Insert(Series<TUnit> f, long level, List<(Series<TUnit>, long)> aside)
    {
        var rest = Rules.Rewritten(f, level);
        if (rest.IsZero || algebra.CostOf(rest) > level)
        {
            aside.Add((rest, level));
            return;
        }
        Add(rest, aside);
    }

    // What is left of a generator takes its place among the generators.
    private void Add(Series<TUnit> f, List<(Series<TUnit>, long)> origin) =>
        pairs.Add(algebra.Table[Rules.Add(origin == spare ? f with { Depth = algebra.CostOf(f) } : f).Lead]);

    // Looks ever deeper for a remainder that is not zero, and adds the first. False if there is none within some cost.
    private bool Revives(
        List<(Series<TUnit> Remainder, long Cost)> aside,
        SeriesNormalForms<TUnit> forms,
        bool isFinite,
        long most
    )
    {
        long deepest = Math.Min(most, aside.Select(s => s.Remainder.Precision - s.Cost).Append(0).Max());
        for (long depth = 2 * algebra.Scale, done = 0; done < deepest; (done, depth) = (depth, 2 * depth))
        {
            var (index, form) = aside
                .Select(s => forms.Of(s.Remainder, s.Cost + Math.Min(depth, deepest)))
                .Index()
                .FirstOrDefault(found => !found.Item.IsZero);
            if (form is null)
            {
                continue;
            }

            // In an infinite quotient a whole normal form is long, so the division stops at its leading term.
            var (rest, level) = (aside[index].Remainder, algebra.CostOf(form));
            rest = isFinite ? forms.Of(rest, rest.Precision) : rest;
            long cost = long.MinValue;
            while (!rest.IsZero && cost < Math.Min(level, algebra.CostOf(rest)))
            {
                rest = Rules.Rewritten(rest, cost = algebra.CostOf(rest));
            }
            if (!rest.IsZero && algebra.CostOf(rest) == cost)
            {
                aside.RemoveAt(index);
                Add(rest, aside);
                return true;
            }

            // Until the rules are a basis, two divisions may leave different remainders. This one lies deeper.
            aside[index] = (rest, aside[index].Cost);
            return Revives(aside, forms, isFinite, most);
        }
        return false;
    }
}
