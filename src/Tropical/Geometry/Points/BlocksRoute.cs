using Tropical.Execution;
using Tropical.Numbers;
using Tropical.Polyhedra.Linear;

namespace Tropical.Geometry;

/// <summary>Generators in separate variables: each point joins one point of each block.</summary>
internal sealed class BlocksRoute<T>(PointsRequest<T> request) : IPointsRoute
{
    public PointsAnswer? Try()
    {
        if (
            request.Sparse is null
            || request.Options.HilbertNumerator is not null
            || Blocks.Of(request.Ideal) is not [_, _, ..] blocks
        )
        {
            return null;
        }

        var options = request.Options.WithTiebreak(null) with { Weights = null, Grading = null };
        var parts = blocks.ConvertAll(block =>
            TropicalPoints.Answer(new PointsRequest<T>(block.Ideal, options, request.Job))
        );
        var statistics = Blocks.Together("blocks", parts.ConvertAll(part => part.Statistics));
        if (parts.Exists(part => part is { Points: [], Dimension: 0 }))
        {
            return new([], statistics);
        }

        Limits.CheckPoints(parts.Aggregate(1.0, (count, part) => count * part.Points.Count));
        List<(Point Point, Integer Multiplicity)> points = [(Point.Origin(request.Coordinates + 1), 1)];
        foreach (var (block, part) in blocks.Zip(parts))
        {
            points =
            [
                .. from known in points
                from more in part.Points
                select (
                    known.Point + more.Point.Spread(block.Variables, known.Point.Length),
                    known.Multiplicity * more.Multiplicity
                ),
            ];
        }

        return new(points, statistics, parts.Sum(part => part.Dimension));
    }
}
