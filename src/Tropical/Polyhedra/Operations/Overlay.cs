using Tropical.Execution;
using Tropical.Numbers;
using Tropical.Polyhedra.Complexes;
using Tropical.Polyhedra.Cones;
using Tropical.Polyhedra.Linear;
using Tropical.Polyhedra.Symmetry;

namespace Tropical.Polyhedra.Operations;

/// <summary>
/// The complex of polyhedra that cross and overlap. Each is cut by the others' walls until all meet in common faces,
/// and the multiplicities of equal parts add up. The walls are finitely many, so that ends.
/// </summary>
internal static class Overlay
{
    /// <summary>A cycle, in its coarsest cells if it has such. They are found when they are needed.</summary>
    /// <param name="symmetries">Each keeps the cycle. Those that also keep its cells survive.</param>
    public static WeightedComplex Cycle(Overlap sum, Convention convention, IEnumerable<int[]> symmetries)
    {
        // Negative multiplicities may cancel all.
        bool isEffective = sum.Pieces.TrueForAll(piece => piece.Multiplicity.Sign > 0);
        int? dimension = sum.Pieces.Count == 0 ? -1 : isEffective ? sum.Pieces[0].Dimension : null;
        Cell Divided(Cell cell) =>
            Integer.DivRem(cell.Multiplicity, sum.Divisor) is (var quotient, { IsZero: true })
                ? cell.WithMultiplicity(quotient)
                : throw new UnluckyException("the degree of a map did not divide a multiplicity");
        return WeightedComplex
            .Deferred(new(sum.Lines.Length - 1, dimension), convention, job =>
                Coarsest(
                    [.. Cells(sum.Lines, sum.Pieces, job).Where(cell => !cell.Multiplicity.IsZero).Select(Divided)],
                    sum.Lines,
                    symmetries,
                    job
                )
            )
            .AsCycle(sum);
    }

    /// <summary>A union of polyhedra of any dimensions. It has multiplicities if each maximal cell gets one.</summary>
    public static WeightedComplex Set(
        Lineality lines,
        List<Cell> pieces,
        Convention convention,
        IEnumerable<int[]> symmetries
    ) => WeightedComplex.Deferred(new(lines.Length - 1), convention, job =>
        {
            var cells = CellList.Maximal(Cells(lines, pieces, job));
            bool isWeighted = cells.TrueForAll(cell => !cell.Multiplicity.IsZero);
            return Coarsest(
                isWeighted ? cells : cells.ConvertAll(cell => cell.WithMultiplicity(0)),
                lines,
                symmetries,
                job
            );
        });

    /// <summary>Cells that are known to form a complex, merged as far as that goes.</summary>
    public static Listing Coarsest(List<Cell> cells, Lineality lines, IEnumerable<int[]> symmetries, Job job)
    {
        var fine = WeightedComplex.Of(new(lines, cells), Convention.Unknown);
        var coarse = Coarsening.Of(fine, job).Coarsest ?? fine;
        return new(
            new CellList(coarse.Lines, [.. coarse.Cells]),
            new(lines.Length, symmetries.Keeping(coarse.Cells, coarse.Lines))
        );
    }

    private static List<Cell> Cells(Lineality lines, List<Cell> pieces, Job job) =>
        job.Phase("overlay", () =>
            FaceToFace(
                    new(
                        pieces.SelectMany(cell =>
                            new Piece(cell.Across(lines), cell.Walls, cell.Multiplicity).Pointed()
                        )
                    )
                )
                .ConvertAll(piece => Cell.Of(piece.Cone, lines, piece.Weight))
        );

    private static List<Piece> FaceToFace(Stack<Piece> pending)
    {
        List<Piece> settled = [];
        while (pending.TryPop(out var piece))
        {
            for (int i = settled.Count - 1; i >= 0 && piece is not null; i--)
            {
                var other = settled[i];
                if (piece.Meet(other) is not { } point)
                {
                    continue;
                }
                if (piece.Halves(point, other) is { } own)
                {
                    own.ForEach(pending.Push);
                    piece = null;
                }
                else if (other.Halves(point, piece) is { } others)
                {
                    others.ForEach(pending.Push);
                    settled.RemoveAt(i);
                }
                else if (piece.Cone.InteriorPoint == other.Cone.InteriorPoint)
                {
                    settled[i] = other with { Weight = other.Weight + piece.Weight };
                    piece = null;
                }
            }
            settled.AddRange(piece is null ? [] : [piece]);
        }
        return settled;
    }

    /// <param name="Walls">Inequalities that cut it out.</param>
    private sealed record Piece(Cone Cone, List<Form> Walls, Integer Weight)
    {
        private Point[] Rays { get; } = Cone.Points;

        /// <summary>Parts without a line, since all cells of a complex need the same lines.</summary>
        public IEnumerable<Piece> Pointed() =>
            Cone.Lineality is [var line, ..] ? Sides(new(line)).SelectMany(half => half.Pointed()) : [this];

        /// <summary>An interior point of the intersection, unless that is empty.</summary>
        public Point? Meet(Piece other)
        {
            Job.PollCurrent();
            bool isApart = other.Walls.Exists(wall =>
                Array.TrueForAll(Rays, ray => wall[ray].Sign < (ray.IsFinite ? 0 : 1))
            );
            return !isApart && Cone.Where([], other.Walls).InteriorPoint is { IsFinite: true } point ? point : null;
        }

        /// <summary>
        /// The parts into which a wall of another piece cuts it, if the face around a point leaves that piece.
        /// </summary>
        public List<Piece>? Halves(Point point, Piece other)
        {
            var tight = Walls.FindAll(wall => wall[point].IsZero);
            var face = Array.FindAll(Rays, ray => tight.TrueForAll(wall => wall[ray].IsZero));
            int cut = other.Walls.FindIndex(wall => Array.Exists(face, ray => wall[ray].Sign < 0));
            return cut < 0 ? null : Sides(other.Walls[cut]);
        }

        private List<Piece> Sides(Form wall) =>
            [
                new(Cone.Where([], [wall]), [.. Walls, wall], Weight),
                new(Cone.Where([], [-wall]), [.. Walls, -wall], Weight),
            ];
    }
}
