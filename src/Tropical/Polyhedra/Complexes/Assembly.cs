using Tropical.Execution;
using Tropical.Numbers;
using Tropical.Polyhedra.Cones;
using Tropical.Polyhedra.Linear;
using Tropical.Polyhedra.Symmetry;

namespace Tropical.Polyhedra.Complexes;

/// <summary>
/// Validates the polyhedra that a user gives, and makes a complex of them. Points that are not extreme go, and so do
/// cells that are faces of others.
/// </summary>
internal sealed class Assembly(GivenCells given, Job job)
{
    private int Length => given.AmbientDimension + 1;

    /// <param name="check">Whether to test that the cells meet in common faces.</param>
    public WeightedComplex Build(bool check)
    {
        RequireShapes();
        var group = PermutationGroup.OnPoints(given.AmbientDimension, given.Symmetries);
        Point[] points = [.. given.Points.Select(point => new Point(Rational.ClearDenominators(point).Numerators))];
        var (lines, hulls) = CellList.Hulls(
            [
                .. given.Cells.Select(
                    (cell, i) =>
                        (cell.Select(k => points[k]).ToArray(), given.Multiplicities?[i] ?? given.CommonMultiplicity)
                ),
            ],
            Lineality.SpanOf(
                Length,
                given.Lines.Select(line => Point.AtInfinity(Rational.ClearDenominators(line).Numerators))
            ),
            job
        );
        if (!group.Generators.All(lines.IsKeptBy))
        {
            throw new InputException("The symmetries do not keep the lineality space.");
        }
        Cell[] cells = [.. hulls.Select((cell, i) => cell ?? throw OtherLines(i))];
        var images = new CellImages(cells, group);
        int[] maximal = Maximal(images);
        if (check && FailureOfCommonFaces(images, maximal) is var (first, second))
        {
            throw new InputException(
                $"The cells form no complex: {given.NameOf(first)} and {(group.IsTrivial ? "" : "an image of ")}{given.NameOf(second)} meet, but not in a common face."
            );
        }

        return WeightedComplex
            .Of(new(lines, [.. maximal.Select(i => cells[i])]), given.Convention, group)
            .With(check ? new Assurance(true, "common faces") : Assurance.None);
    }

    private (int, int)? FailureOfCommonFaces(CellImages images, int[] maximal)
    {
        (string? before, job.Advice) = (job.Advice, "If the cells are known to form a complex, pass check=False.");
        var failure = CommonFaces.Failure(images, maximal, job);
        job.Advice = before;
        return failure;
    }

    private void RequireShapes()
    {
        if (given.AmbientDimension is < 1 or > Limits.Variables)
        {
            throw new InputException($"The ambient dimension must lie between 1 and {Limits.Variables}.");
        }

        if (given.Points.Any(point => point.Length != Length) || given.Lines.Any(line => line.Length != Length - 1))
        {
            throw new InputException($"Every vertex, ray and line needs {given.AmbientDimension} coordinates.");
        }

        if (given.Points.Any(point => point[0].Sign < 0))
        {
            throw new InputException("A vertex has a negative denominator.");
        }

        if (given.Multiplicities is { Count: var count } && count != given.Cells.Count)
        {
            throw new InputException($"There are {given.Cells.Count} cells but {count} multiplicities.");
        }

        foreach (var (i, cell) in given.Cells.Index())
        {
            string? problem =
                cell.Any(member => member < 0 || member >= given.Points.Count)
                    ? "names a vertex or ray that is not listed"
                : cell.All(member => given.Points[member][0].IsZero) ? "has no vertex"
                : null;
            if (problem is not null)
            {
                throw new InputException($"The cells form no complex: {given.NameOf(i)} {problem}.");
            }
        }
    }

    private InputException OtherLines(int number) =>
        new(
            $"All cells of a complex need the same lines, but {given.NameOf(0)} and {given.NameOf(number)} differ in them. Cut the lines into rays."
        );

    private int[] Maximal(CellImages images)
    {
        List<int> maximal = [];
        foreach (int i in Enumerable.Range(0, given.Cells.Count))
        {
            if (images.Covering(i) is not int other)
            {
                maximal.Add(
                    given.Multiplicities?[i].IsZero == true
                        ? throw new InputException(
                            $"The cells form no complex: {given.NameOf(i)} needs a multiplicity that is not zero."
                        )
                        : i
                );
            }
            else if (given.Multiplicities?[i].IsZero == false)
            {
                throw new InputException(
                    $"Only maximal cells take a multiplicity, and each only one, but {given.NameOf(i)} repeats {given.NameOf(other)} or a face of it."
                );
            }
        }

        return [.. maximal];
    }
}
