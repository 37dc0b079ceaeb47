using Tropical.Execution;

namespace Tropical.Numbers;

/// <summary>A fraction with a positive denominator. The default value is zero.</summary>
public readonly struct Rational : IEquatable<Rational>, IComparable<Rational>
{
    private readonly Integer denominator;

    private Rational(Integer numerator, Integer denominator) =>
        (Numerator, this.denominator) = (numerator, denominator);

    public Integer Numerator { get; }

    public Integer Denominator => denominator.IsZero ? Integer.One : denominator;

    public bool IsZero => Numerator.IsZero;

    public int Sign => Numerator.Sign;

    public static implicit operator Rational(Integer value) => new(value, Integer.One);

    public static implicit operator Rational(long value) => new(value, Integer.One);

    public static Rational operator -(Rational a) => new(-a.Numerator, a.denominator);

    public static Rational operator -(Rational a, Rational b) => a + -b;

    public static Rational operator +(Rational a, Rational b)
    {
        if (a.IsZero || b.IsZero)
        {
            return a.IsZero ? b : a;
        }

        // Only the common part of the denominators can cancel afterwards.
        var common = Integer.Gcd(a.Denominator, b.Denominator);
        var aRest = a.Denominator / common;
        var sum = (a.Numerator * (b.Denominator / common)) + (b.Numerator * aRest);
        var cancelled = Integer.Gcd(sum, common);
        return sum.IsZero ? default : new(sum / cancelled, aRest * (b.Denominator / cancelled));
    }

    public static Rational operator *(Rational a, Rational b)
    {
        if (a.IsZero || b.IsZero)
        {
            return default;
        }

        Integer g = Integer.Gcd(a.Numerator, b.Denominator);
        Integer h = Integer.Gcd(b.Numerator, a.Denominator);
        return new(a.Numerator / g * (b.Numerator / h), a.Denominator / h * (b.Denominator / g));
    }

    public static Rational operator /(Rational a, Rational b) => a * b.Inverse();

    public static bool operator ==(Rational a, Rational b) => a.Equals(b);

    public static bool operator !=(Rational a, Rational b) => !a.Equals(b);

    public static bool operator <(Rational a, Rational b) => a.CompareTo(b) < 0;

    public static bool operator >(Rational a, Rational b) => a.CompareTo(b) > 0;

    public static bool operator <=(Rational a, Rational b) => a.CompareTo(b) <= 0;

    public static bool operator >=(Rational a, Rational b) => a.CompareTo(b) >= 0;

    public static Rational Of(Integer numerator, Integer denominator) => (Rational)numerator / denominator;

    /// <summary>Reads "3", "-3" or "-3/4". Digits after 0x are hexadecimal, and take only linear time.</summary>
    public static Rational Parse(string text)
    {
        string body = text.Trim().Replace('−', '-');
        bool negative = body.StartsWith('-');
        string[] parts = (negative || body.StartsWith('+') ? body[1..] : body).Split(
            '/',
            StringSplitOptions.TrimEntries
        );
        InputException Malformed() =>
            new($"'{text}' is not a rational number. Write an integer or a fraction such as 1/10.");
        Integer Whole(string part)
        {
            bool isHexadecimal = part.StartsWith("0x", StringComparison.Ordinal);
            string digits = isHexadecimal ? part[2..] : part;
            Job.PollCurrent();
            return digits.Length == 0 || !digits.All(isHexadecimal ? char.IsAsciiHexDigit : char.IsAsciiDigit)
                    ? throw Malformed()
                : digits.Length * (isHexadecimal ? 4 : Math.Log2(10)) > Limits.CoefficientBits + 4
                    ? throw new LimitException($"A number passes the limit of {Limits.CoefficientBits} bits.")
                : isHexadecimal ? Integer.Parse(digits, 16)
                : Integer.Parse(digits);
        }

        var divisor = parts.Length switch
        {
            1 => Integer.One,
            2 => Whole(parts[1]),
            _ => throw Malformed(),
        };
        return divisor.IsZero
            ? throw new InputException($"'{text}' divides by zero.")
            : Of(Whole(parts[0]), negative ? -divisor : divisor);
    }

    public Rational Inverse() => IsZero ? throw new DivideByZeroException() : new(Denominator * Sign, Numerator.Abs());

    public Integer Floor() => (Numerator - (Numerator % Denominator)) / Denominator;

    public Integer Ceiling() => -(-this).Floor();

    public bool Equals(Rational other) => Numerator == other.Numerator && Denominator == other.Denominator;

    public override bool Equals(object? obj) => obj is Rational other && Equals(other);

    public override int GetHashCode() => HashCode.Combine(Numerator, Denominator);

    public int CompareTo(Rational other) => (Numerator * other.Denominator).CompareTo(other.Numerator * Denominator);

    public override string ToString() => Denominator.IsOne ? Numerator.ToString() : $"{Numerator}/{Denominator}";

    internal static (Integer[] Numerators, Integer Denominator) ClearDenominators(IReadOnlyList<Rational> values)
    {
        Integer common = 1;
        for (int i = values.Count - 1; i >= 0; i--)
        {
            Job.PollCurrent(30);
            var denominator = values[i].Denominator;
            common = common == denominator || (common % denominator).IsZero ? common : Integer.Lcm(common, denominator);
        }

        return (
            [.. values.Select(x => x.Denominator == common ? x.Numerator : x.Numerator * (common / x.Denominator))],
            common
        );
    }

    /// <summary>
    /// Skips the gcd. Either the parts are coprime, or the value is an intermediate result that
    /// is only ever reduced modulo primes: equality is not meaningful for those.
    /// </summary>
    internal static Rational AsGiven(Integer numerator, Integer positiveDenominator) =>
        new(numerator, positiveDenominator);
}
