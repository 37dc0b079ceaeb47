using System.Numerics;
using Tropical.Numbers;
using Tropical.Polyhedra.Hypersurfaces;
using Tropical.Polyhedra.Linear;

namespace Tropical.Polyhedra.Homotopy;

/// <summary>
/// The n supports of a square system in n variables, as the columns of a <see cref="Tableau{T}"/>: first the vertices
/// of the unit simplex, then those of a larger simplex, and then the points of each support. Each support is moved so
/// that it lies in a multiple of the unit simplex.
/// </summary>
internal sealed class Supports
{
    /// <param name="costs">A term's slopes are its point, and its constant is that point's height.</param>
    public Supports(List<Hypersurface> costs, bool hasHeights)
    {
        (Count, HasHeights) = (costs.Count, hasHeights);
        Starts = [2 * (Count + 1), .. new int[Count]];
        List<(int Coordinate, BigInteger Exponent)[]> points = [];
        List<BigInteger> heights = [];
        Degrees = new BigInteger[Count];
        foreach (var (k, support) in costs.Index())
        {
            Integer[] corner =
            [
                .. Enumerable.Range(0, Count + 1).Select(i => support.Terms.Min(cost => cost.Entries[i])),
            ];
            foreach (var moved in support.Terms.Select(cost => Vectors.Combine(1, cost.Entries, -1, corner)))
            {
                points.Add([
                    .. moved.Index().Skip(1).Where(e => !e.Item.IsZero).Select(e => (e.Index, (BigInteger)e.Item)),
                ]);
                heights.Add((BigInteger)moved[0]);
            }

            Degrees[k] = (BigInteger)DegreeOf(support);
            Starts[k + 1] = Starts[k] + support.Count;
        }

        (Points, Heights) = ([.. points], [.. heights]);
    }

    public int Count { get; }

    /// <summary>Whether the homotopy ends with a leg to the heights.</summary>
    public bool HasHeights { get; }

    /// <summary>The first column of each support, and then the number of columns.</summary>
    public int[] Starts { get; }

    public BigInteger[] Degrees { get; }

    /// <summary>The points of all supports, as their non-zero coordinates, which are numbered from 1.</summary>
    public (int Coordinate, BigInteger Exponent)[][] Points { get; }

    public BigInteger[] Heights { get; }

    /// <summary>The least multiple of the unit simplex that holds a translate of a support.</summary>
    public static Integer DegreeOf(Hypersurface support)
    {
        var corner = Enumerable
            .Range(1, support.Terms[0].Length - 1)
            .Select(i => support.Terms.Min(cost => cost.Entries[i]));
        return support.Terms.Max(cost => cost.Slopes.Sum()) - corner.Sum();
    }

    /// <summary>The columns that a leg uses, rounded up to whole vectors.</summary>
    public int WidthOf(int leg) =>
        (Starts[Math.Min(leg + 1, Count)] + Vector<int>.Count - 1) / Vector<int>.Count * Vector<int>.Count;
}
