using Tropical.Bases;
using Tropical.Execution;
using Tropical.Geometry;
using Tropical.Numbers;
using Tropical.Polyhedra;
using Tropical.Polyhedra.Complexes;
using Tropical.Polyhedra.Cones;
using Tropical.Polyhedra.Linear;
using Tropical.Polyhedra.Refinement;
using Tropical.Polyhedra.Symmetry;
using Tropical.Polynomials;

namespace Tropical.Varieties;

/// <summary>Compares prevarieties of an ideal's elements with its variety.</summary>
internal sealed class TropicalBases<T>(ComplexRequest<T> request)
{
    private readonly Ideal<T> ideal = request.Ideal;
    private readonly CellMaker<T> cells = request.Facts.Cells;

    // The cells that were found to lie on the variety, by the generators of their least images.
    private readonly HashSet<Integer[]> inside = new(Vectors.Equality);

    private Job Job => cells.Job;

    /// <summary>Asks a question, and after an unlucky prime asks it again of a fresh request.</summary>
    public static TAnswer Ask<TAnswer>(
        Ideal<T> ideal,
        Options options,
        IReadOnlyList<Symmetry> symmetries,
        Job job,
        Func<TropicalBases<T>, TAnswer> ask
    ) =>
        job.Persist(() =>
        {
            var request = new ComplexRequest<T>(ideal, options, job) { Symmetries = symmetries };
            ideal.RequireExact("A tropical basis");
            var answer = ask(new TropicalBases<T>(request));
            var statistics = request.ByBases("witnesses");
            statistics.Record.Figures["flips"] = request.Facts.Cells.Effort.FromNeighbours;
            job.Outcome = statistics.TimedBy(job);
            return answer;
        });

    /// <summary>A point of the generators' prevariety that is off the variety, in the caller's coordinates.</summary>
    public Rational[]? PointOffTheVariety() =>
        PointsOff([.. ideal.Generators]).Select(request.Chart.ToCaller).FirstOrDefault();

    /// <summary>
    /// The elements that the generators lack. Each witness removes a whole Gröbner cell, and those are finitely many.
    /// </summary>
    public List<Polynomial<T>> Witnesses()
    {
        List<Polynomial<T>> witnesses = [];
        for (int before = -1; before < witnesses.Count;)
        {
            before = witnesses.Count;
            foreach (var point in PointsOff([.. ideal.Generators, .. witnesses]))
            {
                if (witnesses.Skip(before).All(f => request.HypersurfaceOf(f).Contains(point)))
                {
                    witnesses.Add(WitnessAt(point));
                }
            }
        }

        // A later witness may make an earlier one needless. The longest are tried first.
        foreach (var witness in witnesses.OrderByDescending(f => f.Length).ToList())
        {
            var others = witnesses.FindAll(f => !ReferenceEquals(f, witness));
            witnesses = PointsOff([.. ideal.Generators, .. others]).Any() ? witnesses : others;
        }

        return witnesses;
    }

    /// <summary>
    /// One point for each maximal cell of the prevariety that leaves the variety. Since that is closed, the faces need
    /// no test.
    /// </summary>
    private IEnumerable<Point> PointsOff(List<Polynomial<T>> polynomials)
    {
        var prevariety = Job.Phase("prevariety", () => PrevarietyOf(polynomials));
        Point SumOf(Cell cell) => new(Vectors.Sum(cell.Lines.Length, cell.Rays.Select(ray => ray.Entries)));
        foreach (var cell in prevariety.Cells.OrderByDescending(cell => cell.Rank).ThenBy(SumOf))
        {
            int[] move = request.Facts.Group.ToLeast(cell.Centre);
            var lines = new Lineality(cell.Lines.Length, cell.Lines.Basis.Select(line => line.At(move)));
            Integer[] key = [.. cell.At(move).Key, .. lines.Directions.SelectMany(line => line)];
            if (inside.Contains(key))
            {
                continue;
            }

            if (Job.Phase("cells", () => PointOff(cell)) is { } point)
            {
                yield return point;
            }
            else
            {
                inside.Add(key);
            }
        }
    }

    // One cell of each orbit will do, as long as the group permutes the hypersurfaces.
    private CellList PrevarietyOf(List<Polynomial<T>> polynomials)
    {
        var loci = polynomials.ConvertAll(request.HypersurfaceOf);
        var permuted = Prevariety.PermutedBy(request.Facts.Group, loci);
        var tree = new RefinementTree(
            cells.Coordinates + 1,
            permuted ?? loci,
            permuted is null ? null : request.Facts.Group
        );
        return new TreeWalk(tree).Finish(Job)!;
    }

    private Point? PointOff(Cell region)
    {
        // The ideal may have more gradings than its generators show, and its variety extends along them all.
        var widened = cells.Lineality.DualOf(region.Rays);
        var off = new Subdivision(cells, cells.Space.With(widened.Lineality, widened.Rays)).Find(cell =>
            cells.Multiplicity(cell) == 0
        );
        if (off is null)
        {
            return null;
        }

        var own = region.Lines.DualOf(region.Rays);
        return new Cone(
            own.Length,
            [.. own.Lineality, .. off.Cone.Equations.Except(cells.Lineality.Basis.Select(line => line.Entries))],
            [.. own.Rays, .. off.Cone.Inequalities]
        ).InteriorPoint;
    }

    private Polynomial<T> WitnessAt(Point point)
    {
        var there = new InitialIdeal<T>(
            ideal,
            cells.Options with
            {
                Weights = (request.Chart with { Convention = Convention.Min }).ToCaller(point),
            },
            Job
        );
        return there
            .Witness(there.FindMonomial() ?? throw new UnluckyException("a point was both on and off the variety"))
            .WithoutZeros(ideal.Domain.Field);
    }
}
