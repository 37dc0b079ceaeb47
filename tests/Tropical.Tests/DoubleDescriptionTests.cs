using System.Numerics;
using Tropical.Polyhedra.Cones;
using Tropical.Polyhedra.Hypersurfaces;
using Tropical.Polyhedra.Linear;
using Tropical.Polyhedra.Refinement;

namespace Tropical.Tests;

/// <summary>
/// The three double descriptions share no code, and each finds a hypersurface's cells. The sizes lie on both sides of
/// each widening: of gaps from 16 bits, of rows from 32 and 64 bits, and of integers from one word.
/// </summary>
[Parallelizable(ParallelScope.All)]
public class DoubleDescriptionTests
{
    [Test]
    public void AllThreeFindTheSameCells(
        [Range(1, 4)] int variables,
        [Values(1, 3, 13, 16, 28, 31, 60, 64, 90)] int bits
    )
    {
        var random = new Random(bits);
        using var job = new Job();
        for (int trial = 0; trial < 12; trial++)
        {
            var locus = RandomLocus(random, variables, bits, exponentBits: trial % 3 == 0 ? Math.Min(bits, 20) : 2);
            var lines = Hypersurface.LinealityOf(variables + 1, [locus]);
            var byCone = locus
                .Within(Cone.Of(variables + 1, lines.Normals, [Form.One(variables + 1)]))
                .Select(cone => cone.Points);
            var byGraph = new RegularSubdivision(locus).DualCells();
            var byEnvelope = CommonRefinement.Of(variables + 1, [locus], new(double.MaxValue), job)!.Cells;
            Assert.That(
                byCone.Where(Cell.IsFinite).Select(Text),
                Is.EquivalentTo(byGraph.Select(cell => Text(cell.Rays)))
            );
            Assert.That(byEnvelope.Select(Facets), Is.EquivalentTo(byGraph.Select(Facets)));
        }
    }

    // A new ray is a sum of products of two entries, so a word holds costs of less than half its bits.
    [TestCase(10, "int long any")]
    [TestCase(22, "long any")]
    [TestCase(40, "any")]
    [TestCase(70, "any")]
    public void ANarrowEnvelopeAgreesWithTheWidestOrElseOverflows(int bits, string fitting)
    {
        var locus = RandomLocus(new Random(bits), 3, bits, exponentBits: 2);
        var whole = HalfOpenCone.Of(Cone.Of(4, [], [Form.One(4)]), [locus]);
        string? Pieces(ILowerEnvelope envelope)
        {
            List<(Choice Choice, HalfOpenCone Cone)> pieces = [];
            try
            {
                envelope.Split(whole, [.. Enumerable.Range(0, locus.Count)], pieces);
            }
            catch (OverflowException)
            {
                return null;
            }
            return string.Join(
                '\n',
                pieces.Select(piece => Text([.. piece.Cone.Rays.Select(ray => new Point(ray.Entries))]))
            );
        }
        string? expected = Pieces(new LowerEnvelope<BigInteger>());
        Assert.That(expected, Is.Not.Null.And.Not.Empty);
        Assert.That(Pieces(new LowerEnvelope<long>()), Is.EqualTo(fitting.Contains("long") ? expected : null));
        Assert.That(Pieces(new LowerEnvelope<int>()), Is.EqualTo(fitting.Contains("int") ? expected : null));
    }

    private static Hypersurface RandomLocus(Random random, int variables, int bits, int exponentBits)
    {
        Integer Number(int size) =>
            Enumerable.Range(0, size).Aggregate(default(Integer), (n, _) => (2 * n) + random.Next(2));
        var terms = Enumerable
            .Range(0, random.Next(8, 14))
            .Select(_ => new Form([Number(bits), .. Enumerable.Range(0, variables).Select(_ => Number(exponentBits))]));
        return new(
            terms
                .Append(new([0, .. Enumerable.Repeat(-Integer.One, variables)]))
                .DistinctBy(term => term.WithConstant(0))
        );
    }

    private static string Text(Point[] rays) => string.Join(", ", rays.Order());

    private static string Facets(Cell cell) =>
        $"{Text(cell.Rays)}: {string.Join("; ", cell.Facets.Select(facet => Text(cell.RaysOf(facet))).Order())}";
}
