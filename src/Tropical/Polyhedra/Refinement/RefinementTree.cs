using System.Numerics;
using Tropical.Execution;
using Tropical.Polyhedra.Cones;
using Tropical.Polyhedra.Hypersurfaces;
using Tropical.Polyhedra.Linear;
using Tropical.Polyhedra.Sets;
using Tropical.Polyhedra.Symmetry;

namespace Tropical.Polyhedra.Refinement;

/// <summary>A node of a <see cref="RefinementTree"/>. The choices on the way to it say what it is.</summary>
/// <param name="region">The number of the region at its root.</param>
internal sealed class Subtree(int region, Subtree? parent = null, Choice choice = default)
{
    public int Region => region;

    public Subtree? Parent => parent;

    public Choice Choice => choice;

    /// <summary>Null until it is needed, for a node that came as text.</summary>
    public HalfOpenCone? Cone { get; set; }
}

/// <summary>
/// The search of Jensen, Sommars and Verschelde for the common refinement of corner loci, within some regions. Each
/// node is a half-open cone, which one more locus cuts into its children. The closure of a leaf is a cell, and every
/// point of the refinement has an image under the group in some leaf.
/// </summary>
internal sealed class RefinementTree
{
    private readonly LocusMoves? moves;
    private volatile bool hasLargeCell;

    /// <param name="group">It permutes the hypersurfaces, which are then distinct.</param>
    /// <param name="regions">One maximal cell of each orbit of a complex. Null is the whole space.</param>
    public RefinementTree(
        int length,
        List<Hypersurface> loci,
        PermutationGroup? group = null,
        List<Cell>? regions = null
    )
    {
        (Loci, Regions, Group) = (loci, regions, group ?? new(length, []));
        Lineality = Hypersurface.LinealityOf(length, loci);
        Lineality = regions is [var first, ..] ? Lineality.Meet(first.Lines) : Lineality;
        moves = Group.IsTrivial ? null : new LocusMoves(loci);
    }

    public List<Hypersurface> Loci { get; }

    public List<Cell>? Regions { get; }

    public Lineality Lineality { get; }

    public PermutationGroup Group { get; }

    public int RegionCount => Regions?.Count ?? 1;

    /// <summary>The subgroup that keeps the regions' complex, if not the whole group does.</summary>
    public PermutationGroup? KeepingRegions { get; init; }

    public WorkBudget? Budget { get; init; }

    /// <summary>At a cell of a larger dimension it gives up.</summary>
    public int MostDimension { get; init; } = Limits.Variables;

    public bool HasGivenUp => hasLargeCell || Budget?.IsSpent == true;

    public List<Subtree> Roots() => [.. Enumerable.Range(0, RegionCount).Select(number => new Subtree(number))];

    private HalfOpenCone Root(int number)
    {
        var (region, group) = (Regions?[number], KeepingRegions ?? Group);
        var cone = Cone.Of(
            Lineality.Length,
            [.. Lineality.Normals, .. region?.Equations ?? []],
            [Form.One(Lineality.Length), .. region?.Inequalities ?? []]
        );
        var symmetry = moves is null
            ? null
            : PairSymmetry.Of(moves, region is null ? group : group.StabilizerOf(region.Centre.Entries));
        return HalfOpenCone.Of(cone, Loci) with { Symmetry = symmetry };
    }

    /// <summary>Expands nodes. Each thread needs its own.</summary>
    internal sealed class Expander(RefinementTree tree)
    {
        private readonly Contenders contenders = new();
        private readonly List<(Choice Choice, HalfOpenCone Cone)> pieces = [];
        private ILowerEnvelope envelope = new LowerEnvelope<int>();

        /// <summary>
        /// Adds a node's children to a list. For a leaf it returns the rays of the least image of its cell.
        /// </summary>
        public Point[]? Expand(Subtree node, List<Subtree> children)
        {
            if (ConeOf(node) is not { } given)
            {
                return null;
            }

            Spend(200 + ((long)(given.Rays.Length + given.Ends.Length) * given.Table.Count));
            if (contenders.Next(given) is not var (cone, order))
            {
                return null;
            }

            if (order.Length == 0)
            {
                return Leaf(Array.ConvertAll(cone.Rays, ray => new Point(ray.Entries)));
            }

            Split(cone, order);
            foreach (var (choice, piece) in pieces)
            {
                if (WithSymmetry(piece, choice) is { } child)
                {
                    children.Add(new Subtree(node.Region, node, choice) { Cone = child });
                }
            }

            return null;
        }

        private static HalfOpenCone? WithSymmetry(HalfOpenCone piece, Choice choice) =>
            piece.Symmetry is null ? piece
            : piece.Symmetry.Below(choice) is not { } below ? null
            : below == piece.Symmetry ? piece
            : piece with { Symmetry = below };

        private void Spend(long work)
        {
            tree.Budget?.Spend(work);
            Job.SpendCurrent(work);
        }

        private Point[] Leaf(Point[] rays)
        {
            var cell = new Cell(rays, tree.Lineality);
            if (tree.Lineality.Dimension + rays.Length - 1 > tree.MostDimension && cell.Dimension > tree.MostDimension)
            {
                tree.hasLargeCell = true;
            }
            return tree.Group.LeastImage(cell).Rays;
        }

        private void Split(HalfOpenCone cone, int[] order)
        {
            while (true)
            {
                try
                {
                    pieces.Clear();
                    envelope.Split(cone, order, pieces);
                    Spend(envelope.Work);
                    return;
                }
                catch (OverflowException) when (envelope is not LowerEnvelope<BigInteger>)
                {
                    envelope =
                        envelope is LowerEnvelope<int> ? new LowerEnvelope<long>() : new LowerEnvelope<BigInteger>();
                }
            }
        }

        // Repeats the choices from the last node that has its cone. Null if they leave nothing.
        private HalfOpenCone? ConeOf(Subtree node)
        {
            Stack<Subtree>? path = null;
            for (; node is { Cone: null, Parent: { } parent }; node = parent)
            {
                (path ??= []).Push(node);
            }

            var cone = node.Cone ??= tree.Root(node.Region);
            while (cone is not null && path is not null && path.TryPop(out var next))
            {
                cone = next.Cone = Follow(cone, next.Choice);
            }

            return cone;
        }

        private HalfOpenCone? Follow(HalfOpenCone cone, Choice choice)
        {
            if (contenders.Next(cone) is not var (thinned, _))
            {
                return null;
            }

            int[] starts = cone.Table.Starts;
            int locus = FormTable.LocusOf(starts, choice.Order[0]);
            var alive = Enumerable.Range(starts[locus], starts[locus + 1] - starts[locus]).Where(thinned.Alive.Has);
            Split(
                thinned with
                {
                    Open = Array.FindAll(cone.Open, other => other != locus),
                },
                [.. choice.Order.Union(alive)]
            );
            var piece = pieces.Find(p => p.Choice.First == choice.First && p.Choice.Second == choice.Second).Cone;
            return piece is null ? null : WithSymmetry(piece, choice);
        }
    }
}
