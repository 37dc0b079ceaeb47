using Tropical.Checking;
using Tropical.Groebner;
using Tropical.LinearAlgebra;
using Tropical.Reconstruction;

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

    [Test]
    public void ALargeCoefficientIsNotTakenForItsSmallResidue([Values] bool atTheWitness)
    {
        const ulong Witness = 2305843009213693951;
        var lanePrimes = Enumerable
            .Range(0, 8)
            .Select(LanePrimes.Batch)
            .SelectMany(lanes => Enumerable.Range(0, Lanes.Count).Select(i => (long)lanes.Primes[i]));
        var large = (atTheWitness ? (long)Witness : lanePrimes.Aggregate(Integer.One, (a, q) => a * q)) + 3;
        int drawn = 0;
        var controls = Helpers.Unretried with { PrimeSource = () => drawn++ == 0 ? Witness : null };
        Helpers
            .Read("QQ", "x,y", $"2x - {2 * large}*y")
            .Basis(new Options { Valuation = "trivial" }, controls)
            .Elements.ShouldEqual($"x - {large}*y");
    }

    // The rows end with the same reducers, and those with the same columns, but each starts at a place of its own.
    [Test]
    public void RowsThatShareReducersAreReplayedTogether([Values(3, 4, 9, 18)] int count)
    {
        var random = new Random(count);
        string Sum(string name, int from, int to) =>
            string.Join(" + ", Enumerable.Range(from, to - from).Select(i => $"{random.Next(1, 1000)}/7*{name}{i}"));
        var basis = Enumerable.Range(0, count).Select(i => $"x{i} + {Sum("y", random.Next(5), 12)}");
        var rows = Enumerable.Range(0, 7).Select(_ => Sum("x", random.Next(3), count));
        var names = Enumerable.Range(0, count + 12).Select(i => i < count ? $"x{i}" : $"y{i - count}");
        string text = string.Join(", ", basis.Concat(rows));
        var all = (PolynomialList<Rational>)Helpers.Read("QQ", string.Join(",", names), text);
        var (ring, order) = ((PolynomialRing<Rational>)all.Ring, TermOrder.DegRevLex(new Algebra(count + 12)));
        PolynomialList Remainders(Func<Job, Evaluator<Rational>> evaluator) =>
            Helpers.Run(job => ring.List(evaluator(job).Evaluate(new ByMatrix(order, count), all.Items)));
        var inFractions = Remainders(job => new(ring.Domain.Field, job));
        Remainders(ring.Domain.With("trivial").CreateEvaluator).ShouldEqual(inFractions);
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

    private sealed class ByMatrix(TermOrder order, int reducers) : Computation
    {
        public override List<Polynomial<T>> Run<T>(Context<T> context, IReadOnlyList<Polynomial<T>> inputs)
        {
            var workspace = new Workspace<T>(context, order);
            Row<T>[] rows = [.. inputs.Select(workspace.ToRow)];
            var matrix = new MacaulayMatrix<T>(workspace).Cover(rows);
            Array.ForEach(rows[..reducers], row => matrix.OfferReducer(row));
            return [.. matrix.Eliminate().Remainders(rows[reducers..]).Select(workspace.ToPolynomial)];
        }
    }
}
