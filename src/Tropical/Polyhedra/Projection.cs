using Tropical.Execution;
using Tropical.Numbers;

namespace Tropical.Polyhedra;

internal static class Projection
{
    /// <summary>
    /// The cells over a generic point of a coordinate plane of their own dimension, each counted with
    /// its multiplicity times its lattice index.
    /// </summary>
    public static Integer Degree(CellOrbits complex, int[] kept)
    {
        // Modulo the lineality space, the cones become small.
        var quotient = Lattice.Kernel(kept.Length, complex.Lineality.Select(line => line[1..].At(kept)));
        if (quotient.Count + complex.Lineality.Count > kept.Length)
        {
            return 0;
        }

        var rays = complex.Rays.ConvertAll<Integer[]>(ray => [ray[0], .. ray[1..].At(kept).Under(quotient)]);
        int[] forgotten = [.. Enumerable.Range(0, complex.Length - 1).Except(kept)];

        // Only the time taken depends on these choices: a point on a boundary is drawn again.
        var random = new Random(0);
        while (true)
        {
            Integer[] point =
            [
                random.Next(1 << 16, 1 << 17),
                .. quotient.Select(_ => (Integer)random.Next(-1 << 20, 1 << 20)),
            ];
            if (Count(complex, rays, point, forgotten) is { } count)
            {
                return count;
            }
        }
    }

    private static Integer? Count(CellOrbits complex, List<Integer[]> rays, Integer[] point, int[] forgotten)
    {
        Integer count = 0;
        foreach (
            var (cell, multiplicity) in complex.Orbits.SelectMany(orbit =>
                orbit.Cells.Select(cell => (cell, orbit.Multiplicity))
            )
        )
        {
            Job.PollCurrent();
            int side = Side(Array.ConvertAll(cell.Members, ray => rays[ray]), point);
            if (side == 0)
            {
                return null;
            }

            count += side > 0 ? multiplicity * complex.SpanOf(cell).IndexWithout(forgotten) : 0;
        }

        return count;
    }

    // Positive inside a cone of full dimension, zero on its boundary, and otherwise negative.
    private static int Side(Integer[][] rays, Integer[] point)
    {
        for (int i = 0; i < point.Length; i++)
        {
            if (!point[i].IsZero && !Array.Exists(rays, ray => ray[i].Sign == point[i].Sign))
            {
                return -1;
            }
        }

        var dual = new Cone(point.Length, [], rays);
        return dual.Lineality.Count > 0 ? -1 : dual.Rays.Select(normal => normal.Dot(point).Sign).Append(1).Min();
    }
}
