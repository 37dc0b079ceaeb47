using Tropical.Execution;
using Tropical.Numbers;

namespace Tropical.Fields;

/// <summary>Center + O(π^Precision), as users give and get it. Null is the exact zero.</summary>
internal sealed record Ball<TExact>(TExact Center, int Precision);

/// <summary>
/// A complete field as users see it. It serves for reading and printing; computations run in a
/// <see cref="LocalField{TExact, TUnit}"/>.
/// </summary>
internal sealed class BallField<TExact>(string name, CoefficientField<TExact> exact, Completion<TExact> completion)
    : CoefficientField<Ball<TExact>?>
{
    public CoefficientField<TExact> Exact => exact;

    public Completion<TExact> Completion => completion;

    public override string Name => name;

    public override Integer Characteristic => exact.Characteristic;

    public override IReadOnlyDictionary<string, Ball<TExact>?> Symbols { get; } =
        exact.Symbols.ToDictionary(symbol => symbol.Key, Ball<TExact>? (symbol) => new(symbol.Value, Exactly));

    public override Ball<TExact>? One { get; } = new(exact.One, Exactly);

    public override int? Root => exact.Root;

    public override bool IsApproximate => true;

    public override bool KnowsZero => false;

    public override bool IsZero(Ball<TExact>? a) => a is null;

    public override bool IsDecided(Ball<TExact>? a) => !exact.IsZero(a!.Center);

    /// <summary>The most known digits of any of these that is not exact, or zero.</summary>
    public int MostDigits(IEnumerable<Ball<TExact>?> balls) =>
        balls.Aggregate(0, (most, a) =>
            a is null or { Precision: Exactly } ? most : Math.Max(most, a.Precision - Valuation(a))
        );

    public override int Valuation(Ball<TExact>? a) => IsDecided(a) ? exact.Valuation(a!.Center) : a!.Precision;

    public override int Precision(Ball<TExact>? a) => a?.Precision ?? Exactly;

    public override Integer LeadingDigit(Ball<TExact>? a) => exact.LeadingDigit(a!.Center);

    public override Ball<TExact>? FromInteger(Integer n) => Of(exact.FromInteger(n), Exactly);

    public override Ball<TExact>? Add(Ball<TExact>? a, Ball<TExact>? b) =>
        a is null || b is null ? a ?? b : Of(exact.Add(a.Center, b.Center), Math.Min(a.Precision, b.Precision));

    public override Ball<TExact>? Negate(Ball<TExact>? a) =>
        a is null ? null : a with { Center = exact.Negate(a.Center) };

    public override Ball<TExact>? Multiply(Ball<TExact>? a, Ball<TExact>? b) =>
        a is null || b is null
            ? null
            : Of(
                exact.Multiply(a.Center, b.Center),
                Math.Min(Shift(a.Precision, Valuation(b)), Shift(b.Precision, Valuation(a)))
            );

    public override Ball<TExact>? Invert(Ball<TExact>? a) =>
        a is null ? throw new DivideByZeroException()
        : IsDecided(a) ? Of(exact.Invert(a.Center), Shift(a.Precision, -2L * Valuation(a)))
        : throw new PrecisionException($"{Format(a, Notation.Text)} may be zero, so it cannot divide.");

    public override long Growth(Ball<TExact>? a) => a is null ? 0 : exact.Growth(a.Center);

    public override Ball<TExact>? BigO(Ball<TExact>? a) =>
        a!.Precision == Exactly && completion.IsPlainPower(exact, a.Center)
            ? Of(default!, Valuation(a))
            : throw new InputException($"O(...) takes a power of {completion.Uniformizer}");

    public override Ball<TExact>? FinishReading(Ball<TExact>? a, int? precision) =>
        a is { Precision: Exactly } && precision is int digits ? Of(a.Center, (long)digits * (Root ?? 1)) : a;

    public override Ball<TExact>? FractionalPower(Ball<TExact>? a, Rational exponent) =>
        a is { Precision: Exactly }
            ? Of(exact.FractionalPower(a.Center, exponent), Exactly)
            : base.FractionalPower(a, exponent);

    public override string Format(Ball<TExact>? a, Notation notation)
    {
        if (a is null or { Precision: Exactly })
        {
            return exact.Format(a is null ? default! : a.Center, notation);
        }

        string error = $"O({(a.Precision == 0 ? "1" : completion.FormatPower(a.Precision, notation))})";
        return IsDecided(a) ? $"{exact.Format(Truncation(a), notation)} + {error}" : error;
    }

    public override void Write(Ball<TExact>? a, List<Integer> integers)
    {
        bool inexact = Precision(a) != Exactly;
        var precision = Rational.Of(inexact ? a!.Precision : 0, Root ?? 1);
        integers.AddRange(inexact ? 1 : 0, precision.Numerator);
        integers.AddRange(Root is null ? [] : [precision.Denominator]);
        exact.Write(a is null ? default! : Truncation(a), integers);
    }

    public override Ball<TExact>? Read(IntegerStream integers)
    {
        bool inexact = integers.Next(0, 1, "The flag for an inexact coefficient") == 1;
        int precision = integers.Next(-Limits.Precision, Limits.Precision, "A precision");
        if (Root is int root)
        {
            precision = PuiseuxField<TExact>.Steps(
                Rational.Of(precision, integers.Next(1, Limits.Root, "A precision's denominator")),
                root
            );
        }

        return Of(exact.Read(integers), inexact ? precision : Exactly);
    }

    public override Ball<TExact>? RandomIntegral(Random random) => Of(exact.RandomIntegral(random), Exactly);

    public Ball<TExact>? OfExact(TExact a) => Of(a, Exactly);

    public Ball<TExact>? Of(TExact center, long precision)
    {
        if (precision != Exactly && Math.Abs(precision) > Limits.Precision)
        {
            throw new LimitException($"A precision of {precision} passes the limit of {Limits.Precision}.");
        }

        bool zero = exact.IsZero(center) || (precision != Exactly && exact.Valuation(center) >= precision);
        return zero && precision == Exactly ? null : new(zero ? default! : center, (int)precision);
    }

    private static long Shift(int precision, long by) => precision == Exactly ? precision : precision + by;

    // The center with its digits beyond the precision removed, which makes it unique.
    private TExact Truncation(Ball<TExact> a) =>
        a.Precision == Exactly || !IsDecided(a) ? a.Center : completion.Truncate(a.Center, a.Precision - Valuation(a));
}
