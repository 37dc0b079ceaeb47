using Tropical.Execution;
using Tropical.Fields;
using Tropical.Formats;
using Tropical.Groebner;
using Tropical.LinearAlgebra;
using Tropical.Numbers;
using Tropical.Polynomials;

namespace Tropical.Bases;

/// <summary>
/// The leading ideal after a generic change of variables in GL_n of the valuation ring. Over a small
/// residue field most changes are special, so several are tried, and the most generic result is kept:
/// the one with the largest leading exterior term in the first degree where two differ.
/// </summary>
internal sealed class GenericInitialIdeal<T>(Ideal<T> ideal, Options options, Job job)
{
    // More trials make a special result rarer, and each costs a basis.
    private const int FewestTrials = 3;

    // Over GF(q) the trials number this over log q, since a small field needs more of them to meet a generic change.
    private const int TrialBits = 64;

    private readonly int n = ideal.Algebra.Variables;

    public (List<Monomial> Generators, int Agreeing, int Trials) Find(int seed, int trials)
    {
        ideal.RequireCommutative("The generic initial ideal");
        var solver = Solver<T>.For(ideal, options, job);
        if (solver.Order.Grading is not null)
        {
            throw new InputException(
                "A generic linear change of variables keeps no grading but the total degree. Leave grading out."
            );
        }

        var residues = ideal.Domain.With(options.Valuation).Residues.Order;
        trials =
            trials > 0 ? trials
            : residues.IsZero ? FewestTrials
            : Math.Max(FewestTrials, TrialBits / (int)(residues.BitLength - 1));

        // The leading ideal depends only on the top forms of a graded basis.
        IReadOnlyList<Polynomial<T>> forms = ideal.IsHomogeneous
            ? ideal.Generators
            : [.. solver.Solve().Elements.Select(g => g.TopForm())];
        bool IsExact(T c) => ideal.Domain.Field.Precision(c) == CoefficientField<T>.Exactly;
        if (
            !ideal.IsHomogeneous
            && ideal.Domain is InexactDomain<T> inexact
            && forms.All(f => f.Coefficients.All(IsExact))
        )
        {
            // No inexact coefficient is left in the top forms, so compute over the exact field.
            var exactly = options with
            {
                Valuation = ideal.Domain.With(options.Valuation).Valuation,
                AssumeZero = false,
                HilbertNumerator = null,
            };
            return inexact.Lifted(seed, new OfExactForms(forms, ideal.Algebra, exactly, seed, trials, job));
        }

        var random = new Random(seed);
        var outcomes = new List<(Staircase Leads, List<Ideal<T>> Images)>();
        for (int trial = 0; trial < trials; trial++)
        {
            var change = RandomChange((CoefficientField<T>)solver.Evaluator.Field, random, solver.Order.UsesValuation);
            var image = new Ideal<T>(ideal.Domain, ideal.Algebra, forms.Select(f => Substitute(f, change)));
            var leads = Solver<T>.For(image, options, job, Detail.LeadingMonomials).Solve().Leads;
            if (!outcomes.Exists(known => FirstDifference(known.Leads, leads) is null))
            {
                outcomes.Add((leads, []));
            }

            outcomes.Find(known => FirstDifference(known.Leads, leads) is null).Images.Add(image);
        }

        job.Outcome = new Statistics(options.Algorithm, "random changes of variables", new RunRecord())
        {
            Check = "none",
            Proved = false,
        }.TimedBy(job);
        var best = outcomes.Aggregate((a, b) => IsMoreGeneric(solver, b, a) ? b : a);
        return (solver.Order.Ascending(best.Leads.Generators, m => m), best.Images.Count, trials);
    }

    private static int? FirstDifference(Staircase a, Staircase b) =>
        a
            .Generators.Where(m => !b.Contains(m))
            .Concat(b.Generators.Where(m => !a.Contains(m)))
            .Min(m => (int?)m.Degree);

