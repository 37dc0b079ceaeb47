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

        int[] positions = areSorted ? [.. Enumerable.Range(0, unsorted.Length)] : workspace.Order.Descending(unsorted);
        Monomials = Array.ConvertAll(positions, i => monomials[i]);
        Ranks = Array.ConvertAll(positions, i => unsorted[i]);
        columnOf = GC.AllocateUninitializedArray<int>(workspace.Table.Count);
        for (int column = 0; column < Count; column++)
        {
            columnOf[Monomials[column]] = column;
        }
    }

    public int[] Monomials { get; }

    public Rank[] Ranks { get; }

    public int Count => Monomials.Length;

    public int Of(int monomial) => columnOf[monomial];

    public Placed<T> Place(Row<T> row)
    {
        var columns = GC.AllocateUninitializedArray<int>(row.Length);
        for (int i = 0; i < columns.Length; i++)
        {
            columns[i] = columnOf[row.Monomials[i]];
        }

        return new Placed<T>(columns, row.Coefficients, row.Step);
    }

    public Row<T> ToRow(Placed<T> row) =>
        new(Array.ConvertAll(row.Columns, column => Monomials[column]), row.Values, row.Trace?.Step);
}
