using Tropical.Execution;
using Tropical.Numbers;

namespace Tropical.Fields;

/// <summary>A non-zero fraction of coprime polynomials with a monic denominator. Null is zero.</summary>
internal sealed record RationalFunction<T>(T[] Numerator, T[] Denominator);

/// <summary>k(t) for a finite k, in which the p-th powers are the elements with derivative zero.</summary>
internal interface IImperfect<T>
{
    T Derivative(T a);

    /// <summary>Of a p-th power.</summary>
    T RootOf(T a);

    /// <summary>The same element, written in the p-th root of the parameter.</summary>
    T InRoot(T a);
}

/// <summary>k(t), with the order of vanishing at t = 0 as its valuation.</summary>
internal class FunctionField<T> : CoefficientField<RationalFunction<T>?>, IImperfect<RationalFunction<T>?>
{
    /// <param name="root">The polynomials' variable is this root of the parameter.</param>
    public FunctionField(CoefficientField<T> constants, string parameter, int root = 1)
    {
        (Constants, Parameter, Ring) = (constants, parameter, new UnivariateRing<T>(constants));
        One = Constant(constants.One);
        var symbols = constants.Symbols.ToDictionary(symbol => symbol.Key, symbol => Constant(symbol.Value));
        Symbols = symbols.TryAdd(parameter, Shifted(Ring.One, Ring.One, root))
            ? symbols
            : throw new InputException(
                $"'{parameter}' names both the generator of {constants.Name} and the parameter."
            );
    }

    public CoefficientField<T> Constants { get; }

    public string Parameter { get; }

    public UnivariateRing<T> Ring { get; }

    public RationalFunction<T> Uniformizer => Shifted(Ring.One, Ring.One, 1);

    public override string Name => $"{Constants.Name}({Parameter})";

    public override Integer Characteristic => Constants.Characteristic;

    public override IReadOnlyDictionary<string, RationalFunction<T>?> Symbols { get; }

    public override RationalFunction<T>? One { get; }

    public override double Cost => 2000;

    public RationalFunction<T>? Constant(T c) => Constants.IsZero(c) ? null : new([c], Ring.One);

    /// <summary>t^order times a fraction of coprime polynomials that do not vanish at 0, the second monic.</summary>
    public RationalFunction<T> Shifted(T[] numerator, T[] denominator, int order) =>
        new(Ring.ShiftUp(numerator, Math.Max(0, order))!, Ring.ShiftUp(denominator, Math.Max(0, -order))!);

    public T LeadingCoefficient(RationalFunction<T> a) =>
        Constants.Divide(
            a.Numerator[Constants.FirstNonzero(a.Numerator)],
            a.Denominator[Constants.FirstNonzero(a.Denominator)]
        );

    public override bool IsZero(RationalFunction<T>? a) => a is null;

    public override int Valuation(RationalFunction<T>? a) =>
        Constants.FirstNonzero(a!.Numerator) - Constants.FirstNonzero(a.Denominator);

    public override RationalFunction<T>? FromInteger(Integer n) => Constant(Constants.FromInteger(n));

    public override RationalFunction<T>? Add(RationalFunction<T>? a, RationalFunction<T>? b) =>
        a is null || b is null ? a ?? b
        : a.Denominator.Length + b.Denominator.Length == 2 ? Cancel(Ring.Add(a.Numerator, b.Numerator), Ring.One)
        : OverLeastDenominator(a, b);

    public override RationalFunction<T>? Negate(RationalFunction<T>? a) =>
        a is null ? null : a with { Numerator = Ring.Subtract(null, a.Numerator)! };

    public override RationalFunction<T>? Multiply(RationalFunction<T>? a, RationalFunction<T>? b) =>
        a is null || b is null
            ? null
            : Cancel(Ring.Multiply(a.Numerator, b.Numerator), Ring.Multiply(a.Denominator, b.Denominator)!);

    public override RationalFunction<T>? Invert(RationalFunction<T>? a) =>
        a is null ? throw new DivideByZeroException() : Normalize(a.Denominator, a.Numerator);

    public override RationalFunction<T>? FractionalPower(RationalFunction<T>? a, Rational exponent) =>
        throw new InputException(
            $"an exponent must be an integer, unless the field is {Constants.Name}{{{Parameter}}} or {Constants.Name}{{{{{Parameter}}}}}"
        );

