using System.Numerics;
using Tropical.LinearAlgebra;
using Tropical.Polyhedra.Linear;
using Tropical.Reconstruction;

namespace Tropical.Tests;

[Parallelizable(ParallelScope.All)]
public class SparseTests
{
    [Test]
    public void HilbertNumeratorsAgreeWithInclusionAndExclusion(
        [Values(2, 5, 12, 90)] int variables,
        [Values(1, 3, 1000)] int largest
    )
    {
        var random = new Random(variables + largest);
        for (int trial = 0; trial < 40; trial++)
        {
            var ideal = new Staircase(
                variables,
                Enumerable.Range(0, random.Next(11)).Select(_ => RandomMonomial(random, variables, largest))
            );
            var expected = new SortedDictionary<long, long>();
            for (uint subset = 0; subset < 1 << ideal.Generators.Count; subset++)
            {
                var chosen = ideal.Generators.Where((_, i) => (subset & (1 << i)) != 0).ToList();
                long degree = Enumerable.Range(0, variables).Sum(i => chosen.Select(m => m[i]).DefaultIfEmpty().Max());
                expected[degree] = expected.GetValueOrDefault(degree) + (chosen.Count % 2 == 0 ? 1 : -1);
            }

            var found = ideal.Numerator.Terms.Select(term => KeyValuePair.Create(term.Degree, (long)term.Coefficient));
            Assert.That(found, Is.EqualTo(expected.Where(term => term.Value != 0)));
        }
    }

    [Test]
    public void AGrowingNumeratorIsThatOfItsGeneratorsSoFar(
        [Values(2, 5, 12, 90)] int variables,
        [Values(1, 3, 1000)] int largest
    )
    {
        var random = new Random(variables + largest);
        List<Monomial> Some(int most) =>
            [.. Enumerable.Range(0, random.Next(most)).Select(_ => RandomMonomial(random, variables, largest))];
        HilbertNumerator Whole(IEnumerable<Monomial> generators) => new Staircase(variables, generators).Numerator;
        for (int trial = 0; trial < 30; trial++)
        {
            var (generators, former) = (Some(30), Some(6));
            var growing = new GrowingNumerator(Whole(generators.Concat(former)), generators, former);
            foreach (var more in new[] { [], Some(8), Some(8), [Monomial.One(variables)] })
            {
                more.ForEach(growing.Add);
                generators.AddRange(more);
                Assert.That(growing.Value.Terms, Is.EqualTo(Whole(generators).Terms));
            }
        }
    }

    [Test]
    public void AChainOfMonomialsInAnyOrderHasTheSeriesOfItsIndependentSets([Values] bool shuffled)
    {
        const int Length = 200;
        int[] names = [.. Enumerable.Range(0, Length)];
        new Random(1).Shuffle(shuffled ? names : []);
        var chain = new Staircase(
            Length,
            names.Zip(names.Skip(1), (a, b) => Monomial.Variable(Length, a).TimesVariable(b))
        );
        var numerator = Helpers.Run(_ => chain.Numerator, new Controls { TimeoutSeconds = 60 });
        foreach (int degree in new[] { 1, 2, 7, 150 })
        {
            var expected = Enumerable
                .Range(1, degree)
                .Aggregate(BigInteger.Zero, (sum, k) => sum + (Choose(Length - k + 1, k) * Choose(degree - 1, k - 1)));
            Assert.That(numerator.At(degree, Length).ToString(), Is.EqualTo(expected.ToString()));
        }
    }

    [Test]
    public void CodesMultiplyDivideAndCompareAsTheirMonomials(
        [Values(1, 4, 17, 80)] int variables,
        [Values(1, 2, 1_000_000)] int largest,
        [Values] Tiebreak tiebreak
    )
    {
        var random = new Random(variables + largest);
        var order = new TermOrder(new Algebra(variables), tiebreak)
        {
            Weights = [.. Enumerable.Range(0, variables).Select(_ => (Rational)random.Next(-1, 2))],
        };
        var packing = Packing.For(order, 8 * largest)!;
        ulong[] Code(Monomial m)
        {
            var code = new ulong[packing.Words];
            packing.Encode(m, code);
            return code;
        }

        for (int trial = 0; trial < 300; trial++)
        {
            var (a, b) = (RandomMonomial(random, variables, largest), RandomMonomial(random, variables, largest));
            var (x, y) = (Code(a), Code(b));
            ulong[] product = [.. x.Zip(y, (p, q) => p + q)];
            bool larger =
                x[Packing.Rank] == y[Packing.Rank]
                    ? packing.WinsTie(x, y)
                    : (long)x[Packing.Rank] > (long)y[Packing.Rank];
            Assert.That(larger, Is.EqualTo(order.Compare(a, b) > 0));
            Assert.That(packing.Decode(product), Is.EqualTo(a.Times(b)));
            Assert.That(packing.Divides(x, y), Is.EqualTo(Enumerable.Range(0, variables).All(i => a[i] <= b[i])));
            Assert.That(packing.Support(x) & ~packing.Support(product), Is.Zero);
        }
    }

