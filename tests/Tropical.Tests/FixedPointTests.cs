using System.Numerics;
using CsCheck;
using Tropical.Bases;
using Tropical.ChangeOfOrder;
using Tropical.Groebner;
using Tropical.LinearAlgebra;
using Vector = System.Numerics.Vector;

namespace Tropical.Tests;

[Parallelizable(ParallelScope.All)]
public class FixedPointTests
{
    // The bases are 2^26, 3^16, the least and the largest there are, and one in between.
    private static readonly int[] Primes = [2, 3, 8209, 67108859, 8191];

    [Test]
    public void CarriesAreDivisionsWithRemainder([ValueSource(nameof(Primes))] int prime)
    {
        var (radix, random) = (new Radix((ulong)prime), new Random(prime));
        long most = (long)(Radix.Headroom * radix.Base);
        foreach (long quotient in Enumerable.Range(0, 2000).Select(_ => random.NextInt64(most)).Concat([0, 1, most]))
        {
            foreach (ulong remainder in (ulong[])[0, 1, radix.Base / 2, radix.Base - 1])
            {
                ulong sum = ((ulong)quotient * radix.Base) + remainder;
                var sums = new Vector<ulong>(sum);
                Assert.That((radix.Carry(ref sum), sum), Is.EqualTo((remainder, (ulong)quotient)));
                Assert.That(
                    Vector.EqualsAll(radix.Carry(ref sums), new(remainder))
                        && Vector.EqualsAll(sums, new((ulong)quotient))
                );
            }
        }
    }

    // The longest sums, of the largest limbs, need more than one word.
    [Test]
    public void ProductsAgreeWithIntegers(
        [ValueSource(nameof(Primes))] int prime,
        [Values(1, 7, 4500)] int length,
        [Values] bool extreme
    )
    {
        using var job = new Job();
        var (radix, random) = (new Radix((ulong)prime), new Random(length));
        LimbMatrix Draw(int rows, int columns, int limbs) =>
            Fill(job, radix, rows, columns, limbs, () =>
                extreme ? radix.Base - 1 : (ulong)random.NextInt64((long)radix.Base)
            );
        var (a, b, c) = (Draw(LimbMatrix.Tile + 1, length, 2), Draw(length, 5, 3), Draw(LimbMatrix.Tile + 1, 5, 4));
        var expected = Entries(c)
            .Select(e =>
                Enumerable
                    .Range(0, length)
                    .Aggregate(Value(c, e), (sum, k) => sum + (Value(a, (e.Row, k)) * Value(b, (k, e.Column))))
            )
            .ToList();
        new LimbMultiplier(job, b, .., ..).AddProduct(job, a, (0, 0), c, (0, 0));
        Assert.That(
            Entries(c).Select(e => Value(c, e)),
            Is.EqualTo(expected.Select(n => n % BigInteger.Pow(radix.Base, 4)))
        );
    }

    [Test]
    public void FractionsOfAnyLengthAreEncoded([ValueSource(nameof(Primes))] int prime, [Values(1, 3, 11)] int limbs)
    {
        using var job = new Job();
        var radix = new Radix((ulong)prime);
        (int, Integer, int)[] entries =
        [
            .. Enumerable.Range(0, 40).Select(i => (i, ((Integer)(-7)).Pow(i * i) - 1, (i % 13) - 2)),
        ];
        var matrix = new LimbMatrix(job, radix, 3, entries.Length, limbs);
        new LimbEncoder(matrix, 2).WriteRow(1, ((Integer)35).Pow(30), entries);
        Assert.That(
            Enumerable
                .Range(0, 40)
                .Select(i =>
                    (
                        (Value(matrix, (1, i)) * BigInteger.Pow(35, 30))
                        - ((BigInteger.Pow(-7, i * i) - 1) * BigInteger.Pow(prime, i % 13))
                    ) % BigInteger.Pow(radix.Base, limbs)
                ),
            Is.All.EqualTo(BigInteger.Zero)
        );
    }

    [Test]
    public void TheKernelsRowsClearTheirColumns([ValueSource(nameof(Primes))] int prime, [Values(0, 1, 37)] int cleared)
    {
        using var job = new Job();
        var (radix, random) = (new Radix((ulong)prime), new Random(cleared));
        var source = Fill(job, radix, 41, 45, 3, () =>
            random.Next(3) == 0
                ? 0
                : (ulong)random.NextInt64((long)radix.Base) * radix.Power(random.Next(radix.Digits)).Factor % radix.Base
        );
        var matrix = source.Select(job, [.. Enumerable.Range(0, 45)]);
        int[] order = new IntegralKernel(job, matrix, cleared).RowOrder;
        Assert.That(order, Is.EquivalentTo(Enumerable.Range(0, 41)));
        foreach (var (i, j) in Entries(matrix).Where(e => e.Row >= cleared))
        {
            var sum = Enumerable
                .Range(0, cleared)
                .Aggregate(Value(source, (order[i], j)), (s, k) =>
                    s + (Value(matrix, (i, k)) * Value(source, (order[k], j)))
                );
            Assert.That(
                sum % BigInteger.Pow(radix.Base, 3),
                Is.EqualTo(j < cleared ? BigInteger.Zero : Value(matrix, (i, j)))
            );
        }
    }

