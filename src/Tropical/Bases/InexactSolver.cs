using Tropical.ChangeOfOrder;
using Tropical.Evaluation;
using Tropical.Execution;
using Tropical.Fields;
using Tropical.Groebner;
using Tropical.LinearAlgebra;
using Tropical.Polyhedra.Linear;
using Tropical.Polynomials;

namespace Tropical.Bases;

/// <summary>
/// Bases at finite precision. Every row is a member of the ideal for every lift of the input, and no
/// ideal exceeds the generic Hilbert series, so leading monomials that reach that series are complete.
/// </summary>
internal sealed class InexactSolver<T> : Solver<T>
{
    // With this many standard monomials in a degree, the border is too long to list, and F5 runs instead.
    private const int WidestBorder = 20_000;

    // Multiply-adds for the fallback to plain F4. More solve larger sparse systems, but delay a dense one's error.
    private const long F4Budget = 10_000_000;

    private readonly InexactEvaluator<T> evaluator;
    private readonly int? inputPrecision;

    public InexactSolver(Request<T> request)
        : base(request)
    {
        evaluator = (InexactEvaluator<T>)Evaluator;
        evaluator.AssumeZero = Options.AssumeZero;
        inputPrecision = Ideal
            .Generators.SelectMany(f => f.Coefficients)
            .Select(Field.Precision)
            .Where(p => p != CoefficientField<T>.Exactly)
            .Min(p => (int?)p);
    }

    private CoefficientField<T> Field => Ideal.Domain.Field;

    protected override Basis<T> FromGenerators()
    {
        if (Ideal.Generators.Count > 0 && inputPrecision is null)
        {
            throw new InputException(
                $"No coefficient has a precision. Write them as (3 + O({Options.Valuation}^10)), give "
                    + "precision=, or use an exact field."
            );
        }

        int n = Order.Variables + (Ideal.IsHomogeneous ? 0 : 1);
        int[] degrees = [.. Ideal.Generators.Select(f => f.Degree)];
        var target =
            Options.HilbertNumerator is { } given ? new HilbertNumerator(given.Select((c, i) => ((long)i, c)))
            : Options.AssumeZero ? AssumedSeries()
            : HilbertNumerator.OfGenericForms(degrees, n);
        var algorithm =
            Options.Algorithm != "auto" ? NamedAlgorithms.Create(Options.Algorithm, Order, Ideal.IsHomogeneous)
            : degrees.Sum(d => (long)d) is < WidestBorder and long top && target.At(top, n) < WidestBorder
                ? new BorderAlgorithm(Order)
            : new F5(Order);
        (algorithm as GradedAlgorithm)?.Target = target;
        try
        {
            return Run(algorithm, target);
        }
        catch (PrecisionException)
            when (Options.Algorithm == "auto"
                && Options.HilbertNumerator is null
                && !Options.AssumeZero
                && Sparse() is { } sparse
            )
        {
            return sparse;
        }
    }

    // Start again from the generators: a finished basis is no regular sequence, and its elements have lost digits.
    protected override Basis<T> FromPart(Basis<T> finished) => FromGenerators();

    protected override Basis<T> ByWalk(Basis<T> source) =>
        Order.UsesValuation && source.Leads.Dimension <= 0
            ? ByFglm(source, new TropicalFglm(source.Order, Order))
            : Derive(source, new Walk(source.Order, Order with { Graded = true }), "staircase walk");

    protected override Basis<T> ByFglm(Basis<T> source, Fglm fglm)
    {
        // Try the method for shape position first: a generic lex basis has that shape, and it has the best pivots.
        if (fglm is ClassicalFglm { ShapePosition: false } && Order.IsLex)
        {
            try
            {
                return Derive(source, new ClassicalFglm(source.Order, Order) { ShapePosition = true }, "fglm");
            }
            catch (TropicalException error) when (error is PrecisionException or InputException)
            {
                // The general FGLM may still succeed, if the zeros that shape its staircase are exact.
            }
        }

        return Derive(source, fglm, "fglm");
    }

