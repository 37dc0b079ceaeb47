using System.Numerics;
using Tropical.Execution;
using Tropical.Numbers;
using Tropical.Polyhedra.Linear;

namespace Tropical.Polyhedra.Cones;

/// <summary>
/// The double description of a pointed cone with many inequalities. Each ray knows its neighbours, and each inequality
/// that is still to come waits at one ray that violates it. So a cut touches only the rays that it removes and their
/// neighbours, where <see cref="Cone"/> looks at all pairs.
/// </summary>
internal sealed class RayGraph
{
    // Up to this dimension a random order keeps the cones on the way small. Beyond it, the given order does better.
    private const int LowDimension = 6;

    private readonly List<Integer[]> inequalities;
    private readonly int dimension;
    private readonly Node?[] violated;
    private readonly HashSet<Node> nodes = [];

    /// <param name="space">
    /// A linear space, in which the inequalities leave no line, and a cone of full dimension.
    /// </param>
    public RayGraph(Cone space, List<Integer[]> inequalities)
    {
        (this.inequalities, dimension, violated) = (inequalities, space.Lineality.Count, new Node[inequalities.Count]);
        int[] order = [.. Enumerable.Range(0, inequalities.Count)];
        if (dimension <= LowDimension)
        {
            new Random(0).Shuffle(order);
        }

        var simplex = SimplexIn(space, order);
        Array.ForEach(order, number => Wait(number, simplex));
        foreach (int number in order.Where(number => violated[number] is not null))
        {
            Job.PollCurrent();
            Cut(number);
        }
    }

    /// <summary>Each with the inequalities that vanish on it. Those that define a facet are all named.</summary>
    public List<(Integer[] Ray, List<int> Tight)> Rays => [.. nodes.Select(node => (node.Ray, node.Tight))];

    // For each node, a bit for each inequality that it shares with another.
    private static ulong[][] SharedBits(List<Node> facet)
    {
        var shared = facet.SelectMany(node => node.Tight).CountBy(number => number).Where(count => count.Value > 1);
        var bits = shared.Index().ToDictionary(entry => entry.Item.Key, entry => entry.Index);
        ulong[] BitsOf(Node node)
        {
            var set = new ulong[(bits.Count / 64) + 1];
            foreach (int number in node.Tight)
            {
                if (bits.TryGetValue(number, out int bit))
                {
                    set[bit / 64] |= 1UL << bit;
                }
            }

            return set;
        }

        return [.. facet.Select(BitsOf)];
    }

    private List<Node> SimplexIn(Cone space, int[] order)
    {
        var simplex = space.With([], []);
        List<int> walls = [];
        foreach (int number in order.Where(i => simplex.Lineality.Exists(line => !inequalities[i].Dot(line).IsZero)))
        {
            simplex.Constrain([], [inequalities[number]]);
            walls.Add(number);
        }

        var corners = simplex.Rays.ConvertAll(ray => new Node(
            ray,
            walls.FindAll(i => inequalities[i].Dot(ray).IsZero)
        ));
        corners.ForEach(node => node.Neighbours.AddRange(corners.Where(other => other != node)));
        nodes.UnionWith(corners);
        return corners;
    }

    private void Wait(int number, List<Node> candidates)
    {
        violated[number] = candidates.Find(node => inequalities[number].Dot(node.Ray).Sign < 0);
        violated[number]?.Waiting.Add(number);
    }

    private void Cut(int number)
    {
        Integer ValueOf(Node node) => inequalities[number].Dot(node.Ray);

        // The rays that violate an inequality are connected.
        List<Node> removed = [violated[number]!];
        List<Node> facet = [];
        nodes.Remove(removed[0]);
        for (int next = 0; next < removed.Count; next++)
        {
            var (outside, depth) = (removed[next], -ValueOf(removed[next]));
            foreach (var node in outside.Neighbours.Where(nodes.Contains))
            {
                var height = ValueOf(node);
                if (height.Sign < 0)
                {
                    nodes.Remove(node);
                    removed.Add(node);
                    continue;
                }

                node.Neighbours.Remove(outside);
                if (height.Sign > 0)
                {
                    var ray = Vectors.Combine(height, outside.Ray, depth, node.Ray).Primitive();
                    facet.Add(
                        new Node(ray, [.. node.Tight.Intersect(outside.Tight), number]) { Neighbours = { node } }
                    );
                    node.Neighbours.Add(facet[^1]);
                }
                else if (node.Tight is not [.., int last] || last != number)
                {
                    node.Tight.Add(number);
                    facet.Add(node);
                }
            }
        }

        nodes.UnionWith(facet);
        Connect(facet);

        // An inequality that cut the removed part, and still cuts the cone, also cuts the facet between them.
        removed.ForEach(node => node.Waiting.ForEach(waiting => Wait(waiting, facet)));
    }

    // Two rays span an edge unless a third lies on every inequality that they share.
    private void Connect(List<Node> facet)
    {
        ulong[][] sets = SharedBits(facet);
        var common = new ulong[sets[0].Length];
        for (int first = 0; first < sets.Length; first++)
        {
            Job.PollCurrent();
            for (int second = 0; second < first; second++)
            {
                int count = 0;
                for (int w = 0; w < common.Length; w++)
                {
                    common[w] = sets[first][w] & sets[second][w];
                    count += BitOperations.PopCount(common[w]);
                }

                if (
                    count >= dimension - 2
                    && HaveNoThird(sets, common)
                    && !facet[first].Neighbours.Contains(facet[second])
                )
                {
                    facet[first].Neighbours.Add(facet[second]);
                    facet[second].Neighbours.Add(facet[first]);
                }
            }
        }
    }

    private static bool HaveNoThird(ulong[][] sets, ulong[] common)
    {
        int holders = 0;
        for (int i = 0; i < sets.Length && holders <= 2; i++)
        {
            ulong missed = 0;
            for (int w = 0; w < common.Length; w++)
            {
                missed |= common[w] & ~sets[i][w];
            }

            holders += missed == 0 ? 1 : 0;
        }

        return holders <= 2;
    }

    private sealed class Node(Integer[] ray, List<int> tight)
    {
        public Integer[] Ray => ray;

        public List<int> Tight => tight;

        public List<Node> Neighbours { get; } = [];

        /// <summary>Some inequalities that it violates.</summary>
        public List<int> Waiting { get; } = [];
    }
}
