using System.IO.Hashing;
using System.Text;
using Tropical.Execution;
using Tropical.Numbers;
using Tropical.Polyhedra.Linear;
using Tropical.Polyhedra.Refinement;
using Tropical.Polyhedra.Symmetry;

namespace Tropical.Searching;

/// <summary>Subtrees that are yet to be searched, and the cells of the leaves that were found.</summary>
/// <param name="Nodes">In a batch, how many it may expand. Otherwise, how many were expanded.</param>
/// <param name="Batch">In an answer, the name of its batch.</param>
internal sealed record SubtreeState(
    List<Subtree> Pending,
    IEnumerable<Point[]> Leaves,
    long Nodes,
    Integer Batch = default
);

/// <summary>The text of a prevariety's checkpoint, batch or answer, as in docs/internals/stored-formats.md.</summary>
internal sealed class SubtreeText(RefinementTree tree)
{
    private readonly int[] starts = FormTable.StartsOf(tree.Loci);

    public RefinementTree Tree => tree;

    private SearchText Frame => field ??= new(SearchText.Digest(Problem()), tree.Lineality);

    public static Integer NameOf(string batch) => (long)(XxHash3.HashToUInt64(Encoding.UTF8.GetBytes(batch)) >> 2);

    public bool Owns(string text) => Frame.Owns(text);

    public string Write(string kind, SubtreeState state)
    {
        var (table, leaves, count) = (new RayTable(), new StringBuilder(), 0);
        foreach (var rays in state.Leaves)
        {
            Job.PollCurrent();
            leaves.Append(rays.Length).Append(' ').AppendJoin(' ', rays.Select(table.Number)).Append('\n');
            count++;
        }

        var (numbers, nodes) = (new Dictionary<Subtree, int>(), new StringBuilder());
        foreach (var pending in state.Pending)
        {
            Stack<Subtree> path = [];
            for (var node = pending; node is not null && !numbers.ContainsKey(node); node = node.Parent)
            {
                path.Push(node);
            }

            foreach (var node in path)
            {
                var (order, first, second) = node.Choice;
                nodes
                    .AppendJoin(
                        ' ',
                        node.Parent is null
                            ? [-1, node.Region]
                            : (int[])[numbers[node.Parent], first, second, .. order[..(second + 1)]]
                    )
                    .Append('\n');
                numbers[node] = numbers.Count;
            }
        }

        var text = new StringBuilder()
            .AppendJoin(' ', state.Nodes, state.Batch, table.Rays.Count, count, numbers.Count, state.Pending.Count)
            .Append('\n');
        table.Rays.ForEach(ray => text.Append(ray).Append('\n'));
        text.Append(leaves).Append(nodes).AppendJoin(' ', state.Pending.Select(node => numbers[node])).Append('\n');
        return Frame.Seal(kind, text);
    }

    /// <param name="what">How an error names the text.</param>
    public SubtreeState Read(string kind, string text, string what) => Frame.Open(kind, text, what, State);

    // Checkpoints name their tree by this text, and number terms and regions in its order. It must not change.
    private string Problem() =>
        string.Join(
            '\n',
            [
                $"prevariety {tree.Lineality.Length} {tree.Regions?.Count}",
                .. tree.Loci.Select(locus => string.Join(',', locus.Terms)),
                string.Join(',', tree.Group.Generators.Select(move => string.Join(' ', move))),
                .. tree.Loci.Select(locus => locus.Signs).OfType<int[]>().Select(signs => string.Join(' ', signs)),
                .. tree.Regions?.Select(region =>
                    $"{string.Join(',', region.Rays)};{string.Join(',', region.Lines.Basis)}"
                )
                    ?? [],
            ]
        );

    private SubtreeState State(IntegerStream numbers)
    {
        int Count(int least = 0) => numbers.Next(least, numbers.Remaining, "A count");
        TItem OneOf<TItem>(IReadOnlyList<TItem> items) => items[numbers.Next(0, items.Count - 1, "A number")];

        long work = numbers.Next() is { IsWord: true, Sign: >= 0 } n
            ? (long)n
            : throw new InputException("A count is out of range.");
        var (batch, rayCount, leafCount, nodeCount, pendingCount) = (
            numbers.Next(),
            Count(),
            Count(),
            Count(),
            Count()
        );
        var rays = Frame.Points(rayCount, numbers);
        var leaves = SearchText.Repeat(leafCount, () => SearchText.Repeat(Count(1), () => OneOf(rays)));
        List<Subtree> nodes = [];
        while (nodes.Count < nodeCount)
        {
            int parent = numbers.Next(-1, nodes.Count - 1, "A parent");
            nodes.Add(
                parent < 0
                    ? new Subtree(numbers.Next(0, tree.RegionCount - 1, "A region"))
                    : new Subtree(nodes[parent].Region, nodes[parent], ChoiceIn(numbers))
            );
        }

        return new([.. SearchText.Repeat(pendingCount, () => OneOf(nodes))], leaves, work, batch);
    }

    private Choice ChoiceIn(IntegerStream numbers)
    {
        int first = numbers.Next(0, numbers.Remaining, "A place");
        int second = numbers.Next(first + 1, numbers.Remaining, "A place");
        int[] order = SearchText.Repeat(second + 1, () => numbers.Next(0, starts[^1] - 1, "A term"));
        return
            order.Distinct().Count() == order.Length
            && FormTable.LocusOf(starts, order.Min()) == FormTable.LocusOf(starts, order.Max())
            ? new Choice(order, first, second)
            : throw new InputException("A choice needs distinct terms of one polynomial.");
    }
}
