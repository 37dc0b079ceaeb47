using Tropical.Bases;
using Tropical.Execution;
using Tropical.Groebner;
using Tropical.Numbers;
using Tropical.Polyhedra.Hypersurfaces;
using Tropical.Polyhedra.Linear;
using Tropical.Polynomials;

namespace Tropical.Geometry;

/// <summary>Counts solutions in the torus, with multiplicity, for generic values of some variables.</summary>
internal sealed class GenericRootCount<T>
{
    // The parameters get random valuations below this. A wider range is generic more often, and needs wider integers.
    private const int Heights = 1 << 20;

    private readonly Ideal<T> ideal;
    private readonly int[] parameters;
    private readonly int[] unknowns;
    private readonly Options options;
    private readonly Job job;

    public GenericRootCount(Ideal<T> ideal, IReadOnlyList<int> parameters, Options options, Job job)
    {
        ideal.RequireCommutative("A root count");
        ideal.RequireExact("A root count");
        int count = ideal.Algebra.Variables;
        (this.ideal, this.parameters, this.job) = (ideal, [.. parameters], job);
        this.options = new Options
        {
            Valuation = ideal.Domain.With(Domain<T>.Trivial).Valuation,
            Proof = options.Proof,
        };
        unknowns = [.. Enumerable.Range(0, count).Except(parameters)];
        if (unknowns.Length == 0 || unknowns.Length + parameters.Count != count)
        {
            throw new InputException("The parameters must be distinct variables, and leave at least one unknown.");
        }
    }

    public Integer Find()
    {
        var (count, statistics) = Turns.Take<Count>(
            job,
            new("polyhedra", ByPolyhedra),
            new("bases", IsSampled ? AtRandom : OverTheParameters)
        )!;
        job.Outcome = statistics.TimedBy(job);
        return count
            ?? throw new InputException(
                "For generic parameters the system has infinitely many solutions in the torus. Add equations."
            );
    }

    private bool IsSampled => !options.Proof && ideal.Domain.Field.Order.IsZero;

    // Terms that differ in their parameters get separate columns, so the matrix is constant. Give the parameters random
    // valuations: a proper intersection then counts the roots for all parameters with those valuations, and such
    // parameters are Zariski dense.
    private Count? ByPolyhedra()
    {
        var random = new Random(0);
        var heights = Array.ConvertAll(parameters, _ => (long)random.Next(Heights));
        List<Monomial> terms = [.. ideal.Generators.SelectMany(f => f.Monomials).Distinct()];
        Form CostOf(Monomial m) =>
            new([
                parameters.Zip(heights, (i, height) => (Integer)height * m[i]).Sum(),
                .. unknowns.Select(i => (Integer)m[i]),
            ]);
        List<Hypersurface> loci = [.. ideal.Generators.Select(f => new Hypersurface(f.Monomials.Select(CostOf)))];
        bool repeatsCosts = terms.Select(CostOf).Distinct().Count() < terms.Count;
        if (loci.Count != unknowns.Length || repeatsCosts)
        {
            return null;
        }

        var (field, budget) = (ideal.Domain.Field, WorkBudget.Unbounded);
        T[] RowOf(Polynomial<T> f) =>
            [.. terms.Select(m => Array.IndexOf(f.Monomials, m) is >= 0 and int j ? f.Coefficients[j] : default!)];
        var constants = new TermField<T, T>(
            new(field, field, a => a),
            IsValued: false,
            AreMonomials: false,
            budget,
            job
        );
        var span = new LinearSpan<T, T>(constants, terms.ConvertAll(CostOf), [.. ideal.Generators.Select(RowOf)]);
        bool sharesTerms = terms.Count < loci.Sum(locus => locus.Count);
        var variety = (sharesTerms ? null : SquareSystem.Points(loci, job))
            ?? job.Phase("prevariety", () =>
                new Circuits(unknowns.Length + 1, span, budget, job).Variety(loci, sharesTerms)
            );
        return variety is null
            ? null
            : new(
                variety.Dimension > 0
                    ? null
                    : (Integer?)variety.Cells.Select(cell => cell.Multiplicity).Sum(),
                SparseSystem<T>.Proof(sharesTerms ? "circuits" : "proper intersection")
            );
    }

    private Count AtRandom()
    {
        var fibre = new RandomFibre(unknowns, inTorus: true);
        job.Persist(() => ideal.Domain.With(Domain<T>.Trivial).CreateEvaluator(job).Sample(fibre, ideal.Generators));
        return new(
            fibre.Length,
            new Statistics("auto", "specialization", new RunRecord())
            {
                Check = "random parameters, modulo a random prime",
                Proved = false,
            }
        );
    }

    // A basis for an order that compares the unknowns first is also a basis over the field of the parameters.
    private Count OverTheParameters()
    {
        var (field, n) = (ideal.Domain.Field, unknowns.Length + 1);
        int[] sources = [.. unknowns, -1, .. parameters];
        var product = new Monomial([.. sources.Select((_, i) => i < n ? 1 : 0)]);
        var inverse = new Polynomial<T>([product, Monomial.One(sources.Length)], [field.One, field.Negate(field.One)]);
        var forms = ideal.Generators.Select(f => f.Renumbered(sources)).Append(inverse).Select(f => f.Homogenized());
        var order = options with
        {
            Weights = [.. Enumerable.Range(0, sources.Length + 1).Select(i => (Rational)(i < n ? -1 : 0))],
            TieOrder = $"degrevlex({n}),degrevlex({parameters.Length + 1})",
        };
        var basis = Solver<T>
            .For(new Ideal<T>(ideal.Domain, new Algebra(sources.Length + 1), forms), order, job)
            .Solve();
        var leads = new Staircase(n, basis.Leads.Generators.Select(m => m.Renumbered([.. Enumerable.Range(0, n)])));
        return new(
            leads.Dimension > 0 ? null : (Integer?)leads.Degree,
            basis.Statistics with
            {
                Route = "basis over the parameters",
            }
        );
    }

    /// <param name="Roots">Null if they are infinitely many.</param>
    private sealed record Count(Integer? Roots, Statistics Statistics);
}
