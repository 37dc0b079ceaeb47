using Tropical.Execution;
using Tropical.Geometry;
using Tropical.Polyhedra.Complexes;
using Tropical.Polyhedra.Cones;
using Tropical.Polyhedra.Linear;
using Tropical.Polyhedra.Sets;
using Tropical.Polyhedra.Symmetry;
using Tropical.Searching;

namespace Tropical.Varieties;

/// <summary>
/// The Gröbner cells of a variety whose coarse cells are known. These say where to start, and nothing can be missing: a
/// walk from one cell of full dimension covers all that is connected to it through ridges. Smaller cells are cut up
/// one by one.
/// </summary>
internal sealed class GuidedRoute<T>(ComplexRequest<T> request, PolyhedralAnswer coarse) : IVarietyRoute
{
    public IComplexGoal? Try() => new Goal(request, coarse.Variety, coarse.Statistics);

    private sealed class Goal(ComplexRequest<T> request, CellList variety, Statistics shown) : IComplexGoal
    {
        private readonly CellMaker<T> cells = request.Facts.Cells;
        private readonly PermutationGroup group = request.Facts.Group;
        private readonly List<Cell> starts = OneOfEachComponent([
            .. variety.Cells.GroupBy(cell => cell.Dimension).MaxBy(same => same.Key)!,
        ]);
        private int started;

        public Statistics Statistics { get; } = request.ByBases("traversal", $", balancing, {shown.Route}");

        public IEnumerable<(string Name, double Value)> Figures => [("projections", 0)];

        public OrbitTable EmptyTable() => cells.EmptyTable(group);

        public INeighbours<WorkingBasis> Neighbours(Job job, Effort effort) =>
            new CurveLinks(cells.For(job, effort), request.Facts.Sparse?.Loci);

        public bool Seed(Frontier<WorkingBasis> frontier, Job job, Effort effort)
        {
            for (; started < starts.Count; started++)
            {
                var span = starts[started].Span;
                var first = job.Phase("first cell", () => cells.For(job, effort).At(span.Point, span.Along));
                if (frontier.Add(frontier.Found.OrbitOf(first.Cone, starts[started].Multiplicity), first.Basis))
                {
                    started++;
                    return true;
                }
            }

            return false;
        }

        public IEnumerable<Orbit> Finish(OrbitTable found, Job job, Effort effort)
        {
            Links.RequireBalance(found, job);
            var smaller = found.Blank();
            foreach (var cell in variety.Cells.Where(cell => cell.Dimension < starts[0].Dimension))
            {
                job.Phase("smaller components", () =>
                    SmallerComponents<T>.AddWithin(cell, cells.For(job, effort), smaller)
                );
            }

            return found.Orbits.UnionBy(smaller.Orbits, orbit => orbit.Name);
        }

        public void Forget() => started = 0;

        private static List<Cell> OneOfEachComponent(List<Cell> cells)
        {
            var linked = new Partition(cells.Count);
            var holders = new Dictionary<Point, int>();
            foreach (var (i, cell) in cells.Index())
            {
                foreach (var ridge in cell.Facets.Select(cell.RaysOf).Where(Cell.IsFinite))
                {
                    linked.Join(i, holders.Remember(Point.Centre(ridge), _ => i));
                }
            }

            return linked.Classes().ConvertAll(component => cells[component[0]]);
        }
    }
}
