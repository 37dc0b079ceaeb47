namespace Tropical.Tests;

public class FactorTests
{
    [TestCase(2ul)]
    [TestCase(3ul)]
    [TestCase(65537ul)]
    public void FactorsOverAFiniteFieldAreIrreducibleAndMultiplyBack(ulong prime)
    {
        var (field, random) = (new PrimeField(prime), new Random(1));
        var ring = new UnivariateRing<ulong>(field);
        ulong[] Monic(int degree) => [.. Enumerable.Range(0, degree).Select(_ => field.RandomIntegral(random)), 1];
        ulong[] Power(ulong[] f, int exponent) =>
            Enumerable.Repeat(f, exponent).Aggregate((a, b) => ring.Multiply(a, b)!);
        for (int i = 0; i < 50; i++)
        {
            var product = ring.Multiply(Monic(9), Power(Monic(3), 1 + (i % 6)))!;
            var factors = Factors.Of(field, product);
            Assert.That(factors.Select(f => ExtensionField<ulong>.IsIrreducible(field, f.Factor)), Is.All.True);
            Assert.That(
                factors.Aggregate(ring.One, (rest, f) => ring.Multiply(rest, Power(f.Factor, f.Multiplicity))!),
                Is.EqualTo(product)
            );
            Assert.That(
                Factors.Of(field, product, linearOnly: true).Select(f => (f.Factor[0], f.Multiplicity)),
                Is.EquivalentTo(factors.Where(f => f.Factor.Length == 2).Select(f => (f.Factor[0], f.Multiplicity)))
            );
        }
    }

    // Products of distinct linear factors. Some roots agree modulo the first prime, or have it in their denominators.
    [Test]
    public void CommonDivisorsOverQAreThoseOfTheRoots()
    {
        var (ring, random) = (new UnivariateRing<Rational>(new RationalField()), new Random(2));
        Integer first = (1L << 61) - 1;
        Rational[] roots =
        [
            0,
            1,
            first + 1,
            Rational.Of(1, first),
            Rational.Of(first.Pow(5) + 2, 3),
            -7,
            first * first,
        ];
        Rational[] With(IEnumerable<Rational> some) =>
            some.Aggregate(ring.One, (f, root) => ring.Multiply(f, [-root, 1])!);
        for (int i = 0; i < 100; i++)
        {
            Rational[] Draw() => Array.FindAll(roots, _ => random.Next(3) > 0);
            var (a, b) = (Draw(), Draw());
            var scaled = Array.ConvertAll(With(a), c => c * Rational.Of(6, 35));
            Assert.That(ring.Gcd(scaled, With(b)), Is.EqualTo(With(a.Intersect(b))));
            Assert.That(
                RationalDivisors.Quotient(With(a), With(b)),
                Is.EqualTo(b.Except(a).Any() ? null : With(a.Except(b)))
            );
        }
    }

    [Test]
    public void CyclotomicPolynomialsHaveEulersDegrees()
    {
        Rational[] polynomial = [-1, .. new Rational[23], Integer.One << 24];
        Assert.That(
            Factors.Of(new RationalField(), polynomial).Select(f => f.Factor.Length - 1),
            Is.EquivalentTo((int[])[1, 1, 2, 2, 2, 4, 4, 8])
        );
    }

    [Test]
    public void TheEighthRootsOfUnitySplitInPairsOverTheGaussianNumbers()
    {
        var numbers = new ExtensionField<Rational>(new RationalField(), [1, 0, 1]);
        var factors = Factors.Of(numbers, [numbers.One, null, null, null, numbers.One]);
        Assert.That(
            factors.Select(f => numbers.Format(f.Factor, "x", Notation.Text)),
            Is.EquivalentTo((string[])["x^2 + a", "x^2 - a"])
        );
    }
}
