using Tropical.Execution;
using Tropical.Polyhedra.Sets;

namespace Tropical.Polyhedra.Operations;

/// <summary>
/// Connected components. Cells that meet share a vertex; those that share only a direction need not meet.
/// </summary>
internal static class Connectivity
{
    public static List<WeightedComplex> Components(WeightedComplex complex, Job job)
    {
        var skeleton = complex.List(complex.Lines.Dimension + 1);
        var classes = OfVertices(skeleton);
        if (classes.Count <= 1)
        {
            return classes.ConvertAll(_ => complex);
        }
        var points = skeleton.Points();
        var classOf = classes.Index().SelectMany(c => c.Item, (c, vertex) => (points[vertex], c.Index)).ToDictionary();
        return
        [
            .. complex.AllCells()
                .GroupBy(cell => classOf[Array.Find(cell.Rays, ray => ray.IsFinite)])
                .OrderBy(cells => cells.Key)
                .Select(cells => WeightedComplex.Of(new(complex.Lines, [.. cells]), complex.Convention)),
        ];
    }

    /// <summary>The numbers of the vertices of each component.</summary>
    public static List<int[]> OfVertices(PolyhedralComplex listed)
    {
        var linked = new Partition(listed.Vertices.Count);
        foreach (var cell in listed.Cells)
        {
            cell.Members.Where(member => member < listed.Vertices.Count)
                .ToList()
                .ForEach(vertex => linked.Join(vertex, cell.Members[0]));
        }
        return linked.Classes();
    }
}
