using Tropical.Geometry;
using Tropical.Polyhedra.Complexes;
using Tropical.Polyhedra.Hypersurfaces;

namespace Tropical.Varieties;

/// <summary>A principal ideal, whose cells are dual to the edges of the generator's Newton subdivision.</summary>
/// <param name="fromBasis">Whether to look at the classical basis, and not only at the generators.</param>
internal sealed class HypersurfaceRoute<T>(ComplexRequest<T> request, bool fromBasis) : IVarietyRoute
{
    private const string Name = "hypersurface";

    public IComplexGoal? Try()
    {
        var loci =
            !fromBasis ? request.Facts.Sparse?.Loci
            : request.Facts.Cells.Classical.Elements is [var f] ? [request.HypersurfaceOf(f)]
            : null;
        if (loci is not [{ Count: > 1 } costs])
        {
            return null;
        }

        int length = request.Coordinates + 1;
        var lineality = Hypersurface.LinealityOf(length, loci);
        var statistics = fromBasis ? request.ByBases(Name) : SparseSystem<T>.Proof(Name);
        return new KnownCellsGoal(statistics, new OrbitTable(lineality, request.Facts.Group), () =>
            new RegularSubdivision(costs).DualCells()
        )
        {
            Equation = costs,
        };
    }
}
