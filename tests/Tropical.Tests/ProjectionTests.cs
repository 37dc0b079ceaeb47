using Tropical.Bases;
using Tropical.Geometry;
using Tropical.Polyhedra;
using Tropical.Polyhedra.Complexes;
using Tropical.Polyhedra.Refinement;
using Tropical.Varieties;
using static Tropical.Tests.Helpers;

namespace Tropical.Tests;

/// <summary>Repaired prevarieties against the walk through Gröbner cells. The two share no method.</summary>
[Parallelizable(ParallelScope.All)]
public class ProjectionTests
{
    private static readonly int Seeds = int.Parse(Environment.GetEnvironmentVariable("TROPICAL_SYSTEMS") ?? "14");

    // Each with a valuation, an element of positive valuation, and some units.
    private static readonly string[][] Fields =
    [
        ["QQ", "2", "2", "1,-1,3"],
        ["QQ", "3", "3", "1,-1,2,4"],
        ["QQ", "trivial", "1", "1,1,-1"],
        ["QQ(t)", "t", "t", "1,1,-1,(1/(1+t))"],
        ["QQ(t)", "trivial", "1", "1,1,t"],
        ["QQ{t}", "t", "t^(1/2)", "1,1,-1"],
        ["GF(2)", "trivial", "1", "1"],
        ["GF(9)", "trivial", "1", "1,1,a"],
        ["GF(2)(t)", "t", "t", "1,1,(1+t)"],
        ["GF(4)(t)", "t", "t", "1,1,a"],
        ["GF(5)(t)", "t", "t", "1,1,-1"],
        ["GF(2)(t)", "t^2 + t + 1", "(t^2 + t + 1)", "1,1,t"],
        ["QQ(t)", "1/t", "(1/t)", "1,1,-1"],
        ["QQ[a]/(a^2 + 1)(t)", "t - a", "(t - a)", "1,-1,a"],
        ["GF(3)(t)", "trivial", "1", "1,1,t"],
        ["GF(32003)(t)", "t", "t", "1,1,-1"],
        ["GF(2305843009213693951)(t)", "t", "t", "1,1,-1"],
        ["GF(18446744073709551629)", "trivial", "1", "1,1,-1"],
        ["QQ[a]/(a^2 + 1)", "2", "(1+a)", "1,-1,a"],
        ["QQ[a]/(a^2 + 1)", "trivial", "1", "1,1,a"],
    ];

    [TestCaseSource(nameof(Fields))]
    public void RandomIdealsAgreeWithTheWalk(string field, string valuation, string uniformizer, string units)
    {
        var routes = new List<string?>();
        for (int seed = 0; seed < Seeds; seed++)
        {
            var random = new Random(seed);
            string[] names = ["x", "y", "z", .. seed % 7 is 1 or 4 ? (string[])["w"] : []];
            string Any(string[] choices) => choices[random.Next(choices.Length)];
            string Term(int degree) =>
                $"({Any(units.Split(','))})*({uniformizer})^{Any(["0", "0", "0", "1", "2"])}*"
                + string.Join('*', Enumerable.Range(0, degree).Select(_ => Any([.. names, "1"])));
            string Sum(int degree, int terms) =>
                $"({string.Join(" + ", Enumerable.Range(0, terms).Select(_ => Term(degree)))})";
            var (f, g, h, l, m) = (Sum(2, 5), Sum(2, 5), Sum(1, 3), Sum(1, 3), Sum(1, 3));
            var (p, q, r) = (Sum(1, 2), Sum(1, 2), Sum(1, 3));
            string text = (seed % 7) switch
            {
                0 or 1 => $"{f}, {g}",
                2 => $"{f}, {h}*{l} + {f} + ({uniformizer})^{Any(["0", "3", "9"])}*{g}",
                3 or 4 => $"{h}*{p} - {l}*{m}, {h}*{q} - {l}*{r}, {m}*{q} - {p}*{r}",
                5 => $"{h}^2*{p}, {f}",
                _ => $"{f}*{p}, {f}*{q}, {f}*{r}, {h}*{p}, {h}*{q}, {h}*{r}",
            };
            routes.Add(Compare(field, string.Join(',', names), text, valuation));
        }
        Assert.That(routes.Count(route => route == "projections"), Is.AtLeast(Seeds / 7));
    }

