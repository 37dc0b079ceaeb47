using Tropical.Bases;
using Tropical.Execution;
using Tropical.Numbers;

namespace Tropical;

/// <summary>The reduced monic basis of an ideal, by increasing leading term.</summary>
public abstract class GroebnerBasis
{
    /// <summary>Each with its leading term first.</summary>
    public abstract PolynomialList Elements { get; }

    public abstract PolynomialList Generators { get; }

    public abstract PolynomialList LeadingMonomials { get; }

    public abstract Statistics Statistics { get; }

    /// <summary>The Krull dimension of the quotient, which is -1 for the unit ideal.</summary>
    public abstract int Dimension { get; }

    public abstract Integer Degree { get; }

    /// <summary>In increasing order. Without a bound they must be finitely many.</summary>
    public abstract PolynomialList StandardMonomials(int? degreeBound = null);

    public abstract PolynomialList NormalForms(PolynomialList polynomials, Job job);

    public abstract bool[] Contains(PolynomialList polynomials, Job job);

    /// <summary>The basis of the ideal with more generators, by incremental F5 from this one.</summary>
    public abstract GroebnerBasis AddGenerators(PolynomialList generators, Job job);

    /// <summary>
    /// The columns of a variable's multiplication matrix: the normal forms of its products with the
    /// standard monomials. Without a variable, those of all variables, one matrix after another.
    /// </summary>
    public abstract PolynomialList Multiplications(int? variable, Job job);

    /// <summary>The basis for another order. What the options leave out stays as it is.</summary>
    public abstract GroebnerBasis ChangeOrder(Options options, Job job);

    /// <summary>The classical reduced basis for a global order.</summary>
    public abstract GroebnerBasis ToClassical(string order, Job job);

    /// <summary>The lex basis, if it is in shape position.</summary>
    public abstract GroebnerBasis ShapePosition(Job job);
}

internal sealed class GroebnerBasis<T>(PolynomialRing<T> ring, Basis<T> basis) : GroebnerBasis
{
    public override PolynomialList Elements => ring.List(basis.Elements);

    public override PolynomialList Generators => ring.List(basis.Ideal.Generators);

    public override PolynomialList LeadingMonomials => ring.List(basis.Elements.Select(g => g.Lead));

    public override Statistics Statistics => basis.Statistics;

    public override int Dimension => Complete("the dimension").Leads.Dimension;

    public override Integer Degree => Complete("the degree").Leads.Degree;

    public override PolynomialList StandardMonomials(int? degreeBound = null)
    {
        var leads = degreeBound <= basis.Options.DegreeBound ? basis.Leads : Complete("these standard monomials").Leads;
        var standard = leads.StandardMonomials(degreeBound / (basis.Order.Grading?.Degrees.Min() ?? 1));
        return ring.List(basis.Order.Ascending(standard.Where(m => !(basis.Order.DegreeOf(m) > degreeBound)), m => m));
    }

    public override PolynomialList NormalForms(PolynomialList polynomials, Job job) =>
        Finer(polynomials)?.NormalForms(polynomials, job) ?? ring.List(basis.NormalForms(ring.Own(polynomials), job));

    public override bool[] Contains(PolynomialList polynomials, Job job) =>
        Finer(polynomials)?.Contains(polynomials, job) ?? basis.Contains(ring.Own(polynomials), job);

    public override GroebnerBasis AddGenerators(PolynomialList generators, Job job)
    {
        if (Finer(generators) is { } finer)
        {
            return finer.AddGenerators(generators, job);
        }

        var ideal = new Ideal<T>(ring.Domain, basis.Ideal.Algebra, basis.Ideal.Generators.Concat(ring.Own(generators)));
        var options = basis.Options with { Algorithm = "f5", DegreeBound = null, HilbertNumerator = null };
        return new GroebnerBasis<T>(ring, Solver<T>.For(ideal, options, job).Extend(Complete("adding generators")));
    }

    public override PolynomialList Multiplications(int? variable, Job job) =>
        variable < 0 || variable >= ring.Variables.Count
            ? throw new InputException($"There is no variable number {variable} among {ring.Variables.Count}.")
            : ring.List(
                basis.Multiplications(variable is int i ? [i] : [.. Enumerable.Range(0, ring.Variables.Count)], job)
            );

    public override GroebnerBasis ChangeOrder(Options options, Job job) => Convert(options.After(basis.Options), job);

    public override GroebnerBasis ToClassical(string order, Job job) => Convert(Classical(order), job);

    public override GroebnerBasis ShapePosition(Job job) => Convert(Classical("lex"), job, shapePosition: true);

    // The same basis with the roots of t that some polynomials need, if it lacks them.
    private GroebnerBasis? Finer(PolynomialList others) =>
        ring.Finer(others) is { } finer
            ? finer.List(finer.Own(Elements)).RestoreBasis(Generators, basis.Options, Statistics.Complete)
            : null;

    private Options Classical(string order) =>
        new Options { Valuation = Domain<T>.Trivial, Proof = basis.Options.Proof }.WithTiebreak(
            Options.ClassicalPrefix + order
        );

    private GroebnerBasis<T> Convert(Options options, Job job, bool shapePosition = false) =>
        new(ring, Solver<T>.For(basis.Ideal, options, job).Convert(basis, shapePosition));

    private Basis<T> Complete(string what)
    {
        basis.RequireComplete(what);
        return basis;
    }
}
