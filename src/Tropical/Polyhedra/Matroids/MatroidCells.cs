using Tropical.Execution;
using Tropical.Numbers;
using Tropical.Polyhedra.Cones;
using Tropical.Polyhedra.Linear;
using Tropical.Polyhedra.Sets;

namespace Tropical.Polyhedra.Matroids;

/// <summary>
/// The maximal cells of a tropical linear space, from the bases of its valuated matroid (Speyer; Rincón).
///
/// Where a basis is the cheapest, each other element j has the weight min(w_b + v_bj) over the members b of the basis.
/// A maximal cell chooses the least b for each j, and so is cut out by bounds on the differences of the members'
/// weights. The choice divides the elements into classes, and any transversal of those is a basis for the same cell.
/// The cell is reported only at the basis that holds the last element of each class.
/// </summary>
/// <param name="coordinates">The ambient dimension. A further element homogenizes, and has weight 0.</param>
/// <param name="lineality">The lineality space of the tropical linear space.</param>
internal sealed class MatroidCells(int coordinates, Lineality lineality)
{
    /// <summary>Stands for the valuation of zero, and for the bound on an unbounded difference.</summary>
    public const long Infinite = long.MaxValue / 4;

    private static readonly IEqualityComparer<long[]> SameEntries = EqualityComparer<long[]>.Create(
        (a, b) => a.AsSpan().SequenceEqual(b),
        entries =>
            (int)
                entries.Aggregate(0UL, (hash, entry) =>
                    ulong.RotateLeft((hash + (ulong)entry) * 0x9E3779B97F4A7C15, 32)
                )
    );

    private readonly Dictionary<long[], Shape> shapes = new(SameEntries);
    private readonly Dictionary<long[], Point> rays = new(SameEntries);

    public List<Cell> Cells { get; } = [];

    /// <param name="basis">The members of a basis, in any order.</param>
    /// <param name="valuations">For each element j and each member b, the valuation v_bj.</param>
    public void AddAt(int[] basis, long[][] valuations)
    {
        int rank = basis.Length;
        var least = new int[valuations.Length];
        var free = new long[rank * rank];
        for (int i = 0; i < free.Length; i++)
        {
            free[i] = i % (rank + 1) == 0 ? 0 : Infinite;
        }

        // Chooses the least member for each element, from the last element down, since those have the fewest choices.
        void Choose(int j, long[] bounds)
        {
            if (j < 0)
            {
                Add(shapes.Remember(bounds, _ => ShapeOf(bounds, rank)), least, valuations);
                return;
            }

            for (least[j] = 0; least[j] < rank; least[j]++)
            {
                if (basis[least[j]] >= j && Tightened(bounds, least[j], valuations[j]) is { } tighter)
                {
                    Choose(j - 1, tighter);
                }
            }
        }

        Job.PollCurrent();
        Choose(valuations.Length - 1, free);
    }

    // The bounds once the member least is chosen, or null if the cell loses its interior. Entry a·rank + b bounds w_a -
    // w_b, and is the length of a shortest path.
    private static long[]? Tightened(long[] bounds, int least, long[] costs)
    {
        int rank = costs.Length;
        bool cuts = false;
        for (int b = 0; b < rank; b++)
        {
            if (
                b == least
                    ? costs[b] == Infinite
                    : costs[b] < Infinite && costs[b] + bounds[(b * rank) + least] <= costs[least]
            )
            {
                return null;
            }

            cuts |= costs[b] < Infinite && costs[b] - costs[least] < bounds[(least * rank) + b];
        }

        return cuts ? Shortened([.. bounds], least, costs) : bounds;
    }

    private static long[] Shortened(long[] bounds, int least, long[] costs)
    {
        int rank = costs.Length;
        void GoThrough(int from, long length, int via)
        {
            for (int to = 0; to < rank; to++)
            {
                long rest = bounds[(via * rank) + to];
                bounds[(from * rank) + to] = Math.Min(
                    bounds[(from * rank) + to],
                    rest < Infinite ? length + rest : Infinite
                );
            }
        }

        for (int b = 0; b < rank; b++)
        {
            if (costs[b] < Infinite)
            {
                GoThrough(least, costs[b] - costs[least], b);
            }
        }

        for (int a = 0; a < rank; a++)
        {
            if (bounds[(a * rank) + least] < Infinite)
            {
                GoThrough(a, bounds[(a * rank) + least], least);
            }
        }

        return bounds;
    }

    private static Shape ShapeOf(long[] bounds, int rank)
    {
        List<Integer[]> walls = [Vectors.Unit(rank + 1, 0)];
        for (int i = 0; i < bounds.Length; i++)
        {
            var (a, b) = Math.DivRem(i, rank);
            bool isImplied = a == b || bounds[i] == Infinite;
            for (int via = 0; via < rank && !isImplied; via++)
            {
                isImplied = via != a && via != b && bounds[(a * rank) + via] + bounds[(via * rank) + b] <= bounds[i];
            }

            if (!isImplied)
            {
                walls.Add(new Integer[rank + 1]);
                (walls[^1][0], walls[^1][a + 1], walls[^1][b + 1]) = (bounds[i], -1, 1);
            }
        }

        var cone = new Cone(rank + 1, [], walls);
        long[][] corners = [.. cone.Rays.Select(ray => Array.ConvertAll(ray, entry => (long)entry))];
        return new(corners, cone.Facets(), rank + 1 - cone.Lineality.Count);
    }

    private void Add(Shape shape, int[] least, long[][] valuations)
    {
        Point Lifted(long[] corner)
        {
            var weights = new long[valuations.Length + 1];
            for (int j = 0; j < valuations.Length; j++)
            {
                weights[j + 1] = corner[least[j] + 1] + (corner[0] * valuations[j][least[j]]);
            }

            weights[0] = corner[0];
            return rays.Remember(weights, Projected);
        }

        Cells.Add(
            new(Array.ConvertAll(shape.Corners, Lifted), lineality, 1) { Facets = shape.Facets, Rank = shape.Rank }
        );
        Limits.CheckCells(Cells.Count);
    }

    private Point Projected(long[] weights)
    {
        long shift = weights.Length > coordinates + 1 ? weights[^1] : 0;
        return lineality.Project(
            new([weights[0], .. weights[1..(coordinates + 1)].Select(weight => (Integer)(weight - shift))])
        );
    }

    /// <summary>A cell in the weights of the basis alone.</summary>
    private sealed record Shape(long[][] Corners, List<IndexSet> Facets, int Rank);
}
