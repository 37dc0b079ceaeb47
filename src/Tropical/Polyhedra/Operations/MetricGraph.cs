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
