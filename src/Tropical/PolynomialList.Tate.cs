using Tropical.Bases;
using Tropical.Execution;
using Tropical.Fields;
using Tropical.Numbers;
using Tropical.Polynomials;
using Tropical.Tate;

namespace Tropical;

public abstract partial class PolynomialList
{
    /// <summary>
    /// The reduced monic basis in the Tate algebra of the polydisc val(x_i) ≥ −logRadii_i, over the completion. A
    /// series is a polynomial whose least precise coefficient bounds the omitted terms too. Each leading term comes
    /// first.
    /// </summary>
    public abstract PolynomialList TateBasis(IReadOnlyList<Rational> logRadii, Options options, Job job);

    /// <summary>For such a basis: the remainders of some series in its ring.</summary>
    public abstract PolynomialList TateNormalForms(
        PolynomialList series,
        IReadOnlyList<Rational> logRadii,
        Options options,
        Job job
    );
}

internal sealed partial class PolynomialList<T>
{
    public override PolynomialList TateBasis(IReadOnlyList<Rational> logRadii, Options options, Job job)
    {
        var basis = InTateAlgebra(null, logRadii, options, job);
        job.Outcome = ((Statistics)job.Outcome!).TimedBy(job);
        return basis;
    }

    public override PolynomialList TateNormalForms(
        PolynomialList series,
        IReadOnlyList<Rational> logRadii,
        Options options,
        Job job
    ) =>
        ring.Finer(series) is { } finer
            ? finer.List(finer.Own(this)).TateNormalForms(series, logRadii, options, job)
            : InTateAlgebra(ring.Own(series), logRadii, options, job);

    private PolynomialList InTateAlgebra(
        IReadOnlyList<Polynomial<T>>? series,
        IReadOnlyList<Rational> logRadii,
        Options options,
        Job job
    )
    {
        Ideal.RequireCommutative("A Tate algebra");
        string? problem =
            ring.Domain.With(options.Valuation).IsTrivial
                ? "Under the trivial valuation a Tate algebra is the ring of polynomials. Call groebner_basis."
            : options.Weights is not null
            || options.Grading is not null
            || options.DegreeBound is not null
            || options.HilbertNumerator is not null
            || options.Algorithm != "auto"
                ? "The order of a Tate algebra comes from its log radii and its tie-break. "
                    + "Leave out weights, grading, degree_bound, hilbert_numerator and algorithm."
            : null;
        return problem is null
            ? ring.Domain.InCompletion(options.Valuation, new InTate(this, series, logRadii, options, job))
            : throw new InputException(problem);
    }

    private sealed class InTate(
        PolynomialList<T> list,
        IReadOnlyList<Polynomial<T>>? series,
        IReadOnlyList<Rational> logRadii,
        Options options,
        Job job
    ) : ICompleteTask<T, PolynomialList>
    {
        public PolynomialList Run<TExact>(BallDomain<TExact> complete, Func<T, Ball<TExact>?> enter)
        {
            var given = new Ideal<Ball<TExact>?>(
                complete,
                list.Ideal.Algebra,
                list.Ideal.Generators.Select(f => f.Map(enter))
            );
            var ideal = new TateIdeal<TExact>(complete, given, logRadii, options, job);
            return new PolynomialRing<Ball<TExact>?>(complete, list.Ring.Variables, given.Algebra).List(
                series is null ? ideal.Basis() : ideal.NormalForms([.. series.Select(f => f.Map(enter))])
            );
        }
    }
}
