using Tropical.Execution;
using Tropical.Fields;
using Tropical.Groebner;
using Tropical.LinearAlgebra;
using Tropical.Polynomials;

namespace Tropical.Evaluation;

/// <summary>
/// Runs a computation in interval arithmetic, which is sound but can lose more digits than the problem
/// does. Where it is affordable, two more runs win those back: one on an exact lift of the input, at a
/// higher precision, for the digits, and one on jets, for how many of them the input determines. For a
/// large basis of finitely many points, <see cref="BasisDerivatives{T}"/> replace the jets.
/// </summary>
internal sealed partial class BallEvaluator<TExact>(BallField<TExact> balls, Func<IHasImages<TExact>> exact, Job job)
    : InexactEvaluator<Ball<TExact>?>(balls, job)
{
    // The digits of a result whose input has no error term, as in Sage's default.
    private const int DigitsOfExactInput = 20;

    // Beyond the expected loss. More make a second run rarer, and every product longer.
    private const int GuardDigits = 8;

    // In word operations on jets: what any loss may cost, what each lost digit may, and the most.
    private const double LeastBudget = 5e7;
    private const double BudgetPerDigit = 5e6;
    private const double MostBudget = 2e10;

    // What the Jacobian may cost in any case, once the coefficients have lost a digit in the mean.
    private const double JacobianBudget = 3e9;

    // Jets bound the second order more tightly, so up to this cost they are preferred to the Jacobian.
    private const double CheapJets = 3e8;

    // Intervals lose most where one computation follows another, so refinement is worth more there.
    private const int ChainFactor = 8;

    public override List<Polynomial<Ball<TExact>?>> Evaluate(
        Computation computation,
        IReadOnlyList<Polynomial<Ball<TExact>?>> inputs
    )
    {
        IReadOnlyList<Polynomial<Ball<TExact>?>> roots = Origin is null
            ? inputs
            : [.. Origin.Generators, .. inputs.Skip(Origin.Elements)];
        List<Ball<TExact>> inexact =
        [
            .. roots
                .SelectMany(f => f.Coefficients)
                .OfType<Ball<TExact>>()
                .Where(c => c.Precision != CoefficientField<TExact>.Exactly),
        ];
        int precision = inexact.Count > 0 ? inexact.Min(c => c.Precision) : DigitsOfExactInput;
        var plain = new Intervals(this, computation, inputs, blurred: true);
        List<Polynomial<Ball<TExact>?>>? results = null;
        PrecisionException? refusal = null;
        try
        {
            results = balls.Completion.Run(Span(inputs), plain);
        }
        catch (PrecisionException undecided)
        {
            refusal = undecided;
        }

        Work = plain.Work + (Origin?.Work ?? 0);
        long loss = results is null
            ? precision
            : results
                .SelectMany(f => f.Coefficients)
                .Select(c => (long)precision - c!.Precision)
                .DefaultIfEmpty()
                .Max();
        int lost = (int)Math.Clamp(loss, 0, Limits.Precision);
        double jets = Work * (inexact.Count + 4.0) * balls.Completion.Cost(lost);
        double jacobian = JacobianWork(roots, results, inexact.Count) * balls.Completion.Cost(2L * lost);
        bool byJets = jets <= Math.Max(CheapJets, jacobian);
        double budget = Math.Clamp(loss * BudgetPerDigit * (Origin is null ? 1 : ChainFactor), LeastBudget, MostBudget);
        bool isWidespread =
            results
                ?.SelectMany(f => f.Coefficients)
                .Select(c => Math.Max(0, (long)precision - c!.Precision))
                .DefaultIfEmpty()
                .Average() > 1;
        budget = !byJets && isWidespread ? Math.Max(budget, JacobianBudget) : budget;
        Refinement = inexact.Count == 0 || (loss <= 0 && results is not null) ? "not needed" : "skipped";
        if (Refinement == "skipped" && (byJets ? jets : jacobian) <= budget)
        {
            var (whole, plainly) = (FromGenerators(computation), results);
            List<Polynomial<int>> Bounds() =>
                byJets
                    ? balls.Completion.Run(lost + GuardDigits, new Jets(this, whole, roots, inexact.Count))
                    : ByJacobian(whole, roots, precision, lost);
            results = Job.Phase("refinement", () => Refine(whole, roots, Bounds, lost, results));
            Refinement = results == plainly ? "failed" : byJets ? "jets" : "jacobian";
        }

        return results ?? throw refusal!;
    }

    public override void SampleGeneric(Computation computation, IReadOnlyList<Polynomial<Ball<TExact>?>> inputs) =>
        exact().DrawGenericLifts().Sample(computation, inputs);

    public override List<Polynomial<Ball<TExact>?>> EvaluateWithZeros(
        Computation computation,
        IReadOnlyList<Polynomial<Ball<TExact>?>> inputs
    ) => exact().DrawGenericLifts().Evaluate(computation, inputs, balls.Completion, Span(inputs));

    // The digits between the largest coefficient and the finest precision.
    private int Span(IReadOnlyList<Polynomial<Ball<TExact>?>> inputs)
    {
        var all = inputs.SelectMany(f => f.Coefficients).ToList();
        var precisions = all.Select(balls.Precision).Where(p => p != CoefficientField<TExact>.Exactly).ToList();
        return precisions.Count == 0
            ? DigitsOfExactInput
            : Math.Max(0, precisions.Max() - all.Min(balls.Valuation)) + 2;
    }

    private List<Polynomial<Ball<TExact>?>>? Refine(
        Computation computation,
        IReadOnlyList<Polynomial<Ball<TExact>?>> roots,
        Func<List<Polynomial<int>>> findBounds,
        int loss,
        List<Polynomial<Ball<TExact>?>>? plain
    )
    {
        try
        {
            // Both runs lose what the intervals lost, so they start with that much to spare.
            var bounds = findBounds();
            var centers = balls.Completion.Run(
                Span(roots) + loss + GuardDigits,
                new Intervals(this, computation, roots, blurred: false)
            );
            return
            [
                .. bounds.Select(
                    (bound, i) =>
                    {
                        var (lifted, known) = (centers[i].Terms.ToDictionary(), plain?[i].Terms.ToDictionary());
                        return Polynomial<Ball<TExact>?>
                            .Of(
                                bound.Terms.Select(term =>
                                {
                                    var center = lifted.GetValueOrDefault(term.Monomial);
                                    var sharp = balls.Of(
                                        center is null ? default! : center.Center,
                                        Math.Min(term.Coefficient, balls.Precision(center))
                                    );
                                    var other = known?.GetValueOrDefault(term.Monomial);
                                    return (
                                        term.Monomial,
                                        known is not null && balls.Precision(other) > balls.Precision(sharp)
                                            ? other
                                            : sharp
                                    );
                                })
                            )
                            .WithoutZeros(balls);
                    }
                ),
            ];
        }
        catch (TropicalException error) when (error is PrecisionException or UnluckyException)
        {
            return plain;
        }
    }

    // A centre that is zero keeps its place, as a zero to very high precision, so that all runs have the same shape.
    private static Local<TUnit> Centre<TUnit>(LocalField<TExact, TUnit> field, Ball<TExact>? c) =>
        field.Expand(c!.Center) is { IsZero: false } entered ? entered : new(default!, c.Precision + field.Capacity, 0);

    // Nothing is random here. A contradiction means that something assumed of the input is false.
    private List<Polynomial<T>> Run<T>(Computation computation, Field<T> field, List<Polynomial<T>> inputs)
    {
        try
        {
            return computation.Run(new Context<T>(field, Job) { AssumeZero = AssumeZero }, inputs);
        }
        catch (UnluckyException contradiction)
        {
            throw new PrecisionException(
                $"The known digits do not give a result: {contradiction.Reason}. Check hilbert_numerator or "
                    + "assume_zero if you gave one, or give the input more digits."
            );
        }
    }

    private sealed class Intervals(
        BallEvaluator<TExact> owner,
        Computation computation,
        IReadOnlyList<Polynomial<Ball<TExact>?>> inputs,
        bool blurred
    ) : ILocalTask<TExact, List<Polynomial<Ball<TExact>?>>>
    {
        public long Work { get; private set; }

        public List<Polynomial<Ball<TExact>?>> Run<TUnit>(LocalField<TExact, TUnit> field)
        {
            try
            {
                return owner
                    .Run(
                        computation,
                        field,
                        [.. inputs.Select(f => f.Map(c => blurred ? field.Enter(c!) : Centre(field, c)))]
                    )
                    .ConvertAll(f => f.WithoutZeros(field).Map(field.Leave));
            }
            finally
            {
                Work = field.Operations;
            }
        }
    }

    private sealed class Jets(
        BallEvaluator<TExact> owner,
        Computation computation,
        IReadOnlyList<Polynomial<Ball<TExact>?>> inputs,
        int unknowns
    ) : ILocalTask<TExact, List<Polynomial<int>>>
    {
        public List<Polynomial<int>> Run<TUnit>(LocalField<TExact, TUnit> field)
        {
            var jets = new JetField<TUnit>(field, unknowns);
            int next = 0;
            Jet<TUnit>? Enter(Ball<TExact>? c) =>
                c!.Precision == CoefficientField<TExact>.Exactly
                    ? jets.Constant(field.Expand(c.Center))
                    : jets.Input(next++, field.Expand(c.Center), c.Precision);
            return owner
                .Run(computation, jets, [.. inputs.Select(f => f.Map(Enter))])
                .ConvertAll(f => f.WithoutZeros(jets).Map(c => c!.Error));
        }
    }
}