    [TestCase(2L)]
    [TestCase(32003L)]
    [TestCase(2097143L)]
    [TestCase(2097169L)]
    [TestCase(1073741789L)]
    [TestCase(9223372036854775783L)]
    public void VectorProductsAgreeWithLongMultiplication(long prime)
    {
        var field = new PrimeField((ulong)prime);
        var random = new Random(3);
        ulong[] Draw(int most) =>
            [
                .. Enumerable
                    .Range(0, random.Next(1, most))
                    .Select(_ => (ulong)(random.Next(3) == 0 ? prime - 1 : random.NextInt64(prime))),
            ];
        for (int trial = 0; trial < 61; trial++)
        {
            var (a, b) = (Draw(trial < 57 ? 40 : 900), Draw(trial < 57 ? 40 : 900));

            // The largest sums, over more entries than one run of the kernel takes.
            if (trial == 60)
            {
                (a, b) = (
                    [.. Enumerable.Repeat((ulong)prime - 1, 1100)],
                    [.. Enumerable.Repeat((ulong)prime - 1, 1200)]
                );
            }

            var product = new ulong[trial == 60 ? 1300 : random.Next(1, a.Length + b.Length)];
            field.Convolve(a, b, product);
            BigInteger Coefficient(int k) =>
                a.Index()
                    .Where(x => x.Index <= k && k - x.Index < b.Length)
                    .Aggregate(BigInteger.Zero, (sum, x) => sum + ((BigInteger)x.Item * b[k - x.Index]));
            Assert.That(product, Is.EqualTo(product.Select((_, k) => (ulong)(Coefficient(k) % prime))));

            ulong[] sums = [.. b.Reverse()];
            a[0] = trial % 3 == 0 ? 1 : a[0];
            field.AddMultiple(sums, a[0], b);
            Assert.That(sums, Is.EqualTo(b.Select((y, i) => (ulong)((b[^(i + 1)] + ((BigInteger)a[0] * y)) % prime))));
        }
    }

    [Test]
    public void InterpolationPassesOverMissingPoints()
    {
        var field = new PrimeField(536870909);
        var ring = new UnivariateRing<ulong>(field);
        ulong[] points = [.. Enumerable.Range(100, 40).Where(point => point % 7 != 3).Select(point => (ulong)point)];
        (ulong[] Numerator, ulong[] Denominator)[] row =
        [
            ([1], [1]),
            ([3, 0, 0, 0, 0, 0, 0, 0, 0, 5], [2, 7, 1]),
            ([4, 1], [0, 0, 1]),
        ];
        ulong[][] values =
        [
            .. row.Select(f =>
                Array.ConvertAll(points, point =>
                    field.Divide(ring.Evaluate(f.Numerator, point), ring.Evaluate(f.Denominator, point))
                )
            ),
        ];
        var found = new Interpolator(field, points).TryRow(values)!.Value.Entries;
        Assert.That(
            found.Select(f => new[] { f!.Numerator, f.Denominator }),
            Is.EqualTo(row.Select(f => new[] { f.Numerator, f.Denominator }))
        );
        Assert.That(new Interpolator(field, points[..16]).TryRow([.. values.Select(entry => entry[..16])]), Is.Null);
    }

    [Test]
    public void ADivisionThatGoesRoundGivesUp()
    {
        var forms = (PolynomialList<Rational>)Helpers.Read("QQ", "x,y,z", "x - 2y, y - 2z, z - 2x");
        var order = TermOrder.DegRevLex(new Algebra(3)) with { UsesValuation = true };
        var field = new RationalField(2);
        Row<Rational>? RemainderOfX(int divisors) =>
            Helpers.Run(job =>
            {
                var workspace = new Workspace<Rational>(new Context<Rational>(field, job), order);
                var division = new SparseDivision<Rational>(
                    workspace,
                    Packing.For(order, 1)!,
                    forms.Items.Take(divisors).Select(f => workspace.ToRow(f.Sorted(field, order)))
                );
                var x = Monomial.Variable(3, 0);
                return division.Remainders([new(workspace.ToRow(x), x)])[0];
            });
        Assert.That(RemainderOfX(2)!.Coefficients, Is.EqualTo(new Rational[] { 4 }));
        Assert.That(RemainderOfX(3), Is.Null);
    }

    // The waiting terms are scanned while they are few, and then move to a heap. Each division starts afresh.
    [Test]
    public void ShortAndLongDivisionsGiveTheMultinomialTheorem()
    {
        const string Sum = "a + b + c + d + e";
        int[] powers = [3, 12, 2, 9, 4];
        var text = $"x - ({Sum}), " + string.Join(", ", powers.Select(k => $"x^{k} - ({Sum})^{k} + {k}*e^{k}"));
        var forms = (PolynomialList<ulong>)Helpers.Read("GF(32003)", "x,a,b,c,d,e", text);
        var (field, order) = (new PrimeField(32003), TermOrder.DegRevLex(new Algebra(6)));
        var remainders = Helpers.Run(
            job =>
            {
                var workspace = new Workspace<ulong>(new Context<ulong>(field, job), order);
                Row<ulong>[] rows = [.. forms.Items.Select(f => workspace.ToRow(f.Sorted(field, order)))];
                return new SparseDivision<ulong>(workspace, Packing.For(order, 12)!, rows[..1])
                    .Remainders([.. rows[1..].Select(row => new Dividend<ulong>(row, workspace.LeadOf(row)))])
                    .Select(row => workspace.ToPolynomial(row!).Terms.Single())
                    .ToList();
            },
            new Controls { Threads = 1 }
        );
        Assert.That(remainders, Is.EqualTo(powers.Select(k => (Monomial.Variable(6, 5, k), (ulong)k))));
    }

    internal static Monomial RandomMonomial(Random random, int variables, int largest)
    {
        var exponents = new int[variables];
        for (int factors = random.Next(1, 5); factors > 0; factors--)
        {
            exponents[random.Next(variables)] += random.Next(1, largest + 1);
        }

        return new Monomial(exponents);
    }

    private static BigInteger Choose(int n, int k) =>
        k > n ? 0 : Enumerable.Range(0, k).Aggregate(BigInteger.One, (product, i) => product * (n - i) / (i + 1));
}
