using Tropical.Bases;
using Tropical.LocalRoots;

namespace Tropical.Tests;

/// <summary>Hensel's lemma and MacLane's polygons, over Q_p.</summary>
[Parallelizable(ParallelScope.All)]
public class RootTests
{
    private const int Digits = 40;

    // Each class of conjugates by its ramification and residue degree. For cyclotomic polynomials those are classical.
    [TestCase(2, "x^4 + 2x + 2", "4,1")]
    [TestCase(2, "x^6 + x^5 + x^4 + x^3 + x^2 + x + 1", "1,3 1,3")]
    [TestCase(3, "x^6 + x^3 + 1", "6,1")]
    [TestCase(2, "x^4 - x^2 + 1", "2,2")]
    [TestCase(2, "x^8 + 1", "8,1")]
    [TestCase(5, "x^8 - x^7 + x^5 - x^4 + x^3 - x + 1", "4,2")]
    [TestCase(2, "(x^2 - 17)(x^2 + 1)(x^2 - 5)", "1,1 1,1 1,2 2,1")]
    [TestCase(3, "(x - 1)(x - 1 - 3^30)(x - 1/9)(x^2 - 27)", "1,1 1,1 1,1 2,1")]
    public void MacLaneFindsOneRootOfEachClass(int prime, string text, string classes)
    {
        using var job = new Job();
        Rational[] polynomial = Polynomials("x", text)[0].Dense();
        foreach (bool extensions in (bool[])[true, false])
        {
            var (ground, roots) = Ground<Rational>.WithEnoughDigits(Completion(prime), Digits, job, own =>
                (own, own.RootsOf(polynomial, new(Digits, extensions)))
            );
            Assert.That(
                roots.Select(root => $"{root.Field.Ramification},{root.Field.ResidueDegree}"),
                Is.EquivalentTo(classes.Split(' ').Where(kind => extensions || kind == "1,1"))
            );
            foreach (var (field, value) in roots)
            {
                Assert.That(field.Digits(value), Is.GreaterThanOrEqualTo(Digits * field.Ramification));
                Assert.That(
                    field.IsDecided(field.ValueOf(Array.ConvertAll(polynomial, ground.Expand), value)),
                    Is.False
                );
            }
        }
    }

    [TestCase(7, "x^2 - 2, y - x - 1", "3 4")]
    [TestCase(2, "x^2 - 17, x*y - 1", "1 1")]
    [TestCase(3, "x^3 - 10y^2 + 9 + 3^9, y^2 + x - 2 - 81", "1 1")]
    [TestCase(5, "x*y - 1/25 - 1, x - 125y - 1/5 + 25", "1/5 1/5")]
    public void HenselsZeroSolvesTheSystemToItsDigits(int prime, string text, string first)
    {
        Rational[] start = [.. first.Split(' ').Select(Rational.Parse)];
        var zero = Lifted(prime, text, start)!;
        var valued = new RationalField(prime);
        foreach (var f in Polynomials("x,y", text))
        {
            var value = f.Terms.Aggregate((Rational)0, (sum, term) =>
                sum
                + (term.Coefficient * valued.Power(zero[0], term.Monomial[0]) * valued.Power(zero[1], term.Monomial[1]))
            );
            Assert.That(value.IsZero || valued.Valuation(value) >= Digits - 2);
        }
        Assert.That(zero.Zip(start, (a, b) => a == b || valued.Valuation(a - b) > valued.Valuation(b)), Is.All.True);
    }

    // No zero has these first digits; 5 is no square in Q_2; a zero is double.
    [TestCase(7, "x^2 - 2, y - 1")]
    [TestCase(2, "x^2 - 5, y - 1")]
    [TestCase(3, "(x - 1)^2, y - 1")]
    public void HenselEnclosesNothingWhereTheLemmaFails(int prime, string text) =>
        Assert.That(Lifted(prime, text, [1, 1]), Is.Null);

    // The moduli are irreducible modulo p, and Eisenstein's. The product is compared with the one over Z.
    [TestCase(2, "u^5 + u^2 + 1", 1, 60)]
    [TestCase(3, "u - 1", 27, 40)]
    [TestCase(2, "u^3 + u + 1", 8, 300)]
    [TestCase(7, "u^2 + 1", 13, 500)]
    [TestCase(2, "u^31 + u^3 + 1", 2, 20)]
    public void DenseProductsInAnExtensionKeepTheirDigits(int prime, string modulus, int e, int digits)
    {
        using var job = new Job();
        var (ground, random) = (Ground<Rational>.To(Completion(prime), digits, job), new Random(e));
        var unramified = new ExtensionField<Rational>(new RationalField(), Polynomials("u", modulus)[0].Dense());
        int f = unramified.Degree;
        Rational[] Draw(int factor) =>
            [.. Enumerable.Range(0, e * f).Select(_ => (Rational)(factor * random.NextInt64(-1L << 40, 1L << 40)))];
        Rational[]?[] InBlocks(Rational[] coordinates) => [.. coordinates.Chunk(f).Select(unramified.Ring.Trim)];
        var (power, a, b) = (Draw(prime * prime), Draw(1), Draw(prime));
        power[0] += prime;
        var tower = new ExtensionField<Rational[]?>(
            unramified,
            [.. InBlocks(power).Select(unramified.Negate), unramified.One]
        );
        var field = new Extension(
            ground,
            Array.ConvertAll(unramified.Modulus, ground.Expand),
            Array.ConvertAll(power, ground.Expand)
        );
        var (x, y) = (Array.ConvertAll(a, ground.Expand), Array.ConvertAll(b, ground.Expand));
        var exact = tower.Padded(tower.Multiply(InBlocks(a), InBlocks(b))).SelectMany(unramified.Padded);
        var product = field.Multiply(x, y);
        Assert.That(field.IsDecided(field.Subtract(product, [.. exact.Select(ground.Expand)])), Is.False);
        Assert.That(field.Digits(product), Is.GreaterThanOrEqualTo(digits * e));
        var one = field.Multiply(x, field.Invert(x));
        Assert.That(
            (field.IsDecided(field.Subtract(one, field.One)), field.Digits(one) >= digits * e),
            Is.EqualTo((false, true))
        );
    }

    private static Rational[]? Lifted(int prime, string text, Rational[] start)
    {
        using var job = new Job();
        var ground = Ground<Rational>.To(Completion(prime), 2 * Digits, job);
        var field = Frame.First(ground).Field;
        var system = Polynomials("x,y", text).ConvertAll(f => f.Map(ground.Expand));
        var box = new Hensel(field, new(system, ground.Numbers)).From(
            [.. start.Select(value => field.Scalar(ground.Expand(value)))],
            Digits
        );
        return box is null ? null : Array.ConvertAll(box.Point, value => ground.Truncation(value![0]));
    }

    private static BallDomain<Rational> Completion(int prime) =>
        (BallDomain<Rational>)((PolynomialRing<Ball<Rational>?>)PolynomialRing.Create($"Qp({prime})", ["x"])).Domain;

    private static List<Polynomial<Rational>> Polynomials(string variables, string text) =>
        [.. ((PolynomialList<Rational>)Helpers.Read("QQ", variables, text)).Items];
}
