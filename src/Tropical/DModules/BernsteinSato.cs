using Tropical.Bases;
using Tropical.Execution;
using Tropical.Groebner;
using Tropical.LinearAlgebra;
using Tropical.Polyhedra.Linear;
using Tropical.Polynomials;

namespace Tropical.DModules;

/// <summary>
/// The annihilator of f^s is what remains of s + f·σ and the dx + f′·σ when σ is eliminated, where σ·s = (s − 1)·σ
/// (Briançon and Maisonobe). Modulo it, f and the f′, the minimal polynomial of s is the Bernstein–Sato polynomial over
/// s + 1. All this is one computation, so that no basis is lifted. The variables are the x, their derivations, s and σ.
/// </summary>
internal sealed class BernsteinSato(int n, bool probing) : Computation
{
    public static Polynomial<T> Of<T>(Domain<T> domain, Polynomial<T> given, Options options, Job job)
    {
        if (given.Degree < 1)
        {
            throw new InputException("A Bernstein-Sato polynomial needs a polynomial that is not constant.");
        }

        int[] used = [.. Enumerable.Range(0, given.Lead.Count).Where(i => given.Monomials.Any(m => m[i] > 0))];
        var (field, n, count) = (domain.Field, used.Length, (2 * used.Length) + 2);
        var f = given.Renumbered([.. used, .. Enumerable.Repeat(-1, n + 2)]);
        Polynomial<T>[] jacobian = [.. Enumerable.Range(0, n).Select(i => f.Derivative(field, i)), f];
        var shifted = jacobian.Select(
            (g, i) =>
                Polynomial<T>.Of(
                    g.Moved(m => m.TimesVariable(count - 1)).Terms.Append((Monomial.Variable(count, n + i), field.One))
                )
        );
        var evaluator = domain.Classical(options.Proof, job);
        var reduced = job.Phase("annihilator", () =>
            job.Persist(() =>
                evaluator.Evaluate(new BernsteinSato(n, evaluator.IsRandomized), [.. shifted, .. jacobian])
            )
        );
        job.Outcome = new Statistics("auto", "annihilator", new RunRecord())
        {
            Check = evaluator.IsRandomized ? Statistics.InARandomImage : Statistics.ByExactArithmetic,
            Proved = !evaluator.IsRandomized,
        }.TimedBy(job);
        var factor = new Polynomial<T>([Monomial.Variable(1, 0), Monomial.One(1)], [field.One, field.One]);
        return factor.Times(field, new(1), reduced[0].Renumbered([0]));
    }

    public override List<Polynomial<T>> Run<T>(Context<T> context, IReadOnlyList<Polynomial<T>> inputs)
    {
        var (s, sigma) = (2 * n, (2 * n) + 1);
        var algebra = new WeylAlgebra([.. Enumerable.Range(0, n).Select(i => (i, n + i))], sigma + 1)
        {
            Shift = (s, sigma),
        };

        // Putting s before the degree makes both bases far smaller.
        var order = TermOrder.DegRevLex(algebra) with
        {
            Graded = false,
            Tiers = Vectors.Unit(sigma + 1, sigma),
            TieRows = new([Vectors.Unit(sigma + 1, s)]),
        };
        var annihilator = new SparseF4(order, probing)
            .Run(context, [.. inputs.Take(n + 1)])
            .Where(g => g.Lead[sigma] == 0);
        var basis = new SparseF4(order, probing).Run(context, [.. annihilator, .. inputs.Skip(n + 1)]);
        return basis[0].Lead.Degree == 0
            ? basis
            : new FirstRelation(order, new([Monomial.Variable(sigma + 1, s)], [1])).Run(context, basis);
    }
}
