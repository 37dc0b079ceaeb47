using Tropical.Execution;
using Tropical.Numbers;
using Tropical.Polyhedra.Cones;
using Tropical.Polyhedra.Linear;
using Tropical.Polyhedra.Sets;

namespace Tropical.Polyhedra.Complexes;

/// <summary>
/// Finds the pairs of cells that may meet, without trying all. A hyperplane divides the cells into those on either
/// side, and those that cross it go to both; each side is divided again. If all cells are cones, the hyperplanes pass
/// through their apex, so that cells on different sides meet only there.
/// </summary>
internal sealed class CellIndex
{
    // Fewer pairs are tried faster than they are divided.
    private const int FewPairs = 200;

    // A hyperplane must leave at most this share of the pairs. So many are tried for each part.
    private const double WorthDividing = 0.8;
    private const int Attempts = 6;

    private readonly IReadOnlyList<Point> rays;
    private readonly IReadOnlyList<IndexSet> first;
    private readonly IReadOnlyList<IndexSet> second;
    private readonly Lineality lines;
    private readonly List<int[]>[] parts;
    private readonly Point? apex;

    // The sign of each ray on the hyperplane with that number. Only the time taken depends on the random ones.
    private readonly (int Hyperplane, int Sign)[] signs;
    private readonly Random random = new(0);
    private int hyperplanes;

    /// <param name="rays">Those that the cells' members number.</param>
    /// <param name="lines">They hold the lines of all the cells.</param>
    public CellIndex(
        IReadOnlyList<Point> rays,
        IReadOnlyList<IndexSet> first,
        IReadOnlyList<IndexSet> second,
        Lineality lines
    )
    {
        (this.rays, this.first, this.second, this.lines) = (rays, first, second, lines);
        (parts, signs) = ([.. first.Select(_ => new List<int[]>())], new (int, int)[rays.Count]);
        apex = rays.Where(ray => ray.IsFinite).Take(2).ToList() is [var only] ? only : null;
        var pending = new Stack<(int[], int[])>([
            ([.. Enumerable.Range(0, first.Count)], [.. Enumerable.Range(0, second.Count)]),
        ]);
        while (pending.TryPop(out var part))
        {
            var (left, right) = part;
            if (Halves(left, right) is var (below, above))
            {
                pending.Push(below);
                pending.Push(above);
                continue;
            }

            Pairs += (double)left.Length * right.Length;
            Array.ForEach(left, cell => parts[cell].Add(right));
        }
    }

    /// <summary>The common vertex, if there is no other. Cells that meet only there are not paired.</summary>
    public Point? Apex => apex;

    /// <summary>At least the number of pairs that are left.</summary>
    public double Pairs { get; }

    /// <summary>For one of the first cells: those of the second that it may meet, in increasing order.</summary>
    public int[] Near(int cell) =>
        parts[cell] is [var only] ? only : [.. parts[cell].SelectMany(part => part).Distinct().Order()];

    private ((int[], int[]) Below, (int[], int[]) Above)? Halves(int[] left, int[] right)
    {
        double pairs = (double)left.Length * right.Length;
        for (int attempt = 0; attempt < Attempts && pairs > FewPairs; attempt++)
        {
            var wall = Through(
                Point.Centre(Array.ConvertAll(second[right[random.Next(right.Length)]].Members, ray => rays[ray]))
            );
            hyperplanes++;
            var (a, b) = (Sides(left, first, wall), Sides(right, second, wall));
            if (
                ((double)a.Below.Length * b.Below.Length) + ((double)a.Above.Length * b.Above.Length)
                <= WorthDividing * pairs
            )
            {
                return ((a.Below, b.Below), (a.Above, b.Above));
            }
        }

        return null;
    }

    // A random hyperplane along the lines, through a point and any apex.
    private Form Through(Point point)
    {
        Integer[] Normal() =>
            lines
                .Project(Point.AtInfinity([.. point.Numerators.Select(_ => (Integer)random.Next(-40, 41))]))
                .Numerators;
        var normal = Normal();
        if (apex?.Towards(point) is { } along && Normal() is var other)
        {
            normal = Vectors.Combine(other.Dot(along), normal, -normal.Dot(along), other).Primitive();
        }

        point = apex ?? point;
        return new([-normal.Dot(point.Numerators), .. normal.Select(entry => entry * point.Denominator)]);
    }

    private (int[] Below, int[] Above) Sides(int[] chosen, IReadOnlyList<IndexSet> cells, Form wall)
    {
        Job.PollCurrent(30.0 * chosen.Length);
        List<int> below = [], above = [];
        foreach (int cell in chosen)
        {
            var (isBelow, isAbove) = (false, false);
            foreach (int ray in cells[cell].Members)
            {
                if (apex is null || !rays[ray].IsFinite)
                {
                    signs[ray] =
                        signs[ray].Hyperplane == hyperplanes ? signs[ray] : (hyperplanes, wall[rays[ray]].Sign);
                    (isBelow, isAbove) = (isBelow || signs[ray].Sign <= 0, isAbove || signs[ray].Sign >= 0);
                }
            }

            // The apex alone lies in the hyperplane, with its lines.
            if (isBelow || !isAbove)
            {
                below.Add(cell);
            }

            if (isAbove || !isBelow)
            {
                above.Add(cell);
            }
        }

        return ([.. below], [.. above]);
    }
}
