using Tropical.Fields;
using Tropical.LinearAlgebra;
using Tropical.Polyhedra.Linear;

namespace Tropical.Groebner;

/// <summary>What some rows of a matrix add to its reducers, in reduced echelon form.</summary>
internal sealed class MatrixEchelon<T>
{
    // Modulo a smaller prime, a probe would drop a row wrongly too often.
    private const ulong LargePrime = 1UL << 60;

    private readonly Workspace<T> workspace;
    private readonly Elimination<T> known;
    private readonly Elimination<T> echelon;

    public MatrixEchelon(Workspace<T> workspace, MacaulayMatrix<T> matrix)
    {
        this.workspace = workspace;
        known = matrix.Eliminate();
        echelon = new Elimination<T>(workspace, known.FreeMonomials, areSorted: true);
    }

    /// <param name="probing">See <see cref="F4.Probing"/>.</param>
    /// <param name="rank">If it is known, the rows after it is reached are left alone.</param>
    /// <returns>The new rows, and how many of the given ones were left alone.</returns>
    public (Row<T>[] Found, int Unneeded) Of(List<Row<T>> rows, bool probing, int? rank)
    {
        probing &= workspace.Field is PrimeField { Prime: > LargePrime };
        int panel = Math.Max(1, Panel.RowsOver(workspace.Field));
        int together = workspace.Job.Threads * panel;
        while (rows.Count > 0 && !(echelon.Rank >= rank))
        {
            int step =
                probing ? together
                : rank is int wanted ? Math.Max(together, wanted - echelon.Rank)
                : int.MaxValue;
            int taken = Math.Min(step, rows.Count);
            int expected = echelon.Rank + taken;
            foreach (var row in echelon.Prepared(Array.FindAll(known.Remainders(rows[..taken]), row => row.Length > 0)))
            {
                echelon.Insert(row);
            }

            // A probe costs about as much as a panel, so it waits until rows begin to vanish. After one that has
            // dropped few rows, the next waits twice as long.
            rows = rows[taken..];
            if (probing && echelon.Rank < expected && echelon.Rank != rank && rows.Count > panel)
            {
                int before = rows.Count;
                rows = Outside(rows);
                together *= 2 * rows.Count > before ? 2 : 1;
            }
        }

        return (echelon.Interreduce(), rows.Count);
    }

    // The rows on which a random form that vanishes on both eliminations does not.
    private List<Row<T>> Outside(List<Row<T>> rows)
    {
        var field = workspace.Field;
        var form = new T[workspace.Table.Count];
        foreach (int id in echelon.Monomials)
        {
            form[id] = field.FromInteger(Random.Shared.NextInt64());
        }

        echelon.Annihilate(form);
        known.Annihilate(form);
        var outside = new bool[rows.Count];
        workspace.Job.For(rows.Count, rows.Sum(row => (double)row.Length), (i, _) =>
            outside[i] = !field.IsZero(field.Dot(form, rows[i].Monomials, rows[i].Coefficients))
        );
        return [.. rows.Where((_, i) => outside[i])];
    }
}
