using Tropical.Execution;
using Tropical.Fields;
using Tropical.Groebner;
using Tropical.LinearAlgebra;
using Tropical.Polynomials;

namespace Tropical.Evaluation;

/// <summary>Rebuilds the coefficients of a trace's results by interpolation, or gives up.</summary>
internal delegate RationalFunction<ulong>?[]?[]? PointLift(
    Job job,
    PrimeField field,
    IReadOnlyList<Polynomial<RationalFunction<ulong>?>> inputs,
    Step?[] results
);

/// <summary>
/// GF(q)(t): interpolates where a prime field has enough points. Otherwise it computes in Laurent series, and
/// recognises the fractions by Padé approximation.
/// </summary>
internal sealed class SeriesEvaluator<T>(FunctionField<T> functions, PointLift? lift, Job job)
    : ShadowEvaluator<RationalFunction<T>?, T[]?>(functions, new SeriesCompletion<T>(functions), job)
{
    // The least size of an image of the constants. A larger one has fewer false zeros, and slower arithmetic.
    private const int ImageBits = 56;

    // Among fewer points, too many would be roots of a pivot.
    private const ulong LeastPrime = 1 << 12;

    private readonly SeriesCompletion<T> completion = new(functions);

    public override bool PrefersSeries => true;

    public override List<Polynomial<RationalFunction<T>?>> Evaluate(
        Computation computation,
        IReadOnlyList<Polynomial<RationalFunction<T>?>> inputs
    )
    {
        var place = RandomPlace();
        var results = Interpolated(computation, inputs, place)
            ?? WithEnoughDigits(completion, digits =>
                InShadow(computation, inputs, completion.To(digits), place, tracing: false)
                    .ConvertAll(f => f.Map(c => Recognise(c, place)))
            );
        return results.ConvertAll(f => f.WithoutZeros(functions));
    }

    public override List<Polynomial<RationalFunction<T>?>> FirstTerms(
        Computation computation,
        IReadOnlyList<Polynomial<RationalFunction<T>?>> inputs
    )
    {
        var place = RandomPlace();
        var results = WithEnoughDigits(completion, digits =>
            InShadow(computation, inputs, completion.To(digits), place, tracing: false)
        );
        return results.ConvertAll(f =>
            f.Map<RationalFunction<T>?>(c =>
                functions.Shifted([c.Approximation.Unit![0]], functions.Ring.One, c.Approximation.Order)
            )
        );
    }

    protected override TResult InShadow<TResult>(
        int digits,
        Place place,
        IStandInTask<RationalFunction<T>?, TResult> task
    ) => InShadow(completion.To(digits), place, functions.Constants, a => a.Unit![0], task);

    /// <summary>Reduction modulo a random irreducible polynomial, since GF(q) itself may have too few points.</summary>
    protected override Place RandomPlace()
    {
        var constants = functions.Constants;
        int degree = 1;
        while (constants.Order.Pow(degree).BitLength <= ImageBits)
        {
            degree++;
        }

        T[] modulus;
        do
        {
            modulus =
            [
                .. Enumerable.Range(0, degree).Select(_ => constants.RandomIntegral(Random.Shared)),
                constants.One,
            ];
        } while (!ExtensionField<T>.IsIrreducible(constants, modulus));
        var image = new ExtensionField<T>(constants, modulus);
        return new Place(image, values =>
            Array.ConvertAll(values, f =>
                f!.Denominator.Length == 1
                    ? image.Reduce(f.Numerator)
                    : image.Divide(
                        image.Reduce(f.Numerator),
                        image.Reduce(f.Denominator) ?? throw new UnluckyException("a denominator vanished")
                    )
            )
        );
    }

    private List<Polynomial<RationalFunction<T>?>>? Interpolated(
        Computation computation,
        IReadOnlyList<Polynomial<RationalFunction<T>?>> inputs,
        Place place
    )
    {
        if (
            lift is null
            || functions.Constants is not PrimeField { Prime: > LeastPrime and < 1 << Lanes.PrimeBits } points
        )
        {
            return null;
        }

        var images = Learn(computation, inputs, place, tracing: true);
        var rows = lift(
            Job,
            points,
            (IReadOnlyList<Polynomial<RationalFunction<ulong>?>>)inputs,
            [.. images.Select(f => f.IsZero ? null : f.Step)]
        );
        if (rows is not RationalFunction<T>?[]?[] coefficients)
        {
            return null;
        }

        // With so few points an interpolant can be wrong, and its image shows that.
        List<Polynomial<RationalFunction<T>?>> results =
        [
            .. images.Zip(coefficients, (image, row) =>
                new Polynomial<RationalFunction<T>?>(image.Monomials, row ?? [])
            ),
        ];
        bool Agrees(RationalFunction<T>? c, T[]? image) =>
            place.Field.Subtract(c is null ? null : place.Reduce([c])[0], image) is null;
        return results
            .Zip(images)
            .All(pair => pair.First.Coefficients.Zip(pair.Second.Coefficients, Agrees).All(agrees => agrees))
            ? results
            : null;
    }

    private RationalFunction<T>? Recognise(Shadowed<T[]?, T[]?> c, Place place)
    {
        var (series, ring) = (c.Approximation, functions.Ring);
        if (series.IsZero)
        {
            return null;
        }

        if (series.Digits > 0)
        {
            var (numerator, denominator) = ring.Reconstruct(
                ring.ShiftUp(ring.One, series.Digits)!,
                ring.Multiply(series.Unit, ring.One, series.Digits)!
            );
            var candidate = functions.Shifted(numerator, denominator, series.Order);
            if (
                !ring.Field.IsZero(denominator[0])
                && place.Field.Subtract(place.Reduce([candidate])[0], c.Image) is null
            )
            {
                return candidate;
            }
        }

        throw new PrecisionException("The series is too short to show its fraction.");
    }
}
