using Tropical.Polyhedra.Complexes;
using Tropical.Polyhedra.Cones;
using Tropical.Polyhedra.Hypersurfaces;
using Tropical.Polyhedra.Linear;
using Tropical.Polyhedra.Operations;
using Tropical.Polyhedra.Symmetry;

namespace Tropical.Tests;

[Parallelizable(ParallelScope.All)]
public class PolyhedraTests
{
    private static readonly long[] Sizes = [1, 4, long.MaxValue / 2];

    [Test]
    public void TheRaysOfAConeAreItsFeasibleMeetsOfHyperplanes(
        [Range(2, 5)] int length,
        [ValueSource(nameof(Sizes))] long size
    )
    {
        var random = new Random(length);
        for (int trial = 0; trial < 40; trial++)
        {
            List<Integer[]> walls =
            [
                .. Enumerable.Range(0, length).Select(i => Vectors.Unit(length, i)),
                .. Rows(random, random.Next(5), length, size),
            ];
            walls = [.. walls.OrderBy(_ => random.Next())];
            var expected = Enumerable
                .Range(0, 1 << walls.Count)
                .Select(subset => Lattice.Kernel(length, walls.Where((_, i) => (subset & (1 << i)) != 0)))
                .Where(kernel => kernel.Count == 1)
                .SelectMany(kernel => new[] { kernel[0], kernel[0].Negated() })
                .Where(ray => walls.TrueForAll(wall => wall.Dot(ray).Sign >= 0));
            Assert.That(
                new Cone(length, [], walls).Rays.Select(Text),
                Is.EquivalentTo(expected.Select(Text).Distinct())
            );
        }
    }

    [Test]
    public void APolygonWithManySidesKeepsThemAll()
    {
        var walls = Enumerable.Range(-75, 150).Select(k => new Integer[] { k * k, -2 * k, 1 });
        var cone = new Cone(3, [], walls.OrderBy(wall => (long)wall[1] * 37 % 101));
        Assert.That((cone.Rays.Count, cone.Facets().Count, cone.Dimension), Is.EqualTo((150, 150, 3)));
    }

    [Test]
    public void AKernelHasEveryIntegerSolution([ValueSource(nameof(Sizes))] long size)
    {
        var random = new Random(1);
        for (int trial = 0; trial < 100; trial++)
        {
            // A lattice is saturated when its maximal minors have no common factor.
            var rows = Rows(random, 2, 4, size);
            var kernel = Lattice.Kernel(4, rows);
            Assert.That(kernel.Count + Lattice.Echelon(rows).Count, Is.EqualTo(4));
            Assert.That(kernel.TrueForAll(vector => vector.Under(rows).IsZero()));
            var minors = Enumerable
                .Range(0, 16)
                .Select(subset => Enumerable.Range(0, 4).Where(i => (subset & (1 << i)) != 0).ToArray())
                .Where(columns => columns.Length == kernel.Count)
                .Select(columns => Lattice.Volume(kernel.Select(row => row.At(columns))));
            Assert.That(minors.ToArray().Content(), Is.EqualTo(Integer.One));
        }
    }

    [Test]
    public void VolumesAndEchelonFormsFollowTheirDefinitions([ValueSource(nameof(Sizes))] long size)
    {
        var random = new Random(2);
        for (int trial = 0; trial < 100; trial++)
        {
            var m = Rows(random, 3, 3, size);
            var sarrus = Enumerable
                .Range(0, 3)
                .Aggregate(default(Integer), (sum, i) =>
                    sum
                    + (m[0][i] * ((m[1][(i + 1) % 3] * m[2][(i + 2) % 3]) - (m[1][(i + 2) % 3] * m[2][(i + 1) % 3])))
                );
            Assert.That(Lattice.Volume(m), Is.EqualTo(sarrus.Abs()));
            Integer[][] sameSpan = [Vectors.Combine(-3, m[1], 5, m[0]), m[0], Vectors.Combine(1, m[0], 1, m[1])];
            Assert.That(Lattice.Echelon(sameSpan).Select(Text), Is.EqualTo(Lattice.Echelon(m[..2]).Select(Text)));
        }
    }

