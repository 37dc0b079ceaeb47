using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Tropical.Fields;
using static Tropical.Numbers.HalfWords;

namespace Tropical.LinearAlgebra;

/// <summary>
/// Several dense rows modulo one prime, with one row in each vector lane. A sparse row is then subtracted from all of
/// them at the cost of one. Entries are sums of products, which are divided by the prime only when they are read.
///
/// Modulo a narrow prime an entry is one word. Modulo a wide one it is two words, which stand for low + 2^31·high.
/// </summary>
internal readonly unsafe ref struct Panel
{
    // The vectors in a column. More share the reading of a sparse row, and fit a cache less well.
    private const int Vectors = 4;
    private const int HalfBits = 31;
    private const ulong Half = 1UL << HalfBits;

    private readonly PrimeField field;
    private readonly Vector<ulong>* sums;

    // Shoup's quotients for the factors 1 and 2^31.
    private readonly ulong scaledOne;
    private readonly ulong scaledHalf;

    /// <param name="memory">Room for <see cref="Bytes"/>.</param>
    public Panel(PrimeField field, byte* memory, int width)
    {
        this.field = field;
        sums = (Vector<ulong>*)memory;
        (scaledOne, scaledHalf) = IsNarrow(field) ? (0, 0) : (field.Precondition(1), field.Precondition(Half));
        NativeMemory.Clear(memory, (nuint)Bytes(width));
    }

    /// <summary>In a column.</summary>
    public static int Words => Vectors * Vector<ulong>.Count;

    public static long Bytes(int width) => (long)width * Words * sizeof(ulong);

    /// <summary>The rows of a panel over a field, or zero if the field has none.</summary>
    public static int RowsOver<T>(Field<T> field) =>
        field is not PrimeField { Prime: < 1UL << (2 * HalfBits) } words ? 0
        : IsNarrow(words) ? Words
        : Words / 2;

    /// <summary>Sets an entry that is zero.</summary>
    public void Put(int row, int column, ulong value) => ((ulong*)At(column))[row] = value;

    /// <summary>Moves a column out as residues, and returns a bit for each row in which it is not zero.</summary>
    /// <param name="residues">Room for <see cref="Words"/>.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint Take(int column, ulong* residues)
    {
        var cell = At(column);
        if ((cell[0] | cell[1] | cell[2] | cell[3]) == Vector<ulong>.Zero)
        {
            return 0;
        }

        uint rows = IsNarrow(field) ? DivideNarrow(cell, residues) : DivideWide(cell, residues);
        cell[0] = cell[1] = cell[2] = cell[3] = default;
        return rows;
    }

    /// <summary>Subtracts from each row its own multiple of a sparse row.</summary>
    /// <param name="factors">What <see cref="Take"/> has left. It is overwritten.</param>
    /// <param name="rows">What it has returned.</param>
    public void Subtract(ulong* factors, uint rows, ReadOnlySpan<int> columns, ReadOnlySpan<ulong> values)
    {
        ulong p = field.Prime;
        if (IsNarrow(field))
        {
            SubtractNarrow((Vector<ulong>*)factors, columns, values[..columns.Length]);
            return;
        }

        for (; rows != 0; rows &= rows - 1)
        {
            ulong* factor = factors + BitOperations.TrailingZeroCount(rows);
            *factor = p - *factor;
            factor[Words / 2] = PrimeField.MultiplyAdd(0, Half, scaledHalf, *factor, p);
        }

        AddWide((Vector<ulong>*)factors, columns, values[..columns.Length]);
    }

    private static bool IsNarrow(PrimeField field) => field.Prime < Half;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint NonzeroLanes(Vector<ulong> words)
    {
        var zeros = Vector.Equals(words, Vector<ulong>.Zero);
        ulong bits =
            Lanes.Count == 8 ? zeros.AsVector512().ExtractMostSignificantBits()
            : Lanes.Count == 4 ? zeros.AsVector256().ExtractMostSignificantBits()
            : zeros.AsVector128().ExtractMostSignificantBits();
        return (uint)bits ^ ((1U << Lanes.Count) - 1);
    }

    // A sum that has passed 2^64 gets the residue of that power back.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<ulong> Added(Vector<ulong> sum, Vector<ulong> term, Vector<ulong> wrap)
    {
        sum += term;
        return Vector.ConditionalSelect(Vector.LessThan(sum, term), sum + wrap, sum);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<ulong>* At(int column) => sums + ((nuint)(uint)column * Vectors);

    private uint DivideNarrow(Vector<ulong>* cell, ulong* residues)
    {
        var (vectors, primes) = (field.Vectors, new Vector<ulong>(field.Prime));
        uint rows = 0;
        for (int k = 0; k < Vectors; k++)
        {
            var reduced = vectors.Residues(cell[k], primes);
            reduced.Store(residues + (k * Lanes.Count));
            rows |= NonzeroLanes(reduced) << (k * Lanes.Count);
        }

        return rows;
    }

    private uint DivideWide(Vector<ulong>* cell, ulong* residues)
    {
        ulong p = field.Prime;
        var target = (Vector<ulong>*)residues;
        target[0] = target[1] = target[2] = target[3] = default;
        uint rows = NonzeroLanes(cell[0] | cell[2]) | (NonzeroLanes(cell[1] | cell[3]) << Lanes.Count);
        for (uint rest = rows; rest != 0; rest &= rest - 1)
        {
            int row = BitOperations.TrailingZeroCount(rest);
            ulong low = PrimeField.MultiplyAdd(0, 1, scaledOne, ((ulong*)cell)[row], p);
            residues[row] = PrimeField.MultiplyAdd(low, Half, scaledHalf, ((ulong*)cell)[(Words / 2) + row], p);
            rows ^= (residues[row] == 0 ? 1U : 0U) << row;
        }

        return rows;
    }

    private void SubtractNarrow(Vector<ulong>* factors, ReadOnlySpan<int> columns, ReadOnlySpan<ulong> values)
    {
        var (p, bound) = (new Vector<ulong>(field.Prime), new Vector<ulong>(field.Prime << 32));
        var (f0, f1) = (Settle(p - factors[0], p), Settle(p - factors[1], p));
        var (f2, f3) = (Settle(p - factors[2], p), Settle(p - factors[3], p));
        var first = sums;
        for (int i = 0; i < columns.Length; i++)
        {
            var value = new Vector<ulong>(values[i]);
            var cell = first + ((nuint)(uint)columns[i] * Vectors);
            cell[0] = Settle(cell[0] + Product(f0, value), bound);
            cell[1] = Settle(cell[1] + Product(f1, value), bound);
            cell[2] = Settle(cell[2] + Product(f2, value), bound);
            cell[3] = Settle(cell[3] + Product(f3, value), bound);
        }
    }

    // With g = 2^31·f, the product f·v is f·low(v) + g·high(v). The halves of f and g go to the two words of an entry.
    private void AddWide(Vector<ulong>* factors, ReadOnlySpan<int> columns, ReadOnlySpan<ulong> values)
    {
        var mask = new Vector<ulong>(Half - 1);
        var wrap = new Vector<ulong>(field.Reduce(1, 0));
        var (f0, f1, f2, f3) = (factors[0] & mask, factors[1] & mask, factors[0] >> HalfBits, factors[1] >> HalfBits);
        var (g0, g1, g2, g3) = (factors[2] & mask, factors[3] & mask, factors[2] >> HalfBits, factors[3] >> HalfBits);
        var first = sums;
        for (int i = 0; i < columns.Length; i++)
        {
            var value = new Vector<ulong>(values[i]);
            var (low, high) = (value & mask, value >> HalfBits);
            var cell = first + ((nuint)(uint)columns[i] * Vectors);
            cell[0] = Added(cell[0], Product(f0, low) + Product(g0, high), wrap);
            cell[1] = Added(cell[1], Product(f1, low) + Product(g1, high), wrap);
            cell[2] = Added(cell[2], Product(f2, low) + Product(g2, high), wrap);
            cell[3] = Added(cell[3], Product(f3, low) + Product(g3, high), wrap);
        }
    }
}