    [TestCaseSource(typeof(Case), nameof(Case.OverQ))]
    public void TheWalkGivesTheCertifiedInitialForms(Case c) =>
        ShouldGiveTheInitialFormsOf(c.Read("basis"), c.Read("generators"), c.Options);

    // Two forms in three variables mostly cut out points, so that normal forms come from the border.
    [Test]
    public void TheWalkAgreesWithPlainElimination([Values] bool homogeneous) =>
        RandomSystem
            .Of(homogeneous, mostTerms: 6)
            .ForAll(150, system =>
            {
                var basis = system.Generators.Basis(system.Options);
                system.ShouldGive(basis);
                ShouldGiveTheInitialFormsOf(basis.Elements, system.Generators, system.Options);
            });

    // The expected basis comes from tropical F4, and is proved. The widest weights need more limbs than are allowed.
    [Test]
    public void WeightsMayBeFractions([ValueSource(nameof(Primes))] int prime, [Values(3, 40, 900)] int spread) =>
        Gen.Select(
                Gen.Int[-spread, spread].Array[4],
                Gen.Int[1, 7],
                Gen.Select(Gen.Int[-4, 4], Gen.Int[0, 3]).Array[10].Array[3]
            )
            .ForAll(12, draw =>
            {
                string[] monomials = ["x^2", "x*y", "y^2", "x*z", "y*z", "z^2", "x*h", "y*h", "z*h", "h^2"];
                var generators = Helpers.Read(
                    "QQ",
                    "x,y,z,h",
                    string.Join(
                        ",",
                        draw.Item3.Select(f =>
                            string.Join("+", f.Zip(monomials, (c, m) => $"({c.Item1})*{prime}^{c.Item2}*{m}"))
                        )
                    )
                );
                var options = new Options
                {
                    Valuation = $"{prime}",
                    Weights = [.. draw.Item1.Select(w => Rational.Of(w, draw.Item2))],
                };
                ShouldGiveTheInitialFormsOf(
                    generators.Basis(options with { Algorithm = "f4", Proof = true }).Elements,
                    generators,
                    options
                );
            });

    private static void ShouldGiveTheInitialFormsOf(PolynomialList basis, PolynomialList generators, Options options)
    {
        using var job = new Job();
        var ring = (PolynomialRing<Rational>)generators.Ring;
        var solver = Solver<Rational>.For(new Ideal<Rational>(ring.Domain, ring.Ring.Algebra, []), options, job);
        var (field, source) = (solver.Evaluator.Field, TermOrder.DegRevLex(ring.Ring.Algebra));
        var classical = solver.Evaluator.Evaluate(new F4(source) { Intermediate = true }, ring.Own(generators));
        bool valued = field is RationalField { Prime: not null };
        StaircaseWalk<Rational> From(List<Polynomial<Rational>> start) =>
            new(solver.Evaluator, source, start, Staircase.Of(source.Variables, start), solver.Order, new Eager());
        var walk = From(classical.ConvertAll(g => g.TopForm()));
        walk.Finder.InitialForms = valued ? [] : null;
        while (walk.Next() is { } degree)
        {
            walk.Accept(
                degree,
                walk.Finder.FromBorder(degree, walk.Leads)
                    ?? walk.Finder.Among(walk.RelationsOf(degree), degree, walk.Leads)
            );
        }

        Assert.That(
            walk.Leads.Generators,
            Is.EquivalentTo(ring.Own(basis).Select(g => g.Sorted(field, solver.Order).Lead))
        );
        if (valued)
        {
            var expected = ring.Own(basis)
                .Select(g => solver.Order.InitialForm(field, g.TopForm()).Map<Rational>(c => field.LeadingDigit(c)));
            Assert.That(
                ring.List(walk.Finder.InitialForms!.Select(f => f.Map<Rational>(digit => digit))).Values(),
                Is.EquivalentTo(ring.List(expected).Values())
            );
        }

        ring.List(From(classical).Run()).ShouldEqual(basis);
    }

    private static IEnumerable<(int Row, int Column)> Entries(LimbMatrix matrix) =>
        Enumerable.Range(0, matrix.Rows).SelectMany(i => Enumerable.Range(0, matrix.Columns).Select(j => (i, j)));

    private static BigInteger Value(LimbMatrix matrix, (int Row, int Column) at) =>
        Enumerable
            .Range(0, matrix.Limbs)
            .Reverse()
            .Aggregate(BigInteger.Zero, (value, limb) =>
                (value * matrix.Radix.Base) + matrix.At(at.Row, at.Column, limb)
            );

    private static LimbMatrix Fill(Job job, Radix radix, int rows, int columns, int limbs, Func<ulong> draw)
    {
        var matrix = new LimbMatrix(job, radix, rows, columns, limbs);
        foreach (var (i, j) in Entries(matrix))
        {
            for (int limb = 0; limb < limbs; limb++)
            {
                matrix.At(i, j, limb) = (uint)draw();
            }
        }

        return matrix;
    }

    /// <summary>Takes the ways for large systems at any size.</summary>
    private sealed class Eager : IWalkPolicy
    {
        public int MostCandidates => int.MaxValue;

        public bool PrefersBorder(List<Monomial> candidates) => true;

        public double FixedPointColumns(int relations, int missing, double meanLength) => int.MaxValue;
    }
}
