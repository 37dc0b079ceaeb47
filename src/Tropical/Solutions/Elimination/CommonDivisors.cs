using Tropical.Execution;
using Tropical.Fields;
using Tropical.Numbers;
using Tropical.Polynomials;

namespace Tropical.Solutions;

/// <summary>
/// Exact work on polynomials in one variable. Their common divisors come from residues, by way of bases unless
/// the field is Q, since Euclid's algorithm would swell the coefficients.
/// </summary>
internal sealed class CommonDivisors<T>(ExactIdeal<T> request)
{
    public UnivariateRing<T> Ring { get; } = new(request.Field);

    public Polynomial<T> Sparse(T[]? f, int variables, int variable) =>
        Polynomial<T>
            .Of((f ?? []).Select((c, i) => (Monomial.Variable(variables, variable, i), c)).Reverse())
            .WithoutZeros(request.Field);

    public T[] Gcd(T[] f, T[]? g) =>
        f.Length <= 2 || g is null || f is Rational[]? Ring.Gcd(f, g)
            : request.For(1, [Sparse(f, 1, 0), Sparse(g, 1, 0)]).Basis().Elements[0].Dense();

    /// <summary>The quotient by a monic divisor.</summary>
    public T[] Over(T[] f, T[] divisor) =>
        divisor.Length == 1 ? f
        : f is Rational[] a && divisor is Rational[] b
            ? (T[]?)(object?)RationalDivisors.Quotient(a, b) ?? throw new UnluckyException("a divisor left a remainder")
        : Ring.DivRem(f, divisor).Quotient!;

    /// <summary>The largest divisor of f that has no factor in common with g.</summary>
    public T[] PrimeTo(T[] f, T[] g)
    {
        while ((g = Gcd(f, g)).Length > 1)
        {
            f = Over(f, g);
        }
        return f;
    }

    /// <summary>The product of the distinct irreducible factors of a monic polynomial.</summary>
    public T[] Radical(T[] f)
    {
        var repeated = Gcd(f, Ring.Derivative(f));
        if (repeated.Length == 1 || request.Field.Characteristic.IsZero)
        {
            return Over(f, repeated);
        }
        // An irreducible factor has a derivative by the variable, or by t. What both miss is a p-th power.
        var (functions, p) = ((IImperfect<T>)request.Field, request.Field.Characteristic);
        var simple = Over(f, Gcd(repeated, Ring.Trim(Array.ConvertAll(f, functions.Derivative))));
        var power = PrimeTo(f, simple);
        return power.Length == 1
            ? simple
            : Ring.Multiply(simple, Radical([.. power.Where((_, i) => (i % p).IsZero).Select(functions.RootOf)]))!;
    }
}
