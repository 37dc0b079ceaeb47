using Tropical.ChangeOfOrder;
using Tropical.Groebner;
using Tropical.LinearAlgebra;
using Tropical.Solving;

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
        var classical = request.Evaluator.Evaluate(new F4(source) { Probing = true }, request.Ideal.Generators);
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

    private static (PolynomialRing<Rational> Ring, Request<Rational> Request) RequestOf(Case c, Job job)
    {
        var ring = (PolynomialRing<Rational>)c.Ring;
        var ideal = new Ideal<Rational>(ring.Domain, ring.Ring.Algebra, ring.Own(c.Read("generators")));
        return (ring, new Request<Rational>(ideal, c.Options, job));
    }
}
