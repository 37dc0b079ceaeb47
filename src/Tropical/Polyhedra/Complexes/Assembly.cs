using Tropical.Execution;
using Tropical.Numbers;

namespace Tropical.Polyhedra;

/// <summary>Polyhedra as a caller or a file lists them. Nothing about them has been checked.</summary>
/// <param name="Points">Each starts with 1 or another positive denominator for a vertex, or with 0 for a ray.</param>
/// <param name="Cells">Each by the numbers of the points whose hull it is.</param>
/// <param name="Lines">Directions along which every cell extends, without a denominator.</param>
public sealed record GivenCells(
    int AmbientDimension,
    IReadOnlyList<Rational[]> Points,
    IReadOnlyList<IReadOnlyList<int>> Cells,
    IReadOnlyList<Rational[]> Lines
)
{
    /// <summary>One for each cell, with 0 for a face of another. It is null for a complex without multiplicities.</summary>
    public IReadOnlyList<Integer>? Multiplicities { get; init; }

    /// <summary>The multiplicity of every maximal cell, where no list is given.</summary>
    public Integer CommonMultiplicity { get; init; }

    /// <summary>With generators of a group, each cell stands for its orbit.</summary>
    public IReadOnlyList<IReadOnlyList<int>> Symmetries { get; init; } = [];

    public Convention Convention { get; init; }

    /// <summary>What the caller can do if the test for common faces runs out of time.</summary>
    internal string? AdviceOnCheck { get; init; } = "If the cells are known to form a complex, pass check=False.";

    /// <summary>How an error names the cell with a number.</summary>
    internal Func<int, string> NameOf { get; init; } = number => $"cell {number}";
}

/// <summary>
/// Makes a complex of given polyhedra. Points that are not extreme go, and so do cells that are faces of others.
/// </summary>
internal sealed class Assembly(GivenCells given, Job job)
{
    private int Length => given.AmbientDimension + 1;

    /// <param name="check">Whether to test that the cells meet in common faces.</param>
    public WeightedComplex Build(bool check)
    {
        RequireShapes();
        var group = PolyhedralComplex.Empty(given.AmbientDimension).GroupOf(given.Symmetries);
        Integer[][] points = [.. given.Points.Select(point => Rational.ClearDenominators(point).Numerators)];
        var across = new Complement(LinesOf(points));
        if (group.Generators.Any(move => across.Lines.Exists(line => !across.Project(line.At(move)).IsZero())))
        {
            throw new InputException("The symmetries do not keep the lineality space.");
        }

        var projected = Array.ConvertAll(points, across.Project);
        var cells = new Cell[given.Cells.Count];
        job.For(cells.Length, 20_000.0 * cells.Length, (i, _) => cells[i] = CellOf(i, projected));
        var images = new CellImages(cells, group);
        int[] maximal = Maximal(images);
        if (check && FailureOfCommonFaces(images, maximal) is var (first, second))
        {
            throw new InputException(
                $"The cells form no complex: {given.NameOf(first)} and {(group.IsTrivial ? "" : "an image of ")}{given.NameOf(second)} meet, but not in a common face."
            );
        }

        var space = new OrbitTable(Length, across.Lines, group);
        var orbits = PolyhedralComplex.Of(space, maximal.Select(i => cells[i]), Chart.Identity(Length), job);
        return new WeightedComplex(orbits, group, given.Convention);
    }

    private (int, int)? FailureOfCommonFaces(CellImages images, int[] maximal)
    {
        (string? before, job.Advice) = (job.Advice, given.AdviceOnCheck);
        var failure = job.Phase("common faces", () => CommonFaces.Failure(images, maximal, job));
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
                : given.Multiplicities?[i].Sign < 0 ? "needs a positive multiplicity"
                : null;
            if (problem is not null)
            {
                throw new InputException($"The cells form no complex: {given.NameOf(i)} {problem}.");
            }
        }
    }

    // The first cell shows the lineality space. Where its rays add to the given lines, those of all cells must.
    private List<Integer[]> LinesOf(Integer[][] points)
    {
        var lines = Lattice.Echelon(given.Lines.Select(line => Rational.ClearDenominators([0, .. line]).Numerators));
        List<Integer[]> OfCell(int number)
        {
            var dual = new Cone(Length, lines, given.Cells[number].Select(i => points[i]));
            return Lattice.Echelon(new Cone(Length, dual.Lineality.Concat(dual.Rays), []).Lineality);
        }

        var all = given.Cells.Count == 0 ? lines : OfCell(0);
        for (int i = 1; i < given.Cells.Count && all.Count > lines.Count; i++)
        {
            if (!OfCell(i).SequenceEqual(all, Vectors.Equality))
            {
                throw OtherLines(i);
            }
        }

        return all;
    }

    private InputException OtherLines(int number) =>
        new(
            $"All cells of a complex need the same lines, but {given.NameOf(0)} and {given.NameOf(number)} differ in them. Cut the lines into rays."
        );

    private Cell CellOf(int number, Integer[][] projected)
    {
        Integer[][] rays =
        [
            .. given.Cells[number].Select(i => projected[i]).Where(ray => !ray.IsZero()).Distinct(Vectors.Equality),
        ];
        var hull = Cell.OfExtremeRays(rays, given.Multiplicities?[number] ?? given.CommonMultiplicity);

        // A ray is extreme if it alone lies on all the facets that hold it. A cone with a line has no such ray.
        Integer[][] extreme = [.. rays.Where((_, place) => CommonFaces.FaceAround(hull, new([place])).Count == 1)];
        return extreme.Length == 0 ? throw OtherLines(number)
            : extreme.Length == rays.Length ? hull
            : Cell.OfExtremeRays(extreme, hull.Multiplicity);
    }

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
                            $"The cells form no complex: {given.NameOf(i)} needs a positive multiplicity."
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
