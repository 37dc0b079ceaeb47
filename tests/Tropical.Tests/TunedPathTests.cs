using Tropical.Bases;
using Tropical.ChangeOfOrder;
using Tropical.Groebner;

namespace Tropical.Tests;

[Parallelizable(ParallelScope.All)]
public class TunedPathTests
{
    private const ulong Prime = (1UL << 61) - 1;

    [Test]
    public void AutoAgreesWithPlainElimination([Values] bool homogeneous) =>
        RandomSystem
            .Of(homogeneous, mostTerms: 6)
            .ForAll(150, system => system.ShouldGive(system.Generators.Basis(system.Options)));

    // Auto solves tiny systems directly, so the route of the large ones is also taken by force.
    [TestCaseSource(typeof(Case), nameof(Case.OverQ))]
    public void TheStaircaseWalkGivesTheCertifiedBasis(Case c)
    {
        using var job = new Job();
        var ring = (PolynomialRing<Rational>)c.Ring;
        var solver = Solver<Rational>.For(new Ideal<Rational>(ring.Domain, ring.Ring.Algebra, []), c.Options, job);
        var source = TermOrder.DegRevLex(ring.Ring.Algebra);
        var classical = solver.Evaluator.Evaluate(
            new ProbingF4(source) { Intermediate = true },
            ring.Own(c.Read("generators"))
        );
        var leads = Staircase.Of(source.Variables, classical);
        var costs = WalkCosts.For(classical, leads) with { MostCandidates = int.MaxValue };
        ring.List(new StaircaseWalk<Rational>(solver.Evaluator, source, classical, leads, solver.Order, costs).Run())
            .ShouldEqual(c.Read("basis"));
    }

    [Test]
    public void AnyNumberOfThreadsGivesTheCertifiedBasis(
        [Values("katsura-7-h-p2-w0", "cyclic-6-h-p2-w0", "cyclic-6-a-p2-w1")] string name,
        [Values(1, 2, 5)] int threads
    )
    {
        var c = Case.Named(name);
        c.Read("generators")
            .Basis(c.Options, new Controls { Threads = threads, Logger = Helpers.Unretried.Logger })
            .Elements.ShouldEqual(c.Read("basis"));
    }

    // Katsura's last variable divides no zero and is set to 1; cyclic's degrees are divided side by side.
    [Test]
    public void TheCertificateRejectsWhatIsNotTheBasis(
        [Values("katsura-6-h-p2-w0", "cyclic-6-h-p2-w0", "cyclic-6-a-p2-w1")] string name,
        [Values] bool prepared
    )
    {
        using var job = new Job(new Controls { Threads = 2 });
        var c = Case.Named(name);
        var ring = (PolynomialRing<Rational>)c.Ring;
        var solver = Solver<Rational>.For(new Ideal<Rational>(ring.Domain, ring.Ring.Algebra, []), c.Options, job);
        List<Polynomial<Rational>> basis =
        [
            .. ring.Own(c.Read("basis")).Select(g => g.Sorted(solver.Evaluator.Field, solver.Order)),
        ];
        Checking.Certificate<Rational> Fresh() =>
            new(solver.Evaluator, ring.Ring.Algebra, ring.Own(c.Read("generators")));
        var shared = prepared ? Fresh() : null;
        bool Holds(IEnumerable<Polynomial<Rational>> claim) =>
            (shared ?? Fresh())
                .Judge(job, solver.Order, Staircase.Of(solver.Order.Variables, claim), [.. claim], null)
                .Holds;
        Assert.That(Holds(basis));
        foreach (int i in (int[])[0, basis.Count / 2, basis.Count - 1])
        {
            var (g, others) = (basis[i], basis.Where((_, j) => j != i).ToList());
            Assert.That(Holds(others), Is.False);
            Assert.That(
                Holds([.. others, new(g.Monomials, [.. g.Coefficients[..^1], g.Coefficients[^1] + 4])]),
                Is.False
            );
            Assert.That(
                Holds([
                    .. others,
                    new(
                        [.. g.Monomials[..^1], g.Monomials[^1].TimesVariable(solver.Order.Variables - 1)],
                        g.Coefficients
                    ),
                ]),
                Is.False
            );
        }
    }

