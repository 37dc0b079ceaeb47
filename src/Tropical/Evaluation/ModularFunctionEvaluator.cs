using Tropical.Execution;
using Tropical.Fields;
using Tropical.Groebner;
using Tropical.Numbers;
using Tropical.Polynomials;

namespace Tropical.Evaluation;

/// <summary>The results of a run over k(t) at one point modulo a prime, each with the steps that made it.</summary>
internal sealed record TracedRun<T>(List<Polynomial<ulong>> Images, PointReduction<T> Reduction);

internal interface ITracer<T>
{
    TracedRun<T> Trace(Computation computation, IReadOnlyList<Polynomial<RationalFunction<T>?>> inputs);
}

/// <summary>k(t) in characteristic zero. Its valuations come from short series modulo a prime.</summary>
internal abstract class ModularFunctionEvaluator<T>(FunctionField<T> functions, IReductions<T> constants, Job job)
    : ShadowEvaluator<RationalFunction<T>?, ulong>(functions, new ModularSeries(functions, constants, job), job),
        ITracer<T>
{
    public sealed override bool PrefersSeries => true;

    protected FunctionField<T> Functions { get; } = functions;

    protected IReductions<T> Constants { get; } = constants;

    public TracedRun<T> Trace(Computation computation, IReadOnlyList<Polynomial<RationalFunction<T>?>> inputs)
    {
        var point = RandomPoint();
        return new(Learn(computation, inputs, new Place(point.Constants.Field, point.Map), tracing: true), point);
    }

    /// <summary>The results in series over one image of the constants.</summary>
    protected List<Polynomial<Local<ulong[]?>>> InSeries(
        Computation computation,
        IReadOnlyList<Polynomial<RationalFunction<T>?>> inputs,
        PrimeReduction<T> reduction
    )
    {
        var completion = new ModularSeries(Functions, Constants, Job);
        return WithEnoughDigits(completion, digits =>
                InShadow(computation, inputs, completion.Modulo(reduction, digits), RandomPlace(), tracing: false)
            )
            .ConvertAll(f => f.Map(c => c.Approximation));
    }

    protected sealed override TResult InShadow<TResult>(
        int digits,
        Place place,
        IStandInTask<RationalFunction<T>?, TResult> task
    )
    {
        var reduction = Constants.Random(Job.RandomPrime);
        var series = new ModularSeries(Functions, Constants, Job).Modulo(reduction, digits);
        return InShadow(series, place, reduction.Field, a => a.Unit![0], task);
    }

    protected sealed override Place RandomPlace()
    {
        var point = RandomPoint();
        return new(point.Constants.Field, point.Map);
    }

    private PointReduction<T> RandomPoint()
    {
        var reduction = Constants.Random(Job.RandomPrime);
        return new(reduction, reduction.Field.RandomIntegral(Random.Shared));
    }

    // Modulo a random prime, a series almost surely keeps its valuation.
    private sealed class ModularSeries(FunctionField<T> functions, IReductions<T> constants, Job job)
        : SeriesCompletion<T>(functions)
    {
        public override TResult Run<TResult>(int digits, ILocalTask<RationalFunction<T>?, TResult> task) =>
            task.Run(Modulo(constants.Random(job.RandomPrime), digits));

        public LocalField<RationalFunction<T>?, ulong[]?> Modulo(PrimeReduction<T> reduction, int digits) =>
            Over(reduction.Field, digits, reduction.Map, _ => throw new NotSupportedException());
    }
}
