using Tropical.Numbers;
using Tropical.Polyhedra.Cones;
using Tropical.Polyhedra.Linear;

namespace Tropical.Varieties;

/// <summary>
/// A cell that a linear map takes isomorphically onto a cell of full dimension in its target, the base.
/// </summary>
internal sealed class Sheet
{
    // The points of the cell's span above the unit vectors of the base, all scaled alike.
    private readonly List<Integer[]> lifts;
    private readonly List<Form> walls;

    private Sheet(Cell cell, List<Integer[]> rows, List<Integer[]> echelon)
    {
        var scale = echelon.Select((row, k) => row[k]).Aggregate(Integer.One, Integer.Lcm);
        lifts =
        [
            .. echelon.Select((row, k) => Array.ConvertAll(row[echelon.Count..], entry => entry * (scale / row[k]))),
        ];
        walls = cell.Inequalities.ConvertAll(wall => new Form(wall.Entries.Under(lifts).Primitive()));
        Index = Lattice.Volume(cell.Directions.Select(direction => direction.Under(rows)));
    }

    /// <summary>The index of the image of the cell's lattice.</summary>
    public Integer Index { get; }

    /// <summary>Null if the map with these rows lowers the cell's dimension.</summary>
    public static Sheet? Of(Cell cell, List<Integer[]> rows)
    {
        var echelon = Lattice.Echelon(
            cell.Rays.Select(Integer[] (ray) => [.. ray.Under(rows).Entries, .. ray.Entries])
        );
        return Lattice.Pivot(echelon[^1]) == rows.Count ? new(cell, rows, echelon) : null;
    }

    /// <summary>
    /// Positive for a point of the base inside its image, zero on the boundary, and otherwise negative.
    /// </summary>
    public int Side(Point point)
    {
        int side = 1;
        for (int i = 0; i < walls.Count && side >= 0; i++)
        {
            side = Math.Min(side, walls[i][point].Sign);
        }
        return side;
    }

    public Point Above(Point point) => new(Vectors.Mix(lifts[0].Length, point.Entries, lifts));
}
