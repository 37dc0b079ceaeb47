using Tropical.Execution;
using Tropical.Fields;
using Tropical.Numbers;
using Tropical.Polynomials;

namespace Tropical.Formats;

/// <summary>Multiplies out what the parser reads, and refuses a huge expansion before starting on it.</summary>
internal class Expander<T>(CoefficientField<T> coefficients, Algebra algebra)
{
    private readonly Monomial one = Monomial.One(algebra.Variables);
    private readonly Polynomial<T>?[] variables = new Polynomial<T>?[algebra.Variables];
    private double terms;
    private double bits;

    public CoefficientField<T> Field => coefficients;

    public Polynomial<T> Variable(int position) =>
        variables[position] ??= new([one.TimesVariable(position)], [Field.One]);

    public Polynomial<T> Constant(T value) => Field.IsZero(value) ? new([], []) : new([one], [value]);

    public Polynomial<T> Multiply(Polynomial<T> left, Polynomial<T> right)
    {
        double products = (double)left.Length * right.Length;
        double growth = Growth(left) + Growth(right);
        if (!algebra.IsCommutative)
        {
            var (count, size) = algebra.ProductSize(left.Monomials, right.Monomials);
            (products, growth) = (products * count, growth + size);
        }

        // A lone product is paid for by the text that asks for it.
        if (products > 1)
        {
            Charge(products, growth);
        }

        Check(0, 0, growth);
        return products == 1 && algebra.IsCommutative
            ? new([left.Lead.Times(right.Lead)], [Field.Multiply(left.Coefficients[0], right.Coefficients[0])])
            : left.Times(Field, algebra, right);
    }

    public Polynomial<T> Power(Polynomial<T> f, Rational exponent) =>
        exponent.Denominator.IsOne ? Power(f, exponent.Numerator)
        : f.Degree == 0 ? Constant(Field.FractionalPower(f.Coefficients[0], exponent))
        : throw new InputException("an exponent must be an integer");

    public Polynomial<T> Power(Polynomial<T> f, Integer exponent)
    {
        if (exponent.Abs() > Limits.Degree)
        {
            throw new LimitException($"the exponent is above the limit of {Limits.Degree}");
        }

        long e = (long)exponent;
        if (e < 0)
        {
            return Power(Reciprocal(f, "a negative power of a variable is not a polynomial"), -exponent);
        }

        Limits.CheckDegree(e * Math.Max(0, f.Degree));
        if (f.IsZero || e == 0)
        {
            return e == 0 ? Constant(Field.One) : f;
        }

        if (f.Length == 1 && (algebra.IsCommutative || algebra.ProductSize(f.Monomials, f.Monomials).Terms == 1))
        {
            Charge(0, Growth(f) * e);
            return new(
                [new Monomial(Array.ConvertAll(f.Lead.Exponents.ToArray(), a => (int)(a * e)))],
                [Field.Power(f.Coefficients[0], exponent)]
            );
        }

        // The power has at most as many terms as there are multisets of f's terms, or monomials of its degree.
        int used = Enumerable.Range(0, one.Count).Count(i => f.Monomials.Any(m => m[i] > 0));
        double size = Math.Min(Choose(e, f.Length - 1), Choose(e * f.Degree, used));
        double work = size * f.Length * e / Math.Min(f.Length, used + 1);
        Check(terms + work, bits + (work * e * (Growth(f) + Math.Log2(f.Length)) / 16), 0);
        var power = f;
        for (int i = 1; i < e; i++)
        {
            power = Multiply(power, f);
        }

        return power;
    }

    public virtual Polynomial<T> Reciprocal(Polynomial<T> f, string otherwise) =>
        Constant(Field.Invert(Divisor(f, otherwise)));

    /// <summary>The polynomial that a whole expression stands for.</summary>
    public virtual Polynomial<T> Finish(Polynomial<T> f) => f;

    /// <summary>The value of a polynomial that must be a non-zero constant.</summary>
    public T Divisor(Polynomial<T> f, string otherwise) =>
        f.IsZero ? throw new InputException($"division by zero in {Field.Name}")
        : f.Degree > 0 ? throw new InputException(otherwise)
        : f.Coefficients[0];

    private static double Choose(long n, int k) => Enumerable.Range(1, k).Aggregate(1.0, (c, i) => c * (n + i) / i);

    private static void Check(double terms, double bits, double coefficientBits)
    {
        if (terms > Limits.ExpansionTerms || bits > Limits.ExpansionBits || coefficientBits > Limits.CoefficientBits)
        {
            throw new LimitException(
                $"multiplying this out passes the limit of {Limits.ExpansionTerms} term products, {Limits.ExpansionBits} bits in all, or {Limits.CoefficientBits} bits in a coefficient"
            );
        }
    }

    private double Growth(Polynomial<T> f) =>
        f.Length == 1 ? Field.Growth(f.Coefficients[0])
        : f.IsZero ? 0
        : f.Coefficients.Max(Field.Growth);

    // Most products of a large expansion are added into the same few terms, hence the discount on their bits.
    private void Charge(double products, double growth)
    {
        terms += products * (1 + (one.Count / 32));
        bits += growth * Math.Max(1, products / 16);
        Check(terms, bits, growth);
    }
}
