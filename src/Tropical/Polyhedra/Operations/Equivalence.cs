using Tropical.Execution;
using Tropical.Numbers;
using Tropical.Polyhedra.Cones;
using Tropical.Polyhedra.Linear;

namespace Tropical.Polyhedra.Operations;

/// <summary>
/// Whether two complexes are the same weighted set: each maximal cell of either must be covered by maximal cells of the
/// other that have its span and its weight. Where either has no multiplicities, only the sets are compared.
/// </summary>
internal static class Equivalence
{
    public static bool Holds(WeightedComplex first, WeightedComplex second, Job job)
    {
        if (
            (first.Convention, second.Convention)
            is
                (Convention.Min, Convention.Max)
                or
                (Convention.Max, Convention.Min)
        )
        {
            job.Logger.Beware($"{CellPairs.OpposedConventions} As it is, their points are compared unchanged.");
        }

        return first.AmbientDimension == second.AmbientDimension
            && first.Dimension == second.Dimension
            && (Equality.Holds(first, second, job) || (IsCovered(first, second, job) && IsCovered(second, first, job)));
    }

    /// <summary>Whether one set lies in another, whatever their dimensions.</summary>
    public static bool IsSubset(WeightedComplex part, WeightedComplex whole, Job job)
    {
        var pairs = new CellPairs(part, whole, job);
        var own = whole.Group.Contains(part.Group) ? part.Cells : pairs.First;
        var index = pairs.IndexOf(own, pairs.Second);
        bool holds = true;
        job.For(own.Length, 100_000.0 * own.Length, (i, _) =>
        {
            Point[] span = [.. own[i].Rays, .. part.Lines.Basis];
            var near = index
                .Near(i)
                .Select(k => pairs.Second[k])
                .Where(cell => cell.Equations.TrueForAll(form => form.VanishesOn(span)));
            if (holds && !IsCovered(own[i], near, isWeighted: false))
            {
                holds = false;
            }
        });
        return holds;
    }

    private static bool IsCovered(WeightedComplex part, WeightedComplex whole, Job job)
    {
        // Where the part's group keeps the whole, a chosen cell speaks for its orbit.
        var own = whole.Group.Contains(part.Group) ? part.Cells : part.AllCells();
        var others = whole.AllCells().ToLookup(SpanOf, Vectors.Equality);
        bool isWeighted = part.HasMultiplicities && whole.HasMultiplicities;
        bool holds = true;
        job.For(own.Length, 100_000.0 * own.Length, (i, _) =>
        {
            if (holds && !IsCovered(own[i], others[SpanOf(own[i])], isWeighted))
            {
                holds = false;
            }
        });
        return holds;
    }

    private static Integer[] SpanOf(Cell cell) => [.. cell.Equations.SelectMany(form => form.Entries)];

    // The others hold its span. The parts of full dimension meet face to face. They fill the cell unless one has a free
    // facet in its interior.
    private static bool IsCovered(Cell cell, IEnumerable<Cell> others, bool isWeighted)
    {
        var walls = cell.Inequalities;
        var whole = Cone.Of(cell.Lines.Length, cell.Equations, walls);
        var free = new HashSet<Point>();
        var parts = new HashSet<Point>();
        foreach (var other in others)
        {
            Job.PollCurrent();
            bool isApart = other.Inequalities.Exists(wall =>
                whole.Generators.All(ray => wall[ray].Sign <= 0) && whole.Generators.Any(ray => wall[ray].Sign < 0)
            );
            if (isApart || whole.Where([], other.Inequalities) is var part && part.Dimension < whole.Dimension)
            {
                continue;
            }

            if (isWeighted && other.Weight != cell.Weight)
            {
                return false;
            }

            // Larger cells share the faces in which the cell lies.
            var (lines, corners) = (Lineality.Of(part), part.Points);
            if (!parts.Add(Point.Centre(Array.ConvertAll(corners, lines.Project))))
            {
                continue;
            }

            foreach (
                var facet in part.Facets().Select(facet => Array.ConvertAll(facet.Members, place => corners[place]))
            )
            {
                bool isInside = Cell.IsFinite(facet) && !walls.Exists(wall => wall.VanishesOn(facet));
                if (isInside && Point.Centre(Array.ConvertAll(facet, lines.Project)) is var name && !free.Add(name))
                {
                    free.Remove(name);
                }
            }
        }

        return parts.Count > 0 && free.Count == 0;
    }
}
