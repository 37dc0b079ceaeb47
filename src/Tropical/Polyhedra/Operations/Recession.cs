using Tropical.Execution;
using Tropical.Polyhedra.Complexes;
using Tropical.Polyhedra.Cones;
using Tropical.Polyhedra.Linear;

namespace Tropical.Polyhedra.Operations;

/// <summary>A complex seen from far away, and what is left of it near by.</summary>
internal static class Recession
{
    /// <summary>The recession cones of the cells. Those of a cycle's own dimension carry its multiplicities.</summary>
    public static WeightedComplex Fan(WeightedComplex complex, Job job)
    {
        if (complex.IsFan)
        {
            return complex;
        }
        var (lines, moves) = (complex.Lines, complex.Group.Generators);
        return complex.HasMultiplicities && complex.IsCycle(job)
            ? Overlay.Cycle(OfCycle(new(lines, [.. complex.SortedCells()], 1)), complex.Convention, moves)
            : Overlay.Set(
                lines,
                [.. complex.SortedCells().Select(cell => ConeOf(cell).WithMultiplicity(0))],
                complex.Convention,
                moves
            );
    }

    public static Overlap OfCycle(Overlap cycle) =>
        cycle with { Pieces = [.. cycle.Pieces.Select(ConeOf).Where((cone, i) => cone.Rank == cycle.Pieces[i].Rank)] };

    /// <summary>The cells without a ray. They keep their multiplicities if all were maximal.</summary>
    public static WeightedComplex Bounded(WeightedComplex complex)
    {
        var orbits = complex.Orbits;
        var bounded = orbits.Cells.Where(cell => cell.Members.All(member => member < orbits.Vertices.Count));
        var cells = CellList.Maximal(complex.WithImages(bounded).ToCells(complex.Lines));
        bool isWeighted = cells.TrueForAll(cell => !cell.Multiplicity.IsZero);
        return WeightedComplex.Of(
            new(complex.Lines, isWeighted ? cells : cells.ConvertAll(cell => cell.WithMultiplicity(0))),
            complex.Convention,
            complex.Group
        );
    }

    private static Cell ConeOf(Cell cell) =>
        new([Point.Origin(cell.Lines.Length), .. cell.Rays.Where(ray => !ray.IsFinite)], cell.Lines, cell.Weight);
}
