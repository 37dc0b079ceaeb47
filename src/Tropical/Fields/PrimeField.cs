using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;
using Tropical.Execution;
using Tropical.Numbers;

namespace Tropical.Fields;

/// <summary>The integers modulo a prime below 2^63.</summary>
internal sealed class PrimeField : CoefficientField<ulong>
{
    // A shorter sparse row has too few runs of neighbouring columns to be worth searching for them.
    private const int LongRow = 48;

    private readonly int shift;
    private readonly ulong reciprocal;

    public PrimeField(ulong prime)
    {
        Prime = prime;
        shift = BitOperations.LeadingZeroCount(prime);
        reciprocal = (ulong)(UInt128.MaxValue / (prime << shift));
        Vectors = new PrimeVectors(this);
    }

    public ulong Prime { get; }

    public PrimeVectors Vectors { get; }

    public override string Name => $"GF({Prime})";

    public override Integer Characteristic => (long)Prime;

    public override Integer Order => Characteristic;

    public override ulong One => 1;

    public override double Cost => 1;

    public override double RowWork(long length) => 30 + (Vectors.Multiplies ? length / 4.0 : length);

    public override bool IsZero(ulong a) => a == 0;

    public override ulong FromInteger(Integer n) => n.Residue(Prime);

    public override ulong Add(ulong a, ulong b) => Settle(a + b, Prime);

    public override ulong Negate(ulong a) => a == 0 ? 0 : Prime - a;

    public override ulong Multiply(ulong a, ulong b) => Divide(High(a, b), a * b, out _);

    public override ulong MultiplyAdd(in ulong sum, in ulong a, in ulong b) => Add(sum, Multiply(a, b));

    public override ulong Invert(ulong a)
    {
        if (a == 1)
        {
            return a;
        }

        long r = (long)Prime;
        long next = (long)a;
        long t = 0;
        long u = 1;
        while (next != 0)
        {
            long quotient = r / next;
            (r, next, t, u) = (next, r - (quotient * next), u, t - (quotient * u));
        }

        return r == 1 ? (ulong)(t < 0 ? t + (long)Prime : t) : throw new DivideByZeroException();
    }

    /// <summary>Shoup's method: this one division for a factor makes all its products division-free.</summary>
    public ulong Precondition(ulong factor)
    {
        _ = Divide(factor, 0, out ulong scaled);
        return scaled;
    }

    public override void AddMultiple(
        Span<ulong> dense,
        ulong factor,
        ReadOnlySpan<int> columns,
        ReadOnlySpan<ulong> values
    )
    {
        ulong scaled = Precondition(factor);
        ulong p = Prime;
        values = values[..columns.Length];
        if (columns.Length >= LongRow && Vectors.Multiplies)
        {
            Vectors.AddMultiple(dense, factor, scaled, columns, values);
            return;
        }

        for (int i = 0; i < columns.Length; i++)
        {
            ref ulong entry = ref dense[columns[i]];
            entry = MultiplyAdd(entry, factor, scaled, values[i], p);
        }
    }

    /// <summary>The values may be the dense entries themselves, from the second on.</summary>
    public override void AddMultiple(Span<ulong> dense, ulong factor, ReadOnlySpan<ulong> values)
    {
        ulong scaled = Precondition(factor);
        ulong p = Prime;
        dense = dense[..values.Length];
        int done =
            factor == 1 ? Vectors.Add(dense, values)
            : Vectors.Multiplies && values.Length >= 8 ? Vectors.AddMultiple(dense, factor, scaled, values)
            : 0;
        for (int i = done; i < values.Length; i++)
        {
            dense[i] = MultiplyAdd(dense[i], factor, scaled, values[i], p);
        }
    }

    // The sum has three words, and is divided once.
    public override ulong Dot(ReadOnlySpan<ulong> dense, ReadOnlySpan<int> columns, ReadOnlySpan<ulong> values)
    {
        ulong low = 0;
        ulong carries = 0;
        ulong high = 0;
        ulong top = 0;
        values = values[..columns.Length];
        for (int i = 0; i < columns.Length; i++)
        {
            ulong a = dense[columns[i]];
            ulong b = values[i];
            ulong under = a * b;
            ulong over = High(a, b);
            low += under;
            high += over;
            carries += low < under ? 1UL : 0UL;
            top += high < over ? 1UL : 0UL;
        }

        return Divide(Add(Reduce(top, high), carries % Prime), low, out _);
    }

    public override int FirstNonzero(ReadOnlySpan<ulong> dense, ReadOnlySpan<int> columns)
    {
        int i = 0;
        while (i < columns.Length && dense[columns[i]] == 0)
        {
            i++;
        }

        return i;
    }

    public override int FirstNonzero(ReadOnlySpan<ulong> dense) =>
        dense.IndexOfAnyExcept(0UL) is >= 0 and int i ? i : dense.Length;

    // A factor with few terms is better taken term by term.
    public override void Convolve(ReadOnlySpan<ulong> a, ReadOnlySpan<ulong> b, Span<ulong> product)
    {
        int terms = a.Length - a.Count(0UL);
        if (terms < 4 || 4 * terms < a.Length || a.Length > PrimeVectors.LongestFactor)
        {
            base.Convolve(a, b, product);
            return;
        }

        Job.PollCurrent(100 + (product.Length * (8 + (Math.Min(a.Length, b.Length) / 8.0))));
        Vectors.Convolve(a, b, product);
    }

    /// <summary>The residue of two words.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Reduce(ulong high, ulong low) => Divide(high < Prime ? high : high % Prime, low, out _);

    public override string Format(ulong a, Notation notation) => a.ToString();

    public override void Write(ulong a, List<Integer> integers) => integers.Add((long)a);

    public override ulong Read(IntegerStream integers) => FromInteger(integers.Next());

    public override ulong RandomIntegral(Random random) => (ulong)random.NextInt64((long)Prime);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static ulong High(ulong a, ulong b) =>
        Bmi2.X64.IsSupported ? Bmi2.X64.MultiplyNoFlags(a, b)
        : ArmBase.Arm64.IsSupported ? ArmBase.Arm64.MultiplyHigh(a, b)
        : Math.BigMul(a, b, out _);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static ulong MultiplyAdd(ulong sum, ulong factor, ulong preconditioned, ulong value, ulong p) =>
        Settle(sum + Settle((factor * value) - (High(preconditioned, value) * p), p), p);

    // From [0, 2p) to [0, p) without a branch, which would be mispredicted half the time.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Settle(ulong a, ulong p) => a - p + ((ulong)((long)(a - p) >> 63) & p);

    // Division of two words by one with a precomputed reciprocal (Möller and Granlund); needs high < Prime.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong Divide(ulong high, ulong low, out ulong quotient)
    {
        ulong divisor = Prime << shift;
        high = (high << shift) | (low >> (64 - shift));
        low <<= shift;
        ulong fraction = (reciprocal * high) + low;
        quotient = High(reciprocal, high) + high + (fraction < low ? 2UL : 1UL);
        ulong remainder = low - (quotient * divisor);
        ulong over = 0 - (remainder > fraction ? 1UL : 0UL);
        quotient += over;
        remainder += over & divisor;
        if (remainder >= divisor)
        {
            quotient++;
            remainder -= divisor;
        }

        return remainder >> shift;
    }
}
