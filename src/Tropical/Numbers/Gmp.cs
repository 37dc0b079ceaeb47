using System.Runtime.InteropServices;
using Tropical.Execution;

namespace Tropical.Numbers;

/// <summary>
/// The GMP functions in use. The native library links a private copy of GMP, because Sage gives
/// the system's copy an allocator that worker threads must not enter.
/// </summary>
internal static unsafe partial class Gmp
{
    private const string Library = "libgmp.so.10";

    /// <summary>GMP's scratch stays below so many limbs for each limb that it works on.</summary>
    public const int ScratchFactor = 12;

    // GMP keeps scratch of up to about 32 kB on the stack.
    private const int StackLimbs = 500;

    // On fewer limbs a call is too short to repay a poll.
    private const int PolledLimbs = 6;

    /// <summary>
    /// Counts the work of a call. GMP aborts when malloc fails, so a large one first shows that its scratch can be had.
    /// </summary>
    /// <param name="products">Its cost, in products of that length.</param>
    public static void Prepare(long limbs, int products = 1)
    {
        if (limbs >= PolledLimbs)
        {
            Job.PollCurrent(40 + (products * limbs * Math.Sqrt(limbs) / 2));
        }

        if (limbs > StackLimbs)
        {
            NativeMemory.Free(NativeMemory.Alloc((nuint)limbs * ScratchFactor, sizeof(ulong)));
        }
    }

    /// <summary>
    /// The limbs that a product works on at once: one FFT takes a factor up to 8 times the other's length, and a longer
    /// one is cut up.
    /// </summary>
    public static long ProductLimbs(long longer, long shorter) => Math.Min(longer, 8 * shorter) + shorter;

    [LibraryImport(Library, EntryPoint = "__gmpn_add")]
    [SuppressGCTransition]
    public static partial ulong Add(ulong* result, ulong* a, long aSize, ulong* b, long bSize);

    [LibraryImport(Library, EntryPoint = "__gmpn_sub")]
    [SuppressGCTransition]
    public static partial ulong Subtract(ulong* result, ulong* a, long aSize, ulong* b, long bSize);

    [LibraryImport(Library, EntryPoint = "__gmpn_mul")]
    public static partial ulong Multiply(ulong* result, ulong* a, long aSize, ulong* b, long bSize);

    [LibraryImport(Library, EntryPoint = "__gmpn_tdiv_qr")]
    public static partial void Divide(
        ulong* quotient,
        ulong* remainder,
        long zero,
        ulong* a,
        long aSize,
        ulong* b,
        long bSize
    );

    [LibraryImport(Library, EntryPoint = "__gmpn_mod_1")]
    [SuppressGCTransition]
    public static partial ulong Remainder(ulong* a, long size, ulong divisor);

    [LibraryImport(Library, EntryPoint = "__gmpn_lshift")]
    [SuppressGCTransition]
    public static partial ulong ShiftLeft(ulong* result, ulong* a, long size, uint bits);

    [LibraryImport(Library, EntryPoint = "__gmpn_rshift")]
    [SuppressGCTransition]
    public static partial ulong ShiftRight(ulong* result, ulong* a, long size, uint bits);

    [LibraryImport(Library, EntryPoint = "__gmpz_init")]
    public static partial void Init(Mpz* z);

    [LibraryImport(Library, EntryPoint = "__gmpz_clear")]
    public static partial void Clear(Mpz* z);

    [LibraryImport(Library, EntryPoint = "__gmpz_gcd")]
    public static partial void Gcd(Mpz* result, Mpz* a, Mpz* b);

    [LibraryImport(Library, EntryPoint = "__gmpz_invert")]
    public static partial int Invert(Mpz* result, Mpz* a, Mpz* modulus);

    [LibraryImport(Library, EntryPoint = "__gmpz_remove")]
    public static partial ulong Remove(Mpz* result, Mpz* a, Mpz* factor);

    [LibraryImport(Library, EntryPoint = "__gmpz_root")]
    public static partial int Root(Mpz* result, Mpz* a, ulong degree);

    [LibraryImport(Library, EntryPoint = "__gmpz_probab_prime_p")]
    public static partial int IsPrime(Mpz* a, int rounds);

    [LibraryImport(Library, EntryPoint = "__gmpz_set_str")]
    public static partial int Parse(Mpz* result, byte* text, int radix);

    [LibraryImport(Library, EntryPoint = "__gmpz_get_str")]
    public static partial byte* Format(byte* text, int radix, Mpz* a);

    internal struct Mpz(ulong* limbs, int size)
    {
        public int Allocated = 0;
        public int Size = size;
        public ulong* Limbs = limbs;
    }
}
