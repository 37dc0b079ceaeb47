using Tropical.Execution;
using Tropical.Fields;
using Tropical.Groebner;
using Tropical.Numbers;
using Tropical.Polynomials;

namespace Tropical.Evaluation;

/// <summary>Rebuilds the results of a traced run from their images under a reduction.</summary>
internal delegate List<Polynomial<Rational[]?>> AlgebraicLift(
    Job job,
    IReadOnlyList<Polynomial<Rational[]?>> inputs,
    IReadOnlyList<Polynomial<ulong>> images,
    Func<Rational[]?[], ulong[]> reduce,
    bool lowestTerms
);

/// <summary>What the evaluators of a number field share: its completion, and that one's residue field.</summary>
internal abstract class AlgebraicEvaluator<TImage>(NumberField numbers, PrimeCompletion? completion, Job job)
    : ShadowEvaluator<Rational[]?, TImage>(numbers, completion, job)
{
    // More coordinates slow every route alike, so only their length counts.
    public sealed override double SketchCost => base.SketchCost / (Completion?.Products ?? 1);

    protected NumberField Numbers { get; } = numbers;

    protected PrimeCompletion? Completion { get; } = completion;

    protected sealed override TResult InShadow<TResult>(
        int digits,
        Place place,
        IStandInTask<Rational[]?, TResult> task
    ) =>
        FiniteFields.Run(
            Numbers.Prime!,
            Numbers.Symbol,
            new InDigitShadow<Array?, TResult>(this, Completion!.To(digits), place, task)
        );
}

/// <summary>Learns a trace at a random prime ideal of degree one, and replays it at primes that split.</summary>
/// <param name="lift">Null where those are too rare.</param>
internal sealed class NumberFieldEvaluator(
    NumberField numbers,
    PrimeCompletion? completion,
    Func<AlgebraicLift?> lift,
    Job job
) : AlgebraicEvaluator<ulong>(numbers, completion, job)
{
    private QuotientEvaluator? quotients;

    public override List<Polynomial<Rational[]?>> Evaluate(
        Computation computation,
        IReadOnlyList<Polynomial<Rational[]?>> inputs
    )
    {
        if (lift() is not { } replay)
        {
            return (quotients ??= new QuotientEvaluator(Numbers, Completion, Job)).Evaluate(computation, inputs);
        }

        var place = RandomPlace();
        var images = Learn(computation, inputs, place, tracing: true);
        return replay(Job, inputs, images, place.Reduce, !computation.Intermediate)
            .ConvertAll(f => f.WithoutZeros(Field));
    }

    protected override Place RandomPlace()
    {
        var (image, root) = Numbers.RandomPlace(Job.RandomPrime);
        return new Place(image, values => NumberField.Images(values, image, root));
    }
}
