using Tropical.Fields;
using Tropical.LinearAlgebra;
using Tropical.Numbers;
using Tropical.Polyhedra.Hypersurfaces;
using Tropical.Polyhedra.Linear;
using Tropical.Polynomials;

namespace Tropical.Geometry;

/// <summary>Generators of an ideal in the torus, chosen to show much of its initial ideal at one point.</summary>
internal abstract class LocalRows
{
    /// <summary>The hypersurface of each row.</summary>
    public abstract List<Hypersurface> Loci { get; }

    /// <summary>
    /// The number of solutions in the torus of the initial forms, with all but the free variables set to 1; or null if
    /// they are infinitely many or cannot be counted.
    /// </summary>
    public abstract Integer? TorusLength(int[] free);

    /// <summary>
    /// Cancels a term of one initial form by a monomial multiple of another row, if that draws its terms closer
    /// together. This is Euclid's algorithm where the forms lie on parallel lines. The ideal stays the same.
    /// </summary>
    public abstract bool Shorten();
}

/// <summary>Local rows whose type of coefficient is known, so that they can be read as polynomials.</summary>
internal abstract class LocalRows<T> : LocalRows
{
    /// <summary>Each row, times the monomial that makes it a polynomial without a monomial factor.</summary>
    public abstract List<Polynomial<T>> Polynomials { get; }
}

/// <param name="rows">Each row maps a term's cost, without its coefficient's valuation, to the coefficient.</param>
internal sealed class LocalRows<T, TResidue>(
    TermField<T, TResidue> terms,
    Point point,
    List<Dictionary<Form, T>> rows
) : LocalRows<T>
{
    // Limits on cancellations, and on the terms of rows and initial forms. Beyond them a Gröbner basis costs less.
    private const int MostMoves = 40;
    private const int LongestRow = 60;
    private const int LongestForm = 8;

    // The word operations for each exponent of the rows, in all that follows one cancellation.
    private const double TermCost = 60;

    private int moves;

    public override List<Hypersurface> Loci =>
        rows.ConvertAll(row => new Hypersurface(row.Select(term => terms.CostOf(term.Key, term.Value))));

    public override List<Polynomial<T>> Polynomials =>
        rows.ConvertAll(row =>
            PolynomialOf([.. row.Keys], [.. Enumerable.Range(0, point.Length - 1)], term => row[term])
        );

    private Field<T> Field => terms.StandIn.Field;

    public override Integer? TorusLength(int[] free)
    {
        Polynomial<TResidue> InitialForm(Dictionary<Form, T> row) =>
            PolynomialOf(LeastTerms(row), free, term => terms.StandIn.FirstDigit(row[term]));
        return terms.AreMonomials
            ? Geometry.TorusLength.Of(
                new Context<TResidue>(terms.StandIn.Residues, terms.Job),
                free.Length,
                rows.ConvertAll(InitialForm)
            )
            : null;
    }

    public override bool Shorten()
    {
        if (!terms.AreMonomials || moves++ >= MostMoves || BestMove() is not var (target, cancelled, source, aligned))
        {
            return false;
        }

        var row = rows[target];
        T factor = Field.Negate(Field.Multiply(row[cancelled], Field.Invert(rows[source][aligned])));
        row.Remove(cancelled);
        foreach (var (term, coefficient) in rows[source].Where(term => term.Key != aligned))
        {
            var moved = term - (aligned - cancelled);
            T product = Field.Multiply(factor, coefficient);
            row[moved] = row.TryGetValue(moved, out var own) ? Field.Add(own, product) : product;
            if (Field.IsZero(row[moved]))
            {
                row.Remove(moved);
            }
        }

        rows.RemoveAll(other => other.Count == 0);
        return true;
    }

    private static Polynomial<TValue> PolynomialOf<TValue>(
        List<Form> support,
        int[] free,
        Func<Form, TValue> coefficient
    )
    {
        int Exponent(Form term, int i) =>
            checked((int)(long)(term.Entries[i + 1] - support.Min(other => other.Entries[i + 1])));
        return Polynomial<TValue>.Of(
            support.Select(term => (new Monomial(Array.ConvertAll(free, i => Exponent(term, i))), coefficient(term)))
        );
    }

    // The sum of the squared distances between the terms.
    private static Integer Spread(List<Form> form)
    {
        var sum = Vectors.Sum(form[0].Length, form.Select(term => term.Entries));
        return form.Aggregate(-sum.Dot(sum), (total, term) => total + (form.Count * term.Entries.Dot(term.Entries)));
    }

    private List<Form> LeastTerms(Dictionary<Form, T> row)
    {
        var costs = row.Select(term => (Term: term.Key, Cost: terms.CostOf(term.Key, term.Value)[point])).ToList();
        var least = costs.Min(entry => entry.Cost);
        return [.. costs.Where(entry => entry.Cost == least).Select(entry => entry.Term)];
    }

    // How far the other terms of a row lie above its initial form.
    private Integer GapOf(Dictionary<Form, T> row)
    {
        var costs = row.Select(term => terms.CostOf(term.Key, term.Value)[point]).Distinct().Order().ToList();
        return costs.Count > 1 ? costs[1] - costs[0] : long.MaxValue;
    }

    // Choose the cancellation that leaves the narrowest initial form. Break ties by the largest gap above the reducer's
    // initial form.
    private (int Target, Form Cancelled, int Source, Form Aligned)? BestMove()
    {
        terms.Job.Spend(TermCost * rows.Sum(row => row.Count) * point.Length);
        var forms = rows.ConvertAll(LeastTerms);
        var gaps = rows.ConvertAll(GapOf);
        int[] small = [.. Enumerable.Range(0, rows.Count).Where(i => forms[i].Count <= LongestForm)];
        var pairs =
            from i in small
            from j in small
            where i != j && rows[i].Count + rows[j].Count <= LongestRow
            select (i, j);
        (int, Form, int, Form)? best = null;
        (Integer, Integer) record = default;
        foreach (var (i, j) in pairs.TakeWhile(_ => !terms.Budget.IsSpent))
        {
            terms.Job.Poll();
            terms.Spend(
                20L * forms[i].Count * forms[j].Count * (forms[i].Count + forms[j].Count) * point.Length
            );
            var before = Spread(forms[i]);
            foreach (var (cancelled, aligned) in from a in forms[i] from b in forms[j] select (a, b))
            {
                var moved = forms[j].Select(term => term - (aligned - cancelled));
                List<Form> left = [.. forms[i].Concat(moved).Except([cancelled])];
                var score = (Spread: Spread(left), -gaps[j]);
                if (score.Spread < before && (best is null || score.CompareTo(record) < 0))
                {
                    (best, record) = ((i, cancelled, j, aligned), score);
                }
            }
        }

        return terms.Budget.IsSpent ? null : best;
    }
}
