using Tropical.Execution;
using Tropical.Fields;
using Tropical.Groebner;
using Tropical.LinearAlgebra;
using Tropical.Polynomials;

namespace Tropical.Evaluation;

/// <summary>An evaluator for an infinite field, which computes in its finite images and its completion.</summary>
/// <param name="completion">Null for the trivial valuation.</param>
internal abstract class ShadowEvaluator<T, TImage>(Field<T> coefficients, Completion<T>? completion, Job job)
    : Evaluator<T>(coefficients, job)
{
    private const double LongNumbers = 200;

    // What one run needed is a good start for the next, which is usually a degree higher.
    private int digits = completion is PAdicCompletion ? 2 : 32;

    public sealed override bool IsRandomized => true;

    public sealed override double SketchCost => completion?.Cost(digits) ?? 1;

    public sealed override void Sketch(Computation computation, IReadOnlyList<Polynomial<T>> inputs) =>
        Learn(computation, inputs, RandomPlace(), tracing: false);

    public sealed override Image<T> DrawImage() => ImageAt(RandomPlace());

    protected abstract Place RandomPlace();

    /// <summary>The results in the image, with true valuations behind any choice of pivots.</summary>
    protected List<Polynomial<TImage>> Learn(
        Computation computation,
        IReadOnlyList<Polynomial<T>> inputs,
        Place place,
        bool tracing
    ) =>
        completion is null || !computation.NeedsValuation
            ? Run(Job, computation, inputs, place.Field, tracing, place.Reduce)
            : WithEnoughDigits(completion, digits =>
                completion.Run(digits, new Shadowing(this, computation, inputs, place, tracing))
            );

    /// <summary>Raises the precision until the task decides everything, which for exact input it must.</summary>
    protected TResult WithEnoughDigits<TResult>(Completion<T> complete, Func<int, TResult> task)
    {
        for (int tried = digits; ; tried = digits)
        {
            try
            {
                return task(tried);
            }
            catch (PrecisionException)
            {
                // Another run, side by side, may have raised it already. Long numbers cost their square, so they grow
                // more slowly.
                int capacity = complete.Run(tried, new CapacityOf());
                digits = Math.Max(
                    digits,
                    complete is PAdicCompletion && complete.Cost(capacity) > LongNumbers
                        ? capacity + (capacity / 2) + 1
                        : 2 * capacity
                );
                Job.Logger.PrecisionRaised(capacity);
            }
        }
    }

    /// <summary>Maps polynomials into a completion.</summary>
    protected virtual Local<TUnit>[] Expand<TUnit>(LocalField<T, TUnit> local, T[] values) =>
        Array.ConvertAll(values, local.Expand);

    protected List<Polynomial<Shadowed<TUnit, TImage>>> InShadow<TUnit>(
        Computation computation,
        IReadOnlyList<Polynomial<T>> inputs,
        LocalField<T, TUnit> local,
        Place place,
        bool tracing
    )
    {
        var shadow = new ShadowField<T, TUnit, TImage>(local, place.Field);
        return Run(Job, computation, inputs, shadow, tracing, values =>
            [.. Expand(local, values).Zip(place.Reduce(values), shadow.Pair)]
        );
    }

    // Static, so that a kept image does not keep the call that drew it.
    private static Image<T> ImageAt(Place place) =>
        (job, computation, inputs) => Run(job, computation, inputs, place.Field, tracing: false, place.Reduce);

    private static List<Polynomial<TTarget>> Run<TTarget>(
        Job job,
        Computation computation,
        IReadOnlyList<Polynomial<T>> inputs,
        Field<TTarget> target,
        bool tracing,
        Func<T[], TTarget[]> map
    )
    {
        var mapped = new Polynomial<TTarget>[inputs.Count];
        job.For(inputs.Count, 100.0 * inputs.Sum(f => (double)f.Length), (i, _) =>
        {
            var values = map(inputs[i].Coefficients);
            mapped[i] = values.Any(target.IsZero)
                ? throw new UnluckyException("a coefficient vanished")
                : new(inputs[i].Monomials, values) { Step = tracing ? new InputStep(i, values.Length) : null };
        });
        return computation.Run(new Context<TTarget>(target, job, tracing), mapped);
    }

    /// <summary>A reduction of the field onto a large finite one.</summary>
    protected sealed record Place(Field<TImage> Field, Func<T[], TImage[]> Reduce);

    private sealed class Shadowing(
        ShadowEvaluator<T, TImage> owner,
        Computation computation,
        IReadOnlyList<Polynomial<T>> inputs,
        Place place,
        bool tracing
    ) : ILocalTask<T, List<Polynomial<TImage>>>
    {
        public List<Polynomial<TImage>> Run<TUnit>(LocalField<T, TUnit> field) =>
            owner
                .InShadow(computation, inputs, field, place, tracing)
                .ConvertAll(f => new Polynomial<TImage>(f.Monomials, Array.ConvertAll(f.Coefficients, c => c.Image))
                {
                    Step = f.Step,
                });
    }

    private sealed class CapacityOf : ILocalTask<T, int>
    {
        public int Run<TUnit>(LocalField<T, TUnit> field) => field.Capacity;
    }
}
