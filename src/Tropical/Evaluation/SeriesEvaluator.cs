using Tropical.Execution;
using Tropical.Fields;
using Tropical.Groebner;
using Tropical.Polynomials;

namespace Tropical.Evaluation;

/// <summary>GF(q)(t): computes in Laurent series, and recognises the fractions by Padé approximation.</summary>
internal sealed class SeriesEvaluator<T>(FunctionField<T> functions, Job job)
    : ShadowEvaluator<RationalFunction<T>?, T[]?>(functions, new SeriesCompletion<T>(functions), job)
{
    private const int ImageBits = 56;

    public override List<Polynomial<RationalFunction<T>?>> Evaluate(Computation computation, IReadOnlyList<Polynomial<RationalFunction<T>?>> inputs)
    {
        var place = RandomPlace();
        var completion = new SeriesCompletion<T>(functions);
        return WithEnoughDigits(completion, digits => InShadow(computation, inputs, completion.To(digits), place, tracing: false)
            .ConvertAll(f => f.Map(c => Recognise(c, place)).WithoutZeros(functions)));
    }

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
            modulus = [.. Enumerable.Range(0, degree).Select(_ => constants.RandomIntegral(Random.Shared)), constants.One];
        }
        while (!ExtensionField<T>.IsIrreducible(constants, modulus));
        var image = new ExtensionField<T>(constants, modulus);
        return new Place(image, values => Array.ConvertAll(values, f => f!.Denominator.Length == 1 ? image.Reduce(f.Numerator)
            : image.Divide(image.Reduce(f.Numerator), image.Reduce(f.Denominator) ?? throw new UnluckyException("a denominator vanished"))));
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
            var (numerator, denominator) = ring.Reconstruct(ring.ShiftUp(ring.One, series.Digits)!, ring.Multiply(series.Unit, ring.One, series.Digits)!);
            var candidate = functions.Shifted(numerator, denominator, series.Order);
            if (!ring.Field.IsZero(denominator[0]) && place.Field.Subtract(place.Reduce([candidate])[0], c.Image) is null)
            {
                return candidate;
            }
        }

        throw new PrecisionException("The series is too short to show its fraction.");
    }
}
