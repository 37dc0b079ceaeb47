namespace Tropical.Tests;

[Parallelizable(ParallelScope.All)]
public class PrecisionTests
{
    private static readonly string[] Variables = ["x", "y", "z"];
    private static readonly string[] Algorithms = ["auto", "f5", "macaulay", "matrix-f5", "matrix-f5-signature"];

    private static readonly (string Inexact, string Exact, string Uniformizer)[] Kinds =
    [
        ("Qp(2)", "QQ", "2"),
        ("Qp(3)", "QQ", "3"),
        ("GF(2)((t))", "GF(2)(t)", "t"),
        ("QQ((t))", "QQ(t)", "t"),
    ];

    private static readonly Func<GroebnerBasis, Job, PolynomialList>[] Operations =
    [
        (basis, _) => basis.Elements,
        (basis, job) => basis.NormalForms(basis.Elements.Ring.Parse("x^2*y + z^3"), job),
        (basis, job) =>
            basis
                .ChangeOrder(
                    new Options
                    {
                        Weights = [.. new Rational[] { -2, 1, 0 }.Take(basis.Elements.Ring.Variables.Count)],
                    },
                    job
                )
                .Elements,
        (basis, job) => basis.ToClassical("degrevlex", job).Elements,
        (basis, job) => basis.ToClassical("lex", job).Elements,
        (basis, job) => basis.Dimension == 0 ? basis.Multiplications(null, job) : basis.Elements,
        (basis, job) =>
            basis.Dimension == 0 && !basis.Elements.IsHomogeneous()
                ? basis.ShapePosition(job).Elements
                : basis.Elements,
    ];

    [Test]
    public void EveryReportedDigitHoldsForEveryLift([Range(0, 3)] int kind, [Values] bool homogeneous)
    {
        var (inexact, exact, pi) = Kinds[kind];
        int answered = 0;
        int refused = 0;
        for (int seed = 0; seed < (pi == "t" ? 15 : 60); seed++)
        {
            var random = new Random(seed);
            int precision =
                1
                + random.Next(
                    seed % 3 == 0 ? 3
                    : pi == "t" ? 8
                    : 16
                );
            string Digits(int count) =>
                string.Join(
                    " + ",
                    Enumerable.Range(0, count).Select(i => $"{random.Next(pi == "3" ? 3 : 2)}*{pi}^{i}")
                );
            var system = Enumerable
                .Range(0, homogeneous ? 2 + (seed % 2) : 3)
                .Select(i =>
                    Support(
                            homogeneous ? 2 + (i * seed % 2)
                                : i > 0 && pi == "t" ? i
                                : 2 - (i / 2 * seed % 2),
                            homogeneous
                        )
                        .Select(m =>
                            (Monomial: m, Center: Digits(precision + 1), Precision: precision + random.Next(2))
                        )
                        .ToList()
                )
                .ToList();
            PolynomialList Read(string field, Func<int, string> tail) =>
                PolynomialRing
                    .Create(field, Variables)
                    .Parse([
                        .. system.Select(f =>
                            string.Join(" + ", f.Select(t => $"({t.Center} + {tail(t.Precision)})*{t.Monomial}"))
                        ),
                    ]);
            var options = new Options { Valuation = pi, Weights = seed % 4 == 0 ? [1, -1, 0] : null };
            var lifts = new Lazy<GroebnerBasis[]>(() =>
                [
                    .. Enumerable
                        .Range(0, 3)
                        .Select(_ => Read(exact, p => $"{pi}^{p}*({Digits(pi == "t" ? 1 : 6)})").Basis(options)),
                ]
            );
            var basis = new Lazy<GroebnerBasis>(() =>
                Read(inexact, p => $"O({pi}^{p})")
                    .Basis(options with { Algorithm = Algorithms[seed % (homogeneous ? 5 : 3)] })
            );
            foreach (var operation in Operations)
            {
                try
                {
                    var reported = Helpers.Run(job => operation(basis.Value, job));
                    Array.ForEach(lifts.Value, lift =>
                        ShouldEnclose(reported, Helpers.Run(job => operation(lift, job)), $"seed {seed}")
                    );
                    answered++;
                }
                catch (PrecisionException)
                {
                    refused++;
                }
            }
        }

        Assert.That(refused, Is.Positive);
        Assert.That(answered, Is.GreaterThan(refused / 2));
    }

