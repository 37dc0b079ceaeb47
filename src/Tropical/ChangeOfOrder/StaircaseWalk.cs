using Tropical.Groebner;
using Tropical.Polynomials;

namespace Tropical.ChangeOfOrder;

/// <summary>
/// From a basis for one graded order to the reduced basis for another, in any dimension.
/// The two staircases have the same Hilbert function, so in each degree the matrix is:
/// <code>
///               foreign   other source-standard   candidates
///   m - NF(m) [    *                *                 I      ]   one row for each candidate m
/// </code>
/// Candidates lead in the source order but are not yet known to lead in the target order; foreign
/// monomials are the reverse. The combinations free of foreign monomials are the new elements.
/// </summary>
internal sealed class StaircaseWalk<T>
{
    private readonly Evaluator<T> evaluator;
    private readonly TermOrder source;
    private readonly TermOrder target;
    private readonly bool homogeneous;
    private readonly StaircaseDifference difference;
    private readonly RelationTable<T> table;

    // An inhomogeneous element's tail must also be cleared of the foreign monomials of lower degree.
    private readonly List<Polynomial<T>> lowerRelations = [];

    public StaircaseWalk(
        Evaluator<T> evaluator,
        TermOrder source,
        IReadOnlyList<Polynomial<T>> basis,
        Staircase leads,
        TermOrder target,
        IWalkPolicy policy
    )
    {
        (this.evaluator, this.source, this.target) = (evaluator, source, target);
        homogeneous = basis.All(g => g.IsHomogeneous);
        difference = new StaircaseDifference(leads, homogeneous, policy.MostCandidates);
        table = new RelationTable<T>(evaluator, source, basis, leads, policy);
        Finder = new LeadFinder<T>(evaluator, target, table, policy);
    }

    public LeadFinder<T> Finder { get; }

    /// <summary>The target staircase so far.</summary>
    public Staircase Leads => difference.Target;

    public bool GaveUp => difference.IsTooWide;

    public List<Polynomial<T>> Run()
    {
        List<Polynomial<T>> basis = [];
        while (Next() is { } degree)
        {
            // 1. The relations m - NF(m) of the candidates span what the ideal has in this degree beyond the known
            // elements.
            var relations = RelationsOf(degree);

            // 2. Their combinations without foreign monomials have the leading monomials that the Hilbert series
            // promises.
            var leads = Finder.Among(relations, degree, Leads);

            // 3. Once the leading monomials are known, the elements are plain linear algebra.
            var elements = Accept(degree, relations, leads);
            basis.AddRange(elements());
        }

        return basis;
    }

    /// <summary>The next degree in which leading monomials are missing.</summary>
    public WalkDegree? Next(int? degreeBound = null) => difference.Next(degreeBound);

    /// <summary>Those whose relations the degree needs.</summary>
    public List<Monomial> MonomialsOf(WalkDegree degree) =>
        source.Ascending(degree.Passed.Concat(degree.Candidates), m => m);

    public List<Polynomial<T>> RelationsOf(WalkDegree degree) =>
        evaluator.Job.Phase("normal forms", () => table.Of(MonomialsOf(degree)));

    /// <summary>Extends the staircase alone.</summary>
    public void Accept(WalkDegree degree, List<Monomial> leads) => difference.Accept(degree, leads);

    /// <summary>
    /// Extends the staircase, and returns the solve for the new elements. No later degree waits for that.
    /// </summary>
    public Func<List<Polynomial<T>>> Accept(WalkDegree degree, List<Polynomial<T>> relations, List<Monomial> leads)
    {
        var solve = new PrescribedEchelon(target, Leads, leads);
        List<Polynomial<T>> system = [.. lowerRelations, .. relations];
        if (!homogeneous)
        {
            var found = leads.ToHashSet();
            lowerRelations.AddRange(relations.Where(row => !found.Contains(row.Lead)));
        }

        Accept(degree, leads);
        return () => evaluator.Job.Phase("coefficients", () => evaluator.Evaluate(solve, system));
    }
}
