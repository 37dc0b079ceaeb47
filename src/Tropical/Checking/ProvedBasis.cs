using Tropical.Execution;
using Tropical.Groebner;
using Tropical.LinearAlgebra;
using Tropical.Polynomials;

namespace Tropical.Checking;

/// <summary>
/// A classical basis, proved by exact arithmetic, against which other claims are proved.
/// For a homogeneous ideal I and a lifted C: if C is a Gröbner basis and I ⊆ (C), then I is no
/// larger than (C) in any degree. It is no smaller either, because C has the leading monomials of
/// I modulo a prime, and ranks only fall under reduction. Other ideals are homogenized first.
/// </summary>
internal sealed class ProvedBasis<T>
{
    private readonly TermOrder order;
    private readonly List<Polynomial<T>> basis;

    public ProvedBasis(
        Evaluator<T> evaluator,
        Algebra algebra,
        IReadOnlyList<Polynomial<T>> generators,
        int? degreeBound = null
    )
    {
        order = TermOrder.DegRevLex(algebra);
        basis =
            algebra.IsGraded && generators.All(f => f.IsHomogeneous)
                ? Prove(evaluator, order, generators, degreeBound)
                : Prove(
                        evaluator,
                        TermOrder.DegRevLex(algebra.Homogenized()),
                        [.. generators.Select(f => f.Homogenized())],
                        null
                    )
                    .ConvertAll(g => g.Dehomogenized());
        Leads = Staircase.Of(algebra.Variables, basis);
    }

    public Staircase Leads { get; }

    public bool ContainsAll(Evaluator<T> evaluator, IEnumerable<Polynomial<T>> polynomials) =>
        ReduceToZero(evaluator, order, basis, [.. polynomials.Select(f => (Monomial.One(order.Variables), f))]);

    private static List<Polynomial<T>> Prove(
        Evaluator<T> evaluator,
        TermOrder order,
        IReadOnlyList<Polynomial<T>> generators,
        int? degreeBound
    ) =>
        evaluator.Job.Persist(() =>
        {
            var lifted = evaluator.Evaluate(new F4(order) { DegreeBound = degreeBound }, generators);
            var pairs = new PairSet(order.Algebra, new RunRecord());
            lifted.ForEach(g => pairs.Add(g.Lead));

            // Both halves of a pair meet the same first reducer, so if both vanish, the pair does.
            var claims = pairs
                .Pairs.SelectMany(pair =>
                    new[] { pair.First, pair.Second }.Select(i =>
                        (Factor: pair.Lcm.Over(lifted[i].Lead), Polynomial: lifted[i])
                    )
                )
                .Concat(generators.Select(f => (Factor: Monomial.One(order.Variables), Polynomial: f)))
                .Where(claim => !(claim.Factor.Degree + claim.Polynomial.Degree > degreeBound))
                .Distinct();
            return !evaluator.IsRandomized || ReduceToZero(evaluator, order, lifted, [.. claims])
                ? lifted
                : throw new UnluckyException("the classical basis failed its proof");
        });

    // Decides by exact arithmetic whether classical division by monic polynomials leaves no remainder.
    private static bool ReduceToZero(
        Evaluator<T> evaluator,
        TermOrder order,
        IReadOnlyList<Polynomial<T>> divisors,
        IReadOnlyList<(Monomial Factor, Polynomial<T> Polynomial)> multiples
    )
    {
        if (
            new FractionFreeDivision<T>(evaluator.Job, order, divisors, multiples).Vanish(evaluator.Field)
            is bool vanish
        )
        {
            return vanish;
        }

        var workspace = new Workspace<T>(new Context<T>(evaluator.Field, evaluator.Job), order);
        var reducers = new Reducers<T>(workspace, divisors.Select(workspace.ToRow));
        return reducers
            .Remainders([.. multiples.Select(m => workspace.Multiply(m.Factor, workspace.ToRow(m.Polynomial)))])
            .All(remainder => remainder.Coefficients.All(evaluator.Field.IsZero));
    }
}
