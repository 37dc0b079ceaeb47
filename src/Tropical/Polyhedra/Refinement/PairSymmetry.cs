using System.Collections.Concurrent;
using System.Numerics;
using Tropical.Polyhedra.Sets;
using Tropical.Polyhedra.Symmetry;

namespace Tropical.Polyhedra.Refinement;

/// <summary>
/// Orbital branching. A pair of forms holds where both are least in their locus. Once the points where a pair holds are
/// dealt with, so are their images, and later branches forbid the pair's whole orbit. The branch of a pair goes on
/// under its stabilizer, so the group always keeps both the chosen pairs and the set of forbidden ones.
/// </summary>
/// <param name="forbidden">For each form, its forbidden partners.</param>
/// <param name="known">The actions on the forms that were needed so far, by the permutation.</param>
internal sealed class PairSymmetry(
    LocusMoves loci,
    PermutationGroup group,
    int[]?[] forbidden,
    ConcurrentDictionary<int[], int[]> known
)
{
    private readonly int[][] actions =
    [
        .. group.Generators.Select(move => known.GetOrAdd(move, _ => loci.OnForms(move)!)),
    ];

    public static PairSymmetry? Of(LocusMoves loci, PermutationGroup group) =>
        group.IsTrivial ? null : new(loci, group, new int[]?[loci.Starts[^1]], new(PermutationGroup.SameEntries));

    /// <summary>A forbidden partner of a form that is least everywhere must be least nowhere.</summary>
    public void AddPartners(ulong[] least, ulong[] strict)
    {
        for (int from = 0; from < forbidden.Length; from += 64)
        {
            for (ulong rest = least.Window(from, forbidden.Length); rest != 0; rest &= rest - 1)
            {
                foreach (int partner in forbidden[from + BitOperations.TrailingZeroCount(rest)] ?? [])
                {
                    strict.Include(partner);
                }
            }
        }
    }

    /// <summary>That of a piece. Null if earlier pieces have images of all its points.</summary>
    public PairSymmetry? Below(Choice choice)
    {
        var (order, pair) = (choice.Order, Pair(choice.Order[choice.First], choice.Order[choice.Second]));
        if (group.IsTrivial)
        {
            return Holds(forbidden, pair) ? null : this;
        }

        int[]?[] more = [.. forbidden];
        int locus = FormTable.LocusOf(loci.Starts, pair.Low);
        var all = Enumerable.Range(loci.Starts[locus], loci.Starts[locus + 1] - loci.Starts[locus]);
        var earlier = order[..choice.First]
            .SelectMany(form => all.Where(other => other != form), Pair)
            .Concat(
                from form in order[(choice.First + 1)..choice.Second]
                where loci.Signs.Cancel(order[choice.First], form)
                select Pair(order[choice.First], form)
            );
        for (var pending = new Stack<(int Low, int High)>(earlier); pending.TryPop(out var next);)
        {
            if (!Holds(more, next))
            {
                (more[next.Low], more[next.High]) = (
                    [.. more[next.Low] ?? [], next.High],
                    [.. more[next.High] ?? [], next.Low]
                );
                Array.ForEach(actions, action => pending.Push(Pair(action[next.Low], action[next.High])));
            }
        }

        return Holds(more, pair)
            ? null
            : new(loci, group.StabilizerOf(pair, (p, i) => Pair(actions[i][p.Low], actions[i][p.High])), more, known);
    }

    private static (int Low, int High) Pair(int a, int b) => (Math.Min(a, b), Math.Max(a, b));

    private static bool Holds(int[]?[] partners, (int Low, int High) pair) =>
        partners[pair.Low].AsSpan().Contains(pair.High);
}
