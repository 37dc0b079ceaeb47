using System.Diagnostics;
using Tropical.Evaluation;
using Tropical.Execution;
using Tropical.Fields;
using Tropical.Groebner;
using Tropical.LinearAlgebra;
using Tropical.Numbers;
using Tropical.Reconstruction;

namespace Tropical.Bases;

/// <summary>Takes a field, whatever the type of its elements.</summary>
internal interface IDomainReader<out TResult>
{
    TResult Read<T>(Domain<T> domain);
}

/// <summary>Work in the completion of a field, whatever exact field it completes.</summary>
internal interface ICompleteTask<T, out TResult>
{
    TResult Run<TExact>(BallDomain<TExact> complete, Func<T, Ball<TExact>?> enter);
}

/// <summary>Work in an exact field into which some coefficients map, whatever the type of its elements.</summary>
internal interface IMapTask<T, out TResult>
{
    TResult Run<TExact>(Domain<TExact> exact, Func<T, TExact> map);
}

/// <summary>A field with one of its valuations, and the means to compute over it.</summary>
internal sealed record ValuedField<T>(
    string Valuation,
    ResidueField<T> Residues,
    Func<Job, Evaluator<T>> CreateEvaluator
)
{
    public bool IsTrivial => Valuation == Domain<T>.Trivial;

    /// <summary>An element of least positive valuation. Inside the engine, that valuation is 1.</summary>
    public T? Uniformizer { get; init; }

    /// <summary>The factor from the caller's valuations and weights to the engine's.</summary>
    public int Ramification { get; init; } = 1;

    /// <summary>Where the residue field has a generator of its own, an element with that residue.</summary>
    public T? ResidueGenerator { get; init; }

    /// <summary>Whether the completion is written in another parameter than the field.</summary>
    public bool HasLocalParameter { get; init; }
}

/// <summary>A coefficient field, and the valuations that it offers.</summary>
internal abstract class Domain<T>(CoefficientField<T> coefficients)
{
    public const string Trivial = "trivial";

    public CoefficientField<T> Field => coefficients;

    public virtual bool HasOwnValuation => true;

    /// <summary>The field with the named valuation, or with its own valuation for null.</summary>
    public abstract ValuedField<T> With(string? valuation);

    /// <summary>
    /// For work that needs no valuation. A proof stays in the field, and all else goes to its images.
    /// </summary>
    public Evaluator<T> Classical(bool proof, Job job) => proof ? new(Field, job) : With(Trivial).CreateEvaluator(job);

    /// <summary>Runs a task in the completion at a valuation, which must not be the trivial one.</summary>
    public abstract TResult InCompletion<TResult>(string? valuation, ICompleteTask<T, TResult> task);

    /// <summary>
    /// For an exact field: runs a task in a fresh random image, whose elements fit vector lanes if they can.
    /// </summary>
    public virtual TResult InImage<TResult>(IImageTask<T, TResult> task) => throw new UnreachableException();

    /// <summary>
    /// Whether those images tell apart the results of a computation on some coefficients, in which the degree in a
    /// parameter grows by at most a factor. A field of q elements cannot tell t^q from t.
    /// </summary>
    public virtual bool ImagesSuffice(IEnumerable<T[]> rows, double growth) => true;

    /// <summary>For an exact field: the valuations of projective points that are known by those images.</summary>
    public virtual int?[][] ValuationsOf(IProjectivePoints<T> points, string? valuation, Job job) =>
        With(valuation) is { IsTrivial: false } valued
            ? ValuationsOf(points, valued.CreateEvaluator(job).Field, job)
            : ProjectiveValuations.Trivial(points, InImage);

    /// <summary>
    /// For Q, a number field or a finite field: those points, each divided by its first entry that is not zero.
    /// </summary>
    public virtual T[][] Rebuilt(IProjectivePoints<T> points, Job job) => throw new UnreachableException();

    /// <summary>For k(t): those points, with each entry right in as many terms as are asked for.</summary>
    public virtual Func<int, T[][]> Expansions(IProjectivePoints<T> points, Job job) =>
        throw new UnreachableException();

    /// <summary>
    /// For k(t): runs a task in a function field whose own valuation extends the given one. Constants of characteristic
    /// zero are taken modulo a random prime.
    /// </summary>
    public virtual TResult OverFiniteConstants<TResult>(string valuation, IMapTask<T, TResult> task) =>
        throw new UnreachableException();

    /// <summary>For k(t) in characteristic p, the field with the p-th root of its uniformizer.</summary>
    public virtual Domain<T> WithRoot() => throw new UnreachableException();

