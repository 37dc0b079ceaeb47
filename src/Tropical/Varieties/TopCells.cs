using Tropical.Execution;
using Tropical.Numbers;
using Tropical.Polyhedra;
using Tropical.Solving;

namespace Tropical.Varieties;

/// <summary>
/// The cells of full dimension of a tropical variety. A search through whole links finds a component entirely or
/// not at all. What is missing from a balanced complex would be a balanced complex too, and would show in a
/// projection's degree.
/// </summary>
internal sealed class TopCells<T, TResidue>(InitialIdeals<T, TResidue> initial, TorusIdeal<T> torus, CellOrbits found)
{
    private const int Slices = 12;

    // Only the time taken depends on these choices.
    private readonly Random random = new(0);

    public Action<Cone>? Visit { get; init; }

    /// <summary>The sets of coordinates whose projections were counted.</summary>
    public int Projections { get; private set; }

    private GroebnerCells<T> Cells => initial.Cells;

    private Job Job => Cells.Job;

    public void Find(bool assumePrime)
    {
        if (Cells.Classical.Elements.Count == 1)
        {
            Job.Phase("hypersurface", AddHypersurface);
        }
        else
        {
            Grow(torus.IndependentSets().First(), () => found.Count > 0);
        }

        if (!assumePrime)
        {
            Job.Phase("projections", Complete);
        }

        var balanced = new bool[found.Ridges.Count];
        Job.Phase("balancing", () =>
            Job.ForInRuns(balanced.Length, 16, 10_000.0 * balanced.Length, i =>
                balanced[i] = found.RidgeAt(found.Ridges[i]).IsBalanced
            )
        );
        if (balanced.Contains(false))
        {
            throw new UnluckyException("a ridge was not balanced");
        }
    }

    // The cells are dual to the edges of the Newton subdivision, and weigh their lattice length.
    private void AddHypersurface()
    {
        var f = Cells.Classical.Elements[0];
        List<Integer[]> costs = [.. f.Terms.Select(term => Cells.Cost(term.Monomial, term.Coefficient, f.Lead))];
        foreach (var cone in CornerLocus.Within(Cells.Space, costs).Where(cone => !cone.InteriorPoint[0].IsZero))
        {
            Integer[] values = cone.InteriorPoint.Under(costs);
            var least = values.Min();
            var edge = costs.Where((_, i) => values[i] == least).Select(cost => cost[1..]).ToList();
            edge.Sort(Vectors.Lexicographic);
            found.Add(cone, Vectors.Combine(1, edge[^1], -1, edge[0]).Content());
            Visit?.Invoke(cone);
        }
    }

    private void Complete()
    {
        var covered = new HashSet<IndexSet>();
        List<int[]> sets = [];
        foreach (int[] kept in torus.IndependentSets().Where(kept => !covered.Contains(new IndexSet(kept))))
        {
            sets.Add(kept);
            covered.UnionWith(new IndexSet(kept).Orbit(found.Symmetries));
        }

        var degrees = new (Integer Expected, Integer Found)[sets.Count];
        Job.For(sets.Count, double.PositiveInfinity, (i, _) =>
            degrees[i] = (torus.ProjectionDegree(sets[i]), Projection.Degree(found, sets[i]))
        );
        Projections = sets.Count;
        foreach (
            var (kept, (expected, _)) in sets.Zip(degrees).Where(pair => pair.Second.Expected != pair.Second.Found)
        )
        {
            Grow(kept, () => Projection.Degree(found, kept) == expected);
        }

        // New cells must not have spoilt a count that was right.
        if (
            degrees.Any(degree => degree.Expected != degree.Found)
            && sets.Zip(degrees).Any(pair => Projection.Degree(found, pair.First) != pair.Second.Expected)
        )
        {
            throw new UnluckyException("a projection had the wrong degree");
        }
    }

    // Searches from the points of slices, until the goal is met. A point in a smaller cell needs a more generic slice.
    private void Grow(int[] kept, Func<bool> isDone)
    {
        var search = new CellSearch<T>(found, new Links<T, TResidue>(initial), Job)
        {
            Visit = cell => Visit?.Invoke(cell.Cone),
        };
        for (int tries = 0, range = 8 + (2 * kept.Length); !isDone(); tries++, range += range / 2)
        {
            if (tries == Slices)
            {
                throw new UnluckyException("no slice met a missing component");
            }

            var slice = new Slice(Cells.Coordinates, kept, Array.ConvertAll(kept, _ => random.Next(-range, range + 1)));
            foreach (var point in Job.Phase("first cell", () => PointsOf(slice)).TakeWhile(_ => !isDone()))
            {
                var cell = Job.Phase("first cell", () => Cells.At(point, []));
                if (
                    Cells.Lineality.Count + cell.Cone.Dimension - 1 == torus.Dimension
                    && initial.Multiplicity(cell) is { IsZero: false } multiplicity
                )
                {
                    Job.Phase("cells", () => search.From(cell with { Multiplicity = multiplicity }));
                }
            }
        }
    }

    private List<Integer[]> PointsOf(Slice slice) =>
        (
            Cells.Options.Valuation == Domain<T>.Trivial
                ? Slice.OverConstants(Cells.Ideal.Domain, torus.AffineGenerators, slice, Job)
                : slice.Points(Cells.Ideal.Domain, Cells.Options.Valuation!, torus.AffineGenerators, Job)
        ) ?? [];
}
