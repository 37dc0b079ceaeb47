using Tropical.Groebner;
using Tropical.LinearAlgebra;
using Tropical.Polyhedra.Linear;

namespace Tropical.Tests;

[Parallelizable(ParallelScope.All)]
public class AlgorithmTests
{
    private static readonly string[] Affine = ["f5", "f4"];
    private static readonly string[] Homogeneous = [.. Affine, "matrix-f5", "matrix-f5-signature"];

    // TROPICAL_SYSTEMS=10000 is the long run.
    private static readonly int Systems = int.Parse(Environment.GetEnvironmentVariable("TROPICAL_SYSTEMS") ?? "300");

    private static IEnumerable<object[]> Applicable =>
        from c in Case.Commutative
        from algorithm in c.Read("generators").IsHomogeneous() ? Homogeneous : Affine
        select new object[] { c, algorithm };

    [TestCaseSource(nameof(Applicable))]
    public void GivesTheCertifiedBasis(Case c, string algorithm) =>
        c.Read("generators")
            .Basis(c.Options with { Algorithm = algorithm }, Helpers.Unretried)
            .Elements.ShouldEqual(c.Read("basis"));

    [Test]
    public void AgreeWithPlainElimination([Values] bool homogeneous) =>
        RandomSystem
            .Of(homogeneous, mostTerms: 3)
            .ForAll(Systems, system =>
            {
                var bases = (homogeneous ? Homogeneous : Affine)
                    .Append("macaulay")
                    .Append("border")
                    .Select(algorithm =>
                        system.Generators.Basis(system.Options with { Algorithm = algorithm }, Helpers.Unretried)
                    )
                    .ToList();
                system.ShouldGive(bases[0]);
                bases.ForEach(basis => basis.Elements.ShouldEqual(bases[0].Elements));
            });

    [Test]
    public void PairsThatF4WronglyPresumesAreTreatedAfterAll([Values(1, 2, 3)] int presumed, [Values] bool divides) =>
        RandomSystem
            .Of(homogeneous: true, mostTerms: 3)
            .ForAll(100, system =>
            {
                var field = new RationalField(system.Prime);
                var generators = (PolynomialList<Rational>)system.Generators;
                var order = new TermOrder(new Algebra(3), system.Tiebreak)
                {
                    UsesValuation = true,
                    Weights = system.Options.Weights!,
                };
                var basis = system.Generators.Basis(system.Options with { Algorithm = "macaulay" });
                var series = Staircase.Of(3, ((PolynomialList<Rational>)basis.Elements).Items).Numerator;
                var f4 = new Turning(order, series, Math.Min(presumed, generators.Count), divides);
                var monic = generators.Items.Select(f => f.Sorted(field, order).Monic(field)).ToList();
                var found = Helpers.Run(job => f4.Run(new Context<Rational>(field, job), monic));
                ((PolynomialRing<Rational>)generators.Ring).List(found).ShouldEqual(basis.Elements);
            });

    [Test]
    public void OnlyF4ReducesToZeroOnRegularSequences(
        [Values("katsura-5-h-p2-w0", "katsura-5-h-p2-w1", "katsura-6-h-p3-w0", "dense-4-h-p2-w0", "trap-0", "trap-4")]
            string name
    )
    {
        var c = Case.Named(name);
        var zeros = Homogeneous.ToDictionary(
            a => a,
            a => c.Read("generators").Basis(c.Options with { Algorithm = a }).Statistics.ZeroReductions
        );
        Assert.That(zeros.Where(pair => pair.Value > 0).Select(pair => pair.Key).ToList(), Is.EqualTo(Affine[1..]));
    }

    [Test]
    public void AddingGeneratorsEqualsStartingWithThem([Values] bool homogeneous) =>
        RandomSystem
            .Of(homogeneous)
            .ForAll(100, system =>
            {
                var ring = system.Generators.Ring;
                string[] texts = [.. system.Polynomials.Select(PlainElimination.Text)];
                var basis = Helpers.Run(
                    job => ring.Parse(texts[..^1]).Basis(system.Options).AddGenerators(ring.Parse(texts[^1]), job),
                    Helpers.Unretried
                );
                system.ShouldGive(basis);
                Assert.That(basis.Statistics.Record.Signatures.Select(s => s.Index), Is.All.Zero);
            });

