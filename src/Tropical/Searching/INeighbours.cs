using Tropical.Numbers;
using Tropical.Polyhedra.Complexes;
using Tropical.Polyhedra.Cones;

namespace Tropical.Searching;

/// <summary>
/// What a search keeps beside a cell, in order to find its neighbours. For a variety it is a Gröbner basis.
/// </summary>
internal interface ICellData
{
    /// <summary>Roughly the memory that it takes, in terms.</summary>
    int Size { get; }
}

/// <summary>A cell as it is first met.</summary>
internal record FoundCell<TData>(TData Data, Cone Cone)
{
    public Integer Multiplicity { get; init; }
}

/// <summary>What lies beyond the ridges of a complex. Threads ask side by side.</summary>
internal interface INeighbours<TData>
{
    /// <summary>Makes a known cell's data again, after it was dropped or when the cell came as text.</summary>
    TData Restore(Cell cell);

    /// <summary>
    /// A bound on the cells at a facet of the cell with this data. It costs far less than finding them.
    /// </summary>
    int MostAt(TData data, Ridge ridge);

    /// <summary>The cells at such a facet that the ridge does not know yet.</summary>
    IReadOnlyList<FoundCell<TData>> Beyond(TData data, Ridge ridge);

    /// <summary>The part of a cell that belongs to the complex that is searched.</summary>
    Cone PartOf(FoundCell<TData> cell) => cell.Cone;
}
