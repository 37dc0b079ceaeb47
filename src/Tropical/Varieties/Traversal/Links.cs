using Tropical.Execution;
using Tropical.Numbers;
using Tropical.Polyhedra.Complexes;
using Tropical.Polyhedra.Cones;
using Tropical.Polyhedra.Operations;
using Tropical.Searching;

namespace Tropical.Varieties;

/// <summary>
/// The cells of a tropical variety at a ridge. Modulo the ridge, its initial ideal is a curve over the residue field,
/// and the rays of that curve, the link, point to the cells. A subclass lists directions among which all those rays
/// are. Each is then tested by its own initial ideal, which also gives the multiplicity.
/// </summary>
internal abstract class Links(CellMaker cells) : INeighbours<WorkingBasis>
{
    protected CellMaker Cells => cells;

    /// <summary>A variety always balances, so a failure shows an unlucky prime.</summary>
    public static void RequireBalance(OrbitTable found, Job job)
    {
        if (!Balancing.Holds(found, job))
        {
            throw new UnluckyException("a ridge was not balanced");
        }
    }

    public WorkingBasis Restore(Cell cell) => cells.At(cell.Centre, []).Basis;

    public int MostAt(WorkingBasis basis, Ridge ridge) => Directions(basis.FormsAt(ridge.Span.Point), ridge).Count();

    public IReadOnlyList<FoundCell<WorkingBasis>> Beyond(WorkingBasis basis, Ridge ridge)
    {
        var span = ridge.Span;
        var forms = basis.FormsAt(span.Point);
        List<GroebnerCell> found = [];
        foreach (var direction in Directions(forms, ridge).Where(ridge.IsFirst))
        {
            var towards = cells.Towards(direction);
            var turned = cells.Turned(forms, towards);
            var multiplicity = turned.InitialIn(towards).Multiplicity(span.Widened(direction), cells.Job)
                ?? throw new UnluckyException("a link was no curve");
            if (!multiplicity.IsZero)
            {
                found.Add(cells.Flip(basis, span.Point, direction, turned) with { Multiplicity = multiplicity });
            }
        }

        return found;
    }

    protected abstract IEnumerable<Integer[]> Directions(InitialForms forms, Ridge ridge);
}
