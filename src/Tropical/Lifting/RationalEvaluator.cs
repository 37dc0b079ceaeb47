namespace Tropical.Lifting;

/// <summary>The tuned path over Q: learn a trace in machine words, replay it at many primes, rebuild the fractions.</summary>
internal sealed class RationalEvaluator(RationalField rationals, Job job)
    : ShadowEvaluator<Rational, ulong>(rationals, rationals.Prime is { } p ? new PAdicCompletion(p) : null, job)
{
    public override List<Polynomial<Rational>> Evaluate(Computation computation, IReadOnlyList<Polynomial<Rational>> inputs)
    {
        var place = RandomPlace();
        var images = Learn(computation, inputs, place, tracing: true);
        return ModularLift.Run(Job, inputs, images, (PrimeField)place.Field, !computation.Intermediate).ConvertAll(f => f.WithoutZeros(Field));
    }

    public override bool ReduceToZero(
        TermOrder order, IReadOnlyList<Polynomial<Rational>> divisors, IReadOnlyList<(Monomial Factor, Polynomial<Rational> Polynomial)> multiples) =>
        FractionFreeDivision.ReduceToZero(Job, order, divisors, multiples);

    /// <summary>Maps fractions into another field, inverting each distinct denominator once.</summary>
    internal static T[] Embed<T>(Field<T> target, Rational[] values)
    {
        var inverses = new Dictionary<Integer, T> { [1] = target.One };
        var images = new T[values.Length];
        (Integer Denominator, T Inverse) last = (1, target.One);
        for (int i = 0; i < values.Length; i++)
        {
            var denominator = values[i].Denominator;
            if (denominator != last.Denominator && !inverses.TryGetValue(denominator, out last.Inverse!))
            {
                Job.PollCurrent();
                T image = target.FromInteger(denominator);
                last.Inverse = inverses[denominator] = target.IsZero(image) ? throw new UnluckyException("a denominator vanished") : target.Invert(image);
            }

            last.Denominator = denominator;
            images[i] = target.Multiply(target.FromInteger(values[i].Numerator), last.Inverse);
        }

        return images;
    }

    protected override Place RandomPlace()
    {
        var image = new PrimeField(Job.RandomPrime());
        return new Place(image, values => Embed(image, values));
    }

    protected override Local<TUnit>[] Expand<TUnit>(LocalField<Rational, TUnit> local, Rational[] values) => Embed(local, values);
}
