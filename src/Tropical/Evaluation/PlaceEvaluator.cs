using Tropical.Fields;
using Tropical.Groebner;
using Tropical.Polynomials;

namespace Tropical.Evaluation;

/// <summary>k(t) at a place other than t = 0. Whatever needs the valuation runs in K(s) at s = 0.</summary>
/// <param name="own">The evaluator of k(t) at t = 0.</param>
internal sealed class PlaceEvaluator<T, TResidue>(
    FunctionPlace<T, TResidue> place,
    Evaluator<RationalFunction<T>?> own,
    Evaluator<RationalFunction<TResidue>?> local
) : Evaluator<RationalFunction<T>?>(place.Valued, own.Job)
{
    public override bool IsRandomized => true;

    public override bool PrefersSeries => true;

    public override double SketchCost => local.SketchCost;

    public override List<Polynomial<RationalFunction<T>?>> Evaluate(
        Computation computation,
        IReadOnlyList<Polynomial<RationalFunction<T>?>> inputs
    )
    {
        if (!computation.NeedsValuation)
        {
            return own.Evaluate(computation, inputs);
        }

        if (own is not IRebuilder<T> rebuilder || local is not ITracer<TResidue> tracer)
        {
            return local.Evaluate(computation, Moved(inputs)).ConvertAll(f => f.Map(place.FromLocal));
        }

        // The steps of a trace hold in any field, so they are replayed over k(t) itself.
        var (images, point) = tracer.Trace(computation, Moved(inputs));
        var constants = new PrimeReduction<T>(point.Constants.Field, c => point.Constants.Map(place.Embedded(c)));
        ulong t = point.Map([place.ToLocal(place.Functions.Uniformizer)])[0];
        return rebuilder.Rebuild(inputs, new(images, new(constants, t)));
    }

    public override List<Polynomial<RationalFunction<T>?>> FirstTerms(
        Computation computation,
        IReadOnlyList<Polynomial<RationalFunction<T>?>> inputs
    ) => local.FirstTerms(computation, Moved(inputs)).ConvertAll(f => f.Map(c => place.WithFirstTermOf(c!)));

    public override void Sketch(Computation computation, IReadOnlyList<Polynomial<RationalFunction<T>?>> inputs) =>
        local.Sketch(computation, Moved(inputs));

    public override Image<RationalFunction<T>?> DrawImage() => own.DrawImage();

    public override TResult InStandIn<TResult>(bool valued, IStandInTask<RationalFunction<T>?, TResult> task) =>
        valued ? local.InStandIn(valued, new FromFunctions<TResult>(this, task)) : own.InStandIn(valued, task);

    public override void Outgrow(int digitsHeld) => local.Outgrow(digitsHeld);

    private RationalFunction<TResidue>?[] Moved(RationalFunction<T>?[] values) =>
        Array.ConvertAll(values, place.ToLocal);

    private List<Polynomial<RationalFunction<TResidue>?>> Moved(IEnumerable<Polynomial<RationalFunction<T>?>> inputs) =>
        [.. inputs.Select(f => f.Map(place.ToLocal))];

    private sealed class FromFunctions<TResult>(
        PlaceEvaluator<T, TResidue> owner,
        IStandInTask<RationalFunction<T>?, TResult> task
    ) : IStandInTask<RationalFunction<TResidue>?, TResult>
    {
        public TResult Run<TWork, TDigit>(
            StandIn<TWork, TDigit> standIn,
            Entrance<RationalFunction<TResidue>?, TWork> entrance
        ) =>
            task.Run(
                standIn,
                new(values => entrance.Map(owner.Moved(values)))
                {
                    Evaluate = (computation, inputs) => entrance.Evaluate!(computation, owner.Moved(inputs)),
                }
            );
    }
}