    [TestCase("x,y,z", "x + y + z + 1, x + y + z + 1 + 2^40*(x*y - 3*z^2)", TestName = "DeepCancellation")]
    [TestCase(
        "x,y,z",
        "(x - 2)*(x + y + z + 1), (y - 4)*(x + y + z + 1) + (x - 2)*(x*y + z - 1)",
        TestName = "ALineThatProjectionsCollapse"
    )]
    [TestCase("x,y,z", "(x - 1)*(y - 1), (x - 1)*(z - 1), (y - 1)*(z - 1)", TestName = "NoCoordinateIsABase")]
    [TestCase(
        "x,y,z",
        "x^2 + y^2 + z^2 + 1, x^2 + 3*y^2 + 5*z^2 + 7 + 2*x^2*y^2",
        TestName = "ProjectionsThatMergeEdges"
    )]
    [TestCase(
        "x,y,z",
        "(x + y + 1)^2, (x + y + 1)*(x*z - y + 3*z), (x*z - y + 3*z)*(z - 3), (x + y + 1)*(z - 3), (x*z - y + 3*z)^2",
        TestName = "AnEmbeddedPoint"
    )]
    [TestCase(
        "x,y,z",
        "(x + y + 1)*(x - 8), (x + y + 1)*(y - 2), (x + y + 1)*(z - 4), (x*z - y + 3*z)*(x - 8), (x*z - y + "
            + "3*z)*(y - 2), (x*z - y + 3*z)*(z - 4)",
        TestName = "AnIsolatedPoint"
    )]
    [TestCase(
        "x,y,z,w",
        "(x + y + 1)*(x - 8), (x + y + 1)*(y - 2*z), (x + y + 1)*(w - 4), (x*z - y + z + w)*(x - 8), (x*z - y "
            + "+ z + w)*(y - 2*z), (x*z - y + z + w)*(w - 4)",
        TestName = "ACurveBesideASurface"
    )]
    [TestCase("x,y,z", "x*(x + y + z + 1), x*(x*y + y*z + x + 3*z^2 + z)", TestName = "APlaneOutsideTheTorus")]
    [TestCase(
        "x,y,z,w",
        "x^4 + y^2 + z^4 + w^2, x^4 + 3*y^2 + 5*z^4 + 7*w^2 + 2*x^2*y",
        TestName = "AGradingWithAnIndex"
    )]
    [TestCase("x,y,z,w,v", "x*y + z + w + v + 1, x*y + 3*z + w*v + 2*x + 1", TestName = "AThreefold")]
    public void IdealsBuiltToMisleadAgreeWithTheWalk(string variables, string text) =>
        Assert.That(Compare("QQ", variables, text, "2"), Is.EqualTo("projections"));

    [Test]
    public void SparseDeepCoefficientsAreNotTakenForShortOnes([Values(2, 3, 4, 5, 11)] int order)
    {
        for (int depth = 10; depth < 10 + (Seeds / 2); depth++)
        {
            var (f, g) = ($"x^2 + y*z + z + 1 + t^{depth}*y", $"x*y + z^2 + z + t^{(2 * depth) + 1}*x + y + 1");
            Assert.That(
                Compare($"GF({order})(t)", "x,y,z", $"{f}, {g}, {f} + x*({g})", "t"),
                Is.EqualTo("projections")
            );
        }
    }

    // On GF(2053), t^2050 has the values of t^-2.
    [TestCase("t")]
    [TestCase("trivial")]
    public void PowersThatTheConstantsCannotTellApartAreLeftToTheWalk(string valuation)
    {
        string Ideal(int power) =>
            $"x + y + z + 1, x + y + z + 1 + (t^{power} - 1)*x*y + t^{power}*z^2, x*(x + y + z + 1)";
        using var job = new Job();
        var options = new Options { Valuation = valuation, Coarse = true };
        Assert.That(Project((dynamic)Read("GF(2053)(t)", "x,y,z", Ideal(2050)), options, job).Item1, Is.Null);
        Assert.That(Compare("GF(2053)(t)", "x,y,z", Ideal(20), valuation), Is.EqualTo("projections"));
    }

    [Test]
    public void ANumberFieldWithFewSplitPrimesAgreesWithTheWalk() =>
        Assert.That(
            Compare("QQ[a]/(a^7 - a - 1)", "x,y,z", "x + y + z + a, x + y + z + a + 2*(x*y - a*z^2)", "2"),
            Is.EqualTo("projections")
        );

    [Test]
    public void InterpolatedPointsAreTheValuationsOfEigenvalues(
        [Values("QQ(t)", "GF(2)(t)", "GF(101)(t)", "GF(32003)(t)")] string field,
        [Values(1, 9, 31)] int depth,
        [Values(1, 2)] int multiplicity
    )
    {
        using var job = new Job();
        var list = Read(
            field,
            "x,y",
            $"((x + y + 1)*(x - t*y) + t^{depth}*y)^{multiplicity}, (x + y + 1)*(x*y + t^2) + t^{depth + 4}*x^2*y"
        );
        var expected = list.TropicalPoints(new() { Valuation = "t", Algorithm = "f4" }, job);
        static string Text((Rational[] Point, int Multiplicity) p) => $"{string.Join(' ', p.Point)}: {p.Multiplicity}";
        List<(Rational[], int)> found = Interpolated((dynamic)list, job);
        Assert.That(found.Select(Text), Is.EqualTo(expected.Select(Text)).And.Not.Empty);
    }

