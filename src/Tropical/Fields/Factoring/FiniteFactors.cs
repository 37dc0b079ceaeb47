using Tropical.Execution;
using Tropical.Numbers;

namespace Tropical.Fields;

/// <summary>The factors of a squarefree monic polynomial over a finite field, by Cantor and Zassenhaus.</summary>
internal static class FiniteFactors
{
    // In a larger field, a table of Frobenius's map soon costs less than raising to the power of the field's order.
    private const int SmallField = 8;

    /// <param name="linearOnly">Whether to leave out the factors of higher degree.</param>
    public static List<T[]> Of<T>(CoefficientField<T> field, T[] monic, bool linearOnly = false)
    {
        var ring = new UnivariateRing<T>(field);
        List<T[]> factors = [];
        T[] x = [default!, field.One];
        T[]? frobenius = x;
        T[]?[]? table = null;
        for (int degree = 1; 2 * degree < monic.Length && !(linearOnly && degree > 1); degree++)
        {
            var quotient = new ExtensionField<T>(field, monic);
            if (degree == 2 && field.Order > SmallField)
            {
                frobenius = quotient.Reduce(frobenius);
                table = PowersOf(quotient, frobenius);
            }
            frobenius = table is null
                ? quotient.Power(quotient.Reduce(frobenius), field.Order)
                : Image(ring, table, frobenius);
            var product = ring.Gcd(monic, ring.Subtract(frobenius, x));
            factors.AddRange(OfOneDegree(field, product, degree));
            monic = ring.DivRem(monic, product).Quotient!;
        }
        return monic.Length == 2 || (monic.Length > 2 && !linearOnly) ? [.. factors, monic] : factors;
    }

    /// <summary>For a product of distinct irreducible polynomials of this degree.</summary>
    public static List<T[]> OfOneDegree<T>(CoefficientField<T> field, T[] product, int degree)
    {
        if (product.Length <= degree + 1)
        {
            return product.Length > 1 ? [product] : [];
        }
        // The seed is fixed, so that the factors always come in one order.
        var (quotient, random) = (new ExtensionField<T>(field, product), new Random(0));
        T[] factor;
        do
        {
            factor = quotient.Ring.Gcd(
                product,
                ZeroOnHalf(quotient, quotient.RandomIntegral(random), field.Order.Pow(degree))
            );
        } while (factor.Length == 1 || factor.Length == product.Length);
        return
        [
            .. OfOneDegree(field, factor, degree),
            .. OfOneDegree(field, quotient.Ring.DivRem(product, factor).Quotient!, degree),
        ];
    }

    private static T[]?[] PowersOf<T>(ExtensionField<T> quotient, T[]? a)
    {
        var powers = new T[]?[quotient.Degree];
        for (int i = 0; i < powers.Length; i++)
        {
            powers[i] = i == 0 ? quotient.One : quotient.Multiply(powers[i - 1], a);
        }
        return powers;
    }

    // Under the linear map that takes x^i to entry i of the table.
    private static T[]? Image<T>(UnivariateRing<T> ring, T[]?[] table, T[]? a)
    {
        var image = new T[table.Length];
        Job.PollCurrent(table.Length * ring.Field.RowWork(table.Length));
        ring.Field.AddMultiples(image, a, table);
        return ring.Trim(image);
    }

    // The quadratic character minus 1, or in characteristic 2 the trace.
    private static T[]? ZeroOnHalf<T>(ExtensionField<T> quotient, T[]? a, Integer order)
    {
        if (quotient.Characteristic != 2)
        {
            return quotient.Subtract(quotient.Power(a, order / 2), quotient.One);
        }
        var trace = a;
        for (int i = 2; i < order.BitLength; i++)
        {
            trace = quotient.MultiplyAdd(a, trace, trace);
        }
        return trace;
    }
}
