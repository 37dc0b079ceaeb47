namespace Tropical;

public abstract partial class PolynomialList
{
    /// <summary>Each polynomial's initial form, over the residue field.</summary>
    public abstract PolynomialList InitialForms(Options options, Job job);

    /// <summary>The reduced basis of in_w(I), over the residue field.</summary>
    public abstract PolynomialList InitialIdeal(Options options, Job job);

    /// <summary>Whether the weights lie on the tropical variety.</summary>
    public abstract bool InTropicalVariety(Options options, Job job);

    /// <summary>An element of the ideal whose initial form is a monomial, or nothing if the weights lie on the tropical variety.</summary>
    public abstract PolynomialList Witness(Options options, Job job);

    /// <summary>The valuations of the finitely many solutions in the torus, in lexicographic order.</summary>
    public abstract IReadOnlyList<(Rational[] Point, int Multiplicity)> TropicalPoints(Options options, Job job);

    /// <summary>For a homogeneous ideal, the closed cell of the weights with the same initial ideal. Constraints may be redundant.</summary>
    public abstract IReadOnlyList<Constraint> GroebnerPolyhedron(Options options, Job job);

    /// <summary>As <see cref="GroebnerBasis"/>, but remembers its results, and reuses one whose cell holds the weights.</summary>
    public abstract GroebnerBasis SweepBasis(Options options, Job job);

    internal abstract Monomial? FindMonomial(bool proof, Job job);

    /// <summary>With the terms, and the polynomials, in a classical order.</summary>
    internal abstract PolynomialList Sorted(Options classical);
}

internal sealed partial class PolynomialList<T>
{
    public override PolynomialList InitialForms(Options options, Job job)
    {
        Ideal.RequireCommutative("An initial form");
        return InitialIdeal<T>.Forms(items, Solver<T>.For(Ideal, options, job), ring.Domain.With(options.Valuation).Residues, ring.Variables);
    }

    public override PolynomialList InitialIdeal(Options options, Job job) => FromInitialIdeal(options, job, initial => initial.Generators());

    public override bool InTropicalVariety(Options options, Job job) => FromInitialIdeal(options, job, initial => initial.FindMonomial() is null);

    public override PolynomialList Witness(Options options, Job job) =>
        FromInitialIdeal(options, job, initial => ring.List(initial.FindMonomial() is { } monomial ? [initial.Witness(monomial)] : Array.Empty<Polynomial<T>>()));

    public override IReadOnlyList<(Rational[] Point, int Multiplicity)> TropicalPoints(Options options, Job job) => Solving.TropicalPoints.Of(Ideal, options, job);

    public override IReadOnlyList<Constraint> GroebnerPolyhedron(Options options, Job job)
    {
        Ideal.RequireCommutative("A Gröbner polyhedron");
        Ideal.RequireExact("A Gröbner polyhedron");
        var solver = Solver<T>.For(Ideal, options with { DegreeBound = null }, job);
        return Reported(solver.Solve(), job).Elements is var basis && basis.All(g => g.IsHomogeneous)
            ? Geometry.GroebnerPolyhedron.Of(solver.Evaluator.Field, solver.Order, basis, options.Max == true)
            : throw new InputException("A Gröbner polyhedron needs a homogeneous ideal. Homogenize the ideal, not just its generators.");
    }

    public override GroebnerBasis SweepBasis(Options options, Job job) => new GroebnerBasis<T>(ring, Reported(Ideal.Cells.Solve(Ideal, options, job), job));

    internal override Monomial? FindMonomial(bool proof, Job job) => Saturation.FindMonomial(Ideal.Generators, ring.Variables.Count, generators =>
        Solver<T>.For(new Ideal<T>(ring.Domain, Ideal.Algebra, generators), new Options { Valuation = Domain<T>.Trivial, Proof = proof }, job).Solve().Elements);

    internal override PolynomialList Sorted(Options classical)
    {
        var order = classical.OrderFor(Ideal.Algebra, valued: false);
        return ring.List(order.Ascending(items.Select(f => f.Sorted(ring.Domain.Field, order)), f => f.Lead));
    }

    private TAnswer FromInitialIdeal<TAnswer>(Options options, Job job, Func<InitialIdeal<T>, TAnswer> ask)
    {
        var initial = new InitialIdeal<T>(ring, Ideal, options, job);
        var answer = ask(initial);
        job.Outcome = initial.Statistics.TimedBy(job);
        return answer;
    }
}
