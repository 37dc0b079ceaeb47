using Tropical.Bases;
using Tropical.Execution;
using Tropical.Numbers;
using Tropical.Polyhedra.Complexes;
using Tropical.Polyhedra.Linear;
using Tropical.Polyhedra.Operations;
using Tropical.Searching;

namespace Tropical.Varieties;

/// <summary>
/// Finds a first cell in each component of full dimension of a tropical variety.
///
/// A walk through whole links finds a component entirely or not at all. So what is missing from the known cells is
/// itself balanced, and covers the plane of some independent set of coordinates. Over a generic point of that plane the
/// known cells then count fewer than the ideal's solutions, and a slice at that point meets a missing cell.
/// </summary>
/// <param name="isRetry">Whether an earlier search has failed, so that its slices must not be drawn again.</param>
internal sealed class ComponentFinder<T>(bool assumePrime, bool isRetry = false)
{
    // Each slice has wider weights and costs more. After so many, the search starts again at another prime.
    private const int Slices = 12;

    // In terms. With more, a flip from a face costs less than the basis at another point.
    private const int LargeBasis = 1000;

    private readonly Queue<Point> points = new();
    private List<(int[] Kept, Integer Degree)>? projections;

    // The projection that fell short when all were last counted.
    private (int[] Kept, Integer Degree)? lacking;

    public bool IsRetry => isRetry;

    /// <summary>The sets of coordinates whose projections were counted.</summary>
    public int Projections => projections?.Count ?? 0;

    /// <summary>For a frontier without open ridges: adds a cell of another component, if there is one.</summary>
    public bool Seed(TorusIdeal<T> torus, Frontier<WorkingBasis> frontier)
    {
        var job = torus.Cells.Job;

        // The components of a prime ideal are conjugate. Under the trivial valuation they have one tropicalization.
        int[]? kept =
            frontier.Found.Orbits.Count == 0 ? torus.IndependentSets().First()
            : assumePrime && torus.Cells.Options.Valuation == Domain<T>.Trivial ? null
            : torus.IsShownIrreducible ? null
            : job.Phase("projections", () => ShortProjection(torus, frontier.Found));
        if (kept is not null)
        {
            job.Phase("first cell", () => AddFromSlices(torus, kept, frontier));
        }

        return kept is not null;
    }

    // The number of solutions over a generic point, for one independent set from each orbit.
    private List<(int[] Kept, Integer Degree)> TrueDegrees(TorusIdeal<T> torus, OrbitTable found)
    {
        Integer[] NameOf(int[] kept) =>
            found
                .Group.Least(
                    Vectors.Sum(found.Lineality.Length, kept.Select(i => Vectors.Unit(found.Lineality.Length, i + 1)))
                )
                .Vector;

        // Conjugate components project onto the same sets of coordinates, so one set finds them all.
        List<int[]> sets = [.. assumePrime ? torus.IndependentSets().Take(1) : torus.IndependentSets()];
        if (!found.Group.IsTrivial)
        {
            var names = new Integer[sets.Count][];
            torus.Cells.Job.For(sets.Count, 50_000.0 * sets.Count, (i, _) => names[i] = NameOf(sets[i]));
            sets = [.. sets.Index().DistinctBy(set => names[set.Index], Vectors.Equality).Select(set => set.Item)];
        }

        var degrees = new Integer[sets.Count];
        torus.Cells.Job.For(sets.Count, 20_000.0 * sets.Count, (i, _) => degrees[i] = torus.ProjectionDegree(sets[i]));
        return [.. sets.Zip(degrees)];
    }

    // A set of coordinates over which the known cells are too few, if there is one.
    private int[]? ShortProjection(TorusIdeal<T> torus, OrbitTable found)
    {
        var job = torus.Cells.Job;
        if (lacking is var (last, degree) && Projection.Degrees(found, [last], job)[0] < degree)
        {
            return last;
        }

        projections ??= TrueDegrees(torus, found);
        var counts = Projection.Degrees(found, projections.ConvertAll(projection => projection.Kept), job);
        if (projections.Where((projection, i) => counts[i] > projection.Degree).Any())
        {
            throw new UnluckyException("a projection had the wrong degree");
        }

        int first = Enumerable.Range(0, counts.Length).FirstOrDefault(i => counts[i] < projections[i].Degree, -1);
        lacking = first < 0 ? null : projections[first];
        points.Clear();
        return lacking?.Kept;
    }

    // A slice may meet only faces or known cells, or lie in a component. Each try draws from a wider range.
    private void AddFromSlices(TorusIdeal<T> torus, int[] kept, Frontier<WorkingBasis> frontier)
    {
        // Where an ideal was wrongly assumed prime these choices select the cells, so the first ones are fixed.
        var random = isRetry ? Random.Shared : new Random(frontier.Found.Orbits.Count);
        var cells = torus.Cells;
        bool IsMaximal(GroebnerCell cell) => cells.Lineality.Dimension + cell.Cone.Dimension - 1 == torus.Dimension;
        Slice Draw(int range) =>
            new(cells.Coordinates, kept, Array.ConvertAll(kept, _ => random.Next(-range, range + 1)));

        if (frontier.Found.Orbits.Count == 0)
        {
            points.Clear();
        }

        for (int tries = 0, range = 8 + (2 * kept.Length); tries <= Slices; tries++)
        {
            while (points.TryDequeue(out var point))
            {
                var cell = cells.At(point, []);
                if (!IsMaximal(cell) && cell.Basis.Size > LargeBasis)
                {
                    cell = Beside(cell, point, Draw(range), cells);
                }

                if (
                    IsMaximal(cell)
                    && cells.Multiplicity(cell) is { IsZero: false } multiplicity
                    && frontier.Add(frontier.Found.OrbitOf(cell.Cone, multiplicity), cell.Basis)
                )
                {
                    return;
                }
            }

            PointsOf(torus, Draw(range))?.ForEach(points.Enqueue);
            range += range / 2;
        }

        throw new UnluckyException("no slice met a missing component");
    }

    // Slices have integer weights, and in high degrees most of those lie on walls. Near such a point the variety is
    // that of its initial ideal, so a slice of this shows a direction into a larger cell.
    private static GroebnerCell Beside(GroebnerCell face, Point point, Slice slice, CellMaker cells)
    {
        var forms = face.Basis.FormsAt(point);
        var directions = forms.PointsOf(slice, [.. Enumerable.Range(0, cells.Coordinates)], cells.Job);
        return directions is [{ Numerators: var direction }, ..]
            ? cells.Flip(face.Basis, point, direction, cells.Turned(forms, cells.Towards(direction)))
            : face;
    }

    private static List<Point>? PointsOf(TorusIdeal<T> torus, Slice slice)
    {
        var cells = torus.Cells;
        return cells.Options.Valuation == Domain<T>.Trivial
            ? slice.OverConstants(cells.Evaluator.DrawImage(), torus.AffineGenerators, cells.Job)
            : slice.Points(cells.Ideal.Domain, cells.Options.Valuation!, torus.AffineGenerators, cells.Job);
    }
}
