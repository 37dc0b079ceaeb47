using Tropical.Execution;
using Tropical.Geometry;
using Tropical.Numbers;
using Tropical.Polyhedra.Cones;
using Tropical.Polyhedra.Linear;
using Tropical.Searching;

namespace Tropical.Varieties;

/// <summary>
/// A cell of a Gröbner complex, with a reduced basis that holds on it. The cell is where each element's
/// leading term costs no more than its other terms.
/// </summary>
internal sealed record GroebnerCell(WorkingBasis Data, Cone Cone) : FoundCell<WorkingBasis>(Data, Cone)
{
    public WorkingBasis Basis => Data;

    /// <summary>The cell of point + ε·v₁ + ε²·v₂ + ..., within a linear space.</summary>
    /// <exception cref="PrecisionException">A coefficient without a known digit may bound the cell.</exception>
    public static GroebnerCell Of(WorkingBasis basis, Cone plane, Point point, IReadOnlyList<Integer[]> directions)
    {
        int coordinates = point.Length - 1;
        var terms = basis.Tails();
        var costs = terms.ConvertAll(term => term.CostAt(point));
        List<Point> further = [.. directions.Select(Point.AtInfinity)];
        List<Term> tied = [];
        List<int> walls = new(terms.Count);
        for (int i = 0; i < costs.Count; i++)
        {
            int sign = costs[i].Sign;
            if (sign <= 0 && !terms[i].IsDecided)
            {
                throw terms[i].Undecided();
            }

            for (int k = 0; sign == 0 && k < further.Count; k++)
            {
                sign = terms[i].CostAt(further[k]).Sign;
            }

            if (sign < 0)
            {
                throw new UnluckyException("a leading term was not the predicted one");
            }

            if (sign == 0)
            {
                tied.Add(terms[i]);
            }
            else
            {
                walls.Add(i);
            }
        }

        // The walls nearest to the point come first, and make most others redundant.
        int[] nearest = [.. walls];
        Array.Sort(Array.ConvertAll(nearest, i => costs[i]), nearest);
        var cone = plane.With([], []);
        IEnumerable<Integer[]> Cutting(IEnumerable<Term> some) =>
            some.Where(term => term.Cuts(cone)).Select(term => term.Cost(coordinates).Entries);
        cone.Constrain(Cutting(tied), [Vectors.Unit(point.Length, 0)]);
        cone.Constrain([], Cutting(nearest.Select(i => terms[i])));

        // Of a coefficient without a known digit we have only a lower bound for the valuation. If the term costs more
        // than the lead at every vertex even so, it is in no initial form on the cell.
        var vertices = Array.FindAll(cone.Points, ray => ray.IsFinite);
        int doubtful = terms.FindIndex(term => !term.IsDecided && Touches(term, vertices));
        return doubtful < 0 ? new GroebnerCell(basis, cone) : throw terms[doubtful].Undecided();
    }

    private static bool Touches(Term term, Point[] vertices) =>
        Array.Exists(vertices, vertex => term.CostAt(vertex).IsZero);
}
