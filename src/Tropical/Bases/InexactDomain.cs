using Tropical.Evaluation;
using Tropical.Execution;
using Tropical.Fields;

namespace Tropical.Bases;

/// <summary>A field of finite precision.</summary>
internal abstract class InexactDomain<T>(CoefficientField<T> coefficients) : Domain<T>(coefficients)
{
    /// <summary>Runs a task on exact lifts, whose unknown digits are random ones that the seed fixes.</summary>
    public abstract TResult Lifted<TResult>(int seed, IMapTask<T, TResult> task);
}

/// <summary>The completion of an exact field at one of its valuations.</summary>
internal sealed class BallDomain<TExact>(
    BallField<TExact> balls,
    Domain<TExact> exact,
    string own,
    ResidueField<Ball<TExact>?> residues
) : InexactDomain<Ball<TExact>?>(balls)
{
    // The random bits that a lift adds. More make a special lift rarer, and its coefficients longer.
    private const int TailBits = 56;

    public BallField<TExact> Balls => balls;

    public Domain<TExact> Exact => exact;

    /// <summary>The exact field, with the valuation at which it is completed.</summary>
    public ValuedField<TExact> Valued => exact.With(own);

    public ResidueField<Ball<TExact>?> Residues => residues;

    public bool IsExact(Ideal<Ball<TExact>?> ideal) =>
        ideal.Generators.All(f => f.Coefficients.All(c => c!.Precision == CoefficientField<TExact>.Exactly));

    /// <summary>The ideal over the exact field, whose coefficients have the known digits and no others.</summary>
    public Ideal<TExact> Centres(Ideal<Ball<TExact>?> ideal) =>
        new(exact, ideal.Algebra, ideal.Generators.Select(f => f.Map(c => c!.Center).WithoutZeros(exact.Field)));

    public TResult FromExact<TResult>(ICompleteTask<TExact, TResult> task) => task.Run(this, balls.OfExact);

    public override TResult InCompletion<TResult>(string? valuation, ICompleteTask<Ball<TExact>?, TResult> task) =>
        task.Run(this, a => a);

    public override ValuedField<Ball<TExact>?> With(string? valuation)
    {
        if (valuation == Trivial)
        {
            return new(Trivial, Itself, CreateEvaluator);
        }

        var valued = exact.With(own);
        return valuation is null || valuation == own || valuation == balls.Completion.Uniformizer
            ? new(own, residues, CreateEvaluator)
            {
                Uniformizer = balls.OfExact(valued.Uniformizer!),
                Ramification = valued.Ramification,
                ResidueGenerator = balls.OfExact(valued.ResidueGenerator!),
            }
            : throw new InputException($"{Field.Name} has the valuation {own} and the trivial one, not '{valuation}'.");
    }

    public override TResult Lifted<TResult>(int seed, IMapTask<Ball<TExact>?, TResult> task)
    {
        var (field, random) = (balls.Exact, new Random(seed));
        var uniformizer = balls.Completion.UniformizerValue;
        return task.Run(exact, c =>
            c!.Precision == CoefficientField<TExact>.Exactly
                ? c.Center
                : field.MultiplyAdd(
                    c.Center,
                    field.RandomDigits(random, uniformizer, TailBits),
                    field.Power(uniformizer, c.Precision)
                )
        );
    }

    private BallEvaluator<TExact> CreateEvaluator(Job job) =>
        new(balls, () => (IHasImages<TExact>)exact.With(own).CreateEvaluator(job), job);
}
