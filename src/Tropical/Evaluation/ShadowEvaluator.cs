using Tropical.Execution;
using Tropical.Fields;
using Tropical.Groebner;
using Tropical.LinearAlgebra;
using Tropical.Polynomials;

namespace Tropical.Evaluation;

/// <summary>An evaluator for an infinite field, which computes in its finite images and its completion.</summary>
/// <param name="completion">Null for the trivial valuation.</param>
internal abstract class ShadowEvaluator<T, TImage>(Field<T> coefficients, Completion<T>? completion, Job job)
    : Evaluator<T>(coefficients, job),
        IHasImages<T>
{
    // What one run needed is a good start for the next, which is usually a degree higher.
    private int digits = completion?.FirstDigits ?? 0;

    // Somewhat more than the last run with spare digits lost.
    private int expectedLoss;

    public sealed override bool IsRandomized => true;

    public override double SketchCost => completion?.Cost(digits) ?? 1;

    public sealed override void Sketch(Computation computation, IReadOnlyList<Polynomial<T>> inputs) =>
        Learn(computation, inputs, RandomPlace(), tracing: false);

    public sealed override Image<T> DrawImage() => ImageAt(RandomPlace());

    public sealed override TResult InStandIn<TResult>(bool valued, IStandInTask<T, TResult> task)
    {
        var place = RandomPlace();
        return completion is null || !valued
            ? task.Run(
                new StandIn<TImage, TImage>(place.Field, place.Field, a => a),
                new(NonZero(place.Field, place.Reduce))
            )
            : WithEnoughDigits(completion, digits => InShadow(digits, place, task));
    }

    // Another run, side by side, may have raised them already.
    public sealed override void Outgrow(int digitsHeld)
    {
        digits = Math.Max(digits, completion!.DigitsAfter(digitsHeld));
        Job.Logger.PrecisionRaised(digitsHeld);
    }

    public IGenericLifts<T> DrawGenericLifts()
    {
        var place = RandomPlace();
        return new GenericLifts<T, TImage>((CoefficientField<TImage>)place.Field, place.Reduce, Job);
    }

    protected abstract Place RandomPlace();

    /// <summary>Chooses the completion and its residue field, for the other overload.</summary>
    protected abstract TResult InShadow<TResult>(int digits, Place place, IStandInTask<T, TResult> task);

    protected TResult InShadow<TUnit, TResidue, TResult>(
        LocalField<T, TUnit> local,
        Place place,
        Field<TResidue> residues,
        Func<Local<TUnit>, TResidue> firstDigit,
        IStandInTask<T, TResult> task
    )
    {
        var shadow = new ShadowField<T, TUnit, TImage>(local, place.Field);
        return task.Run(
            new StandIn<Shadowed<TUnit, TImage>, TResidue>(shadow, residues, a => firstDigit(a.Approximation))
            {
                Digits = local.Capacity,
            },
            new(NonZero(shadow, values => [.. Expand(local, values).Zip(place.Reduce(values), shadow.Pair)]))
            {
                Evaluate = (computation, inputs) =>
                    new WithSpareDigits<TUnit>(this, computation, inputs, place, local).In(completion!),
            }
        );
    }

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
                Outgrow(complete.Run(tried, new CapacityOf()));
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

    private static Func<T[], TTarget[]> NonZero<TTarget>(Field<TTarget> target, Func<T[], TTarget[]> map) =>
        values =>
            map(values) is var images && !Array.Exists(images, target.IsZero)
                ? images
                : throw new UnluckyException("a coefficient vanished");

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
            var values = NonZero(target, map)(inputs[i].Coefficients);
            mapped[i] = new(inputs[i].Monomials, values) { Step = tracing ? new InputStep(i, values.Length) : null };
        });
        return computation.Run(new Context<TTarget>(target, job, tracing), mapped);
    }

    /// <summary>A reduction of the field onto a large finite one.</summary>
    protected sealed record Place(Field<TImage> Field, Func<T[], TImage[]> Reduce);

    /// <summary>The stand-in for a p-adic field, once its residue field is chosen.</summary>
    protected sealed class InDigitShadow<TUnit, TResult>(
        ShadowEvaluator<T, TImage> owner,
        LocalField<T, TUnit> local,
        Place place,
        IStandInTask<T, TResult> task
    ) : IFiniteTask<TResult>
    {
        public TResult Run<TResidue>(CoefficientField<TResidue> field) =>
            owner.InShadow(local, place, field, a => field.FromDigit(local.LeadingDigit(a)), task);
    }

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

    /// <summary>Runs in a longer shadow with the same image, and cuts the results down.</summary>
    private sealed class WithSpareDigits<TShort>(
        ShadowEvaluator<T, TImage> owner,
        Computation computation,
        IReadOnlyList<Polynomial<T>> inputs,
        Place place,
        LocalField<T, TShort> target
    ) : ILocalTask<T, List<Polynomial<Shadowed<TShort, TImage>>>>
    {
        // Few coefficients lose as much as the worst.
        private int Wanted => target.Capacity / 2;

        public List<Polynomial<Shadowed<TShort, TImage>>> In(Completion<T> complete)
        {
            for (int tried = Math.Max(target.Capacity, Wanted + owner.expectedLoss); ;)
            {
                try
                {
                    return complete.Run(tried, this);
                }
                catch (PrecisionException)
                {
                    tried = complete.DigitsAfter(complete.Run(tried, new CapacityOf()));
                }
            }
        }

        public List<Polynomial<Shadowed<TShort, TImage>>> Run<TUnit>(LocalField<T, TUnit> field)
        {
            var results = owner.InShadow(computation, inputs, field, place, tracing: false);
            var digits = results.SelectMany(f => f.Coefficients).Select(a => a.Approximation.Digits);
            int least = digits.Append(field.Capacity).Min();
            owner.expectedLoss = 5 * (field.Capacity - least) / 4;
            return least >= Math.Max(1, Wanted)
                ? results.ConvertAll(f => f.Map(Shortened))
                : throw new PrecisionException("A result has too few digits left.");

            Shadowed<TShort, TImage> Shortened(Shadowed<TUnit, TImage> a) =>
                new(target.Enter(field.Leave(a.Approximation)!), a.Image);
        }
    }

    private sealed class CapacityOf : ILocalTask<T, int>
    {
        public int Run<TUnit>(LocalField<T, TUnit> field) => field.Capacity;
    }
}
