namespace Tropical.Exports;

/// <summary>tropical_table.</summary>
internal readonly unsafe record struct NativeTable(nuint Rows, nuint Columns, nint Entries)
{
    /// <summary>One block for the caller to free: the struct, the pointers, then the texts.</summary>
    public static nint Write(int columns, IEnumerable<Rational> entries)
    {
        byte[][] texts = [.. entries.Select(entry => Utf8(entry.ToString()))];
        var table = (NativeTable*)NativeMemory.Alloc((nuint)(sizeof(NativeTable) + texts.Sum(text => (long)sizeof(nint) + text.Length)));
        byte** pointers = (byte**)(table + 1);
        *table = new NativeTable((nuint)(texts.Length / columns), (nuint)columns, (nint)pointers);
        byte* next = (byte*)(pointers + texts.Length);
        for (int i = 0; i < texts.Length; i++)
        {
            pointers[i] = next;
            texts[i].CopyTo(new Span<byte>(next, texts[i].Length));
            next += texts[i].Length;
        }

        return (nint)table;
    }
}
