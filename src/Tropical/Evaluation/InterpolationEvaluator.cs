using Tropical.Execution;
using Tropical.Fields;
using Tropical.Groebner;
using Tropical.Numbers;
using Tropical.Polynomials;

namespace Tropical.Evaluation;

/// <summary>Rebuilds the results of a traced run from their images under a reduction.</summary>
internal delegate List<Polynomial<RationalFunction<Rational>?>> FunctionLift(
    Job job, IReadOnlyList<Polynomial<RationalFunction<Rational>?>> inputs, List<Polynomial<ulong>> images, Func<RationalFunction<Rational>?[], ulong[]> reduce);

/// <summary>Q(t): learns a trace in short series modulo a prime, then replays it at many points and primes.</summary>
internal sealed class InterpolationEvaluator(FunctionField<Rational> functions, FunctionLift lift, Job job)
    : ShadowEvaluator<RationalFunction<Rational>?, ulong>(functions, new ModularSeries(functions, job), job)
{
    public override List<Polynomial<RationalFunction<Rational>?>> Evaluate(Computation computation, IReadOnlyList<Polynomial<RationalFunction<Rational>?>> inputs)
    {
        var place = RandomPlace();
        var images = Learn(computation, inputs, place, tracing: true);
        return lift(Job, inputs, images, place.Reduce).ConvertAll(f => f.WithoutZeros(functions));
    }

    protected override Place RandomPlace()
    {
        var ring = new UnivariateRing<ulong>(new PrimeField(Job.RandomPrime()));
        ulong point = ((PrimeField)ring.Field).RandomIntegral(Random.Shared);
        ulong At(Rational[] f) => ring.Evaluate(ring.Field.Embed(f), point);
        return new Place(ring.Field, values => Array.ConvertAll(values, f => f is null ? 0
            : ring.Field.Divide(At(f.Numerator), At(f.Denominator) is not 0 and ulong d ? d : throw new UnluckyException("a denominator vanished"))));
    }

    // Modulo a random prime, a series over Q almost surely keeps its valuation.
    private sealed class ModularSeries(FunctionField<Rational> functions, Job job) : SeriesCompletion<Rational>(functions)
    {
        public override TResult Run<TResult>(int digits, ILocalTask<RationalFunction<Rational>?, TResult> task)
        {
            var residues = new PrimeField(job.RandomPrime());
            return task.Run(Over(residues, digits, f => residues.Embed(f), _ => throw new NotSupportedException()));
        }
    }
}
