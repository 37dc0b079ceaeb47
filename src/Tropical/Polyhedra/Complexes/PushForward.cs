using Tropical.Execution;
using Tropical.Numbers;

namespace Tropical.Polyhedra;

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
        Integer[] Mapped(Integer[] ray) => [ray[0], .. ray[1..].Under(matrix)];
        var across = new Complement(complex.Lines.Select(Mapped));
        var pending = new Stack<Piece>();
        foreach (var cell in complex.MaximalPolyhedra())
        {
            var index = Lattice.IndexInSpan(
                cell.Directions.ConvertAll(direction => direction.Under(matrix)),
                matrix.Count
            );
            if (!index.IsZero)
            {
                var image = new Polyhedron(
                    Array.ConvertAll(cell.Rays, ray => across.Project(Mapped(ray))),
                    across.Lines,
                    0
                );
                pending.Push(new(image.Across(across.Lines), image.Walls, index * cell.Weight));
            }
        }
        if (pending.Count == 0 && complex.Dimension >= 0)
        {
            job.Logger.Beware(
                "The matrix lowers the dimension of every cell, so the push-forward is empty, though the image as a set is not. "
                    + "For an affine chart of a projective variety, set a variable to 1 in its ideal."
            );
        }
        var cells = FaceToFace(pending).ConvertAll(piece => Cell.Of(piece.Cone, piece.Weight));
        var pushed = WeightedComplex.Of(
            new CellList(matrix.Count + 1, across.Lines, cells),
            new(matrix.Count + 1, []),
            complex.Convention,
            job
        );
        try
        {
            return pushed.Coarsened(job);
        }
        catch (InputException)
        {
            // It has no coarsest cells, so these stay.
            return pushed;
        }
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
                else if (Vectors.Equality.Equals(piece.Cone.InteriorPoint, other.Cone.InteriorPoint))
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
    private sealed record Piece(Cone Cone, List<Integer[]> Walls, Integer Weight)
    {
        /// <summary>An interior point of the intersection, unless that is empty.</summary>
        public Integer[]? Meet(Piece other)
        {
            Job.PollCurrent();
            bool isApart = other.Walls.Exists(wall =>
                Cone.Rays.TrueForAll(ray => wall.Dot(ray).Sign < (ray[0].IsZero ? 1 : 0))
            );
            return !isApart && Cone.With([], other.Walls).InteriorPoint is [{ IsZero: false }, ..] point ? point : null;
        }

        /// <summary>The parts into which a wall of another piece cuts it, if the face around a point leaves that piece.</summary>
        public List<Piece>? Halves(Integer[] point, Piece other)
        {
            var tight = Walls.FindAll(wall => wall.Dot(point).IsZero);
            var face = Cone.Rays.FindAll(ray => tight.TrueForAll(wall => wall.Dot(ray).IsZero));
            Piece Side(Integer[] wall) => new(Cone.With([], [wall]), [.. Walls, wall], Weight);
            return other.Walls.Find(wall => face.Exists(ray => wall.Dot(ray).Sign < 0)) is { } cut
                ? [Side(cut), Side(cut.Negated())]
                : null;
        }
    }
}
