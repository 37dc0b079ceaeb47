using System.Numerics;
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

    /// <summary>A polynomial in one variable, from the constant term up.</summary>
    public static Polynomial<Number> InOneVariable(IEnumerable<Number> coefficients) =>
        Polynomial<Number>.Of(coefficients.Select((c, i) => (new Monomial([i]), c))).Where((_, c) => !c.IsZero);

    public Number[]? Into(Polynomial<Number> f)
    {
        if (point.Length > 1 || f.Length < ManyTerms)
        {
            return Combination(f.Terms);
        }
        // Paterson and Stockmeyer's baby steps and giant steps take about √degree products in the extension.
        int step = (int)BitOperations.RoundUpToPowerOf2((uint)Math.Sqrt(f.Degree));
        var parts = f.Terms.ToLookup(
            term => term.Monomial.Degree / step,
            term => (new Monomial([term.Monomial.Degree % step]), term.Coefficient)
        );
        return Enumerable
            .Range(0, (f.Degree / step) + 1)
            .Reverse()
            .Aggregate(default(Number[]), (sum, giant) =>
                field.MultiplyAdd(Combination(parts[giant]), sum, ValueOf(new Monomial([step])))
            );
    }

    private Number[] Combination(IEnumerable<(Monomial, Number)> terms)
    {
        var sum = new Number[field.Degree];
        foreach (var (monomial, coefficient) in terms)
        {
            field.Ground.Numbers.AddMultiple(sum, coefficient, ValueOf(monomial));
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
