using Tropical.Bases;
using Tropical.Execution;
using Tropical.Groebner;
using Tropical.Numbers;
using Tropical.Polynomials;

namespace Tropical.DModules;

/// <summary>
/// A left ideal of a Weyl algebra under the trivial valuation, for any weights (u, v) with u + v ≥ 0. Those need not
/// give a well-order, so their bases are taken in the homogenized algebra (Saito, Sturmfels and Takayama).
/// </summary>
internal sealed class OperatorIdeal<T>
{
    private readonly Options options;
    private readonly Once<Basis<T>> classical = new();
    private readonly Once<Ideal<T>> homogenization = new();

    public OperatorIdeal(Ideal<T> ideal, Options given)
    {
        Weyl = ideal.Algebra is WeylAlgebra { IsGraded: false } weyl
            ? weyl
            : throw new InputException("This needs differential operators, in a Weyl algebra without h.");
        if (given.Valuation is not null && !ideal.Domain.With(given.Valuation).IsTrivial || given.Omega is not null)
        {
            throw new InputException(
                "These weights and invariants of operators are for the trivial valuation. Pass valuation=None"
                    + (given.Omega is null ? "." : ", and leave out omega.")
            );
        }

        (Ideal, options) = (ideal, new() { Valuation = Domain<T>.Trivial, Proof = given.Proof });
    }

    public Ideal<T> Ideal { get; }

    public WeylAlgebra Weyl { get; }

    public int Variables => Weyl.Variables;

    /// <summary>Another one, with the same options.</summary>
    public OperatorIdeal<T> With(WeylAlgebra algebra, IEnumerable<Polynomial<T>> generators) =>
        new(new(Ideal.Domain, algebra, generators), options);

    public Evaluator<T> Evaluator(Job job) => Ideal.Domain.Classical(options.Proof, job);

    /// <summary>For a result that rests on its bases.</summary>
    public Statistics StatisticsOf(string route, Job job) =>
        new Statistics("auto", route, new RunRecord())
        {
            Check = options.Proof ? Statistics.ByProof : Statistics.ByRandomPrimes,
            Proved = options.Proof,
        }.TimedBy(job);

    /// <summary>The weights (−w, w), for each variable.</summary>
    public Integer[] Opposed(IReadOnlyList<Integer> w)
    {
        var weights = new Integer[Variables];
        foreach (var ((x, d), entry) in Weyl.Pairs.Zip(w))
        {
            (weights[x], weights[d]) = (-entry, entry);
        }

        return weights;
    }

    /// <summary>The exponents of the derivations minus those of their variables.</summary>
    public Integer[] Multidegree(Monomial monomial) =>
        [.. Weyl.Pairs.Select(pair => (Integer)(monomial[pair.D] - monomial[pair.X]))];

    /// <summary>The reduced basis for degrevlex.</summary>
    public Basis<T> Classical(Job job) => classical.Get(job, () => Solved(Ideal, TermOrder.DegRevLex(Weyl), job));

    /// <summary>The reduced basis of the homogenization, for the greatest value under each row in turn.</summary>
    public Basis<T> Under(IReadOnlyList<Integer[]> rows, Job job, Detail detail = Detail.Elements)
    {
        var above = homogenization.Get(job, () =>
        {
            var (basis, algebra) = (Classical(job), Weyl.Homogenized());
            var ideal = new Ideal<T>(Ideal.Domain, algebra, basis.Elements.Select(g => g.Homogenized()));
            ideal.Facts.OtherLeads = new(algebra.Variables, basis.Leads.Generators.Select(m => m.Append(0)));
            return ideal;
        });
        var order = TermOrder.DegRevLex(above.Algebra) with
        {
            Tiers = rows[0],
            TieRows = new TieMatrix(rows.Skip(1)) is { Count: > 0 } ties ? ties : null,
            TieVariables = Variables,
        };
        return Solved(above, order, job, detail);
    }

    /// <summary>
    /// The terms of greatest weight. Where u + v is positive, a variable and its derivation commute there.
    /// </summary>
    public OperatorIdeal<T> Initial(Integer[] weights, Job job)
    {
        int SignOf((int X, int D) pair) => (weights[pair.X] + weights[pair.D]).Sign;
        var basis = Weyl.Pairs.All(pair => SignOf(pair) >= 0)
            ? Under([weights], job)
            : throw new InputException("The weight of each x and that of its dx must add up to at least 0.");
        Integer Weight(Monomial m) => basis.Order.RankOf(m).Tier;
        return With(
            new([.. Weyl.Pairs.Where(pair => SignOf(pair) == 0)], Variables),
            basis.Elements.Select(g => g.Where((m, _) => Weight(m) == Weight(g.Lead)).Dehomogenized())
        );
    }

    /// <summary>The dimension over the rational functions, or null if that is infinite.</summary>
    public Integer? HolonomicRank(Job job)
    {
        // The derivations decide alone, so their part of the staircase is that over the rational functions.
        int[] derivations = [.. Weyl.Pairs.Select(pair => pair.D)];
        Integer[] Row(int count) =>
            [
                .. Enumerable
                    .Range(0, Variables)
                    .Select(i => (Integer)(derivations.AsSpan(0, count).Contains(i) ? 1 : 0)),
            ];
        var rows = Enumerable.Range(1, derivations.Length).Reverse().Select(Row);
        var leads = Under([.. rows], job, Detail.LeadingMonomials).Leads.Renumbered(derivations);
        return leads.Dimension switch
        {
            < 0 => 0,
            0 => leads.Degree,
            _ => (Integer?)null,
        };
    }

    private Basis<T> Solved(Ideal<T> ideal, TermOrder order, Job job, Detail detail = Detail.Elements)
    {
        var request = new Request<T>(new(ideal.Domain, new Algebra(ideal.Algebra.Variables), []), options, job, detail);
        return Solver<T>.For(request.For(ideal, order)).Solve();
    }
}
