using Tropical.Execution;
using Tropical.Numbers;
using Tropical.Polyhedra.Cones;
using Tropical.Polyhedra.Linear;

namespace Tropical.Polyhedra.Operations;

/// <summary>The image of a complex under an integer matrix.</summary>
internal static class PushForward
{
    /// <summary>
    /// Of a cycle (Sturmfels and Tevelev). A cell on which the map is injective counts with its lattice index, and the
    /// others drop out.
    /// </summary>
    /// <param name="degree">It divides all multiplicities.</param>
    public static WeightedComplex Of(WeightedComplex complex, List<Integer[]> matrix, Integer degree, Job job)
    {
        var lines = LinesUnder(complex, matrix);
        complex.RequireCycle("An image", job);
        if (degree.IsOne && Lattice.Echelon(matrix).Count == complex.AmbientDimension)
        {
            // Nothing overlaps under an injective map.
            return WeightedComplex
                .Deferred(new(matrix.Count, complex.Dimension), complex.Convention, own =>
                    Overlay.Coarsest(Images(complex, matrix, lines, complex.Dimension, own), lines, [], own))
                .AsCycle();
        }

        var images = Images(complex, matrix, lines, complex.Dimension, job).FindAll(cell => !cell.Multiplicity.IsZero);
        if (images.Count == 0 && complex.Dimension >= 0)
        {
            job.Logger.Beware(
                "The matrix lowers the dimension of every cell, so the push-forward is empty, though the image as a set is not. "
                    + "projection gives that set, and dehomogenize an affine chart of a projective variety."
            );
        }
        return Overlay.Cycle(new(lines, images, degree), complex.Convention, []);
    }

    /// <summary>As a set. It has multiplicities if the fibres are finite modulo the lineality space.</summary>
    public static WeightedComplex AsSet(WeightedComplex complex, List<Integer[]> matrix, Job job)
    {
        var lines = LinesUnder(complex, matrix);
        bool isCycle = complex.HasMultiplicities && complex.IsCycle(job);
        int dimension = complex.Dimension - complex.Lines.Dimension + lines.Dimension;
        return Overlay.Set(
            lines,
            Images(complex, matrix, lines, isCycle ? dimension : -1, job),
            complex.Convention,
            []
        );
    }

    /// <summary>The index of the lattice that some vectors generate, among the integer vectors of their span.</summary>
    public static (int Rank, Integer Index) LatticeOf(IEnumerable<Integer[]> vectors, int length) =>
        Lattice.Basis(vectors, 0, length) is var basis ? (basis.Count, Lattice.IndexInSpan(basis, length)) : default;

    /// <summary>The polyhedron of some points, of which not all need be extreme.</summary>
    public static Cell Hull(IEnumerable<Point> points, Lineality lines, Integer multiplicity) =>
        new([.. points.Select(lines.Project).Where(point => !point.Entries.IsZero()).Distinct()], lines, multiplicity);

    private static Lineality LinesUnder(WeightedComplex complex, List<Integer[]> matrix) =>
        matrix.Count is 0 or > Limits.Variables || matrix.Exists(row => row.Length != complex.AmbientDimension)
            ? throw new InputException(
                $"The matrix needs between 1 and {Limits.Variables} rows, each with {complex.AmbientDimension} entries."
            )
            : Lineality.SpanOf(matrix.Count + 1, complex.Lines.Basis.Select(line => line.Under(matrix)));

    // Only images of the given dimension get a multiplicity.
    private static List<Cell> Images(
        WeightedComplex complex,
        List<Integer[]> matrix,
        Lineality lines,
        int dimension,
        Job job
    )
    {
        var cells = complex.SortedCells();
        var images = new Cell[cells.Length];
        bool isUnimodular = matrix.Count == complex.AmbientDimension && Lattice.Volume(matrix).IsOne;
        job.For(cells.Length, 20_000.0 * cells.Length, (i, _) =>
        {
            var (rank, index) = isUnimodular
                ? (cells[i].Dimension, 1)
                : LatticeOf(cells[i].Directions.Select(direction => direction.Under(matrix)), matrix.Count);
            images[i] = Hull(
                cells[i].Rays.Select(ray => ray.Under(matrix)),
                lines,
                rank == dimension ? index * cells[i].Weight : 0
            );
        });
        return [.. images];
    }
}
