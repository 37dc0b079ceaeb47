using System.Runtime.InteropServices;
using Tropical.Execution;
using Tropical.Polynomials;
using Number = Tropical.Fields.Local<object?>;

namespace Tropical.LocalRoots;

/// <summary>Evaluates polynomials over K at one point of an extension, caching the monomials' values.</summary>
internal sealed class Substitution(Extension field, Number[]?[] point)
{
    // With fewer terms than this, baby steps and giant steps save too few products to replace a plain sum.
    private const int ManyTerms = 8;

    private readonly Dictionary<Monomial, Number[]?> values = [];
    private readonly List<Number[]?> powers = [field.One, point.FirstOrDefault()];

    /// <summary>About how many long polynomials are to be evaluated.</summary>
    public int Uses { get; init; } = 1;

    /// <summary>A polynomial in one variable, from the constant term up.</summary>
    public static Polynomial<Number> InOneVariable(IEnumerable<Number> coefficients) =>
        Polynomial<Number>.Of(coefficients.Select((c, i) => (new Monomial([i]), c))).Where((_, c) => !c.IsZero);

    public Number[]? Into(Polynomial<Number> f)
    {
        if (point.Length == 1 && f.Length >= ManyTerms && f.Length * f.Length > f.Degree)
        {
            return Into(f.Dense());
        }
        var sum = new Number[field.Degree];
        for (int j = 0; j < f.Length; j++)
        {
            field.Ground.Numbers.AddMultiple(sum, f.Coefficients[j], ValueOf(f.Monomials[j]));
        }
        return sum;
    }

    /// <summary>
    /// For a point with one coordinate, and coefficients from the constant term up. Paterson and Stockmeyer's baby
    /// steps and giant steps take about 2·√degree products in the extension, and later polynomials share the baby
    /// steps.
    /// </summary>
    public Number[]? Into(ReadOnlySpan<Number> coefficients)
    {
        int step = Math.Max(1, (int)Math.Sqrt(coefficients.Length * Uses));
        while (powers.Count <= Math.Min(step, coefficients.Length - 1))
        {
            int half = powers.Count / 2;
            powers.Add(field.Multiply(powers[half], powers[powers.Count - half]));
        }
        Number[]? sum = null;
        for (int first = (coefficients.Length - 1) / step * step; first >= 0 && coefficients.Length > 0; first -= step)
        {
            sum = field.Padded(sum is null ? null : field.Multiply(sum, powers[step]));
            var part = coefficients[first..Math.Min(coefficients.Length, first + step)];
            field.Ground.Numbers.AddMultiples(sum, part, CollectionsMarshal.AsSpan(powers));
        }
        return sum;
    }

    private Number[]? ValueOf(Monomial monomial) => values.Remember(monomial, Product);

    private Number[]? Product(Monomial monomial)
    {
        int first = monomial.Exponents.IndexOfAnyExcept(0);
        if (monomial.Degree <= 1)
        {
            return first < 0 ? field.One : point[first];
        }
        int exponent = monomial[first];
        int lowest = exponent & -exponent;
        int part =
            exponent < monomial.Degree ? exponent
            : lowest < exponent ? lowest
            : exponent / 2;
        return field.Multiply(
            ValueOf(Monomial.Variable(point.Length, first, part)),
            ValueOf(monomial.With(first, exponent - part))
        );
    }
}
