using Tropical.Execution;
using Tropical.Numbers;
using Tropical.Polyhedra.Cones;
using Tropical.Polyhedra.Linear;
using Tropical.Polyhedra.Sets;

namespace Tropical.Polyhedra.Hypersurfaces;

/// <summary>
/// The subdivision that heights induce on a Newton polytope, and the tropical hypersurface that is dual to it. Both are
/// read off the cone below the graph of the least cost: its facets are the subdivision's vertices, its ridges are the
/// edges, and its rays are the cells of full dimension and the polytope's facets.
/// </summary>
internal sealed class RegularSubdivision
{
    private readonly List<Form> costs;

    // The rays of that cone, with the height last.
    private readonly List<(Integer[] Ray, List<int> Tight)> rays;

    // The rays on each of its facets. The last one lies at infinity.
    private readonly Dictionary<int, IndexSet> facets;

    /// <param name="hypersurface">No two of its terms have the same exponents.</param>
    public RegularSubdivision(Hypersurface hypersurface)
    {
        int length = hypersurface.Terms[0].Length;
        (costs, Lineality) = (hypersurface.Terms, Hypersurface.LinealityOf(length, [hypersurface]));
        double corners = length - Lineality.Dimension;
        Limits.CheckCells(corners * (corners - 1) / 2, corners * corners * corners / 2);
        rays = new RayGraph(
            new Cone(length + 1, Lineality.Basis.Select(Integer[] (line) => [.. line.Entries, 0]), []),
            [.. costs.Select(Hypersurface.Above), Vectors.Unit(length + 1, 0)]
        ).Rays;
        var faces = rays.Index()
            .SelectMany(ray => ray.Item.Tight, (ray, term) => (term, ray.Index))
            .GroupBy(entry => entry.term, entry => entry.Index)
            .ToDictionary(group => group.Key, group => new IndexSet([.. group]));
        bool IsFacet(int term) =>
            rays[faces[term].Members.MinBy(ray => rays[ray].Tight.Count)]
                .Tight.TrueForAll(other => other == term || !faces[term].IsSubsetOf(faces[other]));

        facets = faces.Where(face => IsFacet(face.Key)).ToDictionary();
    }

    public Lineality Lineality { get; }

    /// <summary>The cells of full dimension, each by the numbers of the terms that are its vertices.</summary>
    public List<int[]> Cells =>
        [.. rays.Where(ray => !ray.Ray[0].IsZero).Select(ray => ray.Tight.Where(facets.ContainsKey).Order().ToArray())];

    /// <summary>
    /// Refuses a hypersurface's faces early. Its polytope has at least the faces of a simplex with so many vertices.
    /// </summary>
    public static void RequireRoom(int vertices)
    {
        double faces = Math.Pow(2, vertices) - vertices - 1;
        Limits.CheckCells(faces, faces * vertices / 2);
    }

    /// <summary>The maximal cells of the hypersurface. Each weighs the lattice length of its edge (Kapranov).</summary>
    public List<Cell> DualCells()
    {
        var projected = rays.ConvertAll(ray => new Point(ray.Ray[..^1].Primitive()));
        int dimension = costs[0].Length - Lineality.Dimension - 1;
        List<Cell> cells = [];
        foreach (int term in facets.Keys.Where(term => term < costs.Count))
        {
            Job.PollCurrent();
            var ridges = RidgesOf(term, dimension);
            List<IndexSet> walls = [.. ridges.Keys];
            foreach (var (ridge, other) in ridges.Where(entry => entry.Value < term))
            {
                IndexSet Places(IndexSet face) =>
                    new(Array.ConvertAll(face.Members, ray => Array.BinarySearch(ridge.Members, ray)));

                var corners = Array.ConvertAll(ridge.Members, ray => projected[ray]);
                cells.Add(
                    new Cell(corners, Lineality, (costs[term] - costs[other]).Slopes.Content())
                    {
                        Facets = ridge.MaximalMeets(walls).ConvertAll(Places),
                        Rank = dimension,
                    }
                );
            }
        }

        return cells.FindAll(cell => Cell.IsFinite(cell.Rays));
    }

    // The ridges of a facet, each with the other facet that holds it.
    private Dictionary<IndexSet, int> RidgesOf(int term, int dimension)
    {
        var meets = facets[term]
            .Members.SelectMany(
                ray => rays[ray].Tight.Where(other => other != term && facets.ContainsKey(other)),
                (ray, other) => (ray, other)
            )
            .GroupBy(entry => entry.other, entry => entry.ray)
            .Where(shared => shared.Count() >= dimension)
            .ToLookup(shared => new IndexSet([.. shared]), shared => shared.Key);
        return IndexSet
            .Maximal(meets.Select(meet => meet.Key))
            .ToDictionary(ridge => ridge, ridge => meets[ridge].First());
    }
}
