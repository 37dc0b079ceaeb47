using CsCheck;

namespace Tropical.Tests;

[Parallelizable(ParallelScope.All)]
public class WeylTests
{
    private static readonly string[] Algorithms = ["auto", "f5", "buchberger", "f4"];

    private static PolynomialRing Plain => PolynomialRing.CreateWeyl("QQ", ["dx", "dy", "x", "y"], homogenized: false);

    [Test]
    public void GivesTheCertifiedBasis(
        [ValueSource(typeof(Case), nameof(Case.Weyl))] Case c,
        [ValueSource(nameof(Algorithms))] string algorithm
    ) =>
        c.Read("generators")
            .Basis(c.Options with { Algorithm = algorithm, Proof = algorithm == "auto" }, Helpers.Unretried)
            .Elements.ShouldEqual(c.Read("basis"));

    [Test]
    public void Example2()
    {
        var options = Case.Named("two-operators").Options with { Algorithm = "f5" };
        var basis = Plain.Parse("2dy + y, 4x*y + 3x^2").Basis(options);
        basis.Elements.ShouldEqual("x, dy + y/2");

        // The paper's new element, x h^2, has the signature dy e_2.
        var third = basis.Statistics.Record.Signatures[2];
        Assert.That(
            (third.Index, third.Multiplier, third.LeadingMonomial),
            Is.EqualTo((1, new Monomial([0, 1, 0, 0, 0]), new Monomial([0, 0, 1, 0, 2])))
        );
        Helpers.Run(job => basis.NormalForms(Plain.Parse("dx*x, dy^2"), job)).ShouldEqual("0, y^2/4 - 1/2");
        Assert.That(Helpers.Run(job => basis.Contains(Plain.Parse("dx*x, x*dx"), job)), Is.EqualTo([true, false]));
    }

    [Test]
    public void TextMultipliesInTheOrderWrittenAndPrintsNormallyOrdered() =>
        Assert.That(Plain.Parse("dx*x*dy").Format(0, Notation.Text), Is.EqualTo("x*dx*dy + dy"));

    [TestCase("dx,x", "Dx*x + xDx", "2*x*dx + 1")]
    [TestCase("Dx,x", "dx*x", "x*Dx + 1")]
    public void ADerivationHasTwoSpellings(string variables, string text, string expected) =>
        Assert.That(
            PolynomialRing.CreateWeyl("QQ", variables.Split(','), false).Parse(text).Format(0, Notation.Text),
            Is.EqualTo(expected)
        );

    [Test]
    public void ProductsActAsCompositions() =>
        Gen.Select(Gen.Int[0, 3].Array[4].List[1, 3].Array[2], Gen.Int[0, 7].Array[2])
            .ForAll(200, draw =>
            {
                string[] texts =
                [
                    .. draw.Item1.Select(f =>
                        string.Join(" + ", f.Select((e, i) => $"{i + 1}*x^{e[0]}*y^{e[1]}*dx^{e[2]}*dy^{e[3]}"))
                    ),
                ];
                var operators = ((PolynomialRing<Rational>)Plain).Own(
                    Plain.Parse([.. texts, $"({texts[0]})*({texts[1]})"])
                );
                Dictionary<(int, int), Rational> monomial = new() { [(draw.Item2[0], draw.Item2[1])] = 1 };
                Assert.That(
                    Act(operators[2], monomial),
                    Is.EquivalentTo(Act(operators[0], Act(operators[1], monomial)))
                );
            });

    [Test]
    public void WithAZeroWeightMembershipStillWorks()
    {
        // x leads x - x^2, so dividing x gives x^2, x^3, and so on.
        var basis = Plain
            .Parse("x - x^2")
            .Basis(
                new Options
                {
                    Valuation = "3",
                    Weights = [1, 1, 0, 0],
                    Omega = [1, 1, -1, -1],
                }
            );
        Assert.That(Helpers.Run(job => basis.Contains(Plain.Parse("dx*(x - x^2), x"), job)), Is.EqualTo([true, false]));
        Assert.That(
            () => Helpers.Run(job => basis.NormalForms(Plain.Parse("x"), job)),
            Throws.TypeOf<InputException>().With.Message.Contains("power series")
        );
    }

    [Test]
    public void OverRationalFunctions([ValueSource(nameof(Algorithms))] string algorithm) =>
        PolynomialRing
            .CreateWeyl("QQ(t)", ["dx", "dy", "x", "y"], homogenized: true)
            .Parse("2dy + y, 4x*y + t*x^2")
            .Basis(Case.Named("two-operators").Options with { Valuation = "t", Algorithm = algorithm })
            .Elements.ShouldEqual("dy + y/2, x*y + t/4*x^2, x*h^2");

    [TestCase("QQ", "dx,x", new[] { 1, 1 }, "must exceed")]
    [TestCase("QQ", "dx,x", new[] { 1, -1 }, "at least 0")]
    [TestCase("GF(5)", "dx,x", new[] { 2, 1 }, "characteristic 0")]
    [TestCase("QQ", "dh,h", new[] { 2, 1 }, "named h")]
    [TestCase("QQ", "dx,y", new[] { 2, 1 }, "in pairs")]
    public void ErrorsStateTheRule(string field, string variables, int[] weights, string rule) =>
        Assert.That(
            () =>
                PolynomialRing
                    .CreateWeyl(field, variables.Split(','), false)
                    .Parse("1")
                    .Basis(new Options { Valuation = "3", Weights = [.. weights.Select(w => (Rational)w)] }),
            Throws.TypeOf<InputException>().With.Message.Contains(rule)
        );

    private static Dictionary<(int, int), Rational> Act(Polynomial<Rational> f, Dictionary<(int, int), Rational> on)
    {
        static long Falling(int n, int k) => Enumerable.Range(n - k + 1, k).Aggregate(1L, (product, i) => product * i);
        return (
            from term in f.Terms
            from p in @on
            let m = term.Monomial
            where m[0] <= p.Key.Item1 && m[1] <= p.Key.Item2
            group term.Coefficient * p.Value * Falling(p.Key.Item1, m[0]) * Falling(p.Key.Item2, m[1]) by (
                p.Key.Item1 - m[0] + m[2],
                p.Key.Item2 - m[1] + m[3]
            )
        ).ToDictionary(sum => sum.Key, sum => sum.Aggregate((a, b) => a + b));
    }
}
