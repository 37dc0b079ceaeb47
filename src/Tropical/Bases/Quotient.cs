using Tropical.ChangeOfOrder;
using Tropical.Checking;
using Tropical.Evaluation;
using Tropical.Execution;
using Tropical.Groebner;
using Tropical.LinearAlgebra;
using Tropical.Polynomials;

namespace Tropical.Bases;

/// <summary>Questions about the quotient by an ideal, answered from one of its bases.</summary>
internal static class Quotient
{
    // Multiply-adds allowed where a weight of 0 may make a division endless. More finish longer ones, but fail later.
    private const long EndlessDivision = 20_000;

    public static void RequireComplete<T>(this Basis<T> basis, string what)
    {
        if (!basis.Statistics.Complete)
        {
            throw new InputException(
                $"This basis stops at degree {basis.Options.DegreeBound}, which is not enough for {what}. Raise degree_bound, or leave it out."
            );
        }
    }

    public static void RequireFinite<T>(this Basis<T> basis, string what)
    {
        basis.RequireComplete(what);
        RequireFinite(basis.Leads.Dimension, what);
    }

    public static void RequireFinite(int dimension, string what)
    {
        if (dimension > 0)
        {
            throw new InputException(
                $"The ideal has dimension {dimension}, and {what} needs a zero-dimensional one. Add equations."
            );
        }
    }

    /// <summary>For each variable in turn, the normal forms of its products with the standard monomials.</summary>
    public static List<Polynomial<T>> Multiplications<T>(this Basis<T> basis, IReadOnlyList<int> variables, Job job)
    {
        basis.Ideal.RequireCommutative("A multiplication matrix");
        basis.RequireFinite("a multiplication matrix");
        var one = basis.Ideal.Domain.Field.One;
        IEnumerable<Polynomial<T>> Products() =>
            variables.SelectMany(i =>
                basis
                    .Order.Ascending(basis.Leads.StandardMonomials(), m => m)
                    .Select(b => new Polynomial<T>([b.TimesVariable(i)], [one]))
            );
        return basis.Order.Grading is null
            ? basis.Remainders(new MultiplicationMatrices(basis.Order, variables), [], job, Products)
            : basis.NormalForms([.. Products()], job);
    }

    /// <summary>For computations whose first inputs are the basis's elements.</summary>
    public static Evaluator<T> CreateEvaluator<T>(this Basis<T> basis, Job job)
    {
        var evaluator = basis.Ideal.Domain.With(basis.Options.Valuation).CreateEvaluator(job);
        (evaluator as InexactEvaluator<T>)?.Origin = basis.Origin;
        return evaluator;
    }

    public static List<Polynomial<T>> NormalForms<T>(
        this Basis<T> basis,
        IReadOnlyList<Polynomial<T>> polynomials,
        Job job
    )
    {
        if (basis.Order.Grading is { } grading)
        {
            return basis
                .Stretched()
                .NormalForms([.. polynomials.Select(f => f.Moved(grading.Stretch))], job)
                .ConvertAll(f => f.Moved(grading.Shrink));
        }

        basis.RequireDegreesOf(polynomials);
        bool finite = basis.Ideal.Algebra.IsGraded || basis.Order.Tiers.All(weight => weight.Sign > 0);
        try
        {
            var division = new NormalForms(basis.Order, basis.Elements.Count)
            {
                Budget = finite ? long.MaxValue : EndlessDivision,
            };
            return basis.Remainders(division, polynomials, job, () => polynomials);
        }
        catch (BudgetException)
        {
            throw new InputException(
                "With a weight of 0 this division does not seem to end: the normal form may be a power series. Use positive weights, or homogenized=True."
            );
        }
    }

    /// <summary>For each given monomial m of the leading ideal, the element m - NF(m) of the ideal.</summary>
    public static List<Polynomial<T>> RelationsOf<T>(this Basis<T> basis, List<Monomial> monomials, Job job)
    {
        var field = basis.Ideal.Domain.Field;
        var tails = basis.NormalForms(monomials.ConvertAll(m => new Polynomial<T>([m], [field.One])), job);
        return
        [
            .. monomials.Zip(tails, (m, tail) =>
                Polynomial<T>.Of(tail.Map(field.Negate).Terms.Prepend((m, field.One)))
            ),
        ];
    }

