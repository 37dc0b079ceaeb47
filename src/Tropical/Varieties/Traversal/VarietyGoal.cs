using Tropical.Execution;
using Tropical.Polyhedra;
using Tropical.Polyhedra.Complexes;
using Tropical.Polyhedra.Cones;
using Tropical.Polyhedra.Symmetry;
using Tropical.Searching;

namespace Tropical.Varieties;

/// <summary>
/// A variety that is not empty, by a walk through its Gröbner cells. A <see cref="ComponentFinder{T}"/> says where to
/// start, and again whenever a component of full dimension is missing. Smaller components are added at the end.
/// </summary>
/// <param name="linksOf">Finds the cells at a ridge.</param>
internal sealed class VarietyGoal<T>(string route, ComplexRequest<T> request, Func<CellMaker, Links> linksOf)
    : IComplexGoal
{
    private readonly CellMaker<T> cells = request.Facts.Cells;
    private readonly PermutationGroup group = request.Facts.Group;
    private readonly bool assumePrime = request.AssumePrime;
    private readonly int equations = request.Ideal.Generators.Count;
    private TorusIdeal<T>? torus = request.Facts.Torus;
    private ComponentFinder<T> finder = new(request.AssumePrime);

    private readonly Statistics bases = request.ByBases(route, ", balancing");

    private readonly Statistics unwalked = request.ByBases(route);
    private bool wasAtOnce;

    /// <summary>Lists all cells without a walk, if the route can.</summary>
    public Func<Job, List<Cell>>? AtOnce { get; init; }

    /// <summary>If those cells are to wait until they are needed: their dimension.</summary>
    public int? DeferredDimension { get; init; }

    public Statistics Statistics =>
        wasAtOnce ? unwalked
        : assumePrime
            ? bases with
            {
                Check = bases.Check + "; the ideal is assumed prime",
                Proved = false,
            }
            : bases with
            {
                Check = bases.Check + (finder.Projections > 0 ? ", projection degrees" : ", a rational chart"),
            };

    public IEnumerable<(string Name, double Value)> Figures => [("projections", finder.Projections)];

    public OrbitTable EmptyTable() => cells.EmptyTable(group);

    public WeightedComplex? Deferred(Chart chart)
    {
        wasAtOnce |= DeferredDimension is not null;
        return DeferredDimension is int dimension
            ? WeightedComplex.Deferred(cells.Lineality, dimension, chart, AtOnce!)
            : null;
    }

    public List<Cell>? AllAtOnce(Job job)
    {
        var all = AtOnce?.Invoke(job);
        wasAtOnce = all is not null;
        return all;
    }

    public INeighbours<WorkingBasis> Neighbours(Job job, Effort effort) => linksOf(cells.For(job, effort));

    public bool Seed(Frontier<WorkingBasis> frontier, Job job, Effort effort) =>
        finder.Seed(Torus(job, effort), frontier);

    public IEnumerable<Orbit> Finish(OrbitTable found, Job job, Effort effort)
    {
        Links.RequireBalance(found, job);
        var ideal = Torus(job, effort);
        bool isCompleteIntersection = equations + ideal.Dimension == cells.Coordinates;
        if (assumePrime || isCompleteIntersection)
        {
            return found.Orbits;
        }

        // Where a smaller component crosses a large one, a known cell is met again.
        var smaller = job.Phase("smaller components", () =>
            new SmallerComponents<T>(ideal, finder.IsRetry).AddTo(found.Blank())
        );
        return found.Orbits.UnionBy(smaller.Orbits, orbit => orbit.Name);
    }

    public void Forget() => (torus, finder) = (null, new(assumePrime, isRetry: true));

    private TorusIdeal<T> Torus(Job job, Effort effort)
    {
        var current = cells.For(job, effort);
        torus = torus?.For(current) ?? job.Phase("saturation", () => new TorusIdeal<T>(current));
        return torus;
    }
}