    [Test]
    public void AMissingCellOrComponentIsCaught()
    {
        using var job = new Job();
        var ideal = IdealOf("(x + y + z + 1)*(x - 8*y), x + y + z + 1 + 2*(x*y - 3*z^2)");
        var initial = InitialSystems.Of(ideal, new() { Valuation = "2" }, job);
        var candidates = new Candidates(1, initial, job);
        candidates.Start(CommonRefinement.Of(4, initial.Loci, new(1e9), job)!);
        var repair = new Repair<Rational>(ideal, "2", 1, GenericSlice<Rational>.Of(ideal, 1, job)!, job);
        var cells = repair.Cells(candidates);
        Assert.That(repair.Confirms(cells), Is.True);
        Assert.That(cells.Select(lost => repair.Confirms([.. cells.Except([lost])])), Is.All.False);

        var part = new ComplexRequest<Rational>(
            IdealOf("x - 8*y, x + y + z + 1 + 2*(x*y - 3*z^2)"),
            new() { Valuation = "2", Coarse = true },
            job
        );
        Assert.That(repair.Confirms(new ProjectionRoute<Rational>(part).Variety()!.Variety.Cells), Is.False);
    }

    [TestCase(2, 5)]
    [TestCase(3, 4)]
    [TestCase(7, 2)]
    public void ZechLogarithmsFormAField(int prime, int degree)
    {
        var field = ZechField.Of(prime, degree);
        ulong[] all = [.. Enumerable.Range(0, field.Units + 1).Select(a => (ulong)a)];
        Assert.That(all, Has.Length.EqualTo((int)Math.Pow(prime, degree)));
        Assert.That(all.Select(a => field.Add(a, field.Negate(a))), Is.All.Zero);
        Assert.That(all.Skip(1).Select(a => field.Multiply(a, field.Invert(a))), Is.All.EqualTo(field.One));
        Assert.That(field.Add(field.FromInteger(prime - 1), field.One), Is.Zero);
        var laws =
            from a in all
            from b in all
            from c in all
            select field.Add(field.Add(a, b), c) == field.Add(a, field.Add(c, b))
                && field.Multiply(field.Add(a, b), c) == field.MultiplyAdd(field.Multiply(a, c), b, c);
        Assert.That(laws.All(holds => holds), Is.True);
    }

    private static List<(Rational[], int)>? Interpolated<T>(PolynomialList<T> list, Job job)
    {
        var torus = new TorusSearch(TermOrder.DegRevLex(list.Ideal.Algebra), fromBasis: false);
        list.Ideal.Domain.With("t").CreateEvaluator(job).Sample(torus, list.Ideal.Generators);
        var found = new InterpolatedPoints<T>(list.Ideal, "t", torus.Found.Dimension, 2, job).Find();
        found?.Sort((a, b) => a.Point.AsSpan().SequenceCompareTo(b.Point));
        return found;
    }

    private static Ideal<Rational> IdealOf(string text) => ((PolynomialList<Rational>)Read("QQ", "x,y,z", text)).Ideal;

    // The name of the route, or null if it has given up.
    private static string? Compare(string field, string variables, string text, string valuation)
    {
        using var job = new Job(new() { Threads = 1 });
        var (list, options) = (Read(field, variables, text), new Options { Valuation = valuation });
        (PolyhedralAnswer?, Chart) Projected() => Project((dynamic)list, options with { Coarse = true }, job);
        var (answer, chart) = Projected();
        if (answer is null)
        {
            return null;
        }
        var found = WeightedComplex.Of(answer.Variety, chart);
        var walked = list.TropicalVariety(options, [], false, job).Complex(job);
        Assert.That(found.IsEquivalent(walked, job), Is.True, text);
        Assert.That(
            CommonFaces.Failure(new(found.Cells, found.Group), [.. Enumerable.Range(0, found.Cells.Length)], job),
            Is.Null,
            text
        );
        Assert.That(WeightedComplex.Of(Projected().Item1!.Variety, chart).HasSameCells(found, job), Is.True, text);
        return answer.Statistics.Route;
    }

    private static (PolyhedralAnswer?, Chart) Project<T>(PolynomialList<T> list, Options options, Job job)
    {
        var request = new ComplexRequest<T>(list.Ideal, options, job);
        return (new ProjectionRoute<T>(request).Variety(), request.Chart);
    }
}
