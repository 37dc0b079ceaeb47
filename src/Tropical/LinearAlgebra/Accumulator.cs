namespace Tropical.LinearAlgebra;

/// <summary>A worker's dense row, which is all zero between reductions, and what it notes during one.</summary>
internal sealed class Accumulator<T>(int width)
{
    public T[] Dense { get; } = new T[width];

    /// <summary>During a sparse reduction, the columns written; after any, the non-zero ones in order.</summary>
    public List<int> Support { get; } = [];

    /// <summary>The pivots whose columns have been written.</summary>
    public PriorityQueue<int, int> Due { get; } = new();

    public List<Placement> Used { get; } = [];

    /// <summary>What a replay of this reduction costs.</summary>
    public double Work { get; set; }

    public long Unspent { get; set; }

    public void Reset()
    {
        Support.Clear();
        Due.Clear();
        Used.Clear();
        (Work, Unspent) = (width, 0);
    }

    public void FindSupport(Field<T> field, bool amongWritten)
    {
        if (amongWritten)
        {
            int previous = -1;
            Support.Sort();
            Support.RemoveAll(column => previous == (previous = column) || field.IsZero(Dense[column]));
            return;
        }

        Support.Clear();
        for (int column = 0; (column += field.FirstNonzero(Dense.AsSpan(column))) < width; column++)
        {
            Support.Add(column);
        }
    }
}
