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
    nint Members,
    nint Images
)
{
    /// <summary>
    /// One block for the caller to free: the struct, the cells, their images, the pointers, the members, then the
    /// texts.
    /// </summary>
    public static nint Write(PolyhedralComplex complex)
    {
        static IEnumerable<string> Spelled<T>(IEnumerable<T[]> vectors) =>
            vectors.SelectMany(vector => vector).Select(entry => $"{entry}");
        byte[][] texts =
        [
            .. Spelled(complex.Lineality).Concat(Spelled(complex.Vertices)).Concat(Spelled(complex.Rays)).Select(Utf8),
        ];
        var cells = new NativeCell[complex.Cells.Count];
        var images = new long[cells.Length];
        List<int> members = [];
        for (int i = 0; i < cells.Length; i++)
        {
            var cell = complex.Cells[i];
            cells[i] = new NativeCell(
                cell.Dimension,
                cell.Orbit,
                Word(cell.Multiplicity, "A multiplicity"),
                members.Count,
                cell.Members.Count
            );
            images[i] = Word(cell.Images, "The size of an orbit");
            members.AddRange(cell.Members);
        }

        long size =
            sizeof(NativeComplex)
            + ((long)cells.Length * (sizeof(NativeCell) + sizeof(long)))
            + ((long)members.Count * sizeof(int))
            + NativeTable.SizeOf(texts);
        var block = (NativeComplex*)NativeMemory.Alloc((nuint)size);
        var cellArray = (NativeCell*)(block + 1);
        long* imageArray = (long*)(cellArray + cells.Length);
        byte** pointers = (byte**)(imageArray + cells.Length);
        int* memberArray = (int*)(pointers + texts.Length);
        cells.CopyTo(new Span<NativeCell>(cellArray, cells.Length));
        images.CopyTo(new Span<long>(imageArray, images.Length));
        members.CopyTo(new Span<int>(memberArray, members.Count));
        NativeTable.Copy(texts, pointers, (byte*)(memberArray + members.Count));
        *block = new NativeComplex(
            (nuint)complex.AmbientDimension,
            (nuint)complex.Lineality.Count,
            (nuint)complex.Vertices.Count,
            (nuint)complex.Rays.Count,
            (nint)pointers,
            (nuint)cells.Length,
            (nint)cellArray,
            (nuint)members.Count,
            (nint)memberArray,
            (nint)imageArray
        );
        return (nint)block;
    }

    public PolyhedralComplex Read()
    {
        var (lines, vertices, rays, cells) = ReadParts();
        long[] images = View((long*)Images, CellCount, "the images").ToArray();
        static Integer[] Cleared(Rational[] vector) => Rational.ClearDenominators(vector).Numerators;
        return new PolyhedralComplex(
            (int)AmbientDimension,
            Array.ConvertAll(lines, Cleared),
            vertices,
            Array.ConvertAll(rays, Cleared),
            [.. cells.Select((cell, i) => cell with { Images = images[i] })]
        );
    }

    /// <summary>For cells that a caller made up, of which only the members and multiplicities count.</summary>
    public GivenCells ReadGiven()
    {
        var (lines, vertices, rays, cells) = ReadParts();
        var points = vertices
            .Select(Rational[] (vertex) => [1, .. vertex])
            .Concat(rays.Select(Rational[] (ray) => [0, .. ray]));
        bool isWeighted = Array.Exists(cells, cell => !cell.Multiplicity.IsZero);
        return new GivenCells((int)AmbientDimension, [.. points], Array.ConvertAll(cells, cell => cell.Members), lines)
        {
            Multiplicities = isWeighted ? Array.ConvertAll(cells, cell => cell.Multiplicity) : null,
            CommonMultiplicity = 1,
        };
    }

    private (Rational[][] Lines, Rational[][] Vertices, Rational[][] Rays, ComplexCell[] Cells) ReadParts()
    {
        if (AmbientDimension is 0 or > Limits.Variables || (Lines | Vertices | Rays) > int.MaxValue)
        {
            throw new InputException("The complex's dimension or counts are out of range.");
        }

        var vectors = Texts(Coordinates, (Lines + Vertices + Rays) * AmbientDimension, "the coordinates")
            .Select(Rational.Parse)
            .Chunk((int)AmbientDimension)
            .ToArray();
        int[] members = View((int*)Members, MemberCount, "the members").ToArray();
        var (firstVertex, firstRay) = ((int)Lines, (int)(Lines + Vertices));
        ComplexCell CellOf(NativeCell cell, int i) =>
            cell.First < 0 || cell.Count < 0 || cell.Count > members.Length - cell.First
                ? throw new InputException($"The members of cell {i} lie outside their array.")
                : new(
                    (int)cell.Dimension,
                    members.AsSpan((int)cell.First, (int)cell.Count).ToArray(),
                    (int)cell.Orbit,
                    cell.Multiplicity
                );
        return members.Any(member => member < 0 || member >= vectors.Length - firstVertex)
            ? throw new InputException("A member of a cell is no vertex or ray of the complex.")
            : (
                vectors[..firstVertex],
                vectors[firstVertex..firstRay],
                vectors[firstRay..],
                [.. View((NativeCell*)Cells, CellCount, "the cells").ToArray().Select(CellOf)]
            );
    }

    private static long Word(Integer n, string what) =>
        n.IsWord ? (long)n : throw new LimitException($"{what} does not fit 63 bits.");

    private readonly record struct NativeCell(long Dimension, long Orbit, long Multiplicity, long First, long Count);
}
