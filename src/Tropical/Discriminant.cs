using System.Numerics;
using Tropical.Execution;
using Tropical.Numbers;
using Tropical.Polyhedra;
using Tropical.Polyhedra.Complexes;
using Tropical.Polyhedra.Cones;
using Tropical.Polyhedra.Linear;
using Tropical.Polyhedra.Matroids;
using Tropical.Polyhedra.Operations;

namespace Tropical;

/// <summary>
/// The A-discriminant of some exponent vectors. With a row of ones added to A, its tropical variety is the Bergman fan
/// of A's kernel plus A's row space (Dickenstein, Feichtner and Sturmfels).
/// </summary>
public static class Discriminant
{
    /// <summary>The vertices of its Newton polytope, with one coordinate for each point.</summary>
    public static IReadOnlyList<Integer[]> Polytope(IReadOnlyList<Integer[]> points, Job job)
    {
        int n = points.Count;
        if (
            n is < 1 or > Limits.Variables
            || points.Any(p => p.Length != points[0].Length)
            || points.Distinct(Vectors.Equality).Count() < n
        )
        {
            throw new InputException(
                $"A discriminant needs between 1 and {Limits.Variables} distinct points of one length."
            );
        }

        List<Integer[]> columns = [.. points.Select(Integer[] (point) => [1, .. point])];
        var rows = Lineality.SpanOf(
            n + 1,
            columns[0].Select((_, i) => Point.AtInfinity([.. columns.Select(column => column[i])]))
        );
        var kernel = new ValuatedMatroid(n, job.Phase("matroid", () => BasesOfKernel(columns, rows.Dimension, job)));
        var sum = job.Phase("minkowski sum", () =>
            MinkowskiSum.Pieces(
                kernel.LinearSpace(Chart.Of(1, n, isMax: false)),
                WeightedComplex.Of(CellList.OfPoints(rows, [(Point.Origin(n + 1), 1)]), Convention.Min),
                job
            )
        );
        return sum.Pieces is [{ } cone, ..] && cone.Dimension == n - 1
            ? job.Phase("newton polytope", () => NewtonPolytope.Of(sum, 1, job))
            : throw new InputException(
                "The polynomials on these points that have a singular zero in the torus form no hypersurface, so the discriminant is 1. "
                    + "That happens for too few points, for a pyramid, and for other defective configurations."
            );
    }

    // They are the complements of the bases of the columns.
    private static Dictionary<BigInteger, long> BasesOfKernel(List<Integer[]> columns, int rank, Job job)
    {
        Dictionary<BigInteger, long> bases = [];
        void Extend(int next, List<Integer[]> span, BigInteger rest)
        {
            if (span.Count == rank)
            {
                bases[rest] = 0;
                Limits.CheckCells(bases.Count);
            }

            for (int j = next; span.Count < rank && j + rank - span.Count <= columns.Count; j++)
            {
                job.Poll();
                if (Lattice.Echelon([columns[j]], span) is var wider && wider.Count > span.Count)
                {
                    Extend(j + 1, wider, rest ^ (BigInteger.One << j));
                }
            }
        }

        Extend(0, [], (BigInteger.One << columns.Count) - 1);
        return bases;
    }
}