    // The widest draws do not fit the packed keys.
    [Test]
    public void SortingFollowsTheOrder(
        [Values] Tiebreak tiebreak,
        [Values] bool graded,
        [Values] bool sugar,
        [Values(3, 3000, 100_000_000)] int range
    )
    {
        var random = new Random(range);
        var order = new TermOrder(new Algebra(sugar ? 4 : 5), tiebreak)
        {
            Graded = graded,
            UsesValuation = true,
            Weights = [1, Rational.Of(-1, 2)],
        };
        order = sugar ? order.Homogenized() : order;
        Rank[] ranks =
        [
            .. Enumerable
                .Range(0, 400)
                .Select(_ =>
                    order.Shift(
                        order.RankOf(
                            new Monomial([.. Enumerable.Range(0, 5).Select(_ => random.Next(3) * (range / 2))])
                        ),
                        random.Next(-1, 2)
                    )
                ),
        ];
        int[] positions = order.Descending(ranks);
        Assert.That(positions, Is.EquivalentTo(Enumerable.Range(0, ranks.Length)));
        Assert.That(
            positions.Zip(positions[1..], (i, j) => order.Compare(ranks[i], ranks[j])),
            Is.All.GreaterThanOrEqualTo(0)
        );
    }

    [Test]
    public void AnUnluckyPrimeAtAnyDrawIsSurvived([Range(0, 2)] int draw, [Values] bool proof)
    {
        // Modulo the prime the generators coincide.
        var generators = Helpers.Read("QQ", "x,y,z", $"x^2 + y^2 + z^2, x^2 + {Prime + 1}*y^2 + z^2");
        int drawn = 0;
        var controls = new Controls { PrimeSource = () => drawn++ == draw ? Prime : null };
        generators
            .Basis(new Options { Valuation = "3", Proof = proof }, controls)
            .Elements.ShouldEqual("y^2, x^2 + z^2");
    }

    [Test]
    public void TheProofCatchesWhatTwoUnluckyPrimesHide()
    {
        var generators = Helpers.Read("QQ", "x,y", $"x + y, x + {Prime + 1}*y");
        int drawn = 0;
        var controls = new Controls { PrimeSource = () => drawn++ < 3 ? Prime : null };
        generators.Basis(new Options { Valuation = "trivial", Proof = true }, controls).Elements.ShouldEqual("y, x");
    }

    // Among primes this small many are unlucky somewhere in a computation of this size.
    [Test]
    public void ManyUnluckyPrimesNeverGiveAWrongBasis([Range(0, 19)] int seed)
    {
        var c = Case.Named(seed % 2 == 0 ? "katsura-5-h-p2-w1" : "cyclic-5-a-p2-w0");
        ulong[] small = [5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
        int drawn = 0;
        var controls = new Controls { PrimeSource = () => drawn++ == seed / 2 ? small[seed % small.Length] : null };
        c.Read("generators").Basis(c.Options, controls).Elements.ShouldEqual(c.Read("basis"));
    }

    [Test]
    public void InputBuiltFromTheLiftingPrimesIsLifted()
    {
        var product = Enumerable
            .Range(0, 40)
            .Select(Reconstruction.LanePrimes.Batch)
            .SelectMany(lanes => Enumerable.Range(0, LinearAlgebra.Lanes.Count).Select(i => (long)lanes.Primes[i]))
            .Aggregate(Integer.One, (a, q) => a * q);
        Helpers
            .Read("QQ", "x,y", $"{product}*x + 2*y/{product}")
            .Basis(new Options { Valuation = "2" })
            .Elements.ShouldEqual($"x + 2*y/{product}^2");
    }

    [Test]
    public void TheValuationsOwnPrimeMayBeALiftingPrime()
    {
        ulong p = Reconstruction.LanePrimes.Batch(0).Primes[0];
        Helpers
            .Read("QQ", "x,y", $"{p}*x + y, x^2 + {p}")
            .Basis(new Options { Valuation = $"{p}" })
            .Elements.ShouldEqual($"y + {p}*x, x^2 + {p}");
    }

    [Test]
    public void DeepCancellationsRaiseThePrecision([Values(2, 3)] int p, [Values(70, 300, 5000)] int depth) =>
        Helpers
            .Read("QQ", "x,y,z", $"x + y + z, x + (1 + {p}^{depth + 1})*y + (1 + {p}^{depth})*z")
            .Basis(new Options { Valuation = $"{p}" })
            .Elements.ShouldEqual($"z + {p}*y, x + (1 - {p})*y");
}
