using System.Numerics;
using System.Runtime.InteropServices;
using Tropical.Polynomials;

namespace Tropical.LinearAlgebra;

/// <summary>A row with the codes of its monomials, one after another.</summary>
internal sealed record PackedRow<T>(Row<T> Row, ulong[] Codes);

/// <summary>
/// Monic rows, searched by their leading monomials a vector at a time. Workers may search side by side.
/// </summary>
internal sealed class PackedDivisors<T>(Packing packing)
{
    private readonly List<PackedRow<T>> rows = [];

    // Filled up to whole vectors with entries that pass no test.
    private readonly List<ulong> supports = [];
    private readonly List<ulong> firstWords = [];

    public void Add(PackedRow<T> row)
    {
        if (rows.Count == supports.Count)
        {
            supports.AddRange(Enumerable.Repeat(ulong.MaxValue, Vector<ulong>.Count));
            firstWords.AddRange(Enumerable.Repeat(packing.Spare, Vector<ulong>.Count));
        }

        supports[rows.Count] = packing.Support(row.Codes.AsSpan(0, packing.Words));
        firstWords[rows.Count] = row.Codes[Packing.Exponents];
        rows.Add(row);
    }

    /// <summary>The first whose leading monomial divides this one.</summary>
    public PackedRow<T>? DivisorOf(ReadOnlySpan<ulong> code)
    {
        var absent = new Vector<ulong>(~packing.Support(code));
        var first = new Vector<ulong>(code[Packing.Exponents]);
        var spare = new Vector<ulong>(packing.Spare);
        var supportVectors = MemoryMarshal.Cast<ulong, Vector<ulong>>(CollectionsMarshal.AsSpan(supports));
        var wordVectors = MemoryMarshal.Cast<ulong, Vector<ulong>>(CollectionsMarshal.AsSpan(firstWords))[
            ..supportVectors.Length
        ];
        for (int v = 0; v < supportVectors.Length; v++)
        {
            var obstacles = (supportVectors[v] & absent) | ((first - wordVectors[v]) & spare);
            if (
                Vector.EqualsAny(obstacles, Vector<ulong>.Zero)
                && Among(v * Vector<ulong>.Count, obstacles, code) is { } divisor
            )
            {
                return divisor;
            }
        }

        return null;
    }

    private PackedRow<T>? Among(int start, Vector<ulong> obstacles, ReadOnlySpan<ulong> code)
    {
        for (int lane = 0; lane < Vector<ulong>.Count; lane++)
        {
            if (obstacles[lane] == 0 && packing.Divides(rows[start + lane].Codes, code))
            {
                return rows[start + lane];
            }
        }

        return null;
    }
}
