using System.Collections.Concurrent;
using System.Numerics;
using Tropical.Evaluation;
using Tropical.Execution;
using Tropical.Fields;
using Tropical.Groebner;
using Tropical.LinearAlgebra;
using Tropical.Numbers;
using Tropical.Reconstruction;

namespace Tropical.Bases;

/// <summary>Builds k(t) with the evaluator that suits k.</summary>
internal static class FunctionDomains
{
    public static FunctionDomain<T> OverFinite<T>(FunctionField<T> functions) =>
        new(functions, new FiniteDomain<T>(functions.Constants), null, (field, job) =>
            new SeriesEvaluator<T>(field, PointReplay.Run, job)
        );

    public static FunctionDomain<Rational> OverRationals(FunctionField<Rational> functions) =>
        new(functions, new RationalDomain(), new RationalReductions(), (field, job) =>
            new InterpolationEvaluator<Rational>(field, new RationalReductions(), InterpolationLift<Rational>.Run, job)
        );

    public static FunctionDomain<Rational[]?> OverNumbers(FunctionField<Rational[]?> functions)
    {
        var numbers = new NumberFieldDomain((NumberField)functions.Constants);
        var primes = numbers.Splitting;
        return new(functions, numbers, primes, (field, job) =>
            primes.AreCommon
                ? new InterpolationEvaluator<Rational[]?>(field, primes, InterpolationLift<Rational[]?>.Run, job)
                : new QuotientFunctionEvaluator(field, primes, job)
        );
    }
}

/// <summary>k(t), and its Puiseux fields.</summary>
/// <param name="reductions">Null for finite constants.</param>
internal sealed class FunctionDomain<T>(
    FunctionField<T> functions,
    Domain<T> constants,
    IReductions<T>? reductions,
    Func<FunctionField<T>, Job, Evaluator<RationalFunction<T>?>> createEvaluator
) : Domain<RationalFunction<T>?>(functions)
{
    // Caching more places spares factoring their polynomials again, and costs memory.
    private const int Remembered = 64;

    private readonly ConcurrentDictionary<string, Place<T>?> places = new();

    public FunctionField<T> Functions => functions;

    public Domain<T> Constants => constants;

    private ResidueField<RationalFunction<T>?> Residues =>
        new ResidueField<RationalFunction<T>?, T>(constants, a => functions.LeadingCoefficient(a!));

    public BallDomain<RationalFunction<T>?> Series()
    {
        string brackets = functions.Root is null ? $"(({functions.Parameter}))" : $"{{{{{functions.Parameter}}}}}";
        var series = new BallField<RationalFunction<T>?>(
            constants.Field.Name + brackets,
            functions,
            new SeriesCompletion<T>(functions)
        );
        var residues = new ResidueField<Ball<RationalFunction<T>?>?, T>(constants, a =>
            functions.LeadingCoefficient(a!.Center!)
        )
        {
            Constant = c => series.OfExact(functions.Constant(c)),
        };
        return new(series, this, "t", residues);
    }

    public override TResult InCompletion<TResult>(
        string? valuation,
        ICompleteTask<RationalFunction<T>?, TResult> task
    ) => PlaceOf(valuation) is { } place ? place.InCompletion(task) : Series().FromExact(task);

    public override TResult InImage<TResult>(IImageTask<RationalFunction<T>?, TResult> task) =>
        constants.InImage(new AtRandomPoint<T, TResult>(task));

    // In characteristic zero the images have random sizes.
    public override bool ImagesSuffice(IEnumerable<RationalFunction<T>?[]> rows, double growth)
    {
        static int Degree(RationalFunction<T>?[] row) =>
            row.Max(f => f!.Numerator.Length - 1) + row.Sum(f => f!.Denominator.Length - 1);

        return Field.Characteristic.IsZero
            || 2 * growth * rows.Max(Degree) < (double)(BigInteger)FiniteImages.OrderFor(constants.Field);
    }

    public override int?[][] ValuationsOf(IProjectivePoints<RationalFunction<T>?> points, string? valuation, Job job) =>
        PlaceOf(valuation)?.ValuationsOf(points, job) ?? base.ValuationsOf(points, valuation, job);

    protected override int?[][] ValuationsOf(
        IProjectivePoints<RationalFunction<T>?> points,
        Field<RationalFunction<T>?> valued,
        Job job
    ) => constants.InImage(new PointsInParameter<T>(points, functions, job));

    public override Func<int, RationalFunction<T>?[][]> Expansions(
        IProjectivePoints<RationalFunction<T>?> points,
        Job job
    )
    {
        var polynomials = new PointsInParameter<T>(points, functions, job);
        return count => polynomials.FirstTerms(count, terms => constants.Rebuilt(terms, job));
    }

    public override TResult OverFiniteConstants<TResult>(string valuation, IMapTask<RationalFunction<T>?, TResult> task)
    {
        if (PlaceOf(valuation) is { } place)
        {
            return place.OverFiniteConstants(task);
        }

        if (reductions is null)
        {
            return task.Run(this, f => f);
        }

        var (residues, reduce) = reductions.Random(() => RandomPrimes.RandomPrime(Lanes.PrimeBits));
        var image = new FunctionField<ulong>(residues, functions.Parameter);
        ulong[] Reduced(T[] g) =>
            reduce(g) is var h && h[^1] != 0 && residues.FirstNonzero(h) == constants.Field.FirstNonzero(g)
                ? h
                : throw new UnluckyException("a coefficient vanished");
        return task.Run(FunctionDomains.OverFinite(image), f =>
            image.Cancel(Reduced(f!.Numerator), Reduced(f.Denominator))
        );
    }

    public override Domain<RationalFunction<T>?> WithRoot()
    {
        int root = PuiseuxField<T>.CommonRoot((functions.Root ?? 1) * Field.Characteristic, 1);
        return Like(new PuiseuxField<T>(constants.Field, functions.Parameter, root));
    }

    /// <summary>Another field of functions over the same constants.</summary>
    public FunctionDomain<T> Like(FunctionField<T> other) => new(other, constants, reductions, createEvaluator);

    public override ValuedField<RationalFunction<T>?> With(string? valuation) =>
        PlaceOf(valuation)?.Valued
        ?? new(valuation == Trivial ? Trivial : "t", valuation == Trivial ? Itself : Residues, job =>
            createEvaluator(functions, job)
        )
        {
            Uniformizer = functions.Uniformizer,
            Ramification = valuation == Trivial ? 1 : functions.Root ?? 1,
        };

    // Null for the place t = 0, and for the trivial valuation.
    private Place<T>? PlaceOf(string? valuation)
    {
        if (valuation is null or "t" or Trivial || valuation == functions.Parameter)
        {
            return null;
        }

        if (places.Count > Remembered)
        {
            places.Clear();
        }

        return functions.Root is null
            ? places.GetOrAdd(valuation, text => Places.Named(this, text))
            : throw new InputException($"{Field.Name} has the valuation \"t\" and the trivial one, not '{valuation}'.");
    }
}
