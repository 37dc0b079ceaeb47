using Tropical.Execution;
using Tropical.Fields;
using Tropical.Groebner;
using Tropical.Numbers;
using Tropical.Polynomials;
using Function = Tropical.Fields.RationalFunction<Tropical.Numbers.Rational[]?>;
using Reduced = Tropical.Fields.RationalFunction<ulong[]?>;

namespace Tropical.Evaluation;

/// <summary>
/// k(t) for a number field in which few primes split. As in <see cref="QuotientEvaluator"/>, the whole computation runs
/// modulo one large prime after another.
/// </summary>
internal sealed class QuotientFunctionEvaluator(
    FunctionField<Rational[]?> functions,
    IReductions<Rational[]?> constants,
    Job job
) : ModularFunctionEvaluator<Rational[]?>(functions, constants, job)
{
    public override List<Polynomial<Function?>> Evaluate(
        Computation computation,
        IReadOnlyList<Polynomial<Function?>> inputs
    ) => Rebuilt(inputs, (evaluator, images) => evaluator.Evaluate(computation, images));

    public override List<Polynomial<Function?>> FirstTerms(
        Computation computation,
        IReadOnlyList<Polynomial<Function?>> inputs
    ) => Rebuilt(inputs, (evaluator, images) => evaluator.FirstTerms(computation, images));

    private List<Polynomial<Function?>> Rebuilt(
        IReadOnlyList<Polynomial<Function?>> inputs,
        Func<Evaluator<Reduced?>, List<Polynomial<Reduced?>>, List<Polynomial<Reduced?>>> run
    )
    {
        var (numbers, runs) = ((NumberField)Functions.Constants, new RepeatedRuns<(int Above, int Below)>());
        while (true)
        {
            var ground = new PrimeField(Job.RandomPrime());
            var ring = new ExtensionField<ulong>(ground, ground.Embed(numbers.Modulus));
            ulong[]?[] Image(Rational[]?[] f) => Array.ConvertAll(f, c => ring.Ring.Trim(ground.Embed(c ?? [])));
            var results = run(
                new SeriesEvaluator<ulong[]?>(new(ring, "t"), null, Job),
                [.. inputs.Select(f => f.Map<Reduced?>(c => new(Image(c!.Numerator), Image(c.Denominator))))]
            );
            var lengths = results.ConvertAll(f =>
                f.Map(c => (Above: c!.Numerator.Length, Below: c.Denominator.Length))
            );
            var all = results.SelectMany(f => f.Coefficients).SelectMany(c => c!.Numerator.Concat(c.Denominator));
            if (runs.TryWith(ground, lengths, [.. all.SelectMany(ring.Padded)]) is { } coordinates)
            {
                var next = new Queue<Rational[]?>(Constants.Elements([.. coordinates]));
                Rational[]?[] Take(int count) => [.. Enumerable.Range(0, count).Select(_ => next.Dequeue())];
                return lengths.ConvertAll(f => f.Map<Function?>(c => new(Take(c.Above), Take(c.Below))));
            }
        }
    }
}
