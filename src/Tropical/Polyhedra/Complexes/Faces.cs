using Tropical.Execution;
using Tropical.Numbers;
using Tropical.Polyhedra.Cones;
using Tropical.Polyhedra.Linear;
using Tropical.Polyhedra.Sets;
using Tropical.Polyhedra.Symmetry;

namespace Tropical.Polyhedra.Complexes;

/// <summary>Finds one cell of each orbit in a complex, a dimension at a time, from the maximal ones down.</summary>
internal sealed class Faces(PermutationGroup group, Job job)
{
    // The faces that a thread takes at once. Fewer would spend more on handing them out than on their facets.
    private const int Run = 64;

    /// <summary>The rays that the members of the results number.</summary>
    public RayTable Table { get; } = new();

    /// <summary>Of the given cells, one from each orbit that is maximal.</summary>
    public List<Cell> Maximal { get; } = [];

    /// <summary>Each result is the image with the least centre. The maximal ones have orbit 0.</summary>
    public List<ComplexCell> Of(CellList given)
    {
        var table = group.IsTrivial ? Table : new RayTable();
        job.ForInRuns(given.Cells.Count, Run, 20_000.0 * given.Cells.Count, i => _ = given.Cells[i].Facets);
        var byDimension = given.Cells.ToLookup(cell => cell.Rank);
        Limits.CheckCells(group.IsTrivial ? given.LeastFaces : 0);
        List<ComplexCell> all = [];
        List<Face> level = [];
        for (int dimension = byDimension.Select(cells => cells.Key).Append(0).Max(); dimension > 0; dimension--)
        {
            var tops = byDimension[dimension].Select(cell => Top(cell, table)).DistinctBy(face => face.Members);
            level = [.. Below(level, dimension + 1, table), .. tops];
            Limits.CheckCells(all.Count + level.Count);
            var placed = Placed(level, table);
            level = placed.ConvertAll(image => image.Face);
            Maximal.AddRange(level.Select(face => face.Cell).OfType<Cell>());
            int shown = given.Lineality.Dimension + dimension - 1;
            all.AddRange(
                placed.ConvertAll(image => new ComplexCell(
                    shown,
                    image.Members.Members,
                    image.Face.Cell is null ? -1 : 0,
                    image.Face.Cell?.Multiplicity ?? 0
                )
                {
                    Images = image.Size,
                })
            );
        }

        return all;
    }

    private static Face Top(Cell cell, RayTable table)
    {
        int[] numbers = Array.ConvertAll(cell.Rays, table.Number);
        return new(new IndexSet([.. numbers]), cell.Facets.ConvertAll(facet => facet.Under(numbers)), cell);
    }

    private static List<IndexSet> FacetsOf(Face face, int dimension)
    {
        if (face.Members.Count > dimension)
        {
            return face.Members.MaximalMeets(face.Siblings);
        }

        List<IndexSet> facets = new(dimension);
        for (int place = 0; place < dimension; place++)
        {
            facets.Add(face.Members.Without(place));
        }

        return facets;
    }

    private List<Face> Below(List<Face> level, int dimension, RayTable table)
    {
        List<Face> below = [];
        HashSet<IndexSet> seen = [];
        Predicate<int> isVertex = ray => table.Rays[ray].IsFinite;

        // In parts, so that the many repeated facets die young.
        foreach (var part in level.Chunk(Run * Run))
        {
            var facets = new List<IndexSet>[part.Length];
            job.ForInRuns(part.Length, Run, 2000.0 * part.Length, i => facets[i] = FacetsOf(part[i], dimension));
            foreach (var siblings in facets)
            {
                foreach (var facet in siblings)
                {
                    if (Array.Exists(facet.Members, isVertex) && seen.Add(facet))
                    {
                        below.Add(new Face(facet, siblings, null));
                    }
                }
            }
        }

        return below;
    }

    // One face of each orbit, with the members of its least image.
    private List<(Face Face, IndexSet Members, Integer Size)> Placed(List<Face> faces, RayTable table)
    {
        if (group.IsTrivial)
        {
            return faces.ConvertAll(face => (face, face.Members, Integer.One));
        }

        var least = new LeastImage[faces.Count];
        job.For(least.Length, 20_000.0 * least.Length, (i, _) =>
            least[i] = group.Least(Point.Centre(table.RaysOf(faces[i].Members)).Entries)
        );
        var names = new HashSet<Integer[]>(Vectors.Equality);
        List<(Face, IndexSet, Integer)> placed = [];
        for (int i = 0; i < least.Length; i++)
        {
            var (name, move, size) = least[i];
            if (names.Add(name))
            {
                var moved = Array.ConvertAll(table.RaysOf(faces[i].Members), ray => ray.At(move));
                placed.Add((faces[i], Table.SetOf(moved), size));
            }
        }

        return placed;
    }

    /// <param name="Siblings">Sets whose largest proper meets with it are its facets.</param>
    /// <param name="Cell">Null unless it is maximal.</param>
    private sealed record Face(IndexSet Members, List<IndexSet> Siblings, Cell? Cell);
}
