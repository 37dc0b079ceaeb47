using Tropical.ChangeOfOrder;
using Tropical.Groebner;
using Tropical.Solving;

namespace Tropical.Tests;

[Parallelizable(ParallelScope.All)]
public class TunedPathTests
{
    private const ulong Prime = (1UL << 61) - 1;

    [Test]
    public void AutoAgreesWithPlainElimination([Values] bool homogeneous) =>
        RandomSystem.Of(homogeneous, mostTerms: 6).ForAll(150, system => system.ShouldGive(system.Generators.Basis(system.Options)));

    // Auto solves tiny systems directly, so the route of the large ones is also taken by force.
    [TestCaseSource(typeof(Case), nameof(Case.OverQ))]
    public void TheStaircaseWalkGivesTheCertifiedBasis(Case c)
    {
        using var job = new Job();
        var ring = (PolynomialRing<Rational>)c.Ring;
        var solver = Solver<Rational>.For(new Ideal<Rational>(ring.Domain, ring.Ring.Algebra, []), c.Options, job);
        var source = TermOrder.DegRevLex(ring.Ring.Algebra);
        var classical = solver.Evaluator.Evaluate(new F4(source) { Intermediate = true }, ring.Own(c.Read("generators")));
        ring.List(new StaircaseWalk<Rational>(solver.Evaluator, source, classical, solver.Order).Run()).ShouldEqual(c.Read("basis"));
    }

    [Test]
    public void AnUnluckyPrimeAtAnyDrawIsSurvived([Range(0, 2)] int draw, [Values] bool proof)
    {
        // Modulo the prime the generators coincide.
        var generators = Helpers.Read("QQ", "x,y,z", $"x^2 + y^2 + z^2, x^2 + {Prime + 1}*y^2 + z^2");
        int drawn = 0;
        var controls = new Controls { PrimeSource = () => drawn++ == draw ? Prime : null };
        generators.Basis(new Options { Valuation = "3", Proof = proof }, controls).Elements.ShouldEqual("y^2, x^2 + z^2");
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
        var product = Enumerable.Range(0, 40).Select(Lifting.LanePrimes.Batch)
            .SelectMany(lanes => Enumerable.Range(0, LinearAlgebra.Lanes.Count).Select(i => (long)lanes.Primes[i])).Aggregate(Integer.One, (a, q) => a * q);
        Helpers.Read("QQ", "x,y", $"{product}*x + 2*y/{product}").Basis(new Options { Valuation = "2" }).Elements.ShouldEqual($"x + 2*y/{product}^2");
    }

    [Test]
    public void TheValuationsOwnPrimeMayBeALiftingPrime()
    {
        ulong p = Lifting.LanePrimes.Batch(0).Primes[0];
        Helpers.Read("QQ", "x,y", $"{p}*x + y, x^2 + {p}").Basis(new Options { Valuation = $"{p}" }).Elements.ShouldEqual($"y + {p}*x, x^2 + {p}");
    }

    [Test]
    public void DeepCancellationsRaiseThePrecision([Values(2, 3)] int p, [Values(70, 300, 5000)] int depth) =>
        Helpers.Read("QQ", "x,y,z", $"x + y + z, x + (1 + {p}^{depth + 1})*y + (1 + {p}^{depth})*z").Basis(new Options { Valuation = $"{p}" })
            .Elements.ShouldEqual($"z + {p}*y, x + (1 - {p})*y");
}
