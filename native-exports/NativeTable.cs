namespace Tropical.Exports;

/// <summary>tropical_table.</summary>
public readonly unsafe record struct NativeTable(nuint Rows, nuint Columns, nint Entries)
{
    /// <summary>One block for the caller to free: the struct, the pointers, then the texts.</summary>
    internal static nint Write(int columns, IEnumerable<Rational> entries)
    {
        byte[][] texts = [.. entries.Select(entry => Utf8(entry.ToString()))];
        var table = (NativeTable*)NativeMemory.Alloc((nuint)(sizeof(NativeTable) + SizeOf(texts)));
        byte** pointers = (byte**)(table + 1);
        *table = new NativeTable((nuint)(texts.Length / columns), (nuint)columns, (nint)pointers);
        Copy(texts, pointers, (byte*)(pointers + texts.Length));
        return (nint)table;
    }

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
