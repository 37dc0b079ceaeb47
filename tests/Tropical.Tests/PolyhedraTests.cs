using Tropical.Polyhedra;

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
            var cells = CornerLocus.Within(new Cone(3, [], []), forms);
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
        var line = new CellOrbits(
            3,
            [],
            [
                [1, 0],
            ]
        );
        line.Add(
            new Cone(
                3,
                [
                    [0, 0, 1],
                ],
                [
                    [1, 0, 0],
                    [0, 1, 0],
                ]
            ),
            2
        );
        Assert.That((line.Count, line.RidgeAt(line.Ridges.Single()).IsBalanced), Is.EqualTo((2, false)));
        line.Add(
            new Cone(
                3,
                [
                    [0, 1, -1],
                ],
                [
                    [1, 0, 0],
                    [0, -1, 0],
                ]
            ),
            2
        );
        Assert.That(
            (line.RidgeAt(line.Ridges.Single()).IsBalanced, Projection.Degree(line, [0])),
            Is.EqualTo((true, (Integer)2))
        );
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
