using Tropical.Polyhedra;

namespace Tropical.Exports;

/// <summary>tropical_complex.</summary>
internal readonly unsafe record struct NativeComplex(
    nuint AmbientDimension,
    nuint Lines,
    nuint Vertices,
    nuint Rays,
    nint Coordinates,
    nuint CellCount,
    nint Cells,
    nuint MemberCount,
    nint Members
)
{
    /// <summary>
    /// One block for the caller to free: the struct, the cells, the pointers, the members, then the texts.
    /// </summary>
    public static nint Write(PolyhedralComplex complex)
    {
        static IEnumerable<string> Spelled<T>(IEnumerable<T[]> vectors) =>
            vectors.SelectMany(vector => vector).Select(entry => $"{entry}");
        byte[][] texts =
        [
            .. Spelled(complex.Lineality).Concat(Spelled(complex.Vertices)).Concat(Spelled(complex.Rays)).Select(Utf8),
        ];
        int[] members = [.. complex.Cells.SelectMany(cell => cell.Members)];
        var cells = new NativeCell[complex.Cells.Count];
        long first = 0;
        foreach (var (i, cell) in complex.Cells.Index())
        {
            long multiplicity = cell.Multiplicity.IsWord
                ? (long)cell.Multiplicity
                : throw new LimitException("A multiplicity does not fit 63 bits.");
            cells[i] = new NativeCell(cell.Dimension, cell.Orbit, multiplicity, first, cell.Members.Count);
            first += cell.Members.Count;
        }

        long size =
            sizeof(NativeComplex)
            + ((long)cells.Length * sizeof(NativeCell))
            + ((long)members.Length * sizeof(int))
            + NativeTable.SizeOf(texts);
        var block = (NativeComplex*)NativeMemory.Alloc((nuint)size);
        var cellArray = (NativeCell*)(block + 1);
        byte** pointers = (byte**)(cellArray + cells.Length);
        int* memberArray = (int*)(pointers + texts.Length);
        cells.CopyTo(new Span<NativeCell>(cellArray, cells.Length));
        members.CopyTo(new Span<int>(memberArray, members.Length));
        NativeTable.Copy(texts, pointers, (byte*)(memberArray + members.Length));
        *block = new NativeComplex(
            (nuint)complex.AmbientDimension,
            (nuint)complex.Lineality.Count,
            (nuint)complex.Vertices.Count,
            (nuint)complex.Rays.Count,
            (nint)pointers,
            (nuint)cells.Length,
            (nint)cellArray,
            (nuint)members.Length,
            (nint)memberArray
        );
        return (nint)block;
    }

    private readonly record struct NativeCell(long Dimension, long Orbit, long Multiplicity, long First, long Count);
}
