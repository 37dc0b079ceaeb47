using Tropical.Execution;
using Tropical.Numbers;
using Tropical.Polyhedra.Complexes;
using Tropical.Polyhedra.Cones;
using Tropical.Polyhedra.Linear;

namespace Tropical.Polyhedra.Operations;

/// <summary>
/// The pull-back under an integer matrix. A cycle is first cut stably by the map's image, and each cell then gains the
/// index of the lattice that it generates together with the image. Any other complex is pulled back as a set.
/// </summary>
internal static class Preimage
{
    public static WeightedComplex Of(WeightedComplex complex, List<Integer[]> matrix, Job job)
    {
        int n = complex.AmbientDimension;
        if (
            matrix.Count != n
            || matrix[0].Length is 0 or > Limits.Variables
            || matrix.Exists(row => row.Length != matrix[0].Length)
        )
        {
            throw new InputException(
                $"The matrix needs {n} rows of one length, which lies between 1 and {Limits.Variables}."
            );
        }
        int length = matrix[0].Length + 1;
        List<Integer[]> columns =
        [
            .. Enumerable.Range(0, length - 1).Select(j => matrix.ConvertAll(row => row[j]).ToArray()),
        ];
        var image = Lineality.SpanOf(n + 1, columns.Select(Point.AtInfinity));
        bool isWeighted = complex.HasMultiplicities;
        if (image.Dimension < n)
        {
            var space = WeightedComplex
                .Of(CellList.OfPoints(image, [(Point.Origin(n + 1), 1)]), complex.Convention)
                .AsCycle();
            isWeighted &= complex.IsCycle(job);
            complex = isWeighted
                ? StableIntersection.Of(complex, space, job)
                : new CellPairs(complex, space, job).Refinement();
        }

        Form Back(Form form) => new([form.Constant, .. form.Slopes.Under(columns)]);
        var lines = Lineality.KernelOf(length, complex.QuotientMap().Select(row => Back(new([0, .. row]))));
        var cells = complex.AllCells();
        var back = new Cell[cells.Length];
        job.For(cells.Length, 100_000.0 * cells.Length, (i, _) =>
            back[i] = Cell.Of(
                Cone.Of(
                    length,
                    cells[i].Equations.Select(Back).Concat(lines.Normals),
                    cells[i].Inequalities.Select(Back)
                ),
                lines,
                isWeighted ? cells[i].Weight * PushForward.LatticeOf([.. cells[i].Directions, .. columns], n).Index : 0
            )
        );
        var pulled = WeightedComplex.Of(new(lines, [.. back]), complex.Convention);
        return complex.IsKnownCycle && isWeighted ? pulled.AsCycle() : pulled;
    }
}