    // From the slides on affine F5: x - y is x f2 - y f1 in sugar degree 3, and f4 - f3 in sugar degree 2.
    [TestCase("x*y - 1, y^2 - 1", 1, new[] { 1, 0, 0 }, 3)]
    [TestCase("x*y - 1, y^2 - 1, z^2 - x, z^2 - y", 3, new[] { 0, 0, 0 }, 2)]
    public void SignaturesFollowTheSugar(string generators, int index, int[] multiplier, int sugar)
    {
        var basis = Helpers
            .Read("QQ", "x,y,z", generators)
            .Basis(new Options { Valuation = "trivial", Algorithm = "f5" });
        var fall = basis.Statistics.Record.Signatures.First(s => s.LeadingMonomial.Degree == 1);
        Assert.That((fall.Index, fall.Multiplier, fall.Sugar), Is.EqualTo((index, new Monomial(multiplier), sugar)));
    }

    [Test]
    public void EveryPairIsAccountedFor()
    {
        var c = Case.Named("cyclic-5-h-p2-w0");
        var degrees = c.Read("generators")
            .Basis(c.Options with { Algorithm = "f5" })
            .Statistics.Record.Degrees.ToList();
        Assert.That(degrees.Sum(d => d.F5Criterion), Is.Positive);
        Assert.That(degrees.Sum(d => d.RewritingCriterion), Is.Positive);
        Assert.That(
            degrees.Where(d =>
                d.Pairs - d.F5Criterion - d.RewritingCriterion - d.Unneeded is long left && (left < 0 || left > d.Rows)
            ),
            Is.Empty
        );
    }

    // Cyclic 5 is a regular sequence, so F5's own rows never vanish, and those of the F4 runs before it do.
    [Test]
    public void ThePreparationIsCountedBesideTheAlgorithm()
    {
        var c = Case.Named("cyclic-5-h-p2-w0");
        var statistics = c.Read("generators").Basis(c.Options with { Algorithm = "f5" }).Statistics;
        var classical = c.Read("generators").Basis(new Options { Valuation = "trivial", Algorithm = "f4" }).Statistics;
        Assert.That(statistics.ZeroReductions, Is.Zero);
        Assert.That(
            statistics.Record.Figures["preparation_zero_reductions"],
            Is.GreaterThanOrEqualTo(classical.ZeroReductions).And.Positive
        );
    }

    // The deglex basis of three general quadrics in six variables passes degree 20. F5 ends far below that, and so must
    // its preparation.
    [Test]
    public void ThePreparationEndsWhereTheAlgorithmDoes()
    {
        var random = new Random(1);
        string Quadric(int lead) =>
            $"x{lead}^2"
            + string.Concat(
                Monomial
                    .OfDegree(6, 2)
                    .Select(m =>
                        $" + {2 * random.Next(1, 99)}"
                        + string.Concat(Enumerable.Range(0, 6).Select(i => $"*x{i}^{m[i]}"))
                    )
            );
        var generators = Helpers.Read(
            "QQ",
            "x0,x1,x2,x3,x4,x5",
            string.Join(',', Enumerable.Range(0, 4).Select(Quadric))
        );
        var basis = generators.Basis(
            new Options
            {
                Valuation = "2",
                Tiebreak = Tiebreak.Lex,
                Algorithm = "f5",
            }
        );
        basis.LeadingMonomials.ShouldEqual("x3^2, x2^2, x1^2, x0^2");
        Assert.That(basis.Statistics.Record.Figures["preparation_pairs"], Is.LessThan(200));
    }

    [Test]
    public void MatrixF5PointsInhomogeneousInputToF5([Values("matrix-f5", "matrix-f5-signature")] string algorithm) =>
        Assert.That(
            () => Helpers.Read("QQ", "x", "x + 1").Basis(new Options { Valuation = "2", Algorithm = algorithm }),
            Throws.TypeOf<InputException>().With.Message.Contains("algorithm=\"f5\"")
        );

    [Test]
    public void DegreeBoundsCutTheBasis([ValueSource(nameof(Homogeneous))] string algorithm)
    {
        var c = Case.Named("trap-0");
        var basis = c.Read("generators").Basis(c.Options with { Algorithm = algorithm, DegreeBound = 4 });
        basis.Elements.ShouldEqual(c.Ring.Parse(c.Strings("basis")[..3]));
        Assert.That(basis.Statistics.Complete, Is.False);
    }

    private sealed class Turning : TurningF4
    {
        public Turning(TermOrder order, HilbertNumerator series, int kept, bool divides)
            : base(order, series, kept) => Divides = divides;
    }
}
