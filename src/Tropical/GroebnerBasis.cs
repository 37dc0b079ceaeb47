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
        return ring.List(basis.Order.Ascending(leads.StandardMonomials(degreeBound), m => m));
    }

    public override PolynomialList NormalForms(PolynomialList polynomials, Job job) => ring.List(basis.NormalForms(ring.Own(polynomials), job));

    public override bool[] Contains(PolynomialList polynomials, Job job) => basis.Contains(ring.Own(polynomials), job);

    public override GroebnerBasis AddGenerators(PolynomialList generators, Job job)
    {
        var ideal = new Ideal<T>(ring.Domain, basis.Ideal.Algebra, basis.Ideal.Generators.Concat(ring.Own(generators)));
        var options = basis.Options with { Algorithm = "f5", DegreeBound = null };
        return new GroebnerBasis<T>(ring, new Solver<T>(ideal, options, job).Extend(Complete("adding generators")));
    }

    private Basis<T> Complete(string what)
    {
        basis.RequireComplete(what);
        return basis;
    }
}
