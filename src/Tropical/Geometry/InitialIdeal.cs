using Tropical.Execution;
using Tropical.Fields;
using Tropical.Polynomials;
using Tropical.Solving;

namespace Tropical.Geometry;

/// <summary>
/// in_w(I) over the residue field. The affine order compares degrees first, so for an inhomogeneous
/// ideal its initial forms would not do: the ideal is homogenized, and the new variable gets weight 0.
/// </summary>
internal sealed class InitialIdeal<T>
{
    private readonly Ideal<T> ideal;
    private readonly Options options;
    private readonly Job job;
    private readonly Basis<T> basis;

    public InitialIdeal(Ideal<T> ideal, Options options, Job job)
    {
        ideal.RequireCommutative("An initial ideal");
        ideal.RequireExact("An initial ideal");
        var valued = ideal.Domain.With(options.Valuation);
        options = options with { Valuation = valued.Valuation, DegreeBound = null };
        _ = options.OrderFor(ideal.Algebra, valued: true);
        (this.ideal, this.options, this.job, Residues) = (ideal, options, job, valued.Residues);

        // Over Q an initial form needs only each coefficient's first digit.
        var goal = ideal.Domain is RationalDomain && !valued.IsTrivial && options.Algorithm == "auto" ? Goal.InitialForms : Goal.Elements;
        if (ideal.IsHomogeneous)
        {
            basis = ideal.Facts.Cells.Solve(options, job, goal);
            return;
        }

        // Any tie-break gives the same ideal, and Generators orders it anew.
        var extended = options with { Weights = options.Weights?.Append(0).ToArray(), TieOrder = null };
        basis = ideal.Facts.Homogenization(job, options.Proof).Facts.Cells.Solve(extended, job, goal);
    }

    public ResidueField<T> Residues { get; }

    /// <summary>Of the search for the initial forms, which is the least sure step.</summary>
    public Statistics Statistics => basis.Statistics;

    /// <summary>The terms of least val + w·α, with their coefficients' first digits.</summary>
    public static Polynomial<TResidue> FormOf<TResidue>(Polynomial<T> f, Field<T> valued, TermOrder order, ResidueField<T, TResidue> residues) =>
        order.InitialForm(valued, f).Map(residues.FirstDigit);

    /// <summary>Its reduced classical basis, for degree and then the tie-break.</summary>
    public List<Polynomial<TResidue>> Generators<TResidue>(ResidueField<T, TResidue> residues)
    {
        var classical = new Options { Valuation = Domain<T>.Trivial, Tiebreak = options.Tiebreak, TieOrder = options.TieOrder, Proof = options.Proof };
        var forms = Forms(residues);
        if (!ideal.IsHomogeneous)
        {
            return Solver<TResidue>.For(new(residues.Domain, ideal.Algebra, forms.Select(f => f.Dehomogenized())), classical, job).Solve().Elements;
        }

        var order = classical.OrderFor(ideal.Algebra, valued: false);
        return order.Ascending(forms.Select(f => f.Sorted(residues.Domain.Field, order)), f => f.Lead);
    }

    public Monomial? FindMonomial() => job.Phase("saturation", () => Residues.Run(new MonomialSearch(this)));

    /// <summary>For m in the initial ideal, every term of NF(m) has larger weight, so m is the initial form of m - NF(m).</summary>
    public Polynomial<T> Witness(Monomial monomial)
    {
        var whole = basis.HasElements ? basis : basis.Ideal.Facts.Cells.Solve(basis.Options, job);
        var witness = whole.RelationsOf([monomial], job)[0];
        return ideal.IsHomogeneous ? witness : witness.Dehomogenized();
    }

    private List<Polynomial<TResidue>> Forms<TResidue>(ResidueField<T, TResidue> residues)
    {
        var valued = basis.CreateEvaluator(job).Field;
        return basis.InitialDigits?.ConvertAll(form => form.Map(residues.Domain.Field.FromInteger))
            ?? basis.Elements.ConvertAll(g => FormOf(g, valued, basis.Order, residues));
    }

    private sealed class MonomialSearch(InitialIdeal<T> initial) : IResidueTask<T, Monomial?>
    {
        public Monomial? Run<TResidue>(ResidueField<T, TResidue> residues)
        {
            var algebra = initial.basis.Ideal.Algebra;
            var classical = new Options { Valuation = Domain<T>.Trivial, Proof = initial.options.Proof };
            return Saturation.FindMonomial(initial.Forms(residues), algebra.Variables, generators =>
                Solver<TResidue>.For(new(residues.Domain, algebra, generators), classical, initial.job).Solve().Elements);
        }
    }
}
