using System.Numerics;
using Tropical.Execution;
using Tropical.Numbers;
using Tropical.Polyhedra.Cones;
using Tropical.Polyhedra.Linear;
using Tropical.Polyhedra.Symmetry;

namespace Tropical.Polyhedra.Operations;

/// <summary>
/// Finds the cell of a complex that holds a point, by moving the point onto a chosen cell.
///
/// The equations of the chosen cells form a tree, in which cells share the equations that they start with. So an image
/// of the point meets only the few cells in whose span it lies, and only those need their inequalities.
/// </summary>
internal sealed class Membership
{
    private readonly WeightedComplex complex;
    private readonly Node root = new([]);

    public Membership(WeightedComplex complex, Job job)
    {
        this.complex = complex;
        // In parts, so that only the tree's short form of the equations stays in memory.
        foreach (var part in complex.Cells.Chunk(1024))
        {
            var equations = new List<Form>[part.Length];
            job.For(part.Length, 20_000.0 * part.Length, (i, _) => equations[i] = part[i].FindEquations());
            foreach (var (cell, own) in part.Zip(equations))
            {
                own.Aggregate(root, (node, equation) => node.Below(equation)).Cells.Add(cell);
            }
        }
    }

    public bool Contains(Point point)
    {
        var group = complex.Group;
        var (pointImages, cellImages) = (group.OrbitSize(point), WeightedComplex.CountOf(complex.MaximalCells));
        if (pointImages > Limits.ListedCells && cellImages > Limits.ListedCells)
        {
            throw new LimitException(
                $"The point and the cells each have more than the limit of {Limits.ListedCells} images. Use in_tropical_variety."
            );
        }

        var moves = pointImages <= cellImages ? group.Moves(point.Entries) : complex.Cells.SelectMany(MovesOnto);
        return moves.Any(move => CellsAt(point.At(move)).Any());
    }

    /// <summary>Maximal cells that hold a point: at least one from each orbit under the point's stabilizer.</summary>
    public IEnumerable<Cell> Around(Point point)
    {
        Limits.CheckCells((double)(BigInteger)complex.Group.OrbitSize(point));
        return complex.Group.Moves(point.Entries)
            .SelectMany(move => CellsAt(point.At(move)), (move, cell) => cell.At(PermutationGroup.Inverse(move)));
    }

    /// <summary>The vertices and rays of the least cell that holds a point, or null.</summary>
    public Point[]? LeastCell(Point point) =>
        Around(point).FirstOrDefault() is { } cell
            ? Array.FindAll(cell.Rays, ray =>
                cell.Inequalities.TrueForAll(wall => !wall[point].IsZero || wall[ray].IsZero)
            )
            : null;

    // For each image of a cell, an element that takes it back.
    private IEnumerable<int[]> MovesOnto(Cell cell) =>
        complex.Group.Moves(cell.Centre.Entries).Select(PermutationGroup.Inverse);

    private IEnumerable<Cell> CellsAt(Point point)
    {
        for (var pending = new Stack<Node>([root]); pending.TryPop(out var node);)
        {
            foreach (var cell in node.Cells)
            {
                Job.PollCurrent();
                if (cell.ContainsWithinItsSpan(point))
                {
                    yield return cell;
                }
            }
            foreach (var child in node.Children)
            {
                if (child.Vanishes(point))
                {
                    pending.Push(child);
                }
            }
        }
    }

    /// <summary>An equation, by its entries that are not zero; and the cells that have no further one.</summary>
    private sealed class Node((int Position, Integer Factor)[] entries)
    {
        public List<Cell> Cells { get; } = [];

        public List<Node> Children { get; } = [];

        private (int Position, Integer Factor)[] Entries => entries;

        public Node Below(Form equation)
        {
            (int, Integer)[] sparse = [.. equation.Entries.Index().Where(entry => !entry.Item.IsZero)];
            var child = Children.FindLast(other => other.Entries.AsSpan().SequenceEqual(sparse));
            if (child is null)
            {
                Children.Add(child = new Node(sparse));
            }

            return child;
        }

        public bool Vanishes(Point point)
        {
            Integer sum = 0;
            foreach (var (position, factor) in entries)
            {
                sum += factor * point.Entries[position];
            }

            return sum.IsZero;
        }
    }
}
