using Tropical.Bases;

namespace Tropical.Tests;

[Parallelizable(ParallelScope.All)]
public class FactsTests
{
    [Test]
    public void ThreadsThatAskTogetherShareOneComputation()
    {
        var once = new Once<object>();
        int computed = 0;
        object Slow()
        {
            Interlocked.Increment(ref computed);
            Thread.Sleep(50);
            return new object();
        }

        var answers = new object[8];
        Parallel.For(0, answers.Length, i => answers[i] = Helpers.Run(job => once.Get(job, Slow)));
        Assert.That((computed, answers.Distinct().Count()), Is.EqualTo((1, 1)));
    }

    [Test]
    public void AWaitingCallCanStopAndAFailedOneLeavesTheWork()
    {
        var once = new Once<string>();
        var impatient = new Controls { TimeoutSeconds = 0.01 };
        Exception? waited = null;
        string Failing()
        {
            var other = new Thread(() =>
                waited = Record(() => Helpers.Run(job => once.Get(job, () => "early"), impatient))
            );
            other.Start();
            other.Join();
            throw new CancelledException();
        }

        Assert.That(() => Helpers.Run(job => once.Get(job, Failing)), Throws.TypeOf<CancelledException>());
        Assert.That(waited, Is.TypeOf<TimeLimitException>());
        Assert.That(Helpers.Run(job => once.Get(job, () => "late")), Is.EqualTo("late"));
    }

    [Test]
    public void OrdersShareTheClassicalBasisAndTheCheck()
    {
        var (first, second) = (Case.Named("katsura-6-h-p2-w0"), Case.Named("katsura-6-h-p2-w1"));
        var ring = (PolynomialRing<Rational>)first.Ring;
        var ideal = new Ideal<Rational>(ring.Domain, ring.Ring.Algebra, ring.Own(first.Read("generators")));
        (object?, object) KnownAfter(Case c) =>
            Helpers.Run(job =>
            {
                var solver = Solver<Rational>.For(ideal, c.Options, job);
                ring.List(solver.Solve().Elements).ShouldEqual(c.Read("basis"));
                return (
                    (object?)(ideal.Facts.KnownRenumbered ?? ideal).Facts.KnownClassical,
                    (object)ideal.Facts.Certificate(solver.Evaluator)
                );
            });

        // The classical basis is that for the order's ranking of the variables.
        var (before, again, after) = (KnownAfter(first), KnownAfter(first), KnownAfter(second));
        Assert.That(again.Item1, Is.Not.Null.And.SameAs(before.Item1));
        Assert.That(after.Item1, Is.Not.Null.And.SameAs(KnownAfter(second).Item1));
        Assert.That(after.Item2, Is.SameAs(before.Item2));
    }

    [Test]
    public void GeometryReusesACell()
    {
        var list = Helpers.Read("QQ", "x,y", "2x + y");
        string RouteOf(Action<Options, Job> ask, int weight) =>
            Helpers.Run(job =>
            {
                ask(new Options { Valuation = "2", Weights = [weight, 0] }, job);
                return ((Statistics)job.Outcome!).Route;
            });
        Assert.That(RouteOf((options, job) => list.GroebnerPolyhedron(options, job), 0), Is.EqualTo("f4"));
        Assert.That(
            RouteOf((options, job) => list.InitialIdeal(options, job).ShouldEqual("y"), 1),
            Is.EqualTo("same cell")
        );
        Assert.That(RouteOf((options, job) => list.GroebnerPolyhedron(options, job), 2), Is.EqualTo("same cell"));
    }

    private static TropicalException? Record(Action action)
    {
        try
        {
            action();
            return null;
        }
        catch (TropicalException error)
        {
            return error;
        }
    }
}
