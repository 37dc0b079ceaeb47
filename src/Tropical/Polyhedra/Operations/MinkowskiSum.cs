using Tropical.Execution;
using Tropical.Polyhedra.Complexes;
using Tropical.Polyhedra.Cones;
using Tropical.Polyhedra.Symmetry;

namespace Tropical.Polyhedra.Operations;

/// <summary>
/// The push-forward of a product under addition, modulo the lines that both factors have. For two varieties it is the
/// tropicalization of their Hadamard product, times the degree of the multiplication.
/// </summary>
internal static class MinkowskiSum
{
    public static WeightedComplex Of(WeightedComplex first, WeightedComplex second, Job job)
    {
        var convention = CellPairs.CommonConvention(first, second);
        first.RequireCycle("A Minkowski sum", job);
        second.RequireCycle("A Minkowski sum", job);
        var sum = Pieces(first, second, job);
        if (sum.Pieces.Count == 0 && first.Dimension >= 0 && second.Dimension >= 0)
        {
            job.Logger.Beware(
                "No two cells add up to the sum of their dimensions, so the Minkowski sum is the empty cycle. "
                    + "For the sum as a set, take a projection of the product."
            );
        }
        var moves = first.Group.Generators.Keeping(second.AllCells(), second.Lines)
            .Concat(second.Group.Generators.Keeping(first.AllCells(), first.Lines));
        return Overlay.Cycle(sum, convention, moves);
    }

    public static Overlap Pieces(WeightedComplex first, WeightedComplex second, Job job)
    {
        var lines = Lineality.SpanOf(first.Lines.Length, first.Lines.Basis.Concat(second.Lines.Basis));
        int dimension = first.Dimension + second.Dimension - first.Lines.Meet(second.Lines).Dimension;
        var (left, right) = (first.SortedCells(), second.SortedCells());
        Limits.CheckCells((double)left.Length * right.Length);
        var sums = new Cell?[left.Length * right.Length];
        job.For(sums.Length, 50_000.0 * sums.Length, (k, _) =>
        {
            var (a, b) = (left[k / right.Length], right[k % right.Length]);
            var sum = PushForward.Hull(Product.RaysOf(a.Rays, b.Rays), lines, 0);
            sums[k] =
                sum.Dimension < dimension
                    ? null
                    : sum.WithMultiplicity(
                        PushForward.LatticeOf([.. a.Directions, .. b.Directions], first.AmbientDimension).Index
                            * a.Weight
                            * b.Weight
                    );
        });
        return new(lines, [.. sums.OfType<Cell>()], 1);
    }
}
