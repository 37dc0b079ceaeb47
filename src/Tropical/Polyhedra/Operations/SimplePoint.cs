using Tropical.Execution;
using Tropical.Numbers;
using Tropical.Polyhedra.Cones;
using Tropical.Polyhedra.Linear;

namespace Tropical.Polyhedra.Operations;

/// <summary>A point inside a polyhedron whose coordinates have a small common denominator.</summary>
internal static class SimplePoint
{
    // An unbounded cell has more room far out. This bounds the steps along its rays.
    private const int Farthest = 16;

    /// <summary>It rounds the centre to ever finer lattices in the cell's span, until that stays inside.</summary>
    public static Point Of(Cell cell)
    {
        int length = cell.Lines.Length;
        var lattice = Lattice.Basis(Lattice.Kernel(length, cell.Equations.Select(form => form.Entries)), 0, length);
        var start = lattice[0][0].Sign < 0 ? lattice[0].Negated() : lattice[0];
        var vertices = Point.Centre(Array.FindAll(cell.Rays, ray => ray.IsFinite));
        var outwards = Vectors.Sum(length, cell.Rays.Where(ray => !ray.IsFinite).Select(ray => ray.Entries));
        for (Integer parts = 1; ; parts += 1 + (parts / 16))
        {
            for (int far = 1; far <= Farthest; far *= 2)
            {
                Job.PollCurrent();
                var target = Vectors.Combine(1, vertices.Entries, far * vertices.Denominator, outwards);
                var near = Array.ConvertAll(start, entry => entry * parts);
                foreach (var step in lattice.Skip(1))
                {
                    int i = Lattice.Pivot(step);
                    var steps = (Rational.Of(target[i] * near[0], target[0]) - near[i]) / step[i];
                    near = Vectors.Combine(1, near, (steps + Rational.Of(1, 2)).Floor(), step);
                }

                if (
                    new Point(near.Primitive()) is var point
                    && cell.Inequalities.TrueForAll(wall => wall[point].Sign > 0)
                )
                {
                    return point;
                }
            }
        }
    }
}
