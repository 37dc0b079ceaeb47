using System.Text;
using Tropical.Execution;
using Tropical.Numbers;
using Tropical.Polyhedra;

namespace Tropical.Searching;

/// <summary>
/// The walk of a <see cref="RefinementTree"/> in steps. A batch is some subtrees with a number of nodes to expand, and its
/// answer has the leaves and the subtrees that are left. Until then the batch counts as not begun.
/// </summary>
/// <param name="problem">A text that determines the tree. Batches and checkpoints carry its digest.</param>
internal sealed class SubtreeSearch(RefinementTree tree, Func<string> problem) : ISteppedSearch
{
    private const int MostSubtreesInABatch = 512;

    private readonly Lazy<SubtreeText> text = new(() => new SubtreeText(tree, problem()));
    private readonly TreeWalk walk = new(tree);
    private readonly TreeSize size = new(tree);
    private readonly Dictionary<Integer, List<Subtree>> batches = [];
    private long resumedNodes;

    public OrbitTable Space => tree.Space;

    public int OrbitCount => walk.LeafCount;

    public string Phase => "prevariety";

    /// <summary>The nodes so far, and an estimate of all, which stays ahead of them.</summary>
    public (long Done, long Total) Progress =>
        walk.Nodes is var done && size.Estimate == 0 ? (done, 0) : (done, Math.Max(size.Estimate, done + (done / 100)));

    public IEnumerable<(string Name, double Value)> Figures => [("nodes", walk.Nodes), ("sampled_nodes", size.Sampled)];

    private IEnumerable<Subtree> Out => batches.Values.SelectMany(batch => batch);

    public bool Advance(double seconds, Job job)
    {
        double deadline = job.Seconds + seconds;
        walk.Waiting.InsertRange(0, Out);
        batches.Clear();
        walk.Run(job, () =>
        {
            if (job.OnCallingThread)
            {
                size.Renew(walk.Nodes - resumedNodes, job);
                var (done, total) = Progress;
                job.Report(done, total, overall: true);
            }

            return job.Seconds > deadline;
        });
        return walk.Waiting.Count == 0;
    }

    public string? Take(int most, int shares, int worker, Job job)
    {
        size.Renew(walk.Nodes - resumedNodes, job);
        var waiting = walk.Waiting;
        if (waiting.Count == 0)
        {
            return null;
        }

        var taken = waiting[^Math.Min(((waiting.Count - 1) / shares) + 1, MostSubtreesInABatch)..];
        string batch = text.Value.Write("batch", new SubtreeState(taken, [], (long)most * TreeWalk.NodesInATurn));
        batches[SubtreeText.NameOf(batch)] = taken;
        waiting.RemoveRange(waiting.Count - taken.Count, taken.Count);
        return batch;
    }

    public string Expand(string batch, Job job)
    {
        var asked = text.Value.Read("batch", batch, "The batch");
        var local = new TreeWalk(tree, asked.Pending);
        job.Phase(Phase, () => local.Run(job, () => local.Nodes >= asked.Nodes));
        return text.Value.Write(
            "answer",
            new SubtreeState(local.Waiting, local.Leaves, local.Nodes, SubtreeText.NameOf(batch))
        );
    }

    public void Merge(string answer, int worker, Job job)
    {
        var given = text.Value.Read("answer", answer, "The answer");
        if (batches.Remove(given.Batch))
        {
            walk.Add(given.Pending, given.Leaves, given.Nodes);
        }
    }

    public void Save(string path) =>
        WholeFile.Write(
            path,
            [text.Value.Write("checkpoint", new SubtreeState([.. walk.Waiting, .. Out], walk.Leaves, walk.Nodes))]
        );

    public bool Resume(string path, Job job)
    {
        if (WholeFile.ReadIfPresent(path) is not { } stored)
        {
            return false;
        }

        var given = text.Value.Read("checkpoint", Encoding.Latin1.GetString(stored), $"The checkpoint '{path}'");
        resumedNodes = given.Nodes;
        walk.Waiting.Clear();
        batches.Clear();
        walk.Add(given.Pending, given.Leaves, given.Nodes - walk.Nodes);
        return true;
    }

    public List<Cell> Finish(Job job)
    {
        _ = Advance(double.PositiveInfinity, job);
        return walk.Finish(job);
    }
}
