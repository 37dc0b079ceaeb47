using System.Collections.Concurrent;
using System.Diagnostics;
using Tropical.Fields;
using Tropical.Numbers;
using Number = Tropical.Fields.Local<object?>;

namespace Tropical.LocalRoots;

/// <summary>
/// The integers, as lifts of the coordinates in an extension of Q_p. A dense product is computed in them and reduced
/// once, which is several times cheaper than keeping an interval for every partial sum.
/// </summary>
internal sealed class IntegerRing(Integer prime) : Field<Integer>
{
    private readonly ConcurrentDictionary<int, Integer> powers = new();

    public override Integer One => 1;

    public override bool IsZero(Integer a) => a.IsZero;

    public override Integer FromInteger(Integer n) => n;

    public override Integer Add(Integer a, Integer b) => a + b;

    public override Integer Negate(Integer a) => -a;

    public override Integer Multiply(Integer a, Integer b) => a * b;

    public override Integer MultiplyAdd(in Integer sum, in Integer a, in Integer b) => sum + (a * b);

    public override Integer Invert(Integer a) => throw new UnreachableException();

    /// <summary>The numbers divided by p^order, modulo p^digits.</summary>
    public Integer[] Scaled(Number[] numbers, int order, int digits) =>
        Array.ConvertAll(numbers, c =>
            c.Digits > 0 && c.Order - order < digits
                ? (Integer)c.Unit! * PowerOfP(c.Order - order) % PowerOfP(digits)
                : 0
        );

    /// <summary>p^order·n + O(p^precision).</summary>
    public Number Interval(Integer n, int order, int precision)
    {
        if (precision <= order || (n %= PowerOfP(precision - order)).IsZero)
        {
            return new(null, precision, 0);
        }
        int zeros = n.Valuation(prime);
        return new(n / PowerOfP(zeros), order + zeros, precision - order - zeros);
    }

    private Integer PowerOfP(int exponent) => powers.GetOrAdd(exponent, static (e, p) => p.Pow(e), prime);
}
