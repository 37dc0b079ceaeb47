using System.Text;
using Tropical.Execution;
using Tropical.Numbers;
using Tropical.Polyhedra.Complexes;
using Tropical.Polyhedra.Refinement;
using Tropical.Polyhedra.Symmetry;

namespace Tropical.Searching;

/// <summary>
/// The walk of a <see cref="RefinementTree"/> in steps. A batch is some subtrees with a number of nodes to expand, and its
/// answer has the leaves and the subtrees that are left. Until then the batch counts as not begun.
/// </summary>
/// <param name="otherTrees">
/// The trees from other starts for the same problem. A checkpoint or a batch that was written for one of them is read too.
/// </param>
internal sealed class SubtreeSearch(RefinementTree tree, Func<Job, IEnumerable<RefinementTree>> otherTrees)
    : ISteppedSearch
{
    // More would make a batch's text long, and each subtree costs its worker the way from the root.
    private const int MostSubtreesInABatch = 512;

    private readonly Dictionary<Integer, List<Subtree>> batches = [];
    private SubtreeText text = new(tree);
    private SubtreeText? otherText;
    private TreeWalk walk = new(tree);
    private TreeSize size = new(tree);
    private long resumedNodes;

    public PermutationGroup Group => text.Tree.Group;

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
        string batch = text.Write("batch", new SubtreeState(taken, [], (long)most * TreeWalk.NodesInATurn));
        batches[SubtreeText.NameOf(batch)] = taken;
        waiting.RemoveRange(waiting.Count - taken.Count, taken.Count);
        return batch;
    }

    public string Expand(string batch, Job job)
    {
        var own = TextOf(batch, job);
        var asked = own.Read("batch", batch, "The batch");
        var local = new TreeWalk(own.Tree, asked.Pending);
        job.Phase(Phase, () => local.Run(job, () => local.Nodes >= asked.Nodes));
        return own.Write(
            "answer",
            new SubtreeState(local.Waiting, local.Leaves, local.Nodes, SubtreeText.NameOf(batch))
        );
    }

    public void Merge(string answer, int worker, Job job)
    {
        var given = text.Read("answer", answer, "The answer");
        if (batches.Remove(given.Batch))
        {
            walk.Add(given.Pending, given.Leaves, given.Nodes);
        }
    }

    public void Save(string path) =>
        WholeFile.Write(
            path,
            [text.Write("checkpoint", new SubtreeState([.. walk.Waiting, .. Out], walk.Leaves, walk.Nodes))]
        );

    public bool Resume(string path, Job job)
    {
        if (WholeFile.ReadIfPresent(path) is not { } stored)
        {
            return false;
        }

        string written = Encoding.Latin1.GetString(stored);
        var own = TextOf(written, job);
        var given = own.Read("checkpoint", written, $"The checkpoint '{path}'");
        if (own != text)
        {
            (text, walk, size) = (own, new(own.Tree), new(own.Tree));
        }
        resumedNodes = given.Nodes;
        walk.Waiting.Clear();
        batches.Clear();
        walk.Add(given.Pending, given.Leaves, given.Nodes - walk.Nodes);
        return true;
    }

    public CellList Finish(Job job)
    {
        _ = Advance(double.PositiveInfinity, job);
        return walk.Finish(job)!;
    }

    // If no tree owns it, the search's own reports the mismatch.
    private SubtreeText TextOf(string written, Job job) =>
        text.Owns(written) ? text
        : otherText is { } known && known.Owns(written) ? known
        : otherText = otherTrees(job)
            .Select(other => new SubtreeText(other))
            .FirstOrDefault(other => other.Owns(written), text);
}
