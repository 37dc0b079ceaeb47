using Tropical.Numbers;

namespace Tropical.Polyhedra;

/// <summary>Polyhedra as a caller or a file lists them. Nothing about them has been checked.</summary>
/// <param name="Points">Each starts with 1 or another positive denominator for a vertex, or with 0 for a ray.</param>
/// <param name="Cells">Each by the numbers of the points whose hull it is.</param>
/// <param name="Lines">Directions along which every cell extends, without a denominator.</param>
public sealed record GivenCells(
    int AmbientDimension,
    IReadOnlyList<Rational[]> Points,
    IReadOnlyList<IReadOnlyList<int>> Cells,
    IReadOnlyList<Rational[]> Lines
)
{
    /// <summary>
    /// One for each cell, with 0 for a face of another. It is null for a complex without multiplicities.
    /// </summary>
    public IReadOnlyList<Integer>? Multiplicities { get; init; }

    /// <summary>The multiplicity of every maximal cell, where no list is given.</summary>
    public Integer CommonMultiplicity { get; init; }

    /// <summary>With generators of a group, each cell stands for its orbit.</summary>
    public IReadOnlyList<IReadOnlyList<int>> Symmetries { get; init; } = [];

    public Convention Convention { get; init; }

    /// <summary>How an error names the cell with a number.</summary>
    internal Func<int, string> NameOf { get; init; } = number => $"cell {number}";
}