    [Test]
    public void AnUndecidedLeadingTermSaysHowManyDigitsWouldHelp() =>
        Assert.That(
            () => Helpers.Read("Qp(2)", "x,y", "O(2^3)*x + 32*y").Basis(new Options()),
            Throws
                .InstanceOf<PrecisionException>()
                .With.Message.Contains("degree 1")
                .And.Message.Contains("3 more digits")
        );

    [Test]
    public void ErrorsThatCancelAreNotLost()
    {
        var ring = PolynomialRing.Create("Qp(2)", ["x", "y"]);
        var basis = ring.Parse("(1 + O(2^10))*x + y").Basis(new Options());

        // With c = 1 + O(2^10), x^8 reduces to y^8 / c^8, and c^8 = 1 + O(2^13), where intervals give only O(2^10).
        Helpers.Run(job => basis.NormalForms(ring.Parse("x^8/8"), job)).ShouldEqual("(1/8 + O(2^10))*y^8");
    }

    [Test]
    public void SequencesThatAreNotRegularNeedHelp([ValueSource(nameof(Algorithms))] string algorithm)
    {
        var generators = PolynomialRing
            .Create("Qp(5)", Variables)
            .Parse("(x + y)*(x + z), (x + y)*(y - z)", precision: 8);
        var options = new Options { Algorithm = algorithm };
        Assert.That(
            () => generators.Basis(options),
            Throws.InstanceOf<PrecisionException>().With.Message.Contains("regular sequence")
        );
        var exact = Helpers
            .Read("QQ", "x,y,z", "(x + y)*(x + z), (x + y)*(y - z)")
            .Basis(new Options { Valuation = "5" });
        foreach (
            var helped in new[]
            {
                options with
                {
                    HilbertNumerator = [1, 0, -2, 1],
                },
                options with
                {
                    AssumeZero = true,
                },
            }
        )
        {
            var basis = generators.Basis(helped);
            ShouldEnclose(basis.Elements, exact.Elements, algorithm);
            Assert.That(basis.Statistics.Proved, Is.False);
        }
    }

    [Test]
    public void ExactZerosNeedNoHelp() =>
        PolynomialRing
            .Create("Qp(2)", Variables)
            .Parse("3*x*y, 5*x*z", precision: 4)
            .Basis(new Options())
            .Elements.ShouldEqual("x*z, x*y");

    [Test]
    public void MembershipIsDecidedOnlyByAKnownDigit()
    {
        var generators = Helpers.Read("Qp(2)", "x,y", "x + (3 + O(2^5))*y");
        var basis = generators.Basis(new Options());
        Assert.That(Helpers.Run(job => basis.Contains(generators.Ring.Parse("x + y"), job)), Is.All.False);
        Assert.That(
            () => Helpers.Run(job => basis.Contains(generators.Ring.Parse("x + 3y"), job)),
            Throws.InstanceOf<PrecisionException>()
        );
    }

    [Test]
    public void MatrixF5ReportsThePapersBounds()
    {
        // The pivots are 1 and 4, on x and y, whose weights exceed the least by at most 1.
        var figures = PolynomialRing
            .Create("Qp(2)", Variables)
            .Parse("x + y + 8z, x + 5y + 16z", precision: 20)
            .Basis(new Options { Algorithm = "matrix-f5", Weights = [0, 1, 1] })
            .Statistics.Record.Figures;
        Assert.That(
            (figures["loss_bound"], figures["sufficient_precision"], figures["max_loss"]),
            Is.EqualTo((2.0, 5.0, 2.0))
        );
    }

    [Test]
    public void IsGroebnerBasisAsksAboutEveryDegree([Values(null, 0, 2, 3)] int? bound)
    {
        bool Ask(string text) =>
            Helpers.Run(job =>
                PolynomialRing
                    .Create("Qp(2)", ["x", "y"])
                    .Parse(text, precision: 20)
                    .IsGroebnerBasis(new Options { DegreeBound = bound }, job)
            );
        Assert.That((Ask("2x^2 + y^2, x*y"), Ask("2x^2 + y^2, x^3")), Is.EqualTo((false, true)));
    }