    [Test]
    public void ACornerLocusHoldsThePointsWhereTheMinimumIsTied()
    {
        var random = new Random(3);
        for (int trial = 0; trial < 60; trial++)
        {
            var forms = Rows(random, random.Next(2, 7), 3, 2);
            var cells = new Hypersurface(forms.Select(form => new Form(form))).Within(new Cone(3, [], []));
            foreach (var point in Rows(random, 40, 3, 2))
            {
                Integer[] values = point.Under(forms);
                bool inside = cells.Exists(cell =>
                    point.Under(cell.Equations).IsZero() && point.Under(cell.Inequalities).All(value => value.Sign >= 0)
                );
                Assert.That(inside, Is.EqualTo(values.Count(value => value == values.Min()) > 1));
            }
        }
    }

    [Test]
    public void ALineBalancesOnlyWithAllItsRays()
    {
        var line = new OrbitTable(
            new(3, []),
            PermutationGroup.OnPoints(
                2,
                [
                    [1, 0],
                ]
            )
        );
        using var job = new Job();
        bool BalancesWith(Integer[] equation, Integer[] wall)
        {
            line.Add(line.OrbitOf(new Cone(3, [equation], [Vectors.Unit(3, 0), wall]), 2));
            return line.RidgeAt(line.Ridges.Single().Sides[0]).IsBalanced;
        }

        Assert.That((BalancesWith([0, 0, 1], [0, 1, 0]), line.Orbits.Single().Size), Is.EqualTo((false, (Integer)2)));
        Assert.That(BalancesWith([0, 1, -1], [0, -1, 0]));
        Assert.That(
            Projection.Degrees(
                line,
                [
                    [0],
                ],
                job
            ),
            Is.EqualTo(new Integer[] { 2 })
        );
    }

    [Test]
    public void AChainOfStabilizersAgreesWithTheListedGroup([Range(0, 39)] int seed)
    {
        var random = new Random(seed);
        int length = random.Next(1, 8);
        int[] Permutation()
        {
            int[] images = [.. Enumerable.Range(0, length)];
            random.Shuffle(images.AsSpan(random.Next(length)));
            return images;
        }

        List<int[]> generators = [.. Enumerable.Range(0, random.Next(4)).Select(_ => Permutation())];
        Integer[] distinct = [.. Enumerable.Range(0, length).Select(i => (Integer)i)];
        var group = new PermutationGroup(length, generators);
        Assert.That(group.Order, Is.EqualTo((Integer)Images(distinct, generators).Count));
        foreach (var vector in Rows(random, 5, length, 1))
        {
            List<int[]> stabilizer = [];
            var (least, move, size) = group.Least(vector, stabilizer);
            var images = Images(vector, generators);
            Assert.That(least, Is.EqualTo(images.Min(Vectors.Lexicographic)).And.EqualTo(vector.At(move)));
            Assert.That(size, Is.EqualTo((Integer)images.Count));
            Assert.That(Images(vector, stabilizer), Has.Count.EqualTo(1));
            Assert.That(size * Images(distinct, stabilizer).Count, Is.EqualTo(group.Order));
        }
    }

    private static HashSet<Integer[]> Images(Integer[] vector, List<int[]> moves)
    {
        var found = new HashSet<Integer[]>([vector], Vectors.Equality);
        var pending = new Stack<Integer[]>(found);
        while (pending.TryPop(out var next))
        {
            moves.Select(move => next.At(move)).Where(found.Add).ToList().ForEach(pending.Push);
        }

        return found;
    }

    private static string Text(Integer[] vector) => string.Join(' ', vector);

    private static List<Integer[]> Rows(Random random, int count, int length, long size) =>
        [
            .. Enumerable
                .Range(0, count)
                .Select(_ =>
                    Enumerable.Range(0, length).Select(_ => (Integer)random.NextInt64(-size, size + 1)).ToArray()
                ),
        ];
}
