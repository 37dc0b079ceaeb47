using Tropical.Execution;
using Tropical.Numbers;
using Tropical.Polyhedra.Linear;
using Tropical.Polyhedra.Operations;

namespace Tropical.Polyhedra;

/// <summary>An edge of a curve, by the numbers that the listed complex gives its vertices and then its rays.</summary>
/// <param name="Length">In the lattice modulo the lineality space. It is null for a leg, which ends in a ray.</param>
public sealed record CurveEdge(int From, int To, Rational? Length, Integer Weight);

/// <summary>A complex of dimension at most 1 modulo its lineality space, as a graph.</summary>
/// <param name="Genus">Its first Betti number.</param>
public sealed record MetricGraph(IReadOnlyList<CurveEdge> Edges, int Genus)
{
    /// <summary>
    /// The edges that are left without legs, trees and vertices of valency two. A cycle alone keeps its least vertex,
    /// with a loop. An edge has the weight of its parts, or 0 if those differ.
    /// </summary>
    public IReadOnlyList<CurveEdge> Skeleton()
    {
        var around = Edges
            .Where(edge => edge.Length is not null)
            .SelectMany(edge => (CurveEdge[])[edge, edge with { From = edge.To, To = edge.From }])
            .GroupBy(edge => edge.From)
            .ToDictionary(edges => edges.Key, edges => edges.ToList());
        for (var pending = new Stack<int>(around.Keys); pending.TryPop(out int vertex);)
        {
            if (around[vertex] is [var twig])
            {
                around[vertex].Clear();
                around[twig.To].RemoveAll(edge => edge.To == vertex);
                pending.Push(twig.To);
            }
        }

        // Paths from the branch points come first. What is left after them is cycles.
        List<CurveEdge> paths = [];
        var ends = around.Keys.Where(vertex => around[vertex].Count > 2).ToHashSet();
        foreach (int start in around.Keys.OrderBy(vertex => (!ends.Contains(vertex), vertex)))
        {
            while (around[start].Count > 0)
            {
                CurveEdge path = new(start, start, 0, around[start][0].Weight);
                do
                {
                    var edge = around[path.To][0];
                    around[edge.From].RemoveAt(0);
                    around[edge.To].RemoveAll(back => back.To == edge.From);
                    path = new(start, edge.To, path.Length + edge.Length, edge.Weight == path.Weight ? edge.Weight : 0);
                } while (path.To != start && !ends.Contains(path.To));
                paths.Add(path);
            }
        }

        return [.. paths.OrderBy(path => (path.From, path.To, path.Length))];
    }

    internal static MetricGraph Of(WeightedComplex complex)
    {
        if (complex.Dimension - complex.Lines.Dimension is > 1 and int dimension)
        {
            throw new InputException(
                $"This needs a curve, but modulo its lineality space the complex has dimension {dimension}."
            );
        }
        var listed = complex.List();
        var (rays, quotient) = (listed.Points(), complex.QuotientMap().ToList());
        Rational? LengthOf(Point a, Point b) =>
            b.IsFinite
                ? Rational.Of(a.Towards(b).Under(quotient).Content(), a.Denominator * b.Denominator)
                : (Rational?)null;
        var edges = listed
            .Cells.Where(cell => cell.Members.Count == 2)
            .Select(cell => new CurveEdge(
                cell.Members[0],
                cell.Members[1],
                LengthOf(rays[cell.Members[0]], rays[cell.Members[1]]),
                cell.Weight
            ))
            .ToList();
        return new(
            edges,
            edges.Count(edge => edge.Length is not null) - listed.Vertices.Count + Connectivity.OfVertices(listed).Count
        );
    }
}
