namespace Tropical.Solving;

/// <summary>Questions about the quotient by an ideal, answered from one of its bases.</summary>
internal static class Quotient
{
    public static void RequireComplete<T>(this Basis<T> basis, string what)
    {
        if (!basis.Statistics.Complete)
        {
            throw new InputException($"This basis stops at degree {basis.Options.DegreeBound}, which is not enough for {what}. Raise degree_bound, or leave it out.");
        }
    }

    public static Evaluator<T> CreateEvaluator<T>(this Basis<T> basis, Job job) => basis.Ideal.Domain.With(basis.Options.Valuation).CreateEvaluator(job);

    public static List<Polynomial<T>> NormalForms<T>(this Basis<T> basis, IReadOnlyList<Polynomial<T>> polynomials, Job job)
    {
        if (polynomials.Any(f => f.Degree > basis.Options.DegreeBound))
        {
            basis.RequireComplete("a polynomial of higher degree");
        }

        var evaluator = basis.CreateEvaluator(job);
        var field = evaluator.Field;
        return job.Persist(() =>
        {
            var remainders = evaluator.Evaluate(new NormalForms(basis.Order, basis.Elements.Count), [.. basis.Elements, .. polynomials]);
            var differences = polynomials.Zip(remainders, (f, r) => new TermSum<T>(field).Add(f).Add(r, negated: true).ToPolynomial());
            return basis.Options.Proof && evaluator.IsRandomized && !basis.Ideal.Prove(evaluator).ContainsAll(evaluator, differences)
                ? throw new UnluckyException("a normal form failed its proof")
                : remainders.ConvertAll(r => r.Sorted(field, basis.Order));
        });
    }

    public static bool[] Contains<T>(this Basis<T> basis, IReadOnlyList<Polynomial<T>> polynomials, Job job)
    {
        if (polynomials.Any(f => f.Degree > basis.Options.DegreeBound))
        {
            basis.RequireComplete("a polynomial of higher degree");
        }

        var evaluator = basis.CreateEvaluator(job);
        if (basis.Options.Proof)
        {
            return [.. polynomials.Select(f => basis.Ideal.Prove(evaluator).ContainsAll(evaluator, [f]))];
        }

        var test = new Membership(new NormalForms(basis.Order, basis.Elements.Count));
        return job.Persist(() =>
        {
            evaluator.Sample(test, [.. basis.Elements, .. polynomials]);
            return test.Vanish;
        });
    }

    /// <summary>Whether the generators' leading monomials have the Hilbert series of their ideal. The answer is proved.</summary>
    public static bool IsGroebnerBasis<T>(this Ideal<T> ideal, Options options, Job job)
    {
        var solver = new Solver<T>(ideal, options, job);
        var leads = Staircase.Of(ideal.Algebra.Variables, ideal.Generators.Select(f => f.Sorted(solver.Evaluator.Field, solver.Order)));
        return leads.Numerator.FirstDifference(ideal.Prove(solver.Evaluator).Leads.Numerator) is null;
    }

    private sealed class Membership(NormalForms division) : Computation
    {
        public bool[] Vanish { get; private set; } = [];

        public override List<Polynomial<T>> Run<T>(Context<T> context, IReadOnlyList<Polynomial<T>> inputs)
        {
            Vanish = [.. division.Run(context, inputs).Select(remainder => remainder.Coefficients.All(context.Field.IsZero))];
            return [];
        }
    }
}
