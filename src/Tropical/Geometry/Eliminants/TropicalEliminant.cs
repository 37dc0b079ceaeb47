using Tropical.Execution;
using Tropical.Numbers;
using Tropical.Polyhedra.Hypersurfaces;
using Tropical.Polyhedra.Linear;

namespace Tropical.Geometry;

/// <summary>The tropicalization of an eliminant: in the coordinates of its base, and then of its multiplier.</summary>
internal sealed class TropicalEliminant
{
    private readonly List<Form> terms;

    /// <param name="valuations">For each term in a box of exponents, the last running fastest. Null for a zero.</param>
    public TropicalEliminant(int?[] valuations, int[] box)
    {
        int[] ExponentsAt(int place)
        {
            var exponents = new int[box.Length];
            for (int i = box.Length - 1; i >= 0; i--)
            {
                (place, exponents[i]) = Math.DivRem(place, box[i]);
            }
            return exponents;
        }

        List<(int[] Exponents, int Valuation)> all =
        [
            .. Enumerable
                .Range(0, valuations.Length)
                .Where(i => valuations[i] is not null)
                .Select(i => (ExponentsAt(i), valuations[i]!.Value)),
        ];
        all = Steps(box.Length).Aggregate(all, LowestAlong);
        terms = all.ConvertAll(term => new Form([term.Valuation, .. term.Exponents.Select(e => (Integer)e)]));
    }

    /// <summary>The hypersurface above it, under the map with these rows.</summary>
    public Hypersurface PulledBack(List<Integer[]> rows) =>
        new(terms.Select(term => new Form([term.Constant, .. Vectors.Mix(rows[0].Length, term.Slopes, rows)])));

    /// <summary>
    /// The valuations of the multiplier at the solutions over a point of the base, with their numbers.
    /// </summary>
    public Dictionary<Rational, int> RootsOver(Point point)
    {
        var padded = new Point([.. point.Entries, 0]);
        var least = new SortedDictionary<int, Integer>();
        foreach (var term in terms)
        {
            var (power, cost) = ((int)(long)term.Entries[^1], term[padded]);
            least[power] = least.TryGetValue(power, out var other) && other < cost ? other : cost;
        }
        var corners = least.Select(entry => (X: entry.Key, Y: entry.Value)).ToList();
        return NewtonPolygon
            .Sides(corners)
            .ToDictionary(
                side => side.Valuation / point.Denominator,
                side => corners[side.Right].X - corners[side.Left].X
            );
    }

    // One of each pair of opposite vectors with the entries -1, 0 and 1. The axes, which remove most terms, come first.
    private static IEnumerable<int[]> Steps(int length) =>
        Enumerable
            .Range(0, length)
            .Aggregate(Enumerable.Repeat<int[]>([], 1), (steps, _) =>
                steps.SelectMany(step => Enumerable.Range(-1, 3), int[] (step, e) => [.. step, e])
            )
            .Where(step => Array.Find(step, e => e != 0) > 0)
            .OrderBy(step => step.Count(e => e != 0));

    // A vertex of the lower hull is one within each line too. The terms are in lexicographic order, and stay so.
    private static List<(int[] Exponents, int Valuation)> LowestAlong(
        List<(int[] Exponents, int Valuation)> terms,
        int[] step
    )
    {
        int axis = Array.IndexOf(step, 1);
        long LineOf(int[] exponents)
        {
            long line = 0;
            for (int i = 0; i < step.Length; i++)
            {
                line = (line << 15) + exponents[i] - (exponents[axis] * step[i]);
            }
            return line;
        }

        var isKept = new bool[terms.Count];
        foreach (
            int[] line in Enumerable
                .Range(0, terms.Count)
                .GroupBy(i => LineOf(terms[i].Exponents))
                .Select(line => line.ToArray())
        )
        {
            Job.PollCurrent();
            var points = Array.ConvertAll(line, i => (terms[i].Exponents[axis], (Integer)terms[i].Valuation));
            NewtonPolygon.Corners(points).ForEach(corner => isKept[line[corner]] = true);
        }
        return [.. terms.Where((_, i) => isKept[i])];
    }
}
