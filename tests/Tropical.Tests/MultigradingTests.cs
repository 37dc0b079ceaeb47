using Tropical.Polyhedra.Linear;

namespace Tropical.Tests;

[Parallelizable(ParallelScope.All)]
public class MultigradingTests
{
    [Test]
    public void NumeratorsByBucketAgreeWithInclusionAndExclusion(
        [Values(4, 12, 90)] int variables,
        [Values(1, 3)] int largest,
        [Values(3, 7, 40)] int top
    )
    {
        var random = new Random(variables + largest + top);
        var grading = Multigrading.For(variables, [])!;
        for (int trial = 0; trial < 20; trial++)
        {
            // They need not be minimal, and come in two parts.
            var drawn = Enumerable.Range(0, 11).Select(_ => SparseTests.RandomMonomial(random, variables, largest));
            List<Monomial> generators = [.. drawn.Where(m => m.Degree > 0)];
            var numerator = new BucketNumerator(grading, top);
            long work = long.MaxValue;
            Assert.That(numerator.TryExtend(generators[..random.Next(generators.Count)], ref work));
            Assert.That(numerator.TryExtend(generators, ref work));

            var expected = new byte[top + 1, Multigrading.Buckets];
            for (uint subset = 1; subset < 1 << generators.Count; subset++)
            {
                var chosen = generators.Where((_, i) => (subset & (1 << i)) != 0).ToList();
                if (chosen.Aggregate((a, b) => a.Lcm(b)) is var lcm && lcm.Degree <= top)
                {
                    expected[lcm.Degree, grading.BucketOf(lcm)] += (byte)(chosen.Count % 2 == 0 ? 1 : 255);
                }
            }

            var found = Enumerable.Range(0, top + 1).SelectMany(degree => numerator[degree].ToArray());
            Assert.That(found.SequenceEqual(expected.Cast<byte>()));
        }
    }

    [Test]
    public void ANumeratorGivesUpWhenItsWorkRunsOut()
    {
        long work = 20;
        var numerator = new BucketNumerator(Multigrading.For(6, [])!, 6);
        Assert.That(numerator.TryExtend(Monomial.OfDegree(6, 2), ref work), Is.False);
    }

    [Test]
    public void AStaircaseKeepsItsNumeratorOnlyForTheSameBucketsAndDegrees()
    {
        var squares = new Staircase(6, Enumerable.Range(0, 6).Select(i => Monomial.Variable(6, i, 2)));
        var fine = Multigrading.For(6, [])!;
        var coarse = Multigrading.For(6, [[Monomial.Variable(6, 0), Monomial.Variable(6, 1)]])!;
        long work = long.MaxValue;
        var first = squares.NumeratorLike(new(fine, 4), ref work);
        Assert.That(squares.NumeratorLike(new(fine, 3), ref work), Is.SameAs(first));
        Assert.That(squares.NumeratorLike(new(fine, 6), ref work)!.TopDegree, Is.EqualTo(6));
        Assert.That(squares.NumeratorLike(new(coarse, 4), ref work)!.Grading, Is.SameAs(coarse));
    }

    [Test]
    public void MinorsAreGradedByRowsAndColumns()
    {
        var minors = ((PolynomialList<Rational>)Minors("QQ", 4, 5, "")).Items;
        var grading = Multigrading.For(20, minors.Select(f => f.Monomials))!;
        Assert.That(minors.Select(f => f.Monomials.Select(grading.BucketOf).Distinct().Count()), Is.All.EqualTo(1));

        // Each of the 40 has a multidegree of its own.
        Assert.That(minors.Select(f => grading.BucketOf(f.Lead)).Distinct().Count(), Is.GreaterThan(30));
        Assert.That(Multigrading.For(20, [[.. Monomial.OfDegree(20, 1)]]), Is.Null);
    }

    // With a factor h on one entry the ideal is not homogeneous, but keeps its gradings by rows and columns.
    [Test]
    public void SkippingFullBucketsLeavesTheBasisAsItIs(
        [Values("QQ:trivial", "QQ:2", "GF(3):trivial", "GF(5)(t):t")] string setting,
        [Values("", "*h")] string factor,
        [Values(1, 2)] int seed
    )
    {
        var ideal = Minors(setting.Split(':')[0], 4, 6, factor);
        var random = new Random(seed);
        var options = new Options
        {
            Valuation = setting.Split(':')[1],
            Weights = [.. ideal.Ring.Variables.Select(_ => (Rational)random.Next(-20, 21))],
        };
        var counted = ideal.Basis(options, Helpers.Unretried);
        var plain = ideal.Basis(options with { Algorithm = "f4" });
        counted.Elements.ShouldEqual(plain.Elements);

        static long Zeros(GroebnerBasis basis) => basis.Statistics.Record.Degrees.Sum(degree => degree.ZeroReductions);
        Assert.That(counted.Statistics.Route, Is.EqualTo("hilbert-driven f4"));
        Assert.That(3 * Zeros(counted), Is.LessThan(Zeros(plain)));
    }

    // The 3 × 3 minors, with a factor on the first entry of the matrix.
    private static PolynomialList Minors(string field, int rows, int columns, string factor)
    {
        static IEnumerable<int[]> Triples(int count) =>
            from a in Enumerable.Range(0, count)
            from b in Enumerable.Range(0, a)
            from c in Enumerable.Range(0, b)
            select new[] { a, b, c };
        string Entry(int i, int j) => $"x{i}_{j}" + (i + j == 0 ? factor : "");
        string Diagonal(int[] r, int[] c, int start, int step) =>
            string.Join('*', Enumerable.Range(0, 3).Select(k => Entry(r[k], c[(start + (step * k)) % 3])));
        string Minor(int[] r, int[] c) =>
            string.Join('+', Enumerable.Range(0, 3).Select(k => $"{Diagonal(r, c, k, 1)}-{Diagonal(r, c, k, 2)}"));
        var names = from i in Enumerable.Range(0, rows) from j in Enumerable.Range(0, columns) select $"x{i}_{j}";
        return Helpers.Read(
            field,
            string.Join(',', factor == "" ? names : names.Append("h")),
            string.Join(',', from r in Triples(rows) from c in Triples(columns) select Minor(r, c))
        );
    }
}
