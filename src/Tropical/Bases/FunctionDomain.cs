using System.Numerics;
using Tropical.Evaluation;
using Tropical.Execution;
using Tropical.Fields;
using Tropical.Groebner;
using Tropical.LinearAlgebra;
using Tropical.Numbers;
using Tropical.Reconstruction;

namespace Tropical.Bases;

/// <summary>k(t), and its Puiseux fields.</summary>
internal sealed class FunctionDomain<T>(
    FunctionField<T> functions,
    Domain<T> constants,
    Func<FunctionField<T>, Job, Evaluator<RationalFunction<T>?>> createEvaluator
) : Domain<RationalFunction<T>?>(functions)
{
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
    ) => Series().FromExact(task);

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

    protected override int?[][] ValuationsOf(
        IProjectivePoints<RationalFunction<T>?> points,
        Field<RationalFunction<T>?> valued,
        Job job
    ) => constants.InImage(new PointsInParameter<T>(points, job));

    public override Func<int, RationalFunction<T>?[][]> Expansions(
        IProjectivePoints<RationalFunction<T>?> points,
        Job job
    )
    {
        var polynomials = new PointsInParameter<T>(points, job);
        return count => polynomials.FirstTerms(count, functions, terms => constants.Rebuilt(terms, job));
    }

    public override TResult OverFiniteConstants<TResult>(IMapTask<RationalFunction<T>?, TResult> task)
    {
        if (!Field.Characteristic.IsZero)
        {
            return task.Run(this, f => f);
        }

        var residues = new PrimeField(RandomPrimes.RandomPrime(Lanes.PrimeBits));
        var image = new FunctionField<ulong>(residues, functions.Parameter);
        ulong[] Reduced(T[] g) =>
            residues.Embed((Rational[])(object)g) is var h
            && h[^1] != 0
            && residues.FirstNonzero(h) == constants.Field.FirstNonzero(g)
                ? h
                : throw new UnluckyException("a coefficient vanished");
        return task.Run(
            new FunctionDomain<ulong>(image, new FiniteDomain<ulong>(residues), (field, job) =>
                new SeriesEvaluator<ulong>(field, PointReplay.Run, job)
            ),
            f => image.Cancel(Reduced(f!.Numerator), Reduced(f.Denominator))
        );
    }

    public override Domain<RationalFunction<T>?> WithRoot()
    {
        int root = PuiseuxField<T>.CommonRoot((functions.Root ?? 1) * Field.Characteristic, 1);
        return new FunctionDomain<T>(
            new PuiseuxField<T>(constants.Field, functions.Parameter, root),
            constants,
            createEvaluator
        );
    }

    public override ValuedField<RationalFunction<T>?> With(string? valuation) =>
        valuation is null or "t" or Trivial || valuation == functions.Parameter
            ? new(valuation == Trivial ? Trivial : "t", valuation == Trivial ? Itself : Residues, job =>
                createEvaluator(functions, job)
            )
            {
                Uniformizer = functions.Uniformizer,
                Ramification = valuation == Trivial ? 1 : functions.Root ?? 1,
            }
            : throw new InputException($"{Field.Name} has the valuation \"t\" and the trivial one, not '{valuation}'.");
}
