using System.Runtime.CompilerServices;
using Tropical.Execution;
using Tropical.Numbers;

namespace Tropical.Fields;

/// <summary>
/// A finite field of small characteristic, in Zech's logarithms: n + 1 stands for the n-th power of a generator. A
/// product is then a sum, and a sum costs one look into a table.
/// </summary>
internal sealed class ZechField : Field<ulong>
{
    // A table takes milliseconds to make and megabytes to keep, so only the latest is kept.
    private static volatile ZechField? latest;

    private readonly int prime;

    // At n, the element 1 + generator^n.
    private readonly int[] successors;
    private readonly int[] integers;

    private ZechField(int prime, int degree)
    {
        (this.prime, Units) = (prime, (int)(long)((Integer)prime).Pow(degree) - 1);
        int[] powers = PowersOfGenerator(degree);
        var elements = new int[Units + 1];
        for (int n = 0; n < Units; n++)
        {
            elements[powers[n]] = n + 1;
        }
        successors = Array.ConvertAll(powers, digits => elements[digits - (digits % prime) + ((digits + 1) % prime)]);
        integers = elements[..prime];
    }

    /// <summary>The number of elements that are not zero.</summary>
    public int Units { get; }

    public override ulong One => 1;

    public override double Cost => 2;

    public static ZechField Of(int prime, int degree) =>
        latest is { } known && known.Units + 1 == ((Integer)prime).Pow(degree) ? known : latest = new(prime, degree);

    public override bool IsZero(ulong a) => a == 0;

    public override ulong FromInteger(Integer n) => (ulong)integers[n.Residue((ulong)prime)];

    public override ulong Add(ulong a, ulong b) => b == 0 ? a : (ulong)Sum((int)a, (int)b);

    public override ulong Negate(ulong a) => Multiply(a, (ulong)integers[^1]);

    public override ulong Multiply(ulong a, ulong b) => a == 0 || b == 0 ? 0 : (ulong)Product((int)a, (int)b);

    public override ulong MultiplyAdd(in ulong sum, in ulong a, in ulong b) => Add(sum, Multiply(a, b));

    public override ulong Invert(ulong a) => a == 0 ? throw new DivideByZeroException() : Raised(a, Units - 1);

    public ulong Raised(ulong a, int exponent) => a == 0 ? 0 : 1 + ((a - 1) * (ulong)exponent % (ulong)Units);

    public override void AddMultiple(
        Span<ulong> dense,
        ulong factor,
        ReadOnlySpan<int> columns,
        ReadOnlySpan<ulong> values
    )
    {
        for (int i = 0; i < columns.Length && factor != 0; i++)
        {
            Accumulate(ref dense[columns[i]], (int)factor, (int)values[i]);
        }
    }

    public override void AddMultiple(Span<ulong> dense, ulong factor, ReadOnlySpan<ulong> values)
    {
        for (int i = 0; i < values.Length && factor != 0; i++)
        {
            Accumulate(ref dense[i], (int)factor, (int)values[i]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Accumulate(ref ulong sum, int factor, int value)
    {
        if (value != 0)
        {
            sum = (ulong)Sum((int)sum, Product(factor, value));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Product(int a, int b) => 1 + Wrapped(a + b - 2 - Units);

    // a + b = b · (1 + a/b), for b other than zero.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Sum(int a, int b) =>
        a == 0 ? b
        : successors[Wrapped(a - b)] is not 0 and int factor ? Product(b, factor)
        : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Wrapped(int exponent) => exponent + ((exponent >> 31) & Units);

    // The powers of x modulo a primitive polynomial, each with its coefficients as digits in base p.
    private int[] PowersOfGenerator(int degree)
    {
        var ground = new PrimeField((ulong)prime);
        var random = new Random(0);
        int[] orders =
        [
            .. Enumerable
                .Range(1, (int)Math.Sqrt(Units))
                .Where(k => Units % k == 0)
                .SelectMany(k => (int[])[k, Units / k])
                .Where(k => ((Integer)k).IsPrime()),
        ];
        bool IsPrimitive(ulong[] monic) =>
            monic[0] != 0
            && ExtensionField<ulong>.IsIrreducible(ground, monic)
            && new ExtensionField<ulong>(ground, monic) is var field
            && Array.TrueForAll(orders, order => field.Power(field.Symbols["a"], Units / order) is not [1]);

        ulong[] modulus;
        do
        {
            modulus = [.. Enumerable.Range(0, degree).Select(_ => ground.RandomIntegral(random)), 1];
        } while (!IsPrimitive(modulus));

        int[] tail = Array.ConvertAll(modulus[..^1], c => (int)ground.Negate(c));
        int[] power = [1, .. new int[degree - 1]];
        var powers = new int[Units];
        for (int n = 0; n < Units; n++)
        {
            // Only the first call makes the table, so it is no route's work.
            Job.PollCurrent(work: 0);
            for (int i = degree - 1, top = power[^1]; i >= 0; i--)
            {
                powers[n] = (powers[n] * prime) + power[i];
                power[i] = ((i > 0 ? power[i - 1] : 0) + (top * tail[i])) % prime;
            }
        }
        return powers;
    }
}
