using Tropical.Execution;
using Tropical.Polyhedra.Cones;
using Tropical.Polyhedra.Linear;
using Tropical.Polyhedra.Sets;
using Tropical.Polyhedra.Symmetry;

namespace Tropical.Polyhedra.Complexes;

/// <summary>Some cells and their images under a group, each as a set of numbered rays.</summary>
internal sealed class CellImages
{
    private readonly List<int>[] moves;
    private readonly Holders holders;

    public CellImages(Cell[] cells, PermutationGroup group)
    {
        Cells = cells;
        Numbers = Array.ConvertAll(cells, cell => Array.ConvertAll(cell.Rays, Table.Number));
        Sets = Array.ConvertAll(Numbers, numbers => new IndexSet([.. numbers]));
        moves = Table.CloseUnder(group);
        holders = new Holders(Sets);
        var count = cells.Select(cell => group.OrbitSize(cell.Centre)).Sum();
        Count = count.IsWord ? (long)count : long.MaxValue;
    }

    public Cell[] Cells { get; }

    public RayTable Table { get; } = new();

    /// <summary>For each cell, the numbers of its rays in their order.</summary>
    public int[][] Numbers { get; }

    public IndexSet[] Sets { get; }

    /// <summary>The number of all images.</summary>
    public long Count { get; }

    public List<IndexSet> ImagesOf(int cell) => Sets[cell].Orbit(moves);

    /// <summary>A larger cell, or an earlier equal one, that has an image of a cell as a face.</summary>
    public int? Covering(int cell)
    {
        bool Covers(int other, IndexSet image) =>
            (other < cell || Sets[other].Count > image.Count) && IsFace(image, other);
        foreach (var image in ImagesOf(cell))
        {
            Job.PollCurrent();
            foreach (int other in holders.Of(image).Where(other => Covers(other, image)))
            {
                return other;
            }
        }

        return null;
    }

    /// <summary>Whether some of a cell's rays are those of a face.</summary>
    public bool IsFace(IndexSet rays, int cell)
    {
        var places = new IndexSet(Array.ConvertAll(rays.Members, ray => Array.IndexOf(Numbers[cell], ray)));
        return Cells[cell].FaceAround(places).Count == rays.Count;
    }
}
