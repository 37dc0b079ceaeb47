using Tropical.Bases;
using Tropical.DModules;
using Tropical.Execution;
using Tropical.Numbers;
using Tropical.Polynomials;

namespace Tropical;

// Invariants of D-modules, under the trivial valuation. A weight w has one entry for each x.
public abstract partial class PolynomialList
{
    /// <summary>Whether they lie in a Weyl algebra.</summary>
    public abstract bool AreOperators { get; }

    /// <summary>Of a left ideal of operators. Null stands for infinity.</summary>
    public abstract Integer? HolonomicRank(Options options, Job job);

    /// <summary>
    /// The reduced basis of the indicial ideal for a generic weight, in one variable theta_x for each x.
    /// </summary>
    public abstract PolynomialList IndicialIdeal(IReadOnlyList<Rational> w, Options options, Job job);

    /// <summary>One polynomial in s, which is monic or zero.</summary>
    public abstract PolynomialList BFunction(IReadOnlyList<Rational> w, Options options, Job job);

    /// <summary>Of one commutative polynomial: one polynomial in s.</summary>
    public abstract PolynomialList BernsteinSato(Options options, Job job);
}

internal sealed partial class PolynomialList<T>
{
    public override bool AreOperators => !ring.Ring.Algebra.IsCommutative;

    public override Integer? HolonomicRank(Options options, Job job) =>
        OfOperators("characteristic ideal", options, job, ideal => ideal.HolonomicRank(job));

    public override PolynomialList IndicialIdeal(IReadOnlyList<Rational> w, Options options, Job job) =>
        OfOperators("initial ideal", options, job, ideal =>
        {
            var generators = Indicial.Of(ideal, Rational.ClearDenominators(OnePerPair(ideal, w)).Numerators, job);
            var classical = new Options { Valuation = Domain<T>.Trivial, Proof = options.Proof };
            var basis = Solver<T>.For(new(ring.Domain, new Algebra(w.Count), generators), classical, job).Solve();
            return Commuting([.. ideal.Weyl.Pairs.Select(pair => "theta_" + ring.Variables[pair.X])], basis.Elements);
        });

    public override PolynomialList BFunction(IReadOnlyList<Rational> w, Options options, Job job) =>
        OfOperators("initial ideal", options, job, ideal =>
            InS(DModules.BFunction.Of(ideal, OnePerPair(ideal, w), job))
        );

    public override PolynomialList BernsteinSato(Options options, Job job)
    {
        Ideal.RequireCommutative("A Bernstein-Sato polynomial");
        return items is not [var f] ? throw new InputException($"This needs one polynomial, not {items.Count}.")
            : !ring.Domain.Field.Characteristic.IsZero || !ring.Domain.Field.KnowsZero
                ? throw new InputException(
                    $"A Bernstein-Sato polynomial needs an exact field of characteristic 0, not {ring.FieldName}."
                )
            : InS(DModules.BernsteinSato.Of(ring.Domain, f, options, job));
    }

    private static IReadOnlyList<Rational> OnePerPair(OperatorIdeal<T> ideal, IReadOnlyList<Rational> w) =>
        w.Count == ideal.Weyl.Pairs.Count
            ? w
            : throw new InputException(
                $"The weight needs {ideal.Weyl.Pairs.Count} entries, one for each x, not {w.Count}."
            );

    private TAnswer OfOperators<TAnswer>(string route, Options options, Job job, Func<OperatorIdeal<T>, TAnswer> ask)
    {
        var ideal = new OperatorIdeal<T>(Ideal, options);
        var answer = ask(ideal);
        job.Outcome = ideal.StatisticsOf(route, job);
        return answer;
    }

    // For weights that give no term order. The result is in the Weyl algebra, unless all its variables commute.
    private PolynomialList<T> InitialOperators(IReadOnlyList<Rational> weights, Options options, Job job) =>
        OfOperators("homogenization", WithOwnValuation(options), job, ideal =>
        {
            var initial = ideal.Initial(Rational.ClearDenominators(weights).Numerators, job);
            var basis = initial.Classical(job).Elements;
            return initial.Weyl.Pairs.Count == 0 ? Commuting(ring.Variables, basis) : ring.List(basis);
        });

    // An initial ideal has the field's own valuation by default, whatever the weights.
    private Options WithOwnValuation(Options options) =>
        ring.Domain.HasOwnValuation
            ? options with
            {
                Valuation = ring.Domain.With(options.Valuation).Valuation,
            }
            : options;

    private PolynomialList<T> InS(Polynomial<T> b) =>
        Commuting(
            [ring.Constants.Contains("s") ? "s_" : "s"],
            [b.Sorted(ring.Domain.Field, TermOrder.DegRevLex(new(1)))]
        );

    private PolynomialList<T> Commuting(IReadOnlyList<string> variables, List<Polynomial<T>> polynomials) =>
        new PolynomialRing<T>(ring.Domain, variables, new Algebra(variables.Count)).List(polynomials);
}
