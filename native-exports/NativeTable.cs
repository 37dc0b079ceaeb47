using Tropical.Polyhedra;

namespace Tropical.Exports;

/// <summary>tropical_table.</summary>
public readonly unsafe record struct NativeTable(nuint Rows, nuint Columns, nint Entries)
{
    /// <summary>One block for the caller to free: the struct, the pointers, then the texts.</summary>
    internal static nint Write(int columns, IEnumerable<Rational> entries) =>
        Write(columns, entries.Select(entry => entry.ToString()));

    internal static nint Write(int columns, IEnumerable<string> entries)
    {
        byte[][] texts = [.. entries.Select(Utf8)];
        var table = (NativeTable*)NativeMemory.Alloc((nuint)(sizeof(NativeTable) + SizeOf(texts)));
        byte** pointers = (byte**)(table + 1);
        *table = new NativeTable((nuint)(texts.Length / columns), (nuint)columns, (nint)pointers);
        Copy(texts, pointers, (byte*)(pointers + texts.Length));
        return (nint)table;
    }

    internal static nint Write(int columns, IEnumerable<Integer[]> rows) =>
        Write(columns, rows.SelectMany(row => row).Select(entry => (Rational)entry));

    internal static nint Write(IEnumerable<CurveEdge> edges) =>
        Write(4, edges.SelectMany(edge => (Rational[])[edge.From, edge.To, edge.Length ?? 0, edge.Weight]));

    /// <summary>The rows of a caller's table.</summary>
    internal static IEnumerable<Rational[]> Read(nint pointer, uint leastColumns = 2)
    {
        var table = View((NativeTable*)pointer, 1, "the table")[0];
        return table.Columns < leastColumns || table.Columns > Limits.Variables + 3 || table.Rows > Limits.Monomials
            ? throw new InputException(
                $"A table needs between {leastColumns} and {Limits.Variables + 3} columns, and at most {Limits.Monomials} rows."
            )
            : Texts(table.Entries, table.Rows * table.Columns, "the entries")
                .Select(Rational.Parse)
                .Chunk((int)table.Columns);
    }

    internal static List<Integer[]> ReadMatrix(nint pointer, string what = "The entries of the matrix") =>
        [.. Read(pointer, leastColumns: 1).Select(row => Integers(row, what))];

    /// <param name="signs">1 if a last column holds the signs of the terms, and otherwise 0.</param>
    internal static TropicalPolynomials ReadTerms(nint pointer, Options options, int signs = 0)
    {
        TropicalTerm Term(Rational[] row) =>
            new(row[1], Integers(row[2..^signs], "Exponents"))
            {
                Sign = signs == 1 && row[^1] * row[^1] == 1 ? row[^1].Sign : 0,
            };
        var polynomials = Read(pointer, leastColumns: 3 + (uint)signs).GroupBy(row => row[0], Term);
        return new(
            (int)((NativeTable*)pointer)->Columns - 2 - signs,
            polynomials.Select(terms => terms.ToList()),
            options.Max == true
        );
    }

    internal static nint Write(TropicalPolynomials polynomials, int signs = 0) =>
        Write(
            polynomials.Variables + 2 + signs,
            polynomials.Terms.SelectMany(
                (f, i) =>
                    f.SelectMany(term =>
                        (Rational[])
                            [
                                i,
                                term.Value,
                                .. term.Exponents.Select(e => (Rational)e),
                                .. Enumerable.Repeat((Rational)term.Sign, signs),
                            ]
                    )
            )
        );

    /// <summary>Of the texts and their pointers.</summary>
    internal static long SizeOf(byte[][] texts) => texts.Sum(text => (long)sizeof(nint) + text.Length);

    internal static void Copy(byte[][] texts, byte** pointers, byte* next)
    {
        for (int i = 0; i < texts.Length; i++)
        {
            pointers[i] = next;
            texts[i].CopyTo(new Span<byte>(next, texts[i].Length));
            next += texts[i].Length;
        }
    }
}
