using Tropical.Execution;
using Tropical.Numbers;
using Tropical.Polyhedra;

namespace Tropical.Varieties;

/// <summary>How the Gröbner complex cuts a polyhedron, which may be the whole space.</summary>
internal sealed class Subdivision<T, TResidue>(InitialIdeals<T, TResidue> initial, Cone region) : INeighbours<T>
{
    public int MostAtARidge => 2;

    /// <summary>Adds the pieces of full dimension to an empty complex.</summary>
    public void Search(CellOrbits found, Action<GroebnerCell<T>>? visit = null, Func<bool>? isOver = null)
    {
        var cells = initial.Cells;
        var span = new AffineSpan(region.Length, region.Rays, []);
        Integer[][] directions = [.. span.Along, .. region.Lineality.Select(line => line[1..])];
        new CellSearch<T>(found, this, cells.Job) { Visit = visit, IsOver = isOver }.From(
            cells.At(span.Point, directions)
        );
        if (
            isOver?.Invoke() != true
            && found.Ridges.Exists(ridge => found.CellsAt(ridge) != (IsOnTheBoundary(found.RaysOf(ridge)) ? 1 : 2))
        )
        {
            throw new UnluckyException("the cells did not fit together");
        }
    }

    /// <summary>The cell of the first such piece that passes a test.</summary>
    public GroebnerCell<T>? Find(Func<GroebnerCell<T>, bool> test)
    {
        GroebnerCell<T>? first = null;
        Search(initial.Cells.NoCells([]), cell => first ??= test(cell) ? cell : null, () => first is not null);
        return first;
    }

    public List<GroebnerCell<T>> Beyond(GroebnerCell<T> cell, Ridge ridge)
    {
        if (IsOnTheBoundary(ridge.Rays))
        {
            return [];
        }

        var outward = ridge.Span.Towards(ridge.Known[0].Ray).Negated();
        return [initial.Cells.Flip(cell, ridge.Span.Point, outward, initial.LeadsBeyond(cell, ridge.Span, outward))];
    }

    public Cone PartOf(GroebnerCell<T> cell) =>
        ReferenceEquals(region, initial.Cells.Space)
            ? cell.Cone
            : cell.Cone.With(region.Equations, region.Inequalities);

    private bool IsOnTheBoundary(IReadOnlyList<Integer[]> rays) =>
        region.Inequalities.Exists(wall =>
            rays.All(ray => wall.Dot(ray).IsZero) && region.Rays.Exists(ray => !wall.Dot(ray).IsZero)
        );
}