    protected override Basis<T> Checked(Func<Basis<T>> route)
    {
        var basis = route();
        var elements = basis.Elements.ConvertAll(g =>
            new Polynomial<T>(g.Monomials, [Field.One, .. g.Coefficients.Skip(1)]).WithSortedTail(Field, Order)
        );
        long[] losses =
        [
            .. elements
                .SelectMany(g => g.Coefficients.Skip(1))
                .Select(c => Math.Max(0, (inputPrecision ?? 0) - (long)Field.Precision(c))),
        ];
        var figures = basis.Statistics.Record.Figures;
        (figures["mean_loss"], figures["max_loss"]) = (
            losses.DefaultIfEmpty().Average() / (Field.Root ?? 1),
            losses.DefaultIfEmpty().Max() / (double)(Field.Root ?? 1)
        );
        return basis with { Elements = elements };
    }

    // Sparse systems can be irregular in a way that needs no cancellation, and then F4 meets only exact zeros.
    private Basis<T>? Sparse()
    {
        try
        {
            return Run(new F4(Order) { Budget = F4Budget }, null);
        }
        catch (TropicalException error) when (error is PrecisionException or BudgetException)
        {
            return null;
        }
    }

    private HilbertNumerator AssumedSeries()
    {
        bool graded = Ideal.IsHomogeneous;
        var f4 = new F4(graded ? Order : Order.Homogenized()) { LeadsOnly = true };
        evaluator.Evaluate(f4, [.. Ideal.Generators.Select(f => graded ? f : f.Homogenized())]);
        return f4.Leads.Numerator;
    }

    private Basis<T> Run(BasisAlgorithm algorithm, HilbertNumerator? target)
    {
        algorithm.DegreeBound = Request.EarlyStop;
        string name =
            Options.Algorithm != "auto" ? Options.Algorithm
            : algorithm is F4 ? "f4"
            : algorithm is F5 ? "f5"
            : "border";
        evaluator.BasisOrder = Request.EarlyStop is null ? Order : null;
        var elements = Job.Phase(name, () => evaluator.Evaluate(algorithm, Ideal.Generators));
        var leads = Staircase.Of(Order.Variables, elements);
        var claim = Request.Claim(elements, leads, name, algorithm.Record);
        string check =
            Options.AssumeZero ? "rows without a digit assumed zero"
            : Options.HilbertNumerator is null ? "interval arithmetic"
            : "given Hilbert series";
        bool whole = claim.Elements.Count == elements.Count;
        return claim with
        {
            Origin = whole ? new(algorithm.AsRecipe(), Ideal.Generators, elements.Count, evaluator.Work) : null,
            Statistics = claim.Statistics with
            {
                Check = check,
                Refinement = evaluator.Refinement,
                Proved = !Options.AssumeZero && Options.HilbertNumerator is null,
                Complete =
                    whole
                    && (
                        Request.EarlyStop is null
                        || (target is not null && leads.Numerator.FirstDifference(target) is null)
                    ),
            },
        };
    }

    private Basis<T> Derive(Basis<T> source, Computation computation, string route)
    {
        (evaluator.Origin, evaluator.AssumeZero) = (source.Origin, evaluator.AssumeZero || source.Options.AssumeZero);
        evaluator.BasisOrder = Order;
        var elements = Job.Phase(route, () => evaluator.Evaluate(computation, source.Elements));
        var claim = Request.Claim(elements, Staircase.Of(Order.Variables, elements), route, new RunRecord());
        bool inOrder = claim.Elements.SequenceEqual(elements);
        bool assumed = evaluator.AssumeZero && source.Statistics.Proved;
        return claim with
        {
            Origin = inOrder
                ? new(
                    evaluator.FromGenerators(computation),
                    source.Origin?.Generators ?? source.Elements,
                    elements.Count,
                    evaluator.Work
                )
                : null,
            Statistics = claim.Statistics with
            {
                Check = assumed ? "rows without a digit assumed zero" : source.Statistics.Check,
                Refinement = evaluator.Refinement,
                Proved = source.Statistics.Proved && !assumed,
                Complete = claim.Elements.Count == elements.Count,
            },
        };
    }

    /// <summary>The whole walk as one computation, so that errors are followed through all its steps.</summary>
    private sealed class Walk(TermOrder source, TermOrder target) : Computation
    {
        public override List<Polynomial<TField>> Run<TField>(
            Context<TField> context,
            IReadOnlyList<Polynomial<TField>> inputs
        )
        {
            var leads = Staircase.Of(source.Variables, inputs);
            var costs = WalkCosts.For(inputs, leads) with { MostCandidates = int.MaxValue };
            return new StaircaseWalk<TField>(
                new Evaluator<TField>(context.Field, context.Job),
                source,
                inputs,
                leads,
                target,
                costs
            ).Run();
        }
    }
}
