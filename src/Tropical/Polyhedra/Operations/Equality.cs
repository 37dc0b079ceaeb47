using Tropical.Execution;
using Tropical.Numbers;
using Tropical.Polyhedra.Cones;
using Tropical.Polyhedra.Linear;
using Tropical.Polyhedra.Symmetry;

namespace Tropical.Polyhedra.Operations;

/// <summary>Whether two complexes have the same cells with the same multiplicities.</summary>
internal static class Equality
{
    public static bool Holds(WeightedComplex first, WeightedComplex second, Job job)
    {
        bool countsAgree =
            first.AmbientDimension == second.AmbientDimension
            && first.Lines.IsSameSpace(second.Lines)
            && first.FVector.SequenceEqual(second.FVector)
            && WeightedComplex.CountOf(first.MaximalCells) == WeightedComplex.CountOf(second.MaximalCells);

        // With equal counts, one inclusion is enough.
        return countsAgree
            && (first.Group.Order <= second.Group.Order ? LiesIn(first, second, job) : LiesIn(second, first, job));
    }

    private static bool LiesIn(WeightedComplex part, WeightedComplex whole, Job job)
    {
        Integer[] KeyOf(Cell cell)
        {
            job.Poll();
            return whole.Group.LeastImage(cell).Key;
        }
        var keys = whole.Cells.Select(KeyOf).ToHashSet(Vectors.Equality);
        // Where the part's group keeps the whole, a chosen cell speaks for its orbit.
        var group = whole.Group.Contains(part.Group) ? new PermutationGroup(part.Lines.Length, []) : part.Group;
        return part.Cells.All(cell =>
            group.Moves(cell.Centre.Entries).All(move => keys.Contains(KeyOf(cell.At(move))))
        );
    }
}