    private bool IsMoreGeneric(
        Solver<T> solver,
        (Staircase Leads, List<Ideal<T>> Images) a,
        (Staircase Leads, List<Ideal<T>> Images) b
    )
    {
        int degree = FirstDifference(a.Leads, b.Leads)!.Value;
        var monomials = Monomial.OfDegree(n, degree);
        Rational Cost(Ideal<T> image)
        {
            var minor = new LeadingMinor(solver.Order, degree, monomials.Count(a.Leads.Contains));
            job.Persist(() => solver.Evaluator.Sketch(minor, image.Generators));
            return minor.Cost;
        }

        int sign = b.Images.Min(Cost).CompareTo(a.Images.Min(Cost));
        return sign != 0
            ? sign > 0
            : a.Leads.Contains(
                solver.Order.Ascending(monomials.Where(m => a.Leads.Contains(m) != b.Leads.Contains(m)), m => m)[^1]
            );
    }

    private Polynomial<T>[] RandomChange(CoefficientField<T> field, Random random, bool usesValuation)
    {
        while (true)
        {
            T[][] matrix =
            [
                .. Enumerable
                    .Range(0, n)
                    .Select(_ => Enumerable.Range(0, n).Select(_ => field.RandomIntegral(random)).ToArray()),
            ];
            if (
                IsInvertible(field, Array.ConvertAll(matrix, row => (T[])[.. row]), c =>
                    !field.IsZero(c) && (!usesValuation || field.Valuation(c) == 0)
                )
            )
            {
                return Array.ConvertAll(matrix, row =>
                    new Polynomial<T>(
                        [.. Enumerable.Range(0, n).Select(i => Monomial.Variable(n, i))],
                        row
                    ).WithoutZeros(field)
                );
            }
        }
    }

    private bool IsInvertible(Field<T> field, T[][] rows, Func<T, bool> isUnit)
    {
        for (int k = 0; k < n; k++)
        {
            job.Poll();
            int pivot = Array.FindIndex(rows, k, row => isUnit(row[k]));
            if (pivot < 0)
            {
                return false;
            }

            (rows[k], rows[pivot]) = (rows[pivot], rows[k]);
            for (int i = k + 1; i < n; i++)
            {
                field.AddMultiple(rows[i], field.Negate(field.Divide(rows[i][k], rows[k][k])), rows[k]);
            }
        }

        return true;
    }

    private Polynomial<T> Substitute(Polynomial<T> f, Polynomial<T>[] change)
    {
        var field = ideal.Domain.Field;
        var expander = new Expander<T>(field, ideal.Algebra);
        var sum = new TermSum<T>(field);
        foreach (var (monomial, coefficient) in f.Terms)
        {
            sum.Add(
                Enumerable
                    .Range(0, n)
                    .Where(i => monomial[i] > 0)
                    .Aggregate(expander.Constant(coefficient), (product, i) =>
                        expander.Multiply(product, expander.Power(change[i], monomial[i]))
                    )
            );
        }

        return sum.ToPolynomial();
    }

    /// <summary>
    /// Finds the cost val + w·α of the leading exterior term of the lattice that a whole Macaulay matrix spans. A
    /// change of variables maps that lattice to the transformed ideal's, and full pivoting keeps it.
    /// </summary>
    private sealed class LeadingMinor(TermOrder order, int degree, int rank) : Computation
    {
        public override bool NeedsValuation => order.UsesValuation;

        public Rational Cost { get; private set; }

        public override List<Polynomial<TField>> Run<TField>(
            Context<TField> context,
            IReadOnlyList<Polynomial<TField>> inputs
        )
        {
            var workspace = new Workspace<TField>(context, order);
            var rows = workspace.MultiplesOfDegree(inputs.Select(workspace.ToRow), degree);
            var elimination = new MacaulayMatrix<TField>(workspace).Cover(rows).Columns();
            Cost = Enumerable
                .Range(0, elimination.InsertLargestFirst(rows, rank))
                .Aggregate(default(Rational), (sum, i) =>
                    sum
                    + order.CostOf(order.Shift(workspace.RankOf(elimination.LeadOf(i)), elimination.PivotValuation(i)))
                );
            return [];
        }
    }

    private sealed class OfExactForms(
        IReadOnlyList<Polynomial<T>> forms,
        Algebra algebra,
        Options options,
        int seed,
        int trials,
        Job job
    ) : IMapTask<T, (List<Monomial>, int, int)>
    {
        public (List<Monomial>, int, int) Run<TExact>(Domain<TExact> exact, Func<T, TExact> lift) =>
            new GenericInitialIdeal<TExact>(new(exact, algebra, forms.Select(f => f.Map(lift))), options, job).Find(
                seed,
                trials
            );
    }
}
