using System.Numerics;
using Tropical.Execution;
using Tropical.Polyhedra.Complexes;
using Tropical.Polyhedra.Cones;
using Tropical.Polyhedra.Linear;
using Tropical.Polyhedra.Sets;
using Tropical.Polyhedra.Symmetry;

namespace Tropical.Polyhedra.Operations;

/// <summary>
/// The intersections of the cells of two complexes. Those generators of either group that keep both generate a common
/// group, and of the first complex only one cell of each of its orbits is tried.
/// </summary>
internal sealed class CellPairs
{
    public const string OpposedConventions =
        "One complex has the min convention and the other has max. Compute both in the same one. "
        + "gfan's files have max, unless they are read with convention=\"min\".";

    private readonly Job job;
    private readonly Convention convention;
    private readonly Lineality allLines;

    public CellPairs(WeightedComplex first, WeightedComplex second, Job job)
    {
        convention = CommonConvention(first, second);
        (this.job, First, Second) = (job, first.AllCells(), second.AllCells());
        var moves = first
            .Group.Generators.Keeping(Second, second.Lines)
            .Concat(second.Group.Generators.Keeping(First, first.Lines));
        Group = new(first.Lines.Length, moves.Distinct(PermutationGroup.SameEntries));
        Lines = first.Lines.Meet(second.Lines);
        allLines = Lineality.SpanOf(Lines.Length, first.Lines.Basis.Concat(second.Lines.Basis));
    }

    public Cell[] First { get; }

    public Cell[] Second { get; }

    public PermutationGroup Group { get; }

    public Lineality Lines { get; }

    /// <summary>That of two complexes in one space.</summary>
    public static Convention CommonConvention(WeightedComplex first, WeightedComplex second) =>
        first.AmbientDimension == second.AmbientDimension
            ? CommonConvention(first.Convention, second.Convention)
            : throw new InputException(
                $"The complexes lie in different spaces, R^{first.AmbientDimension} and R^{second.AmbientDimension}."
            );

    public static Convention CommonConvention(Convention first, Convention second) =>
        first == Convention.Unknown ? second
        : second == Convention.Unknown || second == first ? first
        : throw new InputException(OpposedConventions);

    /// <summary>Which of some cells may meet which of others.</summary>
    public CellIndex IndexOf(IReadOnlyList<Cell> some, IReadOnlyList<Cell> others)
    {
        var table = new RayTable();
        IndexSet[] Sets(IReadOnlyList<Cell> cells) => [.. cells.Select(cell => table.SetOf(cell.Rays))];
        var index = new CellIndex(table.Rays, Sets(some), Sets(others), allLines);
        return index.Pairs <= Limits.CellPairs
            ? index
            : throw new LimitException($"The pairs of cells pass the limit of {Limits.CellPairs}.");
    }

    /// <summary>One intersection from each orbit, among those of at least some dimension.</summary>
    public List<Cell> Meets(int leastDimension)
    {
        var chosen = Group.OneOfEachOrbit(First).ToList();
        int leastRays = Math.Max(1, leastDimension - Lines.Dimension + 1);
        var numbers = new Dictionary<Form, int>();
        int[][] walls = Array.ConvertAll(Second, cell =>
            cell.Walls.Select(wall => numbers.Remember(wall, _ => numbers.Count)).Order().ToArray()
        );
        List<Form> all = [.. numbers.Keys];
        var found = new List<Point[]>[chosen.Count];
        var index = IndexOf(chosen, Second);
        job.For(chosen.Count, 2000.0 * (chosen.Count + index.Pairs), (i, _) =>
        {
            job.Report(i, chosen.Count);
            found[i] =
            [
                .. new Cutter(chosen[i].Across(Lines), all, leastRays).Meets(index.Near(i).Select(k => walls[k])),
            ];
        });
        if (index.Apex is { } apex && leastRays == 1 && chosen.Count > 0 && Second.Length > 0)
        {
            found[0].Add([Lines.Project(apex)]);
        }
        return
        [
            .. Group.OneOfEachOrbit(
                found.SelectMany(meets => meets).DistinctBy(Point.Centre).Select(rays => new Cell(rays, Lines))
            ),
        ];
    }

    /// <summary>The common refinement.</summary>
    public WeightedComplex Refinement() => ComplexOf(CellList.Maximal(Meets(0)));

    public WeightedComplex ComplexOf(List<Cell> cells) => WeightedComplex.Of(new(Lines, cells), convention, Group);

    /// <summary>
    /// Cuts one cone by the walls of many cells. Cells share their walls, and a wall that is nowhere positive on the
    /// cone leaves only a face. So signs alone settle most pairs, and the others start from a small face.
    /// </summary>
    private sealed class Cutter(Cone cone, List<Form> walls, int leastRays)
    {
        private readonly Dictionary<int, (ulong Positive, ulong Negative)> signs = [];

        public IEnumerable<Point[]> Meets(IEnumerable<int[]> cells)
        {
            bool hasSigns = cone.Lineality.Count == 0 && cone.Rays.Count <= 64;
            ulong vertices = hasSigns ? SignsOf(Form.One(cone.Length)).Positive : 0;
            HashSet<ulong> faces = [];
            foreach (int[] cell in cells)
            {
                var (face, isCut) = hasSigns ? FaceWithin(cell) : (0, true);
                if (
                    hasSigns
                    && (
                        (face & vertices) == 0
                        || BitOperations.PopCount(face) < leastRays
                        || (!isCut && !faces.Add(face))
                    )
                )
                {
                    continue;
                }
                Point[] rays = isCut
                    ? cone.Where([], cell.Select(wall => walls[wall])).Points
                    : [.. cone.Points.Where((_, i) => ((face >> i) & 1) == 1)];
                if (rays.Length >= leastRays && Cell.IsFinite(rays))
                {
                    yield return rays;
                }
            }
        }

        // A bit for each ray of a face that holds the intersection, and whether a wall still cuts that face.
        private (ulong Face, bool IsCut) FaceWithin(int[] cell)
        {
            Job.PollCurrent();
            for (ulong face = ulong.MaxValue >> (64 - cone.Rays.Count); ;)
            {
                var (before, isCut) = (face, false);
                foreach (int wall in cell)
                {
                    var (positive, negative) = signs.TryGetValue(wall, out var known)
                        ? known
                        : signs[wall] = SignsOf(walls[wall]);
                    face &= (positive & face) == 0 ? ~negative : face;
                    isCut |= (negative & face) != 0;
                }
                if (face == before)
                {
                    return (face, isCut);
                }
            }
        }

        private (ulong Positive, ulong Negative) SignsOf(Form wall)
        {
            var (positive, negative) = (0UL, 0UL);
            for (int i = 0; i < cone.Rays.Count; i++)
            {
                int sign = wall.Entries.Dot(cone.Rays[i]).Sign;
                positive |= sign > 0 ? 1UL << i : 0;
                negative |= sign < 0 ? 1UL << i : 0;
            }
            return (positive, negative);
        }
    }
}
