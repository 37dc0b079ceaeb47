using Tropical.Bases;
using Tropical.Execution;
using Tropical.Polynomials;

namespace Tropical.Geometry;

/// <summary>The degrevlex basis of an ideal, from a basis for another order and that one's leading monomials.</summary>
internal delegate List<Polynomial<T>> DegrevlexBasis<T>(List<Polynomial<T>> basis, Staircase leads);

internal static class Saturation
{
    // Once a basis has grown so much, and more variables than these are left, each is cheaper to test by itself.
    private const double Growth = 1.25;
    private const int FewVariables = 8;

    public static DegrevlexBasis<T> BySolver<T>(Domain<T> domain, Algebra algebra, Options classical, Job job) =>
        (basis, leads) =>
        {
            var ideal = new Ideal<T>(domain, algebra, basis);
            ideal.Facts.OtherLeads = leads;
            return Solver<T>.For(ideal, classical, job).Solve().Elements;
        };

    /// <summary>
    /// The polynomials in the Laurent ideal that an ideal generates. It is the same object if those are the ideal
    /// itself; at finite precision, which cannot decide them; and for one generator, whose factor changes no cell.
    /// </summary>
    public static Ideal<T> OfLaurent<T>(Ideal<T> ideal, bool proved, Job job) =>
        ideal.Generators.Count > 1
        && ideal.Domain.Field.KnowsZero
        && job.Phase("saturation", () => IfLarger(ideal, proved, job)) is { } larger
            ? new(ideal.Domain, ideal.Algebra, larger)
            : ideal;

    private static List<Polynomial<T>>? IfLarger<T>(Ideal<T> ideal, bool proved, Job job)
    {
        var graded = ideal.IsHomogeneous ? ideal : ideal.Facts.Homogenization(job, proved);
        var classical = new Options { Valuation = Domain<T>.Trivial, Proof = proved };
        var basis = graded.Facts.Bases.Solve(classical, job);
        var degrevlex = BySolver(ideal.Domain, graded.Algebra, classical, job);
        var (saturated, factor) = Of(basis.Elements, basis.Leads, degrevlex);
        return saturated.Exists(f => f.Length == 1)
                ? [new([Monomial.One(ideal.Algebra.Variables)], [ideal.Domain.Field.One])]
            : factor.Degree == 0 ? null
            : saturated.ConvertAll(f => ideal.IsHomogeneous ? f : f.Dehomogenized());
    }

    /// <summary>A monomial in a homogeneous ideal, or null if it has none.</summary>
    public static Monomial? FindMonomial<T>(List<Polynomial<T>> basis, Staircase leads, DegrevlexBasis<T> degrevlex)
    {
        var (saturated, factor) = Of(basis, leads, degrevlex);
        return saturated.Find(f => f.Length == 1)?.Lead.Times(factor);
    }

    /// <summary>
    /// Generators of a homogeneous ideal's saturation by all variables, unless one of them is a monomial; and a factor
    /// that takes them into the ideal. Dividing a degrevlex basis by the powers of its last variable saturates by that
    /// variable. A variable that is in no leading monomial of some basis divides no zero, and needs no turn as the
    /// last.
    /// </summary>
    /// <param name="basis">A reduced basis for any order, with these leading monomials.</param>
    /// <param name="sift">Of some variables, keeps at least those that divide zero modulo the given ideal.</param>
    public static (List<Polynomial<T>> Generators, Monomial Factor) Of<T>(
        List<Polynomial<T>> basis,
        Staircase leads,
        DegrevlexBasis<T> degrevlex,
        Func<List<int>, List<int>>? sift = null
    )
    {
        (int count, int given) = (leads.Variables, basis.Count);
        List<int> open = [.. Enumerable.Range(0, count).Where(i => leads.Generators.Any(m => m[i] > 0))];

        // A linear ideal is prime, and its reduced basis shows each variable that it contains.
        if (leads.Generators.All(m => m.Degree == 1))
        {
            open.Clear();
        }

        var factor = Monomial.One(count);
        while (open.Count > 0 && !basis.Exists(f => f.Length == 1))
        {
            int last = open[^1];
            int[] forth = [.. Enumerable.Range(0, count).Except(open), .. open];
            int[] back = [.. Enumerable.Range(0, count).Select(i => Array.IndexOf(forth, i))];
            var turned = degrevlex(basis.ConvertAll(f => f.Renumbered(forth)), leads.Renumbered(forth));
            basis = turned.ConvertAll(g => g.Renumbered(back));
            factor = factor.With(last, basis.Max(g => g.Lead[last]));
            basis = basis.ConvertAll(g => g.Over(Monomial.Variable(count, last, g.Lead[last])));
            leads = Staircase.Of(count, basis);
            open.RemoveAll(i => leads.Generators.All(m => m[i] == 0));
            if (sift is not null && factor.Degree == 0 && open.Count > FewVariables && basis.Count > Growth * given)
            {
                (open, sift) = (sift(open), null);
            }
        }

        return (basis, factor);
    }
}
