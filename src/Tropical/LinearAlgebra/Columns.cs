using Tropical.Polynomials;

namespace Tropical.LinearAlgebra;

/// <summary>A row whose monomials have become a matrix's column numbers.</summary>
internal sealed class Placed<T>(int[] columns, T[] values, Step? step)
{
    public int[] Columns => columns;

    public T[] Values => values;

    public Placement? Trace { get; } = step is null ? null : new Placement(step, columns);
}

/// <summary>A matrix's monomials, from the largest down when coefficients are left aside.</summary>
internal sealed class Columns<T>
{
    private readonly int[] columnOf;

    public Columns(Workspace<T> workspace, IReadOnlyList<int> monomials, bool areSorted)
    {
        workspace.Spend((long)monomials.Count * (1 + (workspace.Order.Variables / 4)));
        var unsorted = new Rank[monomials.Count];
        for (int i = 0; i < unsorted.Length; i++)
        {
            unsorted[i] = workspace.RankOf(monomials[i]);
        }

        int[]? positions = areSorted ? null : workspace.Order.Descending(unsorted);
        (Monomials, Ranks) = (new int[unsorted.Length], areSorted ? unsorted : new Rank[unsorted.Length]);
        columnOf = GC.AllocateUninitializedArray<int>(workspace.Table.Count);
        for (int column = 0; column < Count; column++)
        {
            int position = positions?[column] ?? column;
            (Monomials[column], Ranks[column]) = (monomials[position], unsorted[position]);
            columnOf[Monomials[column]] = column;
        }
    }

    public int[] Monomials { get; }

    public Rank[] Ranks { get; }

    public int Count => Monomials.Length;

    public int Of(int monomial) => columnOf[monomial];

    public Placed<T> Place(Row<T> row) => new(Mapped(row.Monomials, columnOf), row.Coefficients, row.Step);

    public Row<T> ToRow(Placed<T> row) => new(Mapped(row.Columns, Monomials), row.Values, row.Trace?.Step);

    private static int[] Mapped(int[] numbers, int[] map)
    {
        var images = GC.AllocateUninitializedArray<int>(numbers.Length);
        for (int i = 0; i < images.Length; i++)
        {
            images[i] = map[numbers[i]];
        }

        return images;
    }
}