    [Test]
    public void ALexBasisOutOfShapePositionIsFoundWhereItsZerosAreExact()
    {
        var basis = PolynomialRing
            .Create("Qp(2)", ["x", "y"])
            .Parse("x^2 + 1, y^2 + 3", precision: 20)
            .Basis(new Options());
        Helpers
            .Run(job => basis.ToClassical("lex", job))
            .Elements.ShouldEqual("y^2 + (3 + O(2^20)), x^2 + (1 + O(2^20))");
        Assert.That(
            () => Helpers.Run(basis.ShapePosition),
            Throws.TypeOf<InputException>().With.Message.Contains("not in shape position")
        );
    }

    // Sparse systems have the exact zeros that dense ones lack.
    [Test]
    public void SparseSystemsAreSoundOrRefusedWithACause([Values] bool homogeneous)
    {
        int answered = 0;
        RandomSystem
            .Of(homogeneous, mostTerms: 3)
            .ForAll(400, system =>
            {
                var generators = PolynomialRing
                    .Create($"Qp({system.Prime})", Variables)
                    .Parse([.. system.Polynomials.Select(PlainElimination.Text)], precision: 20);
                var (basis, exact) = (
                    new Lazy<GroebnerBasis>(() => generators.Basis(system.Options)),
                    system.Generators.Basis(system.Options)
                );
                foreach (var operation in Operations)
                {
                    try
                    {
                        ShouldEnclose(
                            Helpers.Run(job => operation(basis.Value, job)),
                            Helpers.Run(job => operation(exact, job)),
                            $"{system}"
                        );
                        answered++;
                    }
                    catch (TropicalException error) when (error is PrecisionException or InputException)
                    {
                        Assert.That(error.Message, Does.Match("digit|regular sequence|dimension|shape position"));
                    }
                }
            });
        Assert.That(answered, Is.GreaterThan(400));
    }

    // Each normal form runs the basis's algorithm again, to follow the input's errors.
    [Test]
    public void ThreadsShareAnInexactBasis()
    {
        var ring = PolynomialRing.Create("Qp(2)", ["x", "y"]);
        var basis = ring.Parse("(1 + O(2^10))*x + y").Basis(new Options());
        var recipe = new Groebner.BorderAlgorithm(TermOrder.DegRevLex(new Algebra(2)));
        var rationals = (PolynomialRing<Rational>)PolynomialRing.Create("QQ", ["x", "y"]);
        Helpers.Run(job =>
            new Groebner.Evaluator<Rational>(new RationalField(), job).Evaluate(
                recipe.AsRecipe(),
                rationals.Own(rationals.Parse("x + y"))
            )
        );
        Assert.That(recipe.Record.Degrees, Is.Empty);
        Parallel.For(0, 2000, _ =>
            Helpers.Run(job => basis.NormalForms(ring.Parse("x^8/8"), job)).ShouldEqual("(1/8 + O(2^10))*y^8")
        );
    }

    private static IEnumerable<string> Support(int degree, bool homogeneous) =>
        Monomial.OfDegree(4, degree).Where(m => !homogeneous || m[3] == 0).Select(m => $"x^{m[0]}*y^{m[1]}*z^{m[2]}");

    // Subtracting the exact polynomial must leave error terms only.
    private static void ShouldEnclose(PolynomialList reported, PolynomialList exact, string what)
    {
        Assert.That(reported.Count, Is.EqualTo(exact.Count), what);
        for (int i = 0; i < exact.Count; i++)
        {
            string difference = reported
                .Ring.Parse($"({reported.Format(i, Notation.Text)}) - ({exact.Format(i, Notation.Text)})")
                .Format(0, Notation.Text);
            Assert.That(difference, Does.Match(@"^(0|(\(?O\([^()]*\)\)?(\*[xyz](\^\d+)?)*( \+ |$))+)$"), what);
        }
    }
}
