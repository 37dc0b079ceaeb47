using Tropical.Bases;
using Tropical.ChangeOfOrder;
using Tropical.Execution;
using Tropical.Fields;
using Tropical.Groebner;
using Tropical.Polynomials;

namespace Tropical;

/// <summary>An immutable list of polynomials, and the ideal that they generate.</summary>
public abstract partial class PolynomialList
{
    public abstract PolynomialRing Ring { get; }

    public abstract int Count { get; }

    /// <summary>
    /// Whether it was read with negative exponents, and so stands for an ideal of Laurent polynomials.
    /// </summary>
    public bool IsLaurent { get; internal set; }

    public abstract string Format(int index, Notation notation);

    public abstract PolynomialArrays ToArrays();

    public abstract GroebnerBasis GroebnerBasis(Options options, Job job);

    /// <summary>In increasing order, without the cost of the basis's coefficients.</summary>
    public abstract PolynomialList LeadingMonomials(Options options, Job job);

    /// <summary>The answer is proved.</summary>
    public abstract bool IsGroebnerBasis(Options options, Job job);

    /// <summary>
    /// The most generic leading ideal among random changes of variables, and how many of the trials gave it.
    /// </summary>
    /// <param name="trials">Zero chooses by the size of the residue field.</param>
    public abstract (PolynomialList Monomials, int Agreeing, int Trials) GenericInitialIdeal(
        Options options,
        int seed,
        int trials,
        Job job
    );

    /// <summary>For a list of monomials.</summary>
    public abstract bool IsSemiStable();

    /// <summary>For a list of monomials, in the field's characteristic.</summary>
    public abstract bool IsBorelFixed();

    /// <summary>
    /// Takes these polynomials for a stored reduced basis of the generators' ideal, without computing it again.
    /// </summary>
    public abstract GroebnerBasis RestoreBasis(PolynomialList generators, Options options, bool complete);
}

internal sealed partial class PolynomialList<T>(PolynomialRing<T> ring, List<Polynomial<T>> items) : PolynomialList
{
    private Ideal<T>? ideal;

    public IReadOnlyList<Polynomial<T>> Items => items;

    public override PolynomialRing Ring => ring;

    public override int Count => items.Count;

    // Kept, so that all calls on this list share what is known of its ideal.
    public Ideal<T> Ideal =>
        LazyInitializer.EnsureInitialized(ref ideal, () => new(ring.Domain, ring.Ring.Algebra, items));

    private Staircase MonomialIdeal =>
        items.All(f => f.Length <= 1)
            ? Staircase.Of(ring.Variables.Count, Ideal.Generators)
            : throw new InputException(
                "This is a property of monomial ideals. Pass monomials, such as a basis's leading_monomials()."
            );

    public override string Format(int index, Notation notation) =>
        index >= 0 && index < Count
            ? ring.Ring.Format(items[index], notation)
            : throw new InputException($"There is no polynomial number {index} in a list of {Count}.");

    public override PolynomialArrays ToArrays() => PolynomialArrays.Of(items, ring.Domain.Field.Write);

    public override GroebnerBasis GroebnerBasis(Options options, Job job) =>
        new GroebnerBasis<T>(ring, Reported(() => Solver<T>.For(Ideal, options, job).Solve(), job));

    public override PolynomialList LeadingMonomials(Options options, Job job)
    {
        var basis = Reported(() => Solver<T>.For(Ideal, options, job, Detail.LeadingMonomials).Solve(), job);
        return ring.List(basis.Order.Ascending(basis.Leads.Generators, m => m));
    }

    public override bool IsGroebnerBasis(Options options, Job job) => Ideal.IsGroebnerBasis(options, job);

    public override (PolynomialList Monomials, int Agreeing, int Trials) GenericInitialIdeal(
        Options options,
        int seed,
        int trials,
        Job job
    )
    {
        var (monomials, agreeing, made) = new GenericInitialIdeal<T>(Ideal, options, job).Find(seed, trials);
        return (ring.List(monomials), agreeing, made);
    }

    public override bool IsSemiStable() => MonomialIdeal.IsSemiStable();

    public override bool IsBorelFixed() => MonomialIdeal.IsBorelFixed(ring.Domain.Field.Characteristic);

    public override GroebnerBasis RestoreBasis(PolynomialList generators, Options options, bool complete)
    {
        if (ring.Finer(generators) is { } finer)
        {
            return finer.List(finer.Own(this)).RestoreBasis(generators, options, complete);
        }

        var stored = new Ideal<T>(ring.Domain, ring.Ring.Algebra, ring.Own(generators));
        var valued = ring.Domain.With(options.Valuation);
        var order = options.OrderFor(stored.Algebra, !valued.IsTrivial, valued.Ramification);
        var field = ring.Domain.Field;
        if (items.Any(g => g.IsZero || !field.IsZero(field.Subtract(g.Coefficients[0], field.One))))
        {
            throw new InputException(
                "Each element of a stored basis must start with its leading term, whose coefficient is 1."
            );
        }

        var statistics = new Statistics(options.Algorithm, "restored", new RunRecord())
        {
            Complete = complete,
            Proved = false,
            Check = "none",
        };
        return new GroebnerBasis<T>(
            ring,
            new Basis<T>(stored, options, order, items, Staircase.Of(order.Variables, items), statistics)
        );
    }

    private static Basis<T> Reported(Func<Basis<T>> solve, Job job)
    {
        job.Advice = "A basis can also be cut short by degree_bound.";
        var basis = solve();
        job.Outcome = basis.Statistics;
        return basis;
    }
}
