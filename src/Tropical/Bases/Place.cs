using System.Collections.Concurrent;
using Tropical.Evaluation;
using Tropical.Execution;
using Tropical.Fields;
using Tropical.Reconstruction;

namespace Tropical.Bases;

/// <summary>What a <see cref="FunctionDomain{T}"/> does at a place other than t = 0.</summary>
internal abstract class Place<T>
{
    public abstract ValuedField<RationalFunction<T>?> Valued { get; }

    public abstract TResult InCompletion<TResult>(ICompleteTask<RationalFunction<T>?, TResult> task);

    public abstract TResult OverFiniteConstants<TResult>(IMapTask<RationalFunction<T>?, TResult> task);

    public abstract int?[][] ValuationsOf(IProjectivePoints<RationalFunction<T>?> points, Job job);
}

/// <summary>Hands each question to K(s), at s = 0.</summary>
internal sealed class Place<T, TResidue>(
    FunctionDomain<T> domain,
    FunctionPlace<T, TResidue> place,
    FunctionDomain<TResidue> local
) : Place<T>
{
    public override ValuedField<RationalFunction<T>?> Valued { get; } =
        new(
            domain.Field.Format(place.Uniformizer, Notation.Text),
            new ResidueField<RationalFunction<T>?, TResidue>(local.Constants, f => place.FirstDigit(f!)),
            job => new PlaceEvaluator<T, TResidue>(
                place,
                domain.With(null).CreateEvaluator(job),
                local.With(null).CreateEvaluator(job)
            )
        )
        {
            Uniformizer = place.Uniformizer,
            ResidueGenerator = local.Constants.Field.Symbols.Values.Select(place.Lift).FirstOrDefault(),
            HasLocalParameter = true,
        };

    public override TResult InCompletion<TResult>(ICompleteTask<RationalFunction<T>?, TResult> task)
    {
        var series = local.Series();
        return task.Run(series, f => series.Balls.OfExact(place.ToLocal(f)));
    }

    public override TResult OverFiniteConstants<TResult>(IMapTask<RationalFunction<T>?, TResult> task) =>
        local.OverFiniteConstants("t", new MovedTask<TResult>(place, task));

    public override int?[][] ValuationsOf(IProjectivePoints<RationalFunction<T>?> points, Job job) =>
        local.ValuationsOf(new MovedPoints(place, points), null, job);

    private sealed class MovedTask<TResult>(
        FunctionPlace<T, TResidue> place,
        IMapTask<RationalFunction<T>?, TResult> task
    ) : IMapTask<RationalFunction<TResidue>?, TResult>
    {
        public TResult Run<TExact>(Domain<TExact> exact, Func<RationalFunction<TResidue>?, TExact> map) =>
            task.Run(exact, f => map(place.ToLocal(f)));
    }

    // Each coefficient is moved once, for all the points at which it is evaluated.
    private sealed class MovedPoints(FunctionPlace<T, TResidue> place, IProjectivePoints<RationalFunction<T>?> points)
        : IProjectivePoints<RationalFunction<TResidue>?>
    {
        private readonly ConcurrentDictionary<RationalFunction<T>, RationalFunction<TResidue>?> moved = new();

        public TImage[][]? In<TImage>(FiniteImage<TImage> image, Func<RationalFunction<TResidue>?, TImage> reduce) =>
            points.In(image, After(reduce));

        public TImage[][]?[] InEach<TImage>(
            FiniteImage<TImage> image,
            Func<RationalFunction<TResidue>?, TImage>[] maps
        ) => points.InEach(image, Array.ConvertAll(maps, After));

        private Func<RationalFunction<T>?, TImage> After<TImage>(Func<RationalFunction<TResidue>?, TImage> reduce) =>
            f => reduce(f is null ? null : moved.GetOrAdd(f, place.ToLocal));
    }
}
