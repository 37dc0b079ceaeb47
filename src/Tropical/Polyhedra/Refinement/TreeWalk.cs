using Tropical.Execution;
using Tropical.Polyhedra.Complexes;
using Tropical.Polyhedra.Cones;
using Tropical.Polyhedra.Linear;
using Tropical.Polyhedra.Sets;
using Tropical.Polyhedra.Symmetry;

namespace Tropical.Polyhedra.Refinement;

/// <summary>
/// Walks a <see cref="RefinementTree"/> depth first. A thread takes a subtree, expands some nodes, and gives back the
/// leaves and the rest, or else the whole subtree. So however it stops, the waiting subtrees hold every leaf that is
/// missing, and memory goes to one cell of each orbit that was met.
/// </summary>
internal sealed class TreeWalk(RefinementTree tree, List<Subtree>? waiting = null)
{
    /// <summary>Longer turns take the lock less often, and keep idle threads waiting longer.</summary>
    public const int NodesInATurn = 256;

    private readonly SharedWork shared = new();
    private readonly RayTable rays = new();
    private readonly HashSet<IndexSet> leaves = [];

    /// <summary>The last comes first.</summary>
    public List<Subtree> Waiting { get; } = waiting ?? tree.Roots();

    /// <summary>Those that were expanded.</summary>
    public long Nodes { get; set; }

    public int LeafCount => leaves.Count;

    public IEnumerable<Point[]> Leaves => leaves.Select(rays.RaysOf);

    public void Add(IEnumerable<Subtree> subtrees, IEnumerable<Point[]> found, long nodes)
    {
        leaves.UnionWith(found.Select(rays.SetOf));
        Waiting.AddRange(subtrees);
        Nodes += nodes;
    }

    /// <param name="isOver">Each thread asks it after each of its turns.</param>
    public void Run(Job job, Func<bool> isOver)
    {
        // A small tree is done before another thread could wake.
        Work(job, () => true);
        if (Waiting.Count > 0 && !isOver())
        {
            job.OnEachWorker(() => Work(job, isOver));
        }
    }

    /// <summary>Ends the walk, and gives the maximal cells. With a group, some are faces of images of others.</summary>
    /// <returns>Null if the tree has given up.</returns>
    public CellList? Finish(Job job)
    {
        while (Waiting.Count > 0 && !tree.HasGivenUp)
        {
            Run(job, () => tree.HasGivenUp);
        }
        // They are sorted, so that nothing depends on which thread came first.
        var cells = Leaves.Select(leaf => new Cell([.. leaf.Order()], tree.Lineality));
        return tree.HasGivenUp ? null : new(tree.Lineality, [.. CellList.Maximal(cells).OrderBy(cell => cell.Centre)]);
    }

    private (List<Subtree>, List<Point[]>, int) Turn(
        RefinementTree.Expander expander,
        Subtree subtree,
        Job job
    )
    {
        List<Subtree> stack = [subtree];
        List<Point[]> found = [];
        int count = 0;
        for (; count < NodesInATurn && !tree.HasGivenUp && stack is [.., var node]; count++)
        {
            job.Poll();
            stack.RemoveAt(stack.Count - 1);
            if (expander.Expand(node, stack) is { } leaf)
            {
                found.Add(leaf);
            }
        }

        return (stack, found, count);
    }

    private void Work(Job job, Func<bool> isOver)
    {
        var expander = new RefinementTree.Expander(tree);
        while (shared.Take(job, Pop) is { } subtree)
        {
            (List<Subtree> Left, List<Point[]> Leaves, int Nodes) turn = ([subtree], [], 0);
            try
            {
                turn = Turn(expander, subtree, job);
            }
            finally
            {
                shared.Return(() => Add(turn.Left, turn.Leaves, turn.Nodes));
            }

            if (isOver())
            {
                return;
            }
        }
    }

    private Subtree? Pop()
    {
        if (Waiting is not [.., var last])
        {
            return null;
        }
        Waiting.RemoveAt(Waiting.Count - 1);
        return last;
    }
}
