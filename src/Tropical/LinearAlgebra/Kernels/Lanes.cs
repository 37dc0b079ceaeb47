using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Tropical.Numbers;
using static Tropical.Numbers.HalfWords;

namespace Tropical.LinearAlgebra;

/// <summary>
/// Arithmetic modulo one 29-bit prime per vector lane. Because every lane does the same steps,
/// sparse elimination vectorizes as well as dense. Residues are stored in 32 bits, in Montgomery
/// form with radix 2^32; sums of products are kept in 64 bits and reduced late.
/// </summary>
internal readonly unsafe struct Lanes
{
    /// <summary>Smaller primes let more products add up in a word, but a lift needs more of them.</summary>
    public const int PrimeBits = 29;

    /// <summary>How many products can be added to a folded sum before it must be folded again.</summary>
    public const int Headroom = 48;

    private readonly Vector<ulong> negatedInverse;
    private readonly Vector<ulong> radixSquared;

    public Lanes(ReadOnlySpan<ulong> primes)
    {
        Primes = new Vector<ulong>(primes);
        var inverse = Primes;
        for (int bits = 3; bits < 32; bits *= 2)
        {
            inverse = Product(inverse, new Vector<ulong>(2) - Product(inverse, Primes));
        }

        negatedInverse = -inverse;
        One = PerLane(q => (1UL << 32) % q);
        radixSquared = PerLane(q => ((ulong.MaxValue % q) + 1) % q);
    }

    public static int Count => Vector<ulong>.Count;

    /// <summary>The instruction set that this build's kernels use.</summary>
    public static string InstructionSet =>
        Count == 8 ? "avx512"
        : Count == 4 ? "avx2"
        : "baseline";

    public Vector<ulong> Primes { get; }

    public Vector<ulong> One { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<ulong> Load(uint* source) =>
        Count == 8 && Avx512F.IsSupported ? Avx512F.ConvertToVector512UInt64(Vector256.Load(source)).AsVector()
        : Count == 4 && Avx2.IsSupported ? Avx2.ConvertToVector256Int64(source).AsUInt64().AsVector()
        : Vector128.WidenLower(Vector128.CreateScalar(*(ulong*)source).AsUInt32()).AsVector();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(Vector<ulong> value, uint* target)
    {
        if (Count == 8)
        {
            Avx512F.ConvertToVector256UInt32(value.AsVector512()).Store(target);
        }
        else if (Count == 4)
        {
            Vector256
                .Shuffle(value.AsVector256().AsUInt32(), Vector256.Create(0U, 2, 4, 6, 0, 2, 4, 6))
                .GetLower()
                .Store(target);
        }
        else
        {
            (target[0], target[1]) = ((uint)value[0], (uint)value[1]);
        }
    }

    /// <summary>A congruent sum below 2^32 times the prime.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<ulong> Fold(Vector<ulong> sum) => Product(sum >> 32, One) + (sum & new Vector<ulong>(uint.MaxValue));

    /// <summary>Montgomery reduction of a folded sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<ulong> Reduce(Vector<ulong> sum) =>
        Settle((sum + Product(Product(sum, negatedInverse), Primes)) >> 32, Primes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<ulong> Multiply(Vector<ulong> a, Vector<ulong> b) => Reduce(Product(a, b));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<ulong> Add(Vector<ulong> a, Vector<ulong> b) => Settle(a + b, Primes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<ulong> Subtract(Vector<ulong> a, Vector<ulong> b) => Settle(a + Primes - b, Primes);

    /// <summary>The Montgomery form of numbers below 2^32.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<ulong> Enter(Vector<ulong> a) => Multiply(a, radixSquared);

    public Vector<ulong> FromInteger(Integer n)
    {
        if (n.BitLength > 32)
        {
            return FromLong(n);
        }

        var magnitude = Enter(new Vector<ulong>((ulong)(long)n.Abs()));
        return n.Sign < 0 ? Subtract(default, magnitude) : magnitude;
    }

    /// <summary>Fermat's inverse. Lanes that hold zero are added to the failed ones.</summary>
    public Vector<ulong> Invert(Vector<ulong> a, ref Vector<ulong> failed)
    {
        failed |= Vector.Equals(a, Vector<ulong>.Zero);
        Vector<ulong> result = One;
        Vector<ulong> exponent = Primes - new Vector<ulong>(2);
        for (int bit = 0; bit < PrimeBits; bit++, exponent >>= 1)
        {
            result = Vector.ConditionalSelect(-(exponent & Vector<ulong>.One), Multiply(result, a), result);
            a = Multiply(a, a);
        }

        return result;
    }

    // A method of its own, so that FromInteger allocates no delegate for short numbers.
    private Vector<ulong> FromLong(Integer n) => Enter(PerLane(n.Residue));

    private Vector<ulong> PerLane(Func<ulong, ulong> map)
    {
        Span<ulong> values = stackalloc ulong[Count];
        for (int lane = 0; lane < Count; lane++)
        {
            values[lane] = map(Primes[lane]);
        }

        return new Vector<ulong>(values);
    }
}
