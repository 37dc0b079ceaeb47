using Tropical.Execution;
using Tropical.Fields;
using Tropical.LinearAlgebra;
using Tropical.Polyhedra.Matroids;

namespace Tropical.Geometry;

/// <summary>
/// Visits the bases of a matrix's columns, each by one pivot from another. Of parallel columns only the last is used.
/// </summary>
/// <param name="isValued">Whether the entries' valuations count.</param>
/// <param name="visit">Receives each basis and its valuations, as <see cref="MatroidCells.AddAt"/> does.</param>
internal sealed class MatroidBases<T>(Field<T> field, bool isValued, Action<int[], long[][]> visit)
{
    /// <param name="columns">The columns, in the coordinates of the last basis. None is zero.</param>
    public void From(int[] basis, T[][] columns)
    {
        int[] kept =
        [
            .. Enumerable
                .Range(0, columns.Length)
                .Where(j => !columns.Skip(j + 1).Any(later => AreParallel(columns[j], later))),
        ];

        // A task has fixed which kept columns before Place are in the basis. Exchanging a later one makes a new task.
        var pending = new Stack<(int Place, int[] Basis, T[][] Columns)>([(0, basis, columns)]);
        while (pending.TryPop(out var task))
        {
            visit(task.Basis, Array.ConvertAll(task.Columns, Valuations));
            for (int place = task.Place; place < kept.Length; place++)
            {
                if (Exchange(task.Basis, task.Columns, kept, place) is var (row, entering))
                {
                    int[] next = [.. task.Basis];
                    next[row] = entering;
                    pending.Push((place + 1, next, Pivoted(task.Columns, row, entering)));
                }
            }
        }
    }

    private bool AreParallel(T[] a, T[] b)
    {
        Job.PollCurrent();
        return field.FirstNonzero(a) == field.FirstNonzero(b)
            && field.IsMultiple(a, b, [.. Enumerable.Range(0, a.Length).Skip(field.FirstNonzero(a))]);
    }

    // The pivot that moves one column into the basis or out of it, in exchange for a later one.
    private (int Row, int Entering)? Exchange(int[] basis, T[][] columns, int[] kept, int place)
    {
        int own = Array.IndexOf(basis, kept[place]);
        for (int later = place + 1; later < kept.Length; later++)
        {
            var (row, entering) = own >= 0 ? (own, kept[later]) : (Array.IndexOf(basis, kept[later]), kept[place]);
            if (row >= 0 && !field.IsZero(columns[entering][row]))
            {
                return (row, entering);
            }
        }

        return null;
    }

    private T[][] Pivoted(T[][] columns, int row, int entering)
    {
        T inverse = field.Invert(columns[entering][row]);
        return Array.ConvertAll(columns, column =>
        {
            if (field.IsZero(column[row]))
            {
                return column;
            }

            T[] moved = [.. column];
            T factor = field.Multiply(column[row], inverse);
            field.AddMultiple(moved, field.Negate(factor), columns[entering]);
            moved[row] = factor;
            return moved;
        });
    }

    private long[] Valuations(T[] column)
    {
        var valuations = new long[column.Length];
        for (int i = 0; i < column.Length; i++)
        {
            valuations[i] =
                field.IsZero(column[i]) ? MatroidCells.Infinite
                : !field.IsDecided(column[i]) ? throw new PrecisionException("A minor has no known digit.")
                : isValued ? field.Valuation(column[i])
                : 0;
        }

        return valuations;
    }
}