    public static bool[] Contains<T>(this Basis<T> basis, IReadOnlyList<Polynomial<T>> polynomials, Job job)
    {
        if (basis.Order.Grading is { } grading)
        {
            return basis.Stretched().Contains([.. polynomials.Select(f => f.Moved(grading.Stretch))], job);
        }

        basis.RequireDegreesOf(polynomials);
        var evaluator = basis.CreateEvaluator(job);
        if (!evaluator.Field.KnowsZero)
        {
            return
            [
                .. basis
                    .NormalForms(polynomials, job)
                    .Select(remainder =>
                        !remainder.Coefficients.Any(evaluator.Field.IsDecided)
                        && (
                            remainder.IsZero || basis.Options.AssumeZero
                                ? true
                                : throw new PrecisionException(
                                    "The remainder has no known digit, so no precision can show that it is zero. Look at normal_form, or compute the basis with assume_zero."
                                )
                        )
                    ),
            ];
        }

        if (basis.Options.Proof)
        {
            return [.. polynomials.Select(f => basis.Ideal.Facts.Proof(evaluator).ContainsAll(evaluator, [f]))];
        }

        var test = new MembershipQuery(
            basis.Ideal.Algebra.IsGraded ? basis.Order : TermOrder.DegRevLex(basis.Ideal.Algebra),
            basis.Elements.Count
        );
        return job.Persist(() =>
        {
            evaluator.Sample(test, [.. basis.Elements, .. polynomials]);
            return test.Vanish;
        });
    }

    /// <summary>
    /// Whether the generators' leading monomials have the Hilbert series of their ideal. The answer is proved.
    /// </summary>
    public static bool IsGroebnerBasis<T>(this Ideal<T> ideal, Options options, Job job)
    {
        // Being a Gröbner basis concerns every degree, so drop the degree bound.
        var request = new Request<T>(ideal, options with { DegreeBound = null }, job).Stretched();
        (ideal, var solver) = (request.Ideal, Solver<T>.For(request));
        var field = solver.Evaluator.Field;
        List<Polynomial<T>> sorted = [.. ideal.Generators.Select(f => f.Sorted(field, solver.Order))];
        var leads = sorted.All(f => field.IsDecided(f.Coefficients[0]))
            ? Staircase.Of(ideal.Algebra.Variables, sorted)
            : throw new PrecisionException("A polynomial's leading term is not decided. Give it more digits.");
        if (!solver.Order.Graded)
        {
            throw new InputException(
                "is_groebner_basis is for graded tropical orders: not plex, and a Weyl algebra must be homogenized."
            );
        }

        var inexact = field.KnowsZero ? null : solver.Solve();
        var actual = inexact?.Leads ?? ideal.Facts.Proof(solver.Evaluator).Leads;
        var statistics = inexact?.Statistics
            ?? new Statistics(options.Algorithm, "f4", new RunRecord()) { Check = Statistics.ByProof };
        job.Outcome = statistics.TimedBy(job);
        return Certificate.FirstGap(solver.Order, leads, actual) is null;
    }

    private static void RequireDegreesOf<T>(this Basis<T> basis, IReadOnlyList<Polynomial<T>> polynomials)
    {
        if (polynomials.Any(f => f.Degree > basis.Options.DegreeBound))
        {
            basis.RequireComplete("a polynomial of higher degree");
        }
    }

    private static List<Polynomial<T>> Remainders<T>(
        this Basis<T> basis,
        Computation division,
        IReadOnlyList<Polynomial<T>> inputs,
        Job job,
        Func<IEnumerable<Polynomial<T>>> dividends
    )
    {
        var evaluator = basis.CreateEvaluator(job);
        var field = evaluator.Field;
        return job.Persist(() =>
        {
            var remainders = evaluator.Evaluate(division, [.. basis.Elements, .. inputs]);
            return
                basis.Options.Proof
                && evaluator.IsRandomized
                && !basis
                    .Ideal.Facts.Proof(evaluator)
                    .ContainsAll(
                        evaluator,
                        dividends()
                            .Zip(remainders, (f, r) =>
                                new TermSum<T>(field).Add(f).Add(r, negated: true).ToPolynomial()
                            )
                    )
                ? throw new UnluckyException("a normal form failed its proof")
                : remainders.ConvertAll(r => r.Sorted(field, basis.Order));
        });
    }

    private sealed class MembershipQuery(TermOrder order, int basisSize) : Computation
    {
        public bool[] Vanish { get; private set; } = [];

        public override List<Polynomial<T>> Run<T>(Context<T> context, IReadOnlyList<Polynomial<T>> inputs)
        {
            // In the Weyl algebra itself, only a classical order is sure to let division end.
            List<Polynomial<T>> basis = [.. inputs.Take(basisSize)];
            basis = order.Algebra.IsGraded ? basis : new F4(order).Run(context, basis);
            Vanish = Groebner.NormalForms.Vanish(context, order, basis, inputs.Skip(basisSize));
            return [];
        }
    }
}
