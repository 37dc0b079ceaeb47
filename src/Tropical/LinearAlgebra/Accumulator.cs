using Tropical.Fields;
using Tropical.Polynomials;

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
            KeepDistinctNonzero(field);
            return;
        }

        Support.Clear();
        for (
            int column = field.FirstNonzero(Dense);
            column < width;
            column += 1 + field.FirstNonzero(Dense.AsSpan(column + 1))
        )
        {
            Support.Add(column);
        }
    }

    private void KeepDistinctNonzero(Field<T> field)
    {
        Support.Sort();
        int kept = 0;
        for (int i = 0; i < Support.Count; i++)
        {
            int column = Support[i];
            bool repeated = kept > 0 && Support[kept - 1] == column;
            if (!repeated && !field.IsZero(Dense[column]))
            {
                Support[kept] = column;
                kept++;
            }
        }

        Support.RemoveRange(kept, Support.Count - kept);
    }
}
