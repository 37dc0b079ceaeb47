using Tropical.Execution;
using Tropical.Numbers;

namespace Tropical.Fields;

/// <summary>
/// Center + Σ Gradient[j] ε_j + O(π^Remainder), where ε_j is the unknown integral tail of input j.
/// Null is the exact zero.
/// </summary>
internal sealed class Jet<TUnit>
{
    public Jet(Local<TUnit> center, Local<TUnit>[] gradient, int remainder)
    {
        (Center, Gradient, Remainder, Error) = (center, gradient, remainder, remainder);
        foreach (var slope in gradient)
        {
            Error = slope.IsZero ? Error : Math.Min(Error, slope.Order);
        }
    }

    /// <summary>The value when every tail is zero.</summary>
    public Local<TUnit> Center { get; }

    public Local<TUnit>[] Gradient { get; }

    public int Remainder { get; }

    /// <summary>No choice of tails moves the value by a smaller valuation than this.</summary>
    public int Error { get; }
}

/// <summary>
/// First-order Taylor arithmetic with a rigorous remainder. Intervals forget that the errors of two
/// entries come from the same inputs; here such errors cancel, so the bound is the true loss of the
/// problem for as long as the second-order remainder stays below it.
/// </summary>
internal sealed class JetField<TUnit>(Field<Local<TUnit>> local, int inputs) : Field<Jet<TUnit>?>
{
    /// <summary>Stands for an infinite valuation, as when there is no error.</summary>
    public const int None = 1 << 29;

    public override Jet<TUnit>? One { get; } = new(local.One, [], None);

    public override bool IsApproximate => true;

    public override bool KnowsZero => false;

    public override double Cost => 2 * (inputs + 4) * local.Cost;

    /// <summary>Input number j, whose digits from π^precision on are unknown.</summary>
    public Jet<TUnit> Input(int j, Local<TUnit> center, int precision)
    {
        var gradient = new Local<TUnit>[j + 1];
        gradient[j] = local.One with { Order = precision };
        return new(center, gradient, None);
    }

    public Jet<TUnit>? Constant(Local<TUnit> value) => value.IsZero ? null : new(value, [], None);

    public override bool IsZero(Jet<TUnit>? a) => a is null;

    public override bool IsDecided(Jet<TUnit>? a) => a!.Center.Digits > 0 && a.Center.Order < a.Error;

    public override int Valuation(Jet<TUnit>? a) => Math.Min(Order(a!.Center), a.Error);

    public override Integer LeadingDigit(Jet<TUnit>? a) => local.LeadingDigit(a!.Center);

    public override Jet<TUnit>? FromInteger(Integer n) => Constant(local.FromInteger(n));

    public override Jet<TUnit>? Add(Jet<TUnit>? a, Jet<TUnit>? b) => MultiplyAdd(a, One, b);

    public override Jet<TUnit>? Negate(Jet<TUnit>? a) =>
        a is null ? null : new(local.Negate(a.Center), Array.ConvertAll(a.Gradient, local.Negate), a.Remainder);

    public override Jet<TUnit>? Multiply(Jet<TUnit>? a, Jet<TUnit>? b) => MultiplyAdd(null, a, b);

    public override Jet<TUnit>? MultiplyAdd(in Jet<TUnit>? sum, in Jet<TUnit>? a, in Jet<TUnit>? b)
    {
        if (a is null || b is null)
        {
            return sum;
        }

        var gradient = new Local<TUnit>[
            Math.Max(sum?.Gradient.Length ?? 0, Math.Max(a.Gradient.Length, b.Gradient.Length))
        ];
        sum?.Gradient.CopyTo(gradient, 0);
        local.AddMultiple(gradient, a.Center, b.Gradient);
        local.AddMultiple(gradient, b.Center, a.Gradient);
        int remainder = Math.Min(
            Math.Min(Plus(Order(a.Center), b.Remainder), Plus(Order(b.Center), a.Remainder)),
            Plus(a.Error, b.Error)
        );
        return new(
            local.MultiplyAdd(sum?.Center ?? default, a.Center, b.Center),
            gradient,
            Math.Min(remainder, sum?.Remainder ?? None)
        );
    }

    // 1/(c + δ) = 1/c - δ/c² + δ²/(c² (c + δ)), and c + δ has the valuation of c.
    public override Jet<TUnit>? Invert(Jet<TUnit>? a)
    {
        var inverse = IsDecided(a)
            ? local.Invert(a!.Center)
            : throw new PrecisionException("A pivot has no known digit. Give the input more digits.");
        int remainder = Math.Min(Plus(a.Remainder, 2 * inverse.Order), Plus(Plus(a.Error, a.Error), 3 * inverse.Order));
        return new(inverse, local.Scaled(a.Gradient, local.Negate(local.Multiply(inverse, inverse))), remainder);
    }

    private static int Order(in Local<TUnit> a) => a.IsZero ? None : a.Order;

    private static int Plus(int a, int b) =>
        a == None || b == None ? None : (int)Math.Clamp((long)a + b, -None, None - 1);
}
