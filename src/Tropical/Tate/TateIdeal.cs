using Tropical.Bases;
using Tropical.Execution;
using Tropical.Fields;
using Tropical.Geometry;
using Tropical.Groebner;
using Tropical.LinearAlgebra;
using Tropical.Numbers;
using Tropical.Polynomials;

namespace Tropical.Tate;

/// <summary>
/// Questions about some series that converge on a polydisc. Each is given as a polynomial, and stands for all series
/// that differ from it by no more there than its least precise coefficient allows.
/// </summary>
internal sealed class TateIdeal<T>
{
    // Beyond the span of the input, so that rounding never limits a precision.
    private const int GuardDigits = 2;

    private readonly BallDomain<T> complete;
    private readonly Ideal<Ball<T>?> given;
    private readonly Options options;
    private readonly Rational[] radii;
    private readonly Job job;

    /// <param name="logRadii">The series converge where val(x_i) ≥ −logRadii_i.</param>
    public TateIdeal(
        BallDomain<T> complete,
        Ideal<Ball<T>?> given,
        IReadOnlyList<Rational> logRadii,
        Options options,
        Job job
    )
    {
        (this.complete, this.given, this.options, this.job) = (complete, given, options, job);
        radii = [.. logRadii.Select(r => r * complete.Valued.Ramification)];
        var (numerators, common) = Rational.ClearDenominators(radii);
        if (radii.Length != given.Algebra.Variables)
        {
            throw new InputException(
                $"There are {given.Algebra.Variables} variables but {radii.Length} log radii. Give one for each "
                    + "variable."
            );
        }
        if (common > Limits.Root || Array.Exists(numerators, r => r.Abs() > Limits.Precision))
        {
            throw new LimitException(
                $"Log radii may have the denominator {Limits.Root}, and over it numerators up to {Limits.Precision}."
            );
        }
    }

    private Options Classical =>
        new()
        {
            Valuation = Domain<T>.Trivial,
            Tiebreak = options.Tiebreak,
            TieOrder = options.TieOrder,
            PureLex = true,
        };

    private TermOrder Order => Classical.OrderFor(given.Algebra, valued: false);

    /// <summary>
    /// The reduced monic basis, by increasing leading monomial. Exact input gets the options' precision.
    /// </summary>
    public List<Polynomial<Ball<T>?>> Basis()
    {
        if (!complete.IsExact(given) || given.Generators.Count == 0)
        {
            var (basis, _, isCertain) = complete.Balls.Completion.Run(
                Span(given.Generators),
                new Completing(this, null)
            );
            Report(isCertain ? "interval arithmetic, and a theorem for the zero remainders" : null);
            return isCertain || options.AssumeZero
                ? basis
                : throw new PrecisionException(
                    "A remainder has no known digit, and the digits do not show that it is zero. That needs "
                        + "only as many generators as the codimension, and sometimes more digits. Pass "
                        + "assume_zero=True to take it for zero, as Sage does."
                );
        }

        int digits = Digits;
        Staircase? wanted = null;
        for (int working = digits; ; working = checked(2 * working))
        {
            var (basis, leads, isCertain) = complete.Balls.Completion.Run(
                working + GuardDigits,
                new Completing(this, digits)
            );
            wanted ??= isCertain ? null : ExactLeads();
            if (basis.TrueForAll(g => g.Length > 0) && (isCertain || wanted!.Generators.All(leads.Contains)))
            {
                job.Outcome = wanted is null
                    ? Certain("interval arithmetic, and a theorem for the zero remainders")
                    : job.Outcome;
                return basis;
            }
        }
    }

    /// <summary>
    /// The remainders of some series, if the generators are a basis. In a finite quotient they list all standard
    /// monomials.
    /// </summary>
    public List<Polynomial<Ball<T>?>> NormalForms(List<Polynomial<Ball<T>?>> series) =>
        complete.Balls.Completion.Run(Span([.. given.Generators, .. series]), new Dividing(this, series));

    private int Digits =>
        options.Precision is int digits and > 0
            ? checked(digits * (complete.Balls.Root ?? 1))
            : throw new InputException(
                "The basis of exact generators consists of series. Give a positive precision for them."
            );

    private static Statistics Certain(string check) =>
        new("auto", "tate buchberger", new RunRecord()) { Check = check };

