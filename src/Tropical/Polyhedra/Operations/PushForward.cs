using Tropical.Execution;
using Tropical.Numbers;
using Tropical.Polyhedra.Cones;
using Tropical.Polyhedra.Linear;

namespace Tropical.Polyhedra.Operations;

/// <summary>
/// The image of a cycle under an integer matrix (Sturmfels and Tevelev). A cell on which the map is injective counts with
/// its lattice index, and the others drop out. Images may cross and overlap, so each is cut by the others' walls until
/// all meet in common faces. The walls are finitely many, so that ends.
/// </summary>
internal static class PushForward
{
    public static WeightedComplex Of(WeightedComplex complex, List<Integer[]> matrix, Job job)
    {
        if (matrix.Count is 0 or > Limits.Variables || matrix.Exists(row => row.Length != complex.AmbientDimension))
        {
            throw new InputException(
                $"The matrix needs between 1 and {Limits.Variables} rows, each with {complex.AmbientDimension} entries."
            );
        }
        complex.RequireCycle("An image", job);
        var lines = Lineality.SpanOf(matrix.Count + 1, complex.Lines.Basis.Select(line => line.Under(matrix)));
        var pending = new Stack<Piece>();
        foreach (var cell in complex.SortedCells())
        {
            var index = Lattice.IndexInSpan(
                cell.Directions.ConvertAll(direction => direction.Under(matrix)),
                matrix.Count
            );
            if (!index.IsZero)
            {
                var image = new Cell(Array.ConvertAll(cell.Rays, ray => lines.Project(ray.Under(matrix))), lines);
                pending.Push(new(image.Across(lines), image.Walls, index * cell.Weight));
            }
        }
        if (pending.Count == 0 && complex.Dimension >= 0)
        {
            job.Logger.Beware(
                "The matrix lowers the dimension of every cell, so the push-forward is empty, though the image as a set is not. "
                    + "For an affine chart of a projective variety, set a variable to 1 in its ideal."
            );
        }
        var cells = FaceToFace(pending).ConvertAll(piece => Cell.Of(piece.Cone, lines, piece.Weight));
        var pushed = WeightedComplex.Of(new(lines, cells), complex.Convention, job);
        return Coarsening.Of(pushed, job).Coarsest ?? pushed;
    }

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
            Piece Side(Form wall) => new(Cone.Where([], [wall]), [.. Walls, wall], Weight);
            int cut = other.Walls.FindIndex(wall => Array.Exists(face, ray => wall[ray].Sign < 0));
            return cut < 0 ? null : [Side(other.Walls[cut]), Side(-other.Walls[cut])];
        }
    }
}
