using System.Numerics;
using Tropical.Execution;
using Tropical.Geometry;
using Tropical.Polyhedra.Complexes;
using Tropical.Polyhedra.Linear;
using Tropical.Polyhedra.Operations;
using Tropical.Polyhedra.Symmetry;
using Tropical.Searching;

namespace Tropical.Varieties;

/// <summary>
/// Generators in separate variables, whose variety is a product. Its cells are coarse ones. So for the Gröbner complex
/// this route answers only if the product is finite; but it refuses one that is too large in either case.
/// </summary>
internal sealed class ProductRoute<T>(ComplexRequest<T> request) : IVarietyRoute
{
    public IComplexGoal? Try()
    {
        var blocks = request.Facts.Sparse is null ? [] : Blocks.Of(request.Ideal);
        if (blocks.Count(block => block.Ideal.Generators.Count > 0) < 2)
        {
            return null;
        }

        var options = request.Options with { Coarse = true };
        var goals = blocks.ConvertAll(block =>
            new VarietyRouteChoice<T>(new(block.Ideal, options, request.Job) { MayProject = request.MayProject }).Any()
        );
        if (goals.Contains(null))
        {
            return null;
        }

        var factors = goals.ConvertAll(goal => new SteppedSearch<WorkingBasis>(goal!, "").Finish(request.Job));
        var faces = factors.ConvertAll(factor =>
            new Faces(new PermutationGroup(factor.Lineality.Length, []), request.Job).Of(factor).Count
        );
        double cells = factors.Aggregate(1.0, (count, factor) => count * factor.Cells.Count);
        Limits.CheckCells(
            request.Symmetries.Count > 0
                ? cells / (double)(BigInteger)request.Facts.Group.Order
                : faces.Aggregate(1.0, (count, more) => count * more)
        );
        bool isFinite =
            cells == 0
            || (
                factors.TrueForAll(factor => factor.IsFinite)
                && factors.Sum(factor => factor.Lineality.Dimension) == request.Facts.Lineality.Dimension
            );
        if (!isFinite && (!request.Options.Coarse || request.Symmetries.Count > 0) || cells > Limits.ListedCells)
        {
            return null;
        }

        var product = Product.Of(
            request.Coordinates + 1,
            [.. blocks.Select(block => block.Variables).Zip(factors).OrderBy(factor => factor.Second.Cells.Count)]
        );
        return KnownCellsGoal.Of(
            request,
            new(product, Blocks.Together("blocks", goals.ConvertAll(goal => goal!.Statistics)))
        );
    }
}