    // A power of t costs its length, but a dense polynomial's powers cost far more than theirs.
    public override long Growth(RationalFunction<T>? a) =>
        a is null
            ? 0
            : new[] { a.Numerator, a.Denominator }.Sum(f =>
                ((f.Length - 1L) * 64) + ((f.Length - 1L - Constants.FirstNonzero(f)) * 4096) + f.Max(Constants.Growth)
            );

    public override string Format(RationalFunction<T>? a, Notation notation) =>
        a is null
            ? "0"
            : notation.Fraction(
                Constants.Format(a.Numerator, Parameter, notation, Root ?? 1),
                Constants.Format(a.Denominator, Parameter, notation, Root ?? 1)
            );

    public override void Write(RationalFunction<T>? a, List<Integer> integers)
    {
        foreach (var part in new[] { a?.Numerator ?? [], a?.Denominator ?? Ring.One })
        {
            integers.Add(part.Length);
            Array.ForEach(part, c => Constants.Write(c, integers));
        }
    }

    public override RationalFunction<T>? Read(IntegerStream integers)
    {
        T[]? Part() =>
            Ring.Trim([
                .. Enumerable
                    .Range(0, integers.Next(0, integers.Remaining, "A polynomial's length"))
                    .Select(_ => Constants.Read(integers)),
            ]);
        return Cancel(Part(), Part() ?? throw new InputException("A coefficient has denominator zero."));
    }

    public override RationalFunction<T>? RandomIntegral(Random random) =>
        Cancel(
            Ring.Trim([
                .. Enumerable.Range(0, Characteristic.IsZero ? 1 : 3).Select(_ => Constants.RandomIntegral(random)),
            ]),
            Ring.One
        );

    public RationalFunction<T>? Cancel(T[]? numerator, T[] denominator)
    {
        if (numerator is null)
        {
            return null;
        }

        int zeros = Math.Min(Constants.FirstNonzero(numerator), Constants.FirstNonzero(denominator));
        (numerator, denominator) = zeros == 0 ? (numerator, denominator) : (numerator[zeros..], denominator[zeros..]);
        var common = Ring.Gcd(
            denominator[Constants.FirstNonzero(denominator)..],
            numerator[Constants.FirstNonzero(numerator)..]
        );
        return common.Length == 1
            ? Normalize(numerator, denominator)
            : Normalize(Ring.DivRem(numerator, common).Quotient!, Ring.DivRem(denominator, common).Quotient!);
    }

    /// <summary>The fraction of two coprime polynomials.</summary>
    public RationalFunction<T> Normalize(T[] numerator, T[] denominator) =>
        Constants.IsZero(Constants.Subtract(denominator[^1], Constants.One))
            ? new(numerator, denominator)
            : new(Constants.Scaled(numerator, Constants.Invert(denominator[^1])), Ring.Monic(denominator));

    public RationalFunction<T>? Derivative(RationalFunction<T>? a) =>
        a is null
            ? null
            : Cancel(
                Ring.Subtract(
                    Ring.Multiply(Ring.Derivative(a.Numerator), a.Denominator),
                    Ring.Multiply(a.Numerator, Ring.Derivative(a.Denominator))
                ),
                Ring.Multiply(a.Denominator, a.Denominator)!
            );

    public RationalFunction<T>? RootOf(RationalFunction<T>? a)
    {
        int p = (int)(long)Characteristic;
        T[] Thinned(T[] f) => [.. f.Where((_, i) => i % p == 0).Select(c => Constants.Power(c, Constants.Order / p))];
        return a is null ? null : new(Thinned(a.Numerator), Thinned(a.Denominator));
    }

    public RationalFunction<T>? InRoot(RationalFunction<T>? a)
    {
        int p = (int)(long)Characteristic;
        T[] Spread(T[] f) =>
            [.. Enumerable.Range(0, ((f.Length - 1) * p) + 1).Select(i => i % p == 0 ? f[i / p] : default!)];
        return a is null ? null : new(Spread(a.Numerator), Spread(a.Denominator));
    }

    // Denominators are often nearly the same, and their product would leave a long factor to cancel.
    private RationalFunction<T>? OverLeastDenominator(RationalFunction<T> a, RationalFunction<T> b)
    {
        T[] common = Ring.Gcd(a.Denominator, b.Denominator);
        var (left, right) = (Ring.DivRem(a.Denominator, common).Quotient, Ring.DivRem(b.Denominator, common).Quotient);
        return Cancel(
            Ring.Add(Ring.Multiply(a.Numerator, right), Ring.Multiply(b.Numerator, left)),
            Ring.Multiply(left, b.Denominator)!
        );
    }
}
