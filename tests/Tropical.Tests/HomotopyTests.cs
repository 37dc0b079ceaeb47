using Tropical.Polyhedra.Homotopy;
using Tropical.Polyhedra.Hypersurfaces;
using Tropical.Polyhedra.Linear;

namespace Tropical.Tests;

[Parallelizable(ParallelScope.All)]
public class HomotopyTests
{
    [Test]
    public void StablePointsAreThoseOfAllChoicesOfPairs(
        [Range(1, 4)] int n,
        [Values(2, 9, 40_000, 3_000_000_000_000)] long size
    )
    {
        var random = new Random(n);
        for (int trial = 0; trial < 25; trial++)
        {
            Integer[] Term() =>
                [
                    random.NextInt64(trial % 2 == 0 ? 3 : size),
                    .. Enumerable.Range(0, n).Select(_ => (Integer)random.NextInt64(size)),
                ];
            List<List<Integer[]>> costs =
            [
                .. Enumerable
                    .Range(0, n)
                    .Select(_ =>
                        Enumerable
                            .Range(0, random.Next(2, 6))
                            .Select(_ => Term())
                            .DistinctBy(term => term[1..], Vectors.Equality)
                            .ToList()
                    ),
            ];
            var expected = ByAllPairs(costs, random);
            var found = Helpers.Run(job => TropicalHomotopy.StablePoints(Loci(costs), job));
            Assert.That(
                found.ToDictionary(point => $"{point.Point}", point => point.Multiplicity),
                Is.EquivalentTo(expected)
            );
            Assert.That(
                Helpers.Run(job => TropicalHomotopy.Volume(Loci(costs), job)),
                Is.EqualTo(expected.Values.Aggregate(default(Integer), (a, b) => a + b))
            );
        }
    }

    // The published counts of cyclic n-roots.
    [TestCase(5, 70)]
    [TestCase(7, 924)]
    [TestCase(8, 2560)]
    [TestCase(10, 35940)]
    public void CyclicSystemsHaveTheirKnownMixedVolumes(int n, int volume)
    {
        Integer[] Window(int start, int length) =>
            [0, .. Enumerable.Range(0, n).Select(i => (Integer)((i - start + n) % n < length ? 1 : 0))];
        List<List<Integer[]>> costs =
        [
            .. Enumerable
                .Range(1, n - 1)
                .Select(length => Enumerable.Range(0, n).Select(start => Window(start, length)).ToList()),
            [Window(0, n), Window(0, 0)],
        ];
        foreach (int threads in (int[])[1, 3])
        {
            Assert.That(
                Helpers.Run(job => TropicalHomotopy.Volume(Loci(costs), job), new Controls { Threads = threads }),
                Is.EqualTo((Integer)volume)
            );
        }
    }

    private static List<Hypersurface> Loci(List<List<Integer[]>> costs) =>
        costs.ConvertAll(support => new Hypersurface(support.Select(cost => new Form(cost))));

    // The definition: move the heights a little, and try every choice of two terms from each support.
    private static Dictionary<string, Integer> ByAllPairs(List<List<Integer[]>> costs, Random random)
    {
        Integer scale = Integer.One << 900;
        var moved = costs.ConvertAll(support =>
            support.ConvertAll(Integer[] (cost) => [(cost[0] * scale) + random.NextInt64(), .. cost[1..]])
        );
        IEnumerable<(int, int)[]> choices =
        [
            [],
        ];
        foreach (var support in costs)
        {
            var pairs = from i in Enumerable.Range(0, support.Count) from j in Enumerable.Range(0, i) select (i, j);
            choices = [.. from choice in choices from pair in pairs select ((int, int)[])[.. choice, pair]];
        }

        Dictionary<string, Integer> points = [];
        foreach (var choice in choices)
        {
            List<Integer[]> Ties(List<List<Integer[]>> terms) =>
                [.. choice.Select((pair, k) => Vectors.Combine(1, terms[k][pair.Item1], -1, terms[k][pair.Item2]))];
            Integer[] Meet(List<List<Integer[]>> terms) =>
                Lattice.Kernel(costs.Count + 1, Ties(terms))[0] is var p && p[0].Sign < 0 ? p.Negated() : p;
            var volume = Lattice.Volume(Ties(costs).Select(tie => tie[1..]));
            if (
                !volume.IsZero
                && Meet(moved) is var near
                && choice
                    .Index()
                    .All(pair => moved[pair.Index][pair.Item.Item1].Dot(near) == near.Under(moved[pair.Index]).Min())
            )
            {
                string point = string.Join(' ', Meet(costs));
                points[point] = points.GetValueOrDefault(point) + volume;
            }
        }

        return points;
    }
}
