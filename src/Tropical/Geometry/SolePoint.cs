using Tropical.Execution;
using Tropical.Fields;
using Tropical.Polynomials;

namespace Tropical.Geometry;

/// <summary>
/// The one point of the torus that some binomials leave, as the initial forms of most cells do. Each binomial in
/// which a variable has the exponent ±1 makes that variable a Laurent term in the others, until all are constants.
/// </summary>
internal sealed class SolePoint<T>
{
    // Beyond it the powers of a coefficient could grow longer than those in a basis.
    private const int LargestExponent = 64;

    private readonly Field<T> field;

    // Variable i is coefficients[i] times the monomial exponents[i] in the variables that are still free.
    private readonly T[] coefficients;
    private readonly int[][] exponents;
    private int free;

    private SolePoint(Field<T> field, int variables)
    {
        (this.field, free) = (field, variables);
        (coefficients, exponents) = (new T[variables], new int[variables][]);
        for (int i = 0; i < variables; i++)
        {
            (coefficients[i], exponents[i]) = (field.One, new int[variables]);
            exponents[i][i] = 1;
        }
    }

    /// <summary>
    /// Whether all the polynomials vanish at that point, which then is their only zero in the torus, and a simple one.
    /// Null if the binomials among them do not single out a point in this way.
    /// </summary>
    public static bool? IsZeroOf(Field<T> field, int variables, IReadOnlyList<Polynomial<T>> polynomials)
    {
        List<Polynomial<T>> binomials = [.. polynomials.Where(f => f.Length == 2)];
        if (binomials.Count < variables || !field.KnowsZero || polynomials.Any(f => f.Degree > LargestExponent))
        {
            return null;
        }

        var point = new SolePoint<T>(field, variables);
        var difference = new int[variables];
        foreach (var binomial in binomials)
        {
            Job.PollCurrent();
            if (point.free == 0 || !point.Solve(binomial, difference))
            {
                break;
            }
        }

        return point.free > 0 ? null : polynomials.All(point.Annuls);
    }

    // False if an exponent has grown too large to go on.
    private bool Solve(Polynomial<T> binomial, int[] difference)
    {
        Array.Clear(difference);
        var (first, second) = (binomial.Monomials[0], binomial.Monomials[1]);
        foreach (int i in ExponentVectors.Differences(first.Exponents, second.Exponents))
        {
            AddMultiple(difference, first[i] - second[i], exponents[i]);
        }

        int solved = difference.AsSpan().IndexOfAny(1, -1);
        if (solved < 0)
        {
            return true;
        }

        // The free variables' monomial with the exponents sign·difference has this value.
        int sign = difference[solved];
        var (a, b) = (Coefficient(binomial, 0), Coefficient(binomial, 1));
        T value = field.Negate(sign > 0 ? field.Divide(b, a) : field.Divide(a, b));
        for (int i = 0; i < exponents.Length; i++)
        {
            if (exponents[i][solved] is not 0 and int power)
            {
                coefficients[i] = field.Multiply(coefficients[i], field.Power(value, power));
                AddMultiple(exponents[i], -sign * power, difference);
                if (exponents[i].AsSpan().ContainsAnyExceptInRange(-LargestExponent, LargestExponent))
                {
                    return false;
                }
            }
        }

        free--;
        return true;
    }

    private static void AddMultiple(int[] sum, int factor, int[] summand)
    {
        for (int i = 0; i < sum.Length; i++)
        {
            sum[i] += factor * summand[i];
        }
    }

    // Of a term, after the substitutions so far.
    private T Coefficient(Polynomial<T> f, int term)
    {
        T product = f.Coefficients[term];
        var powers = f.Monomials[term].Exponents;
        foreach (int i in ExponentVectors.Support(powers))
        {
            T power = powers[i] == 1 ? coefficients[i] : field.Power(coefficients[i], powers[i]);
            product = field.Multiply(product, power);
        }

        return product;
    }

    private bool Annuls(Polynomial<T> f)
    {
        Job.PollCurrent();
        T sum = default!;
        for (int term = 0; term < f.Length; term++)
        {
            sum = field.Add(sum, Coefficient(f, term));
        }

        return field.IsZero(sum);
    }
}
