using Tropical.Bases;
using Tropical.ChangeOfOrder;
using Tropical.Groebner;
using Tropical.LinearAlgebra;

namespace Tropical.Tests;

/// <summary>Auto keeps these routes for large systems, so here they are taken by force.</summary>
[Parallelizable(ParallelScope.All)]
public class WalkTests
{
    [TestCaseSource(typeof(Case), nameof(Case.OverQ))]
    public void OneTraceGivesTheCertifiedBasis(Case c)
    {
        using var job = new Job();
        var (ring, request) = RequestOf(c, job);
        var source = TermOrder.DegRevLex(ring.Ring.Algebra);
        var classical = request.Evaluator.Evaluate(new ProbingF4(source), request.Ideal.Generators);
        var leads = Staircase.Of(source.Variables, classical);
        var costs = WalkCosts.For(classical, leads) with { MostCandidates = int.MaxValue };
        var walk = new WholeWalk(source, leads, request.Order, costs);
        var search = walk.Search(_ => false);
        request.Evaluator.Sketch(search, classical);
        ring.List(request.Evaluator.Evaluate(walk.To(search.Leads!), classical)).ShouldEqual(c.Read("basis"));
    }

    [Test]
    public void ARankingOfTheVariablesKeepsTheBasis(
        [Values("katsura-6-h-p2-w0", "cyclic-6-h-p2-w0", "cyclic-6-a-p2-w1")] string name
    )
    {
        using var job = new Job();
        var c = Case.Named(name);
        var (ring, request) = RequestOf(c, job);
        int count = request.Order.Variables;
        var route = new RankedRoute<Rational>(request);
        Assert.That(route.Try(), Is.Null);
        route.Note(2, [Monomial.Variable(count, count - 1), Monomial.Variable(count, 2, 2)]);
        ring.List(route.Try()!.Elements).ShouldEqual(c.Read("basis"));
    }

    [Test]
    public void ALadderTakesOverOnlyDeepDownAndGivesTheInitialForms([Range(-3, 3)] int step, [Values(2, 3)] int prime)
    {
        var generators = Helpers.Read(
            "QQ",
            "x,y,z,w",
            "x^2 + 2xy + 4y^2 + 3zw + 8w^2 - xz + 6z^2 + 9yw, (x + 2y - 3z + 4w)^3 + 6y^3 - 4z^3 + xzw"
        );
        var ring = (PolynomialRing<Rational>)generators.Ring;
        var ideal = new Ideal<Rational>(ring.Domain, ring.Ring.Algebra, ring.Own(generators));
        var options = new Options { Valuation = $"{prime}", Weights = [0, Rational.Of(step, 2), -step, 0] };
        using var job = new Job();
        var request = new Request<Rational>(ideal, options, job, Detail.InitialForms);
        var classical = new ClassicalStart<Rational>(request);
        Basis<Rational>? Before(int degree) => new LadderRoute<Rational>(request, classical, degree).Try();
        Assert.That(Before(20), Is.Null);

        var field = request.Evaluator.Field;
        var exact = Solver<Rational>.For(ideal, options with { Algorithm = "f5", Proof = true }, job).Solve();
        var expected = exact.Elements.Select(g => request.Order.InitialForm(field, g).Map(field.LeadingDigit));
        PolynomialList Listed(IEnumerable<Polynomial<Integer>> forms) =>
            ring.List(forms.Select(form => form.Map(digit => (Rational)digit)));
        var claim = Before(200)!;
        Listed(claim.InitialDigits!).ShouldEqual(Listed(expected));
        Assert.That(claim.Leads.Generators, Is.EquivalentTo(exact.Leads.Generators));
    }

    // Each order's relations are offered to the next, for which some are right, some stale, and some lead elsewhere.
    [Test]
    public void ALadderAgreesWithDivisionWhateverItRemembers([Values("2", "trivial")] string valuation)
    {
        var generators = Helpers.Read(
            "QQ",
            "x,y,z,w",
            "x^2 + 2xy + 4y^2 + 3zw + 8w^2 - xz + 6z^2, 2x^2y + y^3 - 4z^3 + xzw + 16w^3 + 5yz^2"
        );
        var ring = (PolynomialRing<Rational>)generators.Ring;
        var ideal = new Ideal<Rational>(ring.Domain, ring.Ring.Algebra, ring.Own(generators));
        var memory = new RelationMemory<Rational>();
        using var job = new Job();
        for (int step = -6; step <= 6; step++)
        {
            var solver = Solver<Rational>.For(
                ideal,
                new Options { Valuation = valuation, Weights = [0, Rational.Of(step, 3), Rational.Of(-step, 5), 0] },
                job
            );
            var basis = solver.Solve();
            var workspace = new Workspace<Rational>(new Context<Rational>(solver.Evaluator.Field, job), solver.Order);
            var reducers = new Reducers<Rational>(workspace, basis.Elements.Select(workspace.ToRow));
            var monomials = Monomial.OfDegree(4, 6).FindAll(basis.Leads.Contains);
            memory = memory.Next();
            var found = new RelationLadder<Rational>(workspace, basis.Leads.Generators, reducers.DivisorOf, memory).Of(
                monomials
            );
            var expected = new MacaulayMatrix<Rational>(workspace).Relations(monomials, reducers.DivisorOf);
            ring.List([.. found.Select(workspace.ToPolynomial)])
                .ShouldEqual(ring.List([.. expected.Select(workspace.ToPolynomial)]));
        }
    }

    [Test]
    public void F4OnALadderGivesTheCertifiedBasis([ValueSource(nameof(HomogeneousCases))] Case c)
    {
        using var job = new Job();
        var (ring, request) = RequestOf(c, job);
        var basis = request.Evaluator.Evaluate(LadderFor(request, c), request.Ideal.Generators);
        ring.List(basis).ShouldEqual(c.Read("basis"));
    }

