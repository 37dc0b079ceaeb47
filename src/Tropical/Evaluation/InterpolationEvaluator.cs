using Tropical.Execution;
using Tropical.Fields;
using Tropical.Groebner;
using Tropical.Numbers;
using Tropical.Polynomials;

namespace Tropical.Evaluation;

/// <summary>Rebuilds the results of a traced run.</summary>
internal delegate List<Polynomial<RationalFunction<T>?>> FunctionLift<T>(
    Job job,
    IReductions<T> constants,
    IReadOnlyList<Polynomial<RationalFunction<T>?>> inputs,
    TracedRun<T> run
);

internal interface IRebuilder<T>
{
    List<Polynomial<RationalFunction<T>?>> Rebuild(
        IReadOnlyList<Polynomial<RationalFunction<T>?>> inputs,
        TracedRun<T> run
    );
}

/// <summary>k(t) for Q or a number field: replays a trace at many points, modulo primes that split.</summary>
internal sealed class InterpolationEvaluator<T>(
    FunctionField<T> functions,
    IReductions<T> constants,
    FunctionLift<T> lift,
    Job job
) : ModularFunctionEvaluator<T>(functions, constants, job), IRebuilder<T>
{
    public override List<Polynomial<RationalFunction<T>?>> Evaluate(
        Computation computation,
        IReadOnlyList<Polynomial<RationalFunction<T>?>> inputs
    ) => Rebuild(inputs, Trace(computation, inputs));

    public List<Polynomial<RationalFunction<T>?>> Rebuild(
        IReadOnlyList<Polynomial<RationalFunction<T>?>> inputs,
        TracedRun<T> run
    ) => lift(Job, Constants, inputs, run).ConvertAll(f => f.WithoutZeros(Functions));

    /// <summary>
    /// Runs it in series modulo one prime after another, until Chinese remainders give the first digits.
    /// </summary>
    public override List<Polynomial<RationalFunction<T>?>> FirstTerms(
        Computation computation,
        IReadOnlyList<Polynomial<RationalFunction<T>?>> inputs
    )
    {
        var runs = new RepeatedRuns<int>();
        while (true)
        {
            if (Constants.At(new PrimeField(Job.RandomPrime())) is not { } prime)
            {
                continue;
            }

            List<Polynomial<int>> valuations = [];
            ulong[][] firstDigits = Array.ConvertAll(prime.Reductions, ulong[] (reduction) =>
            {
                var results = InSeries(computation, inputs, reduction);
                runs.Expect(valuations = results.ConvertAll(f => f.Map(c => c.Order)));
                return [.. results.SelectMany(f => f.Coefficients).Select(c => c.Unit![0])];
            });
            if (runs.TryWith(prime.Field, valuations, prime.Coordinates(firstDigits)) is { } coordinates)
            {
                var next = new Queue<T>(Constants.Elements([.. coordinates]));
                return valuations.ConvertAll(f =>
                    f.Map<RationalFunction<T>?>(order => Functions.Shifted([next.Dequeue()], Functions.Ring.One, order))
                );
            }
        }
    }
}
