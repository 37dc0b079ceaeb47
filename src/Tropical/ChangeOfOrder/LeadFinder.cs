using Tropical.Execution;
using Tropical.Groebner;
using Tropical.Numbers;
using Tropical.Polynomials;

namespace Tropical.ChangeOfOrder;

/// <summary>
/// Finds a degree's new leading monomials: in fixed-point arithmetic for large p-adic searches, else in the
/// evaluator's.
/// </summary>
internal sealed class LeadFinder<T>(
    Evaluator<T> evaluator,
    TermOrder target,
    RelationTable<T> table,
    IWalkPolicy policy
)
{
    private readonly FixedPointScale? scale = FixedPointScale.For(evaluator, target);
    private FixedPointProducts? products;
    private bool outgrown;

    /// <summary>
    /// Set it to gather the initial forms too, for a homogeneous ideal over a field with integer digits.
    /// </summary>
    public List<Polynomial<Integer>>? InitialForms { get; set; }

    public RunRecord Record { get; } = new();

    /// <summary>The searches that ran in fixed-point arithmetic.</summary>
    public int FixedPointSearches { get; private set; }

    private Job Job => evaluator.Job;

    /// <summary>The border, if the degree can be searched from it without any exact normal form.</summary>
    public AffineBorder<Rational>? BorderFor(WalkDegree degree) =>
        !outgrown && scale?.Covers(degree.Degree) == true
            ? table.BorderFor(degree.Candidates) as AffineBorder<Rational>
            : null;

    /// <summary>Null if there is no such border, or the normal forms have outgrown their limbs.</summary>
    public List<Monomial>? FromBorder(WalkDegree degree, Staircase known)
    {
        if (BorderFor(degree) is not { } border)
        {
            return null;
        }

        var forms = Job.Phase("normal forms", () =>
        {
            products ??= new FixedPointProducts(scale!, [.. border.Standard], border.Rows);
            return products.Of(degree.Candidates);
        });
        if (forms is null)
        {
            (outgrown, products) = (true, null);
            return null;
        }

        return Search(degree, known, search => InFixedPoint(search, forms));
    }

    /// <summary>
    /// From the candidates' relations. The leading monomials of a graded order depend on their top forms alone.
    /// </summary>
    public List<Monomial> Among(List<Polynomial<T>> relations, WalkDegree degree, Staircase known) =>
        Search(degree, known, search =>
        {
            List<Polynomial<T>> top =
            [
                .. relations.Where(row => row.Lead.Degree == degree.Degree).Select(row => row.TopForm()),
            ];
            if (Encode(top, degree) is { } forms)
            {
                InFixedPoint(search, forms);
            }
            else
            {
                evaluator.Sketch(search, top);
            }
        });

    private List<Monomial> Search(WalkDegree degree, Staircase known, Action<RelationSearch> run)
    {
        var search = new RelationSearch(target, known, degree.Missing) { WantsInitialForms = InitialForms is not null };
        Job.Phase("leading monomials", () => run(search));
        Record.Matrix(Job, degree.Degree, degree.Candidates.Count, search.Columns, degree.Missing, 0);
        InitialForms?.AddRange(search.InitialForms);
        return search.Found;
    }

    private void InFixedPoint(RelationSearch search, FixedPointForms forms)
    {
        FixedPointSearch.Run(scale!, search, forms);
        FixedPointSearches++;
    }

    private FixedPointForms? Encode(List<Polynomial<T>> relations, WalkDegree degree)
    {
        if (relations is not List<Polynomial<Rational>> { Count: > 0 } rows || scale?.Covers(degree.Degree) != true)
        {
            return null;
        }

        double most = policy.FixedPointColumns(rows.Count, degree.Missing, rows.Average(row => row.Length));
        var standard = new MonomialTable(target.Variables);
        foreach (var row in rows.TakeWhile(_ => standard.Count < most))
        {
            Array.ForEach(row.Monomials[1..], m => standard.Intern(m));
        }

        return standard.Count < most
            ? scale.Encode(rows, [.. Enumerable.Range(0, standard.Count).Select(id => standard[id])])
            : null;
    }
}