    /// <summary>Under the trivial valuation a field is its own residue field.</summary>
    protected ResidueField<T> Itself => new ResidueField<T, T>(this, a => a);

    protected virtual int?[][] ValuationsOf(IProjectivePoints<T> points, Field<T> valued, Job job) =>
        Array.ConvertAll(Rebuilt(points, job), point =>
            Array.ConvertAll(point, a => valued.IsZero(a) ? null : (int?)valued.Valuation(a))
        );
}

internal sealed class RationalDomain() : Domain<Rational>(new RationalField())
{
    public static Integer ParsePrime(string text, string what)
    {
        if (
            text.Length is 0 or > Limits.PrimeBits
            || !text.All(char.IsAsciiDigit)
            || Integer.Parse(text) is { BitLength: > Limits.PrimeBits }
        )
        {
            throw new InputException(
                $"{what} must be a prime of at most {Limits.PrimeBits} bits, not '{text[..Math.Min(text.Length, 50)]}'."
            );
        }

        var prime = Integer.Parse(text);
        return prime.IsPrime() ? prime : throw new InputException($"{what} must be a prime, and {text} is not prime.");
    }

    public override bool HasOwnValuation => false;

    public BallDomain<Rational> At(Integer p)
    {
        var balls = new BallField<Rational>($"Qp({p})", new RationalField(p), new PAdicCompletion(p));
        return new(balls, this, $"{p}", FiniteFields.Run(p, new DigitResidues<Ball<Rational>?>(balls)));
    }

    public override TResult InCompletion<TResult>(string? valuation, ICompleteTask<Rational, TResult> task) =>
        At(With(valuation).Uniformizer.Numerator).FromExact(task);

    public override TResult InImage<TResult>(IImageTask<Rational, TResult> task)
    {
        var image = new PrimeField(RandomPrimes.RandomPrime(Lanes.PrimeBits));
        return task.Run(FiniteImages.Of(image), a => image.Embed([a])[0]);
    }

    public override Rational[][] Rebuilt(IProjectivePoints<Rational> points, Job job)
    {
        var lift = new ProjectiveLift<Rational>(points, job);
        (PrimeField, ulong[]?) Residues(int number)
        {
            var image = new PrimeField(LanePrimes.At(number));
            return (image, lift.Entries(FiniteImages.Of(image), a => image.Embed([a])[0]));
        }

        return lift.Points(Residues, coordinates => coordinates[0], InImage);
    }

    public override ValuedField<Rational> With(string? valuation)
    {
        var field = valuation switch
        {
            null => throw new InputException(
                "QQ has many valuations. Give a prime, such as valuation=2, or None (in C: \"trivial\") for the trivial one."
            ),
            Trivial => new RationalField(),
            ['(', ..] => throw new InputException(
                $"The valuation {valuation} is a prime of another field than QQ. Give a prime, or a prime ideal of ZZ."
            ),
            [var first, ..] when char.IsLetter(first) && valuation.All(char.IsLetterOrDigit) && valuation.Length < 4 =>
                throw new InputException(
                    $"A valuation on QQ must be a prime, not '{valuation}'. If {valuation} is the parameter of "
                        + "the coefficients, "
                        + $"give field=\"QQ({valuation})\" and leave it out of the variables; in Sage, work over QQ['{valuation}']."
                ),
            _ => new RationalField(ParsePrime(valuation, "A valuation on QQ")),
        };
        return new(
            field.Prime?.ToString() ?? Trivial,
            field.Prime is { } p ? FiniteFields.Run(p, new DigitResidues<Rational>(field)) : Itself,
            job => new RationalEvaluator(field, FractionLift.Run, job)
        )
        {
            Uniformizer = field.Prime ?? default,
        };
    }
}

internal sealed class FiniteDomain<T>(CoefficientField<T> coefficients) : Domain<T>(coefficients)
{
    public override TResult InImage<TResult>(IImageTask<T, TResult> task) => FiniteImages.Run(Field, task);

    public override T[][] Rebuilt(IProjectivePoints<T> points, Job job) =>
        InImage(new ProjectiveDescent<T>(Field, points));

    public override TResult InCompletion<TResult>(string? valuation, ICompleteTask<T, TResult> task) =>
        throw new UnreachableException();

    public override ValuedField<T> With(string? valuation) =>
        valuation is null or Trivial
            ? new(Trivial, Itself, job => new Evaluator<T>(Field, job))
            : throw new InputException(
                $"The finite field {Field.Name} has only the trivial valuation, not '{valuation}'. Leave the "
                    + "valuation out."
            );
}
