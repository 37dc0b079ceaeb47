using Tropical.Execution;
using Tropical.Polyhedra.Complexes;
using Tropical.Polyhedra.Cones;
using Tropical.Polyhedra.Hypersurfaces;
using Tropical.Polyhedra.Sets;
using Tropical.Polyhedra.Symmetry;

namespace Tropical.Polyhedra.Refinement;

/// <summary>
/// A start that uses more of a large group. Orbital branching saves at most the order of one hypersurface's stabilizer. A
/// family is a set of hypersurfaces that each element either keeps or moves off itself, and its stabilizer is larger by
/// the family's size. So the search starts from one cell of each orbit in a family's own refinement.
/// </summary>
/// <param name="Regions">In an order that depends on the problem alone, since checkpoints number them.</param>
/// <param name="Group">The family's stabilizer.</param>
internal sealed record FamilyStart(List<Cell> Regions, PermutationGroup Group)
{
    // Closed cells share their faces, which are then searched again. A smaller family does not repay that.
    private const int SmallestFamily = 8;

    // In word operations. A family with a larger refinement would save less than it costs.
    private const double Budget = 1e8;

    // This only bounds the wait before a checkpoint of another problem is refused. It must stay far above any budget.
    private const double MostWorkOfAStoredStart = 1e10;

    /// <summary>
    /// The start of a new search. Null if there is no large family, or if its refinement is large too.
    /// </summary>
    public static FamilyStart? IfWorthwhile(List<Hypersurface> loci, PermutationGroup group, Job job) =>
        Of(loci, group, SmallestFamily, Budget, job);

    /// <summary>The start that a stored search has if it has any, whatever cut-offs chose it.</summary>
    public static FamilyStart? Any(List<Hypersurface> loci, PermutationGroup group, Job job) =>
        Of(loci, group, smallest: 2, MostWorkOfAStoredStart, job);

    private static FamilyStart? Of(
        List<Hypersurface> loci,
        PermutationGroup group,
        int smallest,
        double budget,
        Job job
    )
    {
        if (group.Order < smallest || loci.Count <= smallest)
        {
            return null;
        }
        var moves = new LocusMoves(loci);
        int[][] actions =
        [
            .. group
                .Generators.Select(move => moves.OnForms(move)!)
                .Select(forms =>
                    Array.ConvertAll(moves.Starts[..^1], first => FormTable.LocusOf(moves.Starts, forms[first]))
                ),
        ];
        int[] orbit = [.. new IndexSet([0]).Orbit(actions).Select(locus => locus.Members[0])];
        var family = orbit
            .Select(other => FamilyWith(other, actions))
            .Where(found => found.Count < orbit.Length)
            .MaxBy(found => found.Count);
        if (family is null || family.Count < smallest)
        {
            return null;
        }
        var keeping = group.StabilizerOf(family, (set, i) => set.Under(actions[i]));
        var tree = new RefinementTree(loci[0].Terms[0].Length, [.. family.Members.Select(i => loci[i])], keeping)
        {
            Budget = new(budget),
        };
        if (new TreeWalk(tree).Finish(job) is not { Cells: var cells })
        {
            return null;
        }
        var images = new CellImages([.. cells], keeping);
        return new([.. cells.Where((_, i) => images.Covering(i) is null)], keeping);
    }

    // The smallest family that holds the first hypersurface and another, by Atkinson's method.
    private static IndexSet FamilyWith(int other, int[][] actions)
    {
        Job.PollCurrent();
        var families = new Partition(actions[0].Length);
        for (var pending = new Stack<(int, int)>([(0, other)]); pending.TryPop(out var pair);)
        {
            var (a, b) = pair;
            if (!families.AreJoined(a, b))
            {
                families.Join(a, b);
                Array.ForEach(actions, action => pending.Push((action[a], action[b])));
            }
        }

        return new(families.Classes().First(members => members.Contains(0)));
    }
}
