using Tropical.Execution;
using Tropical.Polyhedra.Cones;
using Tropical.Polyhedra.Linear;

namespace Tropical.Polyhedra.Operations;

/// <summary>The fan of directions from a point into the cells around it. The point's stabilizer keeps it.</summary>
internal static class Star
{
    public static WeightedComplex Of(WeightedComplex complex, Point point, Job job)
    {
        point = complex.Lines.Project(point);
        var around = complex.Locator(job).Around(point).ToList();
        if (around.Count == 0)
        {
            throw new InputException("The point does not lie on the complex, so it has no star.");
        }
        var cones = around.ConvertAll(cell =>
            Cone.Of(
                point.Length,
                cell.Equations.Select(equation => equation.WithConstant(0)),
                cell.Inequalities.Where(wall => wall[point].IsZero)
                    .Select(wall => wall.WithConstant(0))
                    .Append(Form.One(point.Length))
            )
        );
        var lines = Lineality.Of(cones[0]);
        var cells = cones.Zip(around, (cone, cell) =>
            new Cell(Array.ConvertAll(cone.Points, lines.Project), lines, cell.Multiplicity)
        );
        return WeightedComplex.Of(
            new(lines, [.. cells]),
            complex.Convention,
            complex.Group.StabilizerOf(point.Entries)
        );
    }
}
