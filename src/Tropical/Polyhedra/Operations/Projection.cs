using Tropical.Execution;
using Tropical.Numbers;
using Tropical.Polyhedra.Complexes;
using Tropical.Polyhedra.Cones;
using Tropical.Polyhedra.Linear;
using Tropical.Polyhedra.Sets;
using Tropical.Polyhedra.Symmetry;

namespace Tropical.Polyhedra.Operations;

/// <summary>A complex's projection onto some coordinates, with a random point of their plane.</summary>
internal sealed class Projection
{
    private readonly int[] forgotten;
    private readonly List<Integer[]> rays;
    private readonly Integer[] point;

    // Some hyperplanes pass through the point. A ray has a bit for each side of each on which it lies.
    private readonly ulong[] sides;
    private readonly ulong allSides;
    private readonly Lock gate = new();

    // Null once the point has turned out not to be generic.
    private Integer? degree = default(Integer);

    private Projection(OrbitTable complex, RayTable table, int[] kept, Random random)
    {
        // Modulo the lineality space, the cones become small.
        var quotient = Lattice.Kernel(kept.Length, complex.Lineality.Basis.Select(line => line.Numerators.At(kept)));
        bool isOnto = quotient.Count + complex.Lineality.Dimension == kept.Length;
        forgotten = [.. Enumerable.Range(0, complex.Lineality.Length - 1).Except(kept)];
        int[] positions = [0, .. kept.Select(i => i + 1)];
        rays = table.Rays.ConvertAll(ray => ray.At(positions).Under(quotient).Entries);
        point =
        [
            random.Next(1 << 16, 1 << 17),
            .. quotient.Select(_ => (Integer)((2 * random.Next(-1 << 24, 1 << 24)) + 1)),
        ];
        sides = [.. rays.Select(SidesOf)];

        // If no cell can cover the point, none has all bits.
        allSides = isOnto ? (1UL << Math.Min(62, point.Length * (point.Length - 1))) - 1 : ulong.MaxValue;
    }

    /// <summary>
    /// For each set of coordinates, as many as the cells have dimensions: the cells over a generic point, each counted
    /// with its multiplicity times its lattice index. One orbit at a time is listed.
    /// </summary>
    public static Integer[] Degrees(OrbitTable complex, IReadOnlyList<int[]> sets, Job job)
    {
        var table = new RayTable();
        List<(IndexSet Members, Integer Multiplicity)> cells =
        [
            .. complex.Orbits.Select(orbit => (table.SetOf(orbit.Cell.Rays), orbit.Cell.Multiplicity)),
        ];
        var moves = table.CloseUnder(complex.Group);
        var degrees = new Integer?[sets.Count];

        // Only the time taken depends on these choices: a point on a boundary is drawn again.
        var random = new Random(0);
        while (Enumerable.Range(0, sets.Count).Where(i => degrees[i] is null).ToList() is { Count: > 0 } open)
        {
            var projections = open.ConvertAll(i => new Projection(complex, table, sets[i], random));
            job.For(cells.Count, 1000.0 * cells.Count * sets.Count * (1 + (10 * moves.Length)), (k, _) =>
            {
                var images = cells[k].Members.Orbit(moves);
                foreach (var projection in projections)
                {
                    job.Poll();
                    projection.Count(images, cells[k].Multiplicity, table, complex.Lineality.Directions);
                }
            });
            open.Index().ToList().ForEach(entry => degrees[entry.Item] = projections[entry.Index].degree);
        }

        return Array.ConvertAll(degrees, degree => degree!.Value);
    }

    private ulong SidesOf(Integer[] ray)
    {
        ulong bits = 0;
        for (int i = 1, bit = 0; i < ray.Length; i++)
        {
            for (int j = 0; j < i && bit < 62; j++, bit += 2)
            {
                int side = (ray[i] * point[j]).CompareTo(ray[j] * point[i]);
                bits |=
                    (
                        side > 0 ? 1UL
                        : side < 0 ? 2UL
                        : 0
                    ) << bit;
                degree = side == 0 && !ray[i].IsZero ? null : degree;
            }
        }

        return bits;
    }

    private void Count(List<IndexSet> cells, Integer multiplicity, RayTable table, List<Integer[]> lines)
    {
        foreach (var cell in cells)
        {
            ulong reached = 0;
            foreach (int ray in cell.Members)
            {
                reached |= sides[ray];
            }

            if (reached != allSides || Side(cell) is not (>= 0 and int side))
            {
                continue;
            }

            var index = new AffineSpan(table.RaysOf(cell), lines).IndexWithout(forgotten);
            lock (gate)
            {
                degree = side == 0 ? null : degree + (multiplicity * index);
            }
        }
    }

    // Positive inside a cone of full dimension, zero on its boundary, and otherwise negative.
    private int Side(IndexSet cell)
    {
        var dual = new Cone(point.Length, [], Array.ConvertAll(cell.Members, ray => rays[ray]));
        return dual.Lineality.Count > 0 ? -1 : dual.Rays.Select(normal => normal.Dot(point).Sign).Append(1).Min();
    }
}
