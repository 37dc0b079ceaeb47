using System.Runtime.InteropServices;
using Tropical.Execution;
using Tropical.Polyhedra.Refinement;

namespace Tropical.Searching;

/// <summary>
/// An estimate of the nodes of a tree, by Rubinstein's stochastic enumeration: a random sample of each level is expanded,
/// and stands for the whole level. It is unbiased. The samples grow with the search, and cost a few percent of it.
/// </summary>
internal sealed class TreeSize(RefinementTree tree)
{
    // Each sample is twice as wide as the last. Wider or more frequent ones sharpen the estimate, and slow the search.
    private const int FirstWidth = 64;
    private const int LargestWidth = 1 << 14;
    private const int SearchedPerSampled = 32;

    private int width = FirstWidth;
    private double weightedSum;
    private double weights;

    /// <summary>Zero while there is none.</summary>
    public long Estimate => weights == 0 ? 0 : (long)Math.Min(weightedSum / weights, long.MaxValue / 2);

    /// <summary>The nodes that it has expanded.</summary>
    public long Sampled { get; private set; }

    /// <summary>Takes another sample, if the nodes that were searched have earned it.</summary>
    public void Renew(long searched, Job job)
    {
        if (width > LargestWidth || searched < SearchedPerSampled * Math.Max(Sampled, 16 * FirstWidth))
        {
            return;
        }

        var (expander, random) = (new RefinementTree.Expander(tree), new Random(width));
        var (nodes, weight) = (0.0, 1.0);
        for (var level = tree.Roots(); level.Count > 0;)
        {
            nodes += weight * level.Count;
            random.Shuffle(CollectionsMarshal.AsSpan(level));
            var sample = level[..Math.Min(width, level.Count)];
            (weight, level) = (weight * level.Count / sample.Count, []);
            foreach (var node in sample)
            {
                job.Poll();
                _ = expander.Expand(node, level);
                Sampled++;
            }
        }

        (weightedSum, weights) = (weightedSum + (width * nodes), weights + width);
        width *= 2;
    }
}
