using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace Tropical.Numbers;

/// <summary>Vector arithmetic on the 32-bit halves of words.</summary>
internal static class HalfWords
{
    /// <summary>The full product of the low halves of each lane.</summary>
    /// <remarks>
    /// With AVX-512, .NET 10 reads an operand that is broadcast from a field at twice its offset. The native
    /// library is compiled without such operands; for the JIT's sake, pass none.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<ulong> Product(Vector<ulong> a, Vector<ulong> b) =>
        Vector<ulong>.Count == 8 && Avx512F.IsSupported
            ? Avx512F.Multiply(a.AsVector512().AsUInt32(), b.AsVector512().AsUInt32()).AsVector()
        : Vector<ulong>.Count == 4 && Avx2.IsSupported
            ? Avx2.Multiply(a.AsVector256().AsUInt32(), b.AsVector256().AsUInt32()).AsVector()
        : Vector<ulong>.Count == 2 && Sse2.IsSupported
            ? Sse2.Multiply(a.AsVector128().AsUInt32(), b.AsVector128().AsUInt32()).AsVector()
        : Vector<ulong>.Count == 2 && AdvSimd.IsSupported
            ? AdvSimd
                .MultiplyWideningLower(
                    AdvSimd.ExtractNarrowingLower(a.AsVector128()),
                    AdvSimd.ExtractNarrowingLower(b.AsVector128())
                )
                .AsVector()
        : (a & new Vector<ulong>(uint.MaxValue)) * (b & new Vector<ulong>(uint.MaxValue));

    /// <summary>
    /// Subtracts the bound where that leaves no borrow. The bound has only one non-zero half per lane.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<ulong> Settle(Vector<ulong> a, Vector<ulong> bound) =>
        Vector.AsVectorUInt64(
            Vector.Min(Vector.AsVectorUInt32(a), Vector.AsVectorUInt32(a) - Vector.AsVectorUInt32(bound))
        );
}
