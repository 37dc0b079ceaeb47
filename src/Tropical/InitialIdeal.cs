namespace Tropical;

/// <summary>
/// in_w(I) over the residue field. The affine order compares degrees first, so for an inhomogeneous
/// ideal its initial forms would not do: the ideal is homogenized, and the new variable gets weight 0.
/// </summary>
internal sealed class InitialIdeal<T>
{
    private readonly PolynomialRing<T> ring;
    private readonly Ideal<T> graded;
    private readonly Options options;
    private readonly Options residueOptions;
    private readonly Job job;
    private readonly bool homogenized;
    private readonly Basis<T> basis;
    private readonly PolynomialList forms;

    public InitialIdeal(PolynomialRing<T> ring, Ideal<T> ideal, Options options, Job job)
    {
        ideal.RequireCommutative("An initial ideal");
        ideal.RequireExact("An initial ideal");
        (this.ring, this.job, homogenized, graded) = (ring, job, !ideal.IsHomogeneous, ideal);
        this.options = options = options with { Valuation = ideal.Domain.With(options.Valuation).Valuation, DegreeBound = null };
        _ = options.OrderFor(ideal.Algebra, valued: true);
        residueOptions = new Options { Valuation = Domain<T>.Trivial, Tiebreak = options.Tiebreak, TieOrder = options.TieOrder, Proof = options.Proof };
        if (homogenized)
        {
            var classical = Solver<T>.For(ideal, new Options { Valuation = Domain<T>.Trivial, Proof = options.Proof }, job).Solve().Elements.ConvertAll(g => g.Homogenized());
            graded = new Ideal<T>(ideal.Domain, ideal.Algebra.Homogenized(), classical) { Classical = classical };

            // Any tie-break gives the same ideal, and Generators orders it anew.
            this.options = options with { Weights = options.Weights?.Append(0).ToArray(), TieOrder = null };
        }

        // Over Q an initial form needs only each coefficient's first digit.
        bool digitsSuffice = ideal.Domain is RationalDomain && options.Valuation != Domain<T>.Trivial && options is { Algorithm: "auto", Proof: false };
        var solver = new ExactSolver<T>(graded, this.options, job) { InitialFormsOnly = digitsSuffice };
        basis = solver.Solve();
        var residues = ideal.Domain.With(options.Valuation).Residues;
        var names = Enumerable.Range(0, graded.Algebra.Variables).Select(i => $"_{i}").ToList();
        forms = basis.InitialDigits is { } digits
            ? PolynomialRing.Create(residues.Name, names).FromArrays(PolynomialArrays.Of(digits, (digit, integers) => integers.Add(digit)))
            : Forms(basis.Elements, solver, residues, names);
    }

    /// <summary>Of the search for the initial forms, which is the least sure step.</summary>
    public Statistics Statistics => basis.Statistics;

    /// <summary>The terms of least val + w·α, with their coefficients' first digits.</summary>
    public static PolynomialList Forms(IEnumerable<Polynomial<T>> polynomials, Solver<T> solver, ResidueField<T> residues, IReadOnlyList<string> variables) =>
        PolynomialRing.Create(residues.Name, variables)
            .FromArrays(PolynomialArrays.Of(polynomials.Select(f => solver.Order.InitialForm(solver.Evaluator.Field, f)), residues.WriteFirstDigit));

    /// <summary>Its reduced classical basis, for degree and then the tie-break.</summary>
    public PolynomialList Generators()
    {
        var arrays = forms.ToArrays();
        int n = graded.Algebra.Variables;
        var list = PolynomialRing.Create(forms.Ring.FieldName, ring.Variables)
            .FromArrays(homogenized ? arrays with { Exponents = [.. arrays.Exponents.Where((_, i) => i % n < n - 1)] } : arrays);
        return homogenized ? list.GroebnerBasis(residueOptions, job).Elements : list.Sorted(residueOptions);
    }

    public Monomial? FindMonomial() => job.Phase("saturation", () => forms.FindMonomial(options.Proof, job));

    /// <summary>For m in the initial ideal, every term of NF(m) has larger weight, so m is the initial form of m - NF(m).</summary>
    public Polynomial<T> Witness(Monomial monomial)
    {
        var witness = (basis.InitialDigits is null ? basis : Solver<T>.For(graded, options, job).Solve()).RelationsOf([monomial], job)[0];
        return homogenized ? witness.Dehomogenized() : witness;
    }
}