    private void Report(string? check) =>
        job.Outcome = Certain(check ?? "interval arithmetic, with remainders assumed to be zero") with
        {
            Proved = check is not null,
        };

    // The most digits that any coefficient has.
    private int Span(IEnumerable<Polynomial<Ball<T>?>> series) =>
        GuardDigits + Math.Max(1, complete.Balls.MostDigits(series.SelectMany(f => f.Coefficients)));

    // The initial ideal of exact polynomials is that of the series which they generate.
    private Staircase ExactLeads()
    {
        var at = new Options
        {
            Valuation = complete.Valued.Valuation,
            Weights = [.. radii.Select(r => -r / complete.Valued.Ramification)],
            Proof = options.Proof,
        };
        var initial = new InitialIdeal<T>(complete.Centres(given), at, job);
        job.Outcome = Certain($"interval arithmetic; the initial ideal by {initial.Statistics.Check}") with
        {
            Proved = initial.Statistics.Proved,
        };
        return initial.Residues.Run(new LeadsOf(this, initial));
    }

    private sealed class LeadsOf(TateIdeal<T> owner, InitialIdeal<T> initial) : IResidueTask<T, Staircase>
    {
        public Staircase Run<TResidue>(ResidueField<T, TResidue> residues)
        {
            var (f4, field) = (new SparseF4(owner.Order) { LeadsOnly = true }, residues.Domain.Field);
            f4.Run(new Context<TResidue>(field, owner.job), initial.Generators(residues));
            return f4.Leads;
        }
    }

    /// <param name="digits">
    /// For exact input: those to keep after each leading term. An element with fewer is left empty.
    /// </param>
    private sealed class Completing(TateIdeal<T> owner, int? digits)
        : ILocalTask<T, (List<Polynomial<Ball<T>?>>, Staircase, bool)>
    {
        public (List<Polynomial<Ball<T>?>>, Staircase, bool) Run<TUnit>(LocalField<T, TUnit> field)
        {
            var algebra = new TateAlgebra<TUnit>(field, owner.Order, owner.radii, owner.job);
            var series = owner.given.Generators.Select(f => algebra.Read(f.Map(c => field.Enter(c!))));
            var run = owner.job.Phase("tate buchberger", () => new TateBuchberger<TUnit>(algebra, series));
            var (leads, forms) = (run.Rules.Leads, new SeriesNormalForms<TUnit>(run.Rules));
            Polynomial<Ball<T>?> ElementAt(Monomial lead)
            {
                var monomial = algebra.Read(new([lead], [field.One]));
                long wanted = algebra.CostOf(lead) + (algebra.Scale * digits) ?? monomial.Precision;
                var element = run.Rules.Difference(monomial, forms.Of(monomial, wanted));
                var cut = run.Rules.Difference(element, new([], [], wanted, wanted));
                return digits is not null && cut.Precision < wanted
                    ? new([], [])
                    : algebra.Written(cut).Map(field.Leave);
            }

            var basis = owner.job.Phase("normal forms", () =>
                algebra.Order.Ascending(leads.Generators, m => m).ConvertAll(ElementAt)
            );
            return (basis, leads, run.IsCertain);
        }
    }

    private sealed class Dividing(TateIdeal<T> owner, List<Polynomial<Ball<T>?>> series)
        : ILocalTask<T, List<Polynomial<Ball<T>?>>>
    {
        public List<Polynomial<Ball<T>?>> Run<TUnit>(LocalField<T, TUnit> field)
        {
            var algebra = new TateAlgebra<TUnit>(field, owner.Order, owner.radii, owner.job);
            Series<TUnit> Read(Polynomial<Ball<T>?> f) => algebra.Read(f.Map(c => field.Enter(c!)));
            var rules = new Rules<TUnit>(algebra);
            foreach (var g in owner.given.Generators.Select(Read))
            {
                rules.Add(g.IsZero ? throw new PrecisionException("An element of the basis has no known digit.") : g);
            }
            var forms = new SeriesNormalForms<TUnit>(rules);
            var standard = rules.Leads is { Dimension: 0 } leads ? leads.StandardMonomials() : null;
            return
            [
                .. series
                    .Select(Read)
                    .Select(f => algebra.Written(forms.Of(f, f.Precision), standard).Map(field.Leave)),
            ];
        }
    }
}
