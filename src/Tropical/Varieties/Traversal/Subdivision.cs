using Tropical.Execution;
using Tropical.Polyhedra.Complexes;
using Tropical.Polyhedra.Cones;
using Tropical.Polyhedra.Linear;
using Tropical.Polyhedra.Symmetry;
using Tropical.Searching;

namespace Tropical.Varieties;

/// <summary>
/// How the Gröbner complex cuts a polyhedron, the region, or else the whole space. The pieces of full dimension fill
/// the region, so two meet at each ridge that is not on its boundary.
/// </summary>
internal sealed class Subdivision(CellMaker cells, Cone? region = null) : ISubdivision
{
    public OrbitTable EmptyTable(PermutationGroup? group = null) =>
        new(cells.Lineality, group) { MostAtARidge = 2 };

    public WorkingBasis Restore(Cell cell) => cells.At(cell.Centre, []).Basis;

    public int MostAt(WorkingBasis data, Ridge ridge) => 2;

    public GroebnerCell First()
    {
        var whole = region ?? cells.Space;
        var span = new AffineSpan(whole.Points, []);
        return cells.At(span.Point, [.. span.Along, .. whole.Lineality.Select(line => line[1..])]);
    }

    /// <summary>Visits the pieces of full dimension.</summary>
    public void Search(Action<GroebnerCell> visit, Func<bool>? isOver = null)
    {
        var frontier = new Frontier<WorkingBasis>(EmptyTable());
        new OrbitWalk<WorkingBasis>(frontier, this, cells.Job)
        {
            Visit = cell => visit(new GroebnerCell(cell.Data, cell.Cone)),
            IsOver = isOver,
            IsSerial = true,
        }
            .From(First())
            .Run();
        if (isOver?.Invoke() != true)
        {
            Check(frontier.Found);
        }
    }

    /// <summary>The cell of the first such piece that passes a test.</summary>
    public GroebnerCell? Find(Func<GroebnerCell, bool> test)
    {
        GroebnerCell? first = null;
        Search(cell => first ??= test(cell) ? cell : null, () => first is not null);
        return first;
    }

    public void Check(OrbitTable found)
    {
        foreach (var ridge in found.Ridges)
        {
            cells.Job.Poll();
            int count = found.CellCountAt(ridge);
            if (count != (IsOnTheBoundary(ridge.Sides[0]) ? 1 : 2))
            {
                throw new UnluckyException("the cells did not fit together");
            }
        }
    }

    public IReadOnlyList<FoundCell<WorkingBasis>> Beyond(WorkingBasis basis, Ridge ridge)
    {
        if (IsOnTheBoundary(ridge.Side) || ridge.CellCount > 1)
        {
            return [];
        }

        var (point, outward) = (ridge.Span.Point, ridge.Span.Towards(ridge.Side.Inward).Negated());
        return [cells.Flip(basis, point, outward, cells.Turned(basis.FormsAt(point), cells.Towards(outward)))];
    }

    public Cone PartOf(FoundCell<WorkingBasis> cell) =>
        region is null ? cell.Cone : cell.Cone.With(region.Equations, region.Inequalities);

    private bool IsOnTheBoundary(Side side) =>
        region is not null
        && side.Rays is var rays
        && region.Inequalities.Exists(wall =>
            new Form(wall).VanishesOn(rays) && region.Rays.Exists(ray => !wall.Dot(ray).IsZero)
        );
}
