using Tropical.Numbers;
using Tropical.Polyhedra.Linear;
using Tropical.Polyhedra.Symmetry;

namespace Tropical.Polyhedra.Complexes;

/// <summary>A facet of one cell, with all the cells that are known to meet in it.</summary>
internal sealed class Ridge
{
    private readonly Side[] sides;
    private readonly PermutationGroup group;
    private readonly List<int[]> stabilizer = [];
    private readonly int[] fromLeast;

    public Ridge(Side side, PermutationGroup group)
    {
        (Side, sides, this.group) = (side, side.Ridge.Sides, group);
        Span = new AffineSpan(side.Rays, side.Orbit.Cell.Lines.Directions);
        fromLeast = PermutationGroup.Inverse(group.Least(Span.Point.Entries, stabilizer).Move);
    }

    public Side Side { get; }

    public AffineSpan Span { get; }

    public int CellCount => group.IsTrivial ? sides.Length : Known.Count;

    public bool IsBalanced =>
        Known
            .Aggregate(new Integer[Span.Others.Length], (sum, cell) => Vectors.Combine(1, sum, cell.Value, cell.Key))
            .IsZero();

    // The multiplicity of each cell, by its primitive vector across the ridge.
    private Dictionary<Integer[], Integer> Known => field ??= Gather();

    /// <summary>Whether a direction across the ridge is new. From now on it is not, and nor are its images.</summary>
    public bool IsFirst(Integer[] direction) => Spread(Known, direction, 0);

    private Dictionary<Integer[], Integer> Gather()
    {
        var known = new Dictionary<Integer[], Integer>(Vectors.Equality);
        foreach (var other in sides)
        {
            var inward = group.IsTrivial
                ? other.Inward
                : other.Inward.At(group.ToLeast(Point.Centre(other.Rays))).At(fromLeast);
            Spread(known, Span.Towards(inward), other.Orbit.Cell.Weight);
        }

        return known;
    }

    private bool Spread(Dictionary<Integer[], Integer> known, Integer[] direction, Integer multiplicity)
    {
        int before = known.Count;
        var pending = new Stack<Integer[]>([direction]);
        while (pending.TryPop(out var next))
        {
            if (Span.ClassOf(next) is var across && !across.IsZero() && known.TryAdd(across, multiplicity))
            {
                var ray = Point.AtInfinity(next);
                stabilizer.ForEach(move => pending.Push(ray.At(move).Numerators));
            }
        }

        return known.Count > before;
    }
}
