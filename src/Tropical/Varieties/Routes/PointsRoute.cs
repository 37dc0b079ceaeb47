using Tropical.Geometry;
using Tropical.Polyhedra.Complexes;

namespace Tropical.Varieties;

/// <summary>
/// A variety that is finite modulo the gradings of its generators. It has only one structure, and its cells are the
/// tropical points that are left when a variable is set to 1 for each grading.
/// </summary>
internal sealed class PointsRoute<T>(ComplexRequest<T> request)
{
    // Inverting the product of more variables can cost far more than saturating by each.
    private const int FewVariables = 5;

    private readonly Dehomogenizing slicing = new(request.Facts.Lineality);

    /// <summary>Whether the generators are enough for a finite variety.</summary>
    public bool Applies => slicing.Variables > 0 && request.Ideal.Generators.Count >= slicing.Variables;

    public PolyhedralAnswer? ByHomotopy() => Cells(points => new HomotopyRoute<T>(points).Try());

    public PolyhedralAnswer? ByBases() =>
        Cells(points => SeemsFinite(points) ? TropicalPoints.FromBases(points) : null);

    private PolyhedralAnswer? Cells(Func<PointsRequest<T>, PointsAnswer?> find)
    {
        if (find(new(slicing.Of(request.Ideal), request.Options, request.Job)) is not { Dimension: 0 } answer)
        {
            return null;
        }

        var cells = CellList.OfPoints(new(slicing.Variables + 1, []), answer.Points).Cells;
        return new(new(request.Facts.Lineality, cells.ConvertAll(slicing.Back)), answer.Statistics);
    }

    // Only the time taken depends on this: the points' own routes find the dimension again.
    private bool SeemsFinite(PointsRequest<T> points)
    {
        if (points.Coordinates > FewVariables && request.Ideal.IsHomogeneous)
        {
            return request.Facts.Torus.Dimension == request.Facts.Lineality.Dimension;
        }

        var fibre = new RandomFibre(
            [.. Enumerable.Range(0, points.Coordinates)],
            inTorus: points.Coordinates <= FewVariables
        );
        request.Job.Persist(() => points.Evaluator.Sample(fibre, points.Ideal.Generators));
        return fibre.Length is not null
            || (
                points.Coordinates > FewVariables && request.Facts.Torus.Dimension == request.Facts.Lineality.Dimension
            );
    }
}
