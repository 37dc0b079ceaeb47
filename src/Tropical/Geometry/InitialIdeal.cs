using Tropical.Bases;
using Tropical.Execution;
using Tropical.Fields;
using Tropical.Polynomials;

namespace Tropical.Geometry;

/// <summary>
/// in_w(I) over the residue field. The affine order compares degrees first, so for an inhomogeneous
/// ideal its initial forms would not do: the ideal is homogenized, and the new variable gets weight 0.
/// </summary>
internal sealed class InitialIdeal<T>
{
    private readonly Ideal<T> ideal;
    private readonly Options options;
    private readonly IReadOnlyList<int>? grading;
    private readonly Job job;

    // Of the homogenized ideal: a basis, or over k(t) just the first terms of its initial forms.
    private readonly Basis<T>? basis;
    private readonly List<Polynomial<T>>? firstTerms;

    public InitialIdeal(Ideal<T> ideal, Options options, Job job)
    {
        ideal.RequireCommutative("An initial ideal");
        var valued = ideal.Domain.With(options.Valuation);
        options = options with { Valuation = valued.Valuation, DegreeBound = null };
        _ = options.OrderFor(ideal.Algebra, valued: true);

        // A grading only orders the result.
        (grading, options) = (options.Grading, options with { Grading = null });
        (this.ideal, this.options, this.job, Residues) = (ideal, options, job, valued.Residues);
        if (!ideal.Domain.Field.KnowsZero)
        {
            basis = new DecidedBases<T>(ideal, options, job).Read(options.Weights, WithDecidedForms);
            Statistics = basis.Statistics;
            return;
        }

        // An initial form needs only each coefficient's first digit.
        bool digitsSuffice = !valued.IsTrivial && options.Algorithm == "auto" && !options.Proof;
        if (digitsSuffice && new Request<T>(ideal, options, job) is { Evaluator.PrefersSeries: true } request)
        {
            (firstTerms, Statistics) = SeriesInitialForms.Find(request);
            return;
        }

        basis = HomogeneousBasis(digitsSuffice ? Detail.InitialForms : Detail.Elements);
        Statistics = basis.Statistics;
    }

    public ResidueField<T> Residues { get; }

    /// <summary>Of the search for the initial forms, which is the least sure step.</summary>
    public Statistics Statistics { get; }

    /// <summary>The terms of least val + w·α, with their coefficients' first digits.</summary>
    public static Polynomial<TResidue> FormOf<TResidue>(
        Polynomial<T> f,
        Field<T> valued,
        TermOrder order,
        ResidueField<T, TResidue> residues
    ) => order.InitialForm(valued, f).Map(residues.FirstDigit);

    /// <summary>Its reduced classical basis, for degree and then the tie-break.</summary>
    public List<Polynomial<TResidue>> Generators<TResidue>(ResidueField<T, TResidue> residues)
    {
        var classical = new Options
        {
            Valuation = Domain<T>.Trivial,
            Grading = grading,
            Tiebreak = options.Tiebreak,
            TieOrder = options.TieOrder,
            Proof = options.Proof,
        };
        var forms = Forms(residues);
        if (!ideal.IsHomogeneous || grading is not null)
        {
            return Solver<TResidue>
                .For(
                    new(residues.Domain, ideal.Algebra, forms.Select(f => ideal.IsHomogeneous ? f : f.Dehomogenized())),
                    classical,
                    job
                )
                .Solve()
                .Elements;
        }

        var order = classical.OrderFor(ideal.Algebra, valued: false);
        return order.Ascending(forms.Select(f => f.Sorted(residues.Domain.Field, order)), f => f.Lead);
    }

    public Monomial? FindMonomial() => job.Phase("saturation", () => Residues.Run(new MonomialSearch(this)));

    /// <summary>
    /// For m in the initial ideal, every term of NF(m) has larger weight, so m is the initial form of m - NF(m).
    /// </summary>
    public Polynomial<T> Witness(Monomial monomial)
    {
        var whole = basis is { HasElements: true } ? basis : HomogeneousBasis(Detail.Elements);
        var witness = whole.RelationsOf([monomial], job)[0];
        return ideal.IsHomogeneous ? witness : witness.Dehomogenized();
    }

    private static Basis<T> WithDecidedForms(Basis<T> basis)
    {
        basis.Elements.ForEach(g => basis.Order.InitialForm(basis.Ideal.Domain.Field, g));
        return basis;
    }

    private Basis<T> HomogeneousBasis(Detail detail)
    {
        if (ideal.IsHomogeneous)
        {
            return ideal.Facts.Bases.Solve(options, job, detail);
        }

        // Any tie-break gives the same ideal, and Generators orders it anew.
        var extended = options with { Weights = options.Weights?.Append(0).ToArray(), TieOrder = null };
        return ideal.Facts.Homogenization(job, options.Proof).Facts.Bases.Solve(extended, job, detail);
    }

    private List<Polynomial<TResidue>> Forms<TResidue>(ResidueField<T, TResidue> residues)
    {
        if (basis is null)
        {
            return firstTerms!.ConvertAll(form => form.Map(residues.FirstDigit));
        }

        var valued = basis.CreateEvaluator(job).Field;
        return basis.InitialDigits?.ConvertAll(form => form.Map(residues.Domain.Field.FromDigit))
            ?? basis.Elements.ConvertAll(g => FormOf(g, valued, basis.Order, residues));
    }

    private sealed class MonomialSearch(InitialIdeal<T> initial) : IResidueTask<T, Monomial?>
    {
        public Monomial? Run<TResidue>(ResidueField<T, TResidue> residues)
        {
            var algebra = initial.ideal.IsHomogeneous ? initial.ideal.Algebra : initial.ideal.Algebra.Homogenized();
            var forms = initial.Forms(residues);
            var classical = new Options { Valuation = Domain<T>.Trivial, Proof = initial.options.Proof };
            return Saturation.FindMonomial(
                forms,
                initial.basis?.Leads ?? Staircase.Of(algebra.Variables, forms),
                Saturation.BySolver(residues.Domain, algebra, classical, initial.job)
            );
        }
    }
}
