using System.Numerics;
using Tropical.Execution;
using Tropical.Numbers;

namespace Tropical.Polyhedra;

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
    private readonly int length;
    private readonly List<Integer[]> lineality;
    private readonly Convention convention;

    public CellPairs(WeightedComplex first, WeightedComplex second, Job job)
    {
        if (first.AmbientDimension != second.AmbientDimension)
        {
            throw new InputException(
                $"The complexes lie in different spaces, R^{first.AmbientDimension} and R^{second.AmbientDimension}."
            );
        }
        convention = first.Convention == Convention.Unknown ? second.Convention : first.Convention;
        if (second.Convention != Convention.Unknown && second.Convention != convention)
        {
            throw new InputException(OpposedConventions);
        }
        (this.job, length) = (job, first.AmbientDimension + 1);
        (First, Second) = (first.MaximalPolyhedra(), second.MaximalPolyhedra());
        if ((double)first.MaximalCells.Length * Second.Count > Limits.CellPairs)
        {
            throw new LimitException($"The pairs of cells pass the limit of {Limits.CellPairs}.");
        }
        var moves = first
            .Group.Generators.Where(Keeps(second, Second))
            .Concat(second.Group.Generators.Where(Keeps(first, First)));
        Group = new(length, moves.DistinctBy(move => string.Join(' ', move)));
        lineality = new Cone(
            length,
            Lattice.Kernel(length, first.Lines).Concat(Lattice.Kernel(length, second.Lines)),
            []
        ).Lineality;
    }

    public List<Polyhedron> First { get; }

    public List<Polyhedron> Second { get; }

    public PermutationGroup Group { get; }

    /// <summary>The rays of one intersection from each orbit, among those of at least some dimension.</summary>
    public List<Integer[][]> Meets(int leastDimension)
    {
        var chosen = First.DistinctBy(cell => Group.Least(Cell.Centre(cell.Rays)).Vector, Vectors.Equality).ToList();
        int leastRays = Math.Max(1, leastDimension - lineality.Count + 1);
        var table = new RayTable();
        var walls = Second.ConvertAll(cell => table.SetOf([.. cell.Walls]).Members);
        var found = new List<Integer[][]>[chosen.Count];
        job.For(chosen.Count, 2000.0 * chosen.Count * Second.Count, (i, _) =>
        {
            job.Report(i, chosen.Count);
            found[i] = [.. new Cutter(chosen[i].Across(lineality), table.Rays, leastRays).Meets(walls)];
        });
        return
        [
            .. found
                .SelectMany(meets => meets)
                .DistinctBy(Cell.Centre, Vectors.Equality)
                .DistinctBy(rays => Group.Least(Cell.Centre(rays)).Vector, Vectors.Equality),
        ];
    }

    /// <summary>The common refinement.</summary>
    public WeightedComplex Refinement() => ComplexOf(CellImages.Maximal(Meets(0), Group, job));

    public WeightedComplex ComplexOf(List<Cell> cells) =>
        WeightedComplex.Of(new CellList(length, lineality, cells), Group, convention, job);

    /// <summary>Whether a permutation keeps a complex with these maximal cells.</summary>
    public static Func<int[], bool> Keeps(WeightedComplex complex, List<Polyhedron> cells)
    {
        Integer[] NameOf(IEnumerable<Integer[]> rays, Integer weight) =>
            [weight, .. rays.Order(Vectors.Lexicographic).SelectMany(ray => ray)];
        var names = new Lazy<HashSet<Integer[]>>(() =>
            cells.Select(cell => NameOf(cell.Rays, cell.Weight)).ToHashSet(Vectors.Equality)
        );
        var across = new Complement(complex.Lines);
        return move =>
            complex.Lines.TrueForAll(line => across.Project(line.At(move)).IsZero())
            && cells.TrueForAll(cell =>
                names.Value.Contains(NameOf(cell.Rays.Select(ray => ray.At(move)), cell.Weight))
            );
    }

    /// <summary>
    /// Cuts one cone by the walls of many cells. Cells share their walls, and a wall that is nowhere positive on the cone
    /// leaves only a face. So signs alone settle most pairs, and the others start from a small face.
    /// </summary>
    private sealed class Cutter(Cone cone, List<Integer[]> walls, int leastRays)
    {
        private readonly (ulong Positive, ulong Negative)?[] signs = new (ulong, ulong)?[walls.Count];

        public IEnumerable<Integer[][]> Meets(List<int[]> cells)
        {
            bool hasSigns = cone.Lineality.Count == 0 && cone.Rays.Count <= 64;
            ulong vertices = hasSigns ? SignsOf(Vectors.Unit(cone.Length, 0)).Positive : 0;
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
                Integer[][] rays = isCut
                    ? [.. cone.With([], cell.Select(wall => walls[wall])).Rays]
                    : [.. cone.Rays.Where((_, i) => ((face >> i) & 1) == 1)];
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
                    var (positive, negative) = signs[wall] ??= SignsOf(walls[wall]);
                    face &= (positive & face) == 0 ? ~negative : face;
                    isCut |= (negative & face) != 0;
                }
                if (face == before)
                {
                    return (face, isCut);
                }
            }
        }

        private (ulong Positive, ulong Negative) SignsOf(Integer[] wall)
        {
            var (positive, negative) = (0UL, 0UL);
            for (int i = 0; i < cone.Rays.Count; i++)
            {
                int sign = wall.Dot(cone.Rays[i]).Sign;
                positive |= sign > 0 ? 1UL << i : 0;
                negative |= sign < 0 ? 1UL << i : 0;
            }
            return (positive, negative);
        }
    }
}
