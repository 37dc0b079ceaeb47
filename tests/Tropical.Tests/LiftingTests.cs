using Tropical.Checking;
using Tropical.Lifting;

namespace Tropical.Tests;

[Parallelizable(ParallelScope.All)]
public class LiftingTests
{
    private const int Bits = 3000;

    [Test]
    public void FractionsWithOneDenominatorNeedFewPrimes([Values(2, 3, 5, 8)] int count)
    {
        var random = new Random(count);
        var denominator = Draw(random);
        Integer[] numerators = [.. Enumerable.Range(0, count).Select(i => Draw(random) * (i % 2 == 0 ? 1 : -1))];
        var (found, bits) = Search(numerators, denominator);
        Assert.That(found, Is.EqualTo(denominator / numerators.Aggregate(denominator, Integer.Gcd)));
        Assert.That(bits, Is.LessThan(Bits + (Bits / count) + 100));
    }

    [Test]
    public void DependentFractionsEndTheSearch()
    {
        var random = new Random(1);
        var (a, b) = (Draw(random), Draw(random));
        Assert.That(Search([a, a, 0], b).Bits, Is.LessThan(100));
        Assert.That(Search([0, 0], b).Denominator, Is.EqualTo(Integer.One));
    }

    // The last two vanish where t is a power of 2, at which they are first tried.
    [TestCase("QQ(t)", "(x - 1/(1 + t)) * (y + t^3/(2 - t)) + (3y^2 - t*y/(5 + t^2)) * x/(7t - 1)", true)]
    [TestCase("QQ(t)", "(x - 1/(1 + t)) * (t*y/2 + 1/t + (t^2 - 1)*x/3)", true)]
    [TestCase("QQ(t)", "x*y - y/(1 - t)", false)]
    [TestCase("GF(2)(t)", "(x - 1/(1 + t)) * (y + 1/t) + (3y^2 - t*y/(5 + t^2)) * x/(t^2 + t + 1)", true)]
    [TestCase("GF(2)(t)", "x - 1/t", false)]
    [TestCase("GF(2305843009213693951)(t)", "(x - 1/(1 + t)) * (y + 1/t)", true)]
    [TestCase("QQ(t)", "x - 1/(1 + t) + t - 2^64", false)]
    [TestCase("QQ(t)", "x - 1/(1 + t) + (t - 2^64) * (t - 2^128) * (t - 2^256)", false)]
    public void DivisionWithoutFractionsDecidesMembership(string field, string text, bool isMember)
    {
        var all = Helpers.Read(field, "x,y", $"x - 1/(1 + t), y^2 - t*y/(3*(5 + t^2)), {text}");
        Assert.That(
            all.Ring is PolynomialRing<RationalFunction<Rational>?> ring
                ? Vanishes(ring, all)
                : Vanishes((PolynomialRing<RationalFunction<ulong>?>)all.Ring, all),
            Is.EqualTo(isMember)
        );
    }

    [Test]
    public void ASubstitutionDoesNotMistakeItsOwnRootForZero()
    {
        var ring = new KroneckerRing(words: 1);
        var field = new FunctionField<Rational>(new RationalField(), "t");
        var t = ring.Cleared([field.Uniformizer])[0];
        var half = ring.FromInteger(1L << 32);
        Assert.That(ring.IsZero(ring.Subtract(t, t)));
        Assert.Throws<PrecisionException>(() => ring.IsZero(ring.Subtract(t, ring.Multiply(half, half))));
    }

    private static bool? Vanishes<T>(PolynomialRing<T> ring, PolynomialList list)
    {
        var order = TermOrder.DegRevLex(ring.Ring.Algebra);
        List<Polynomial<T>> all = [.. ring.Own(list).Select(f => f.Sorted(ring.Domain.Field, order))];
        return Helpers.Run(job =>
            new FractionFreeDivision<T>(job, order, all[..2], [(Monomial.One(2), all[2])]).Vanish(ring.Domain.Field)
        );
    }

    private static Integer Draw(Random random) =>
        Enumerable.Range(0, Bits / 30).Aggregate(Integer.One, (n, _) => (n << 30) + random.Next(1 << 30));

    private static (Integer? Denominator, int Bits) Search(Integer[] numerators, Integer denominator)
    {
        var lattice = new DenominatorLattice(numerators.Length);
        int bits = 0;
        for (long q = (1 << 29) - 1; lattice.Denominator is null && bits < 3 * Bits; q -= 2)
        {
            if (((Integer)q).IsPrime())
            {
                var field = new PrimeField((ulong)q);
                lattice.Add(
                    q,
                    Array.ConvertAll(numerators, n =>
                        (long)field.Divide(field.FromInteger(n), field.FromInteger(denominator))
                    )
                );
                bits += 29;
            }
        }

        return (lattice.Denominator, bits);
    }
}
