using Tropical.Numbers;

namespace Tropical.Fields;

/// <summary>Factors polynomials in one variable, over a finite field, Q or a number field.</summary>
internal static class Factors
{
    /// <summary>The monic irreducible factors, with their multiplicities.</summary>
    /// <param name="linearOnly">
    /// Whether to leave out those of higher degree, which over a finite field saves work.
    /// </param>
    public static List<(T[] Factor, int Multiplicity)> Of<T>(
        CoefficientField<T> field,
        T[] polynomial,
        bool linearOnly = false
    )
    {
        var ring = new UnivariateRing<T>(field);
        List<(T[], int)> found = [];
        var rest = ring.Monic(polynomial);
        for (int scale = 1; rest.Length > 1;)
        {
            if (ring.Derivative(rest) is not { } derivative)
            {
                // In a finite field every element is a p-th power.
                int p = (int)(long)field.Characteristic;
                rest = [.. rest.Where((_, i) => i % p == 0).Select(c => field.Power(c, field.Order / p))];
                scale *= p;
                continue;
            }
            var simple = ring.DivRem(rest, ring.Gcd(rest, derivative)).Quotient!;
            foreach (var factor in OfSquarefree(field, simple, linearOnly).Where(f => !linearOnly || f.Length == 2))
            {
                int multiplicity = 0;
                for (; ring.DivRem(rest, factor) is ({ } quotient, null); multiplicity += scale)
                {
                    rest = quotient;
                }
                found.Add((factor, multiplicity));
            }
            // The factors that were left out go too.
            while (linearOnly && (simple = ring.Gcd(rest, simple)).Length > 1)
            {
                rest = ring.DivRem(rest, simple).Quotient!;
            }
        }
        return found;
    }

    private static List<T[]> OfSquarefree<T>(CoefficientField<T> field, T[] monic, bool linearOnly) =>
        monic.Length == 2 ? [monic]
        : monic is Rational[] rational ? (List<T[]>)(object)RationalFactors.Of(rational)
        : field is ExtensionField<Rational> numbers
            ? (List<T[]>)(object)OverNumbers(numbers, (Rational[]?[])(object)monic)
        : FiniteFactors.Of(field, monic, linearOnly);

    // Trager's method: each factor of a primitive element's minimal polynomial vanishes on one factor of the algebra.
    private static List<Rational[]?[]> OverNumbers(ExtensionField<Rational> numbers, Rational[]?[] monic)
    {
        var algebra = new ExtensionField<Rational[]?>(numbers, monic, "y");
        var (element, norm) = PrimitiveElement.Of(numbers, monic);
        Rational[]?[]? ValueOf(Rational[] factor) =>
            new UnivariateRing<Rational[]?[]?>(algebra).Evaluate(
                Array.ConvertAll(factor, c => numbers.Ring.Trim([c]) is { } a ? new[] { a } : null),
                element
            );
        return RationalFactors.Of(norm).ConvertAll(factor => algebra.Ring.Gcd(monic, ValueOf(factor)));
    }
}