    [Test]
    public void SpareDigitsFillAStandIn([ValueSource(nameof(HomogeneousCases))] Case c)
    {
        using var job = new Job();
        var (ring, request) = RequestOf(c, job);
        var task = new AgainstExact(
            LadderFor(request, c),
            request.Ideal.Generators,
            ring.Own(c.Read("basis")),
            ((RationalField)request.Evaluator.Field).Prime!.Value
        );
        Assert.That(request.Evaluator.InStandIn(valued: true, task), Is.Empty);
    }

    [Test]
    public void ALadderRefusesAWrongSeries([Values(2, 4)] int degree)
    {
        var generators = Helpers.Read("GF(101)", "x,y,z", "x^2 + yz, y^3 + xz^2 + z^3");
        var ring = (PolynomialRing<ulong>)generators.Ring;
        var series = HilbertNumerator.OfRegularSequence([2, degree]);
        var ladder = new LadderF4(TermOrder.DegRevLex(ring.Ring.Algebra), series);
        using var job = new Job();
        var context = new Context<ulong>(ring.Domain.Field, job);
        Assert.Throws<UnluckyException>(() => ladder.Run(context, ring.Own(generators)));
    }

    // On the rational normal curve, x_i is s^(8 - i) t^i, so a form vanishes exactly if its image in s and t does.
    [Test]
    public void DeepFormsOnACurveInManyVariablesAreDivided([Values] bool isMember, [Values] bool isAffine)
    {
        var minors =
            from i in Enumerable.Range(0, 8)
            from j in Enumerable.Range(i + 1, 7 - i)
            select $"x{i}*x{j + 1} - x{i + 1}*x{j}";
        var terms = Enumerable
            .Range(0, 80)
            .Select(k =>
                $"x{k % 8}*x{(k / 10) + 1}*x4^{k % 3}*x0^{12 - (k % 3)} - x{(k % 8) + 1}*x{k / 10}*x4^{k % 3}*x0^{12 - (k % 3)}"
            );
        var all = Helpers.Read(
            "GF(32003)",
            string.Join(',', Enumerable.Range(0, 9).Select(i => $"x{i}")),
            string.Join(", ", minors)
        );
        var ring = (PolynomialRing<ulong>)all.Ring;
        var generators = ring.Own(all).Concat(isAffine ? ring.Own(ring.Parse("x8 - 1")) : []);
        var form = ring.Own(
            ring.Parse(
                string.Join(" + ", terms.Select((term, k) => $"{(k * k) + 1}*({term})")) + (isMember ? "" : " + x8^14")
            )
        );
        using var job = new Job();
        var basis = Solver<ulong>
            .For(new Ideal<ulong>(ring.Domain, ring.Ring.Algebra, generators), new Options(), job)
            .Solve();
        Assert.That(form[0].Length, Is.GreaterThanOrEqualTo(64));
        Assert.That(
            NormalForms.Vanish(new Context<ulong>(ring.Domain.Field, job), basis.Order, basis.Elements, form),
            Is.EqualTo([isMember])
        );
    }

    private static IEnumerable<Case> HomogeneousCases() =>
        Case.OverQ.Where(c =>
            c.Options.Valuation is not (null or "trivial")
            && c.Read("generators") is var generators
            && ((PolynomialRing<Rational>)generators.Ring).Own(generators).All(f => f.IsHomogeneous)
        );

    private static LadderF4 LadderFor(Request<Rational> request, Case c)
    {
        var certified = c.Read("basis");
        var leads = ((PolynomialRing<Rational>)certified.Ring)
            .Own(certified)
            .Select(g => g.Sorted(request.Evaluator.Field, request.Order).Lead);
        return new LadderF4(request.Order, new Staircase(request.Order.Variables, leads).Numerator);
    }

    private static (PolynomialRing<Rational> Ring, Request<Rational> Request) RequestOf(Case c, Job job)
    {
        var ring = (PolynomialRing<Rational>)c.Ring;
        var ideal = new Ideal<Rational>(ring.Domain, ring.Ring.Algebra, ring.Own(c.Read("generators")));
        return (ring, new Request<Rational>(ideal, c.Options, job));
    }

    /// <summary>The terms that are wrong, or have under half of the digits.</summary>
    private sealed class AgainstExact(
        Computation computation,
        IReadOnlyList<Polynomial<Rational>> inputs,
        IReadOnlyList<Polynomial<Rational>> expected,
        Integer prime
    ) : IStandInTask<Rational, List<Monomial>>
    {
        public List<Monomial> Run<TWork, TResidue>(StandIn<TWork, TResidue> standIn, Entrance<Rational, TWork> entrance)
        {
            var field = standIn.Field;
            List<Monomial> wrong = [];
            var results = entrance.Evaluate!(computation, inputs);
            Assert.That(results, Has.Count.EqualTo(expected.Count));
            foreach (var (found, exact) in results.Zip(expected))
            {
                Assert.That(found.Monomials, Is.EquivalentTo(exact.Monomials));
                foreach (var (monomial, value) in exact.Monomials.Zip(entrance.Map(exact.Coefficients)))
                {
                    // A difference is zero only if the images are equal, and the known digits too.
                    var own = found.Coefficients[Array.IndexOf(found.Monomials, monomial)];
                    var nudged = field.Multiply(own, field.FromInteger(1 + prime.Pow((standIn.Digits / 2) - 1)));
                    if (!field.IsZero(field.Subtract(own, value)) || !field.IsDecided(field.Subtract(nudged, value)))
                    {
                        wrong.Add(monomial);
                    }
                }
            }

            return wrong;
        }
    }
}
