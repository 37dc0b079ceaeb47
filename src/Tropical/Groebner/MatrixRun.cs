using Tropical.LinearAlgebra;

namespace Tropical.Groebner;

/// <summary>A run with a Macaulay matrix in every degree.</summary>
internal abstract class MatrixRun<T>(GradedRun<T>.Setting setting) : GradedRun<T>(setting)
{
    protected override int NextDegree(int finished) => Math.Max(finished + 1, Generators.Min(DegreeOf));

    protected Elimination<T> Columns(IEnumerable<Row<T>> rows) =>
        new MacaulayMatrix<T>(Workspace).Cover(rows).Columns();

    /// <summary>Takes the rows with new leading monomials into the basis.</summary>
    protected void Harvest(int degree, int rows, Elimination<T> elimination)
    {
        int found = Enumerable.Range(0, elimination.Rank).Select(elimination.RowOf).Count(Offer);
        Algorithm.Record.Matrix(Workspace.Job, degree, rows, elimination.Width, found, rows - elimination.Rank);
    }
}
