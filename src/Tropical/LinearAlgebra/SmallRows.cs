using Tropical.Execution;
using Tropical.Fields;

namespace Tropical.LinearAlgebra;

/// <summary>
/// Elimination on a few short dense rows, where a <see cref="Workspace{T}"/> would cost more than the work.
/// </summary>
internal static class SmallRows
{
    public static int[] SupportOf<T>(this Field<T> field, T[] row) =>
        [.. Enumerable.Range(0, row.Length).Where(j => !field.IsZero(row[j]))];

    /// <summary>
    /// Whether a row is a multiple of another on some columns, in the first of which that other is not zero.
    /// </summary>
    public static bool IsMultiple<T>(this Field<T> field, T[] row, T[] other, int[] columns) =>
        columns[0] is var first
        && Array.TrueForAll(columns, j =>
            field.IsZero(field.Subtract(field.Multiply(row[j], other[first]), field.Multiply(other[j], row[first])))
        );

    /// <summary>
    /// One step of Gauss and Jordan, in place: a row gets 1 in a column, and the other rows get 0 there.
    /// </summary>
    /// <returns>The entries that it has changed in the other rows.</returns>
    public static long Pivot<T>(this Field<T> field, T[] row, int column, IEnumerable<T[]> others)
    {
        var (support, inverse, changed) = (field.SupportOf(row), field.Invert(row[column]), 0L);
        T[] monic = Array.ConvertAll(support, j => row[j] = field.Multiply(row[j], inverse));
        foreach (var other in others.Where(other => !field.IsZero(other[column])))
        {
            Job.PollCurrent();
            field.AddMultiple(other, field.Negate(other[column]), support, monic);
            (other[column], changed) = (default!, changed + support.Length);
        }
        return changed;
    }
}
