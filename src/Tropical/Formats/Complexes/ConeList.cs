using Tropical.Execution;
using Tropical.Numbers;
using Tropical.Polyhedra;
using Tropical.Polyhedra.Cones;
using Tropical.Polyhedra.Linear;
using Tropical.Polyhedra.Sets;
using Tropical.Polyhedra.Symmetry;

namespace Tropical.Formats;

/// <summary>
/// The maximal cells of a complex as files hold them: the cones of a fan, or else the cones over the cells, in one more
/// coordinate that is positive on vertices.
/// </summary>
internal sealed class ConeList
{
    private readonly WeightedComplex complex;
    private readonly PolyhedralComplex listed;
    private readonly bool negated;

    /// <param name="withImages">Whether to list all maximal cells, and not only the rays.</param>
    public ConeList(WeightedComplex complex, bool negated, bool withImages)
    {
        (this.complex, this.negated) = (complex, negated);
        listed = complex.WithImages(withImages ? complex.MaximalCells : []);
    }

    public int Length => complex.AmbientDimension + Extra;

    public int RayCount => listed.Rays.Count + (Extra * listed.Vertices.Count);

    public bool HasMultiplicities => complex.Dimension >= 0 && complex.HasMultiplicities;

    public IEnumerable<Rational[]> Lines => listed.Lineality.Select(line => Row(0, line.Select(a => (Rational)a)));

    public IEnumerable<Rational[]> Rays =>
        listed
            .Vertices.Take(Extra * listed.Vertices.Count)
            .Select(vertex => Row(1, vertex.Select(Signed)))
            .Concat(listed.Rays.Select(ray => Row(0, ray.Select(a => Signed(a)))));

    public IEnumerable<(IEnumerable<int> Rays, Integer Multiplicity)> Cones =>
        listed.Cells.Select(cell => (WithoutApex(cell.Members), cell.Multiplicity));

    /// <summary>One cone of each orbit.</summary>
    public IEnumerable<(IEnumerable<int> Rays, Integer Multiplicity)> ChosenCones
    {
        get
        {
            var table = new RayTable();
            Array.ForEach(listed.Points(), ray => table.Number(ray));
            int[] numbers = Array.ConvertAll(complex.Maximal.Points(), table.Number);
            return complex.MaximalCells.Select(cell =>
                (WithoutApex(IndexSet.Image(cell.Members, numbers).Members), cell.Multiplicity)
            );
        }
    }

    public IEnumerable<IEnumerable<int>> Symmetries =>
        complex.IsFan ? complex.Symmetries : complex.Group.Generators.Select(IEnumerable<int> (move) => move);

    private int Extra => complex.IsFan ? 0 : 1;

    /// <summary>Whether the numbers of the rays alone show that some cones are the orbits of others.</summary>
    public static bool AreTheImages(GivenCells all, GivenCells chosen)
    {
        static Point Direction(Rational[] row) => Point.AtInfinity(Rational.ClearDenominators(row).Numerators.Primitive());
        var lines = Lineality.SpanOf(all.AmbientDimension + 1, all.Lines.Select(Direction));
        List<Point> rays = [.. all.Points.Select(Direction).Select(lines.Project)];
        var numbers = rays.Index().DistinctBy(ray => ray.Item).ToDictionary(ray => ray.Item, ray => ray.Index);
        List<int[]> moves =
        [
            .. PermutationGroup
                .OnPoints(all.AmbientDimension, chosen.Symmetries)
                .Generators.Select(move => rays.Select(ray => numbers.GetValueOrDefault(ray.At(move), -1)).ToArray()),
        ];
        static IEnumerable<(IndexSet Rays, Integer Weight)> Cones(GivenCells given) =>
            given.Cells.Select((cone, i) => (new IndexSet([.. cone.Distinct().Order()]), given.Multiplicities?[i] ?? 0));
        return !moves.Exists(move => move.Contains(-1))
            && Cones(chosen).SelectMany(cone => cone.Rays.Orbit(moves).Select(image => (image, cone.Weight))).ToHashSet() is var images
            && images.Count == all.Cells.Count
            && images.SetEquals(Cones(all));
    }

    /// <summary>The cells of a fan that a file holds.</summary>
    /// <param name="isCone">
    /// Whether the first coordinate is a denominator, so that the cones lie over the cells.
    /// </param>
    /// <param name="fan">Its points are the rays as stored, and its cells the cones.</param>
    public static GivenCells CellsOf(GivenCells fan, bool isCone, bool negated)
    {
        var cells = isCone ? Dehomogenized(fan) : WithApex(fan);
        return negated
            ? cells with
            {
                Points = [.. cells.Points.Select(Rational[] (p) => [p[0], .. p[1..].Select(a => -a)])],
            }
            : cells;
    }

    private static GivenCells WithApex(GivenCells fan) =>
        fan with
        {
            Points =
            [
                .. fan.Points.Select(Rational[] (ray) => [0, .. ray]),
                [1, .. new Rational[fan.AmbientDimension]],
            ],
            Cells = [.. fan.Cells.Select(int[] (cone) => [.. cone, fan.Points.Count])],
        };

    private static GivenCells Dehomogenized(GivenCells fan)
    {
        // Singular's denominators are all negative.
        var signs = fan.Points.Select(ray => ray[0].Sign).ToHashSet();
        if (fan.Lines.Any(line => !line[0].IsZero) || (signs.Contains(1) && signs.Contains(-1)))
        {
            throw new InputException("The first coordinate takes both signs, so it is no denominator. Leave out cone.");
        }

        if (fan.Symmetries.Any(move => move[0] != 0))
        {
            throw new InputException("A symmetry moves the first coordinate, so it is no denominator. Leave out cone.");
        }

        int sign = signs.Contains(-1) ? -1 : 1;
        int[] finite =
        [
            .. Enumerable.Range(0, fan.Cells.Count).Where(i => fan.Cells[i].Any(ray => !fan.Points[ray][0].IsZero)),
        ];
        return fan with
        {
            AmbientDimension = fan.AmbientDimension - 1,
            Points = [.. fan.Points.Select(ray => Array.ConvertAll(ray, a => a * sign))],
            Lines = [.. fan.Lines.Select(line => line[1..])],
            Cells = Array.ConvertAll(finite, i => fan.Cells[i]),
            Multiplicities = fan.Multiplicities is { } weights ? Array.ConvertAll(finite, i => weights[i]) : null,
            Symmetries = [.. fan.Symmetries.Select(int[] (move) => [.. move.Skip(1).Select(image => image - 1)])],
            NameOf = number => fan.NameOf(finite[number]),
        };
    }

    private Rational Signed(Rational entry) => negated ? -entry : entry;

    private Rational[] Row(int first, IEnumerable<Rational> entries) =>
        complex.IsFan ? [.. entries] : [first, .. entries];

    private IEnumerable<int> WithoutApex(IReadOnlyList<int> members) =>
        complex.IsFan ? members.Skip(1).Select(member => member - 1) : members;
}
