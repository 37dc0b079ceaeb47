namespace Tropical.Tests;

/// <summary>Routes that only count work, so that the winner and its price follow from the rules of the turns.</summary>
[Parallelizable(ParallelScope.All)]
public class TurnsTests
{
    private const double Step = 1e5;
    private const double Endless = double.PositiveInfinity;

    [TestCase(1e6, Endless, "first")]
    [TestCase(1e9, Endless, "first")]
    [TestCase(1e10, 1e9, "second")]
    [TestCase(Endless, 1e9, "second")]
    public void TheCheaperRouteAnswersAtASmallMultipleOfItsWork(double first, double second, string winner)
    {
        using var job = new Job();
        Assert.That(Turns.Take(job, Working(job, "first", first), Working(job, "second", second)), Is.EqualTo(winner));
        Assert.That(job.RouteWork[winner], Is.EqualTo(Math.Min(first, second)).Within(1).Percent);
        Assert.That(job.RouteWork.Values.Sum(), Is.LessThan(3 * Math.Min(first, second)));
    }

    [Test]
    public void ARouteGoesOnAloneWhenTheOthersHaveGivenUp()
    {
        using var job = new Job();
        Route<string> GivingUp(double work) => Working(job, $"{work}", work, () => null);
        Assert.That(Turns.Take(job, GivingUp(1e8), GivingUp(0), Working(job, "last", 1e10)), Is.EqualTo("last"));
        Assert.That(Turns.Take(job, Working(job, "first", 1e9), GivingUp(1e8)), Is.EqualTo("first"));
        Assert.That(Turns.Take(job, GivingUp(1e8), GivingUp(1e9)), Is.Null);
    }

    [Test]
    public void AnErrorWaitsForTheRoutesBeforeIt()
    {
        using var job = new Job();
        var refusing = Working(job, "refusing", 0, () => throw new InputException("refused"));
        Assert.That(Turns.Take(job, Working(job, "slow", 1e9), refusing), Is.EqualTo("slow"));
        Assert.Throws<InputException>(() => Turns.Take(job, Working(job, "vain", 1e9, () => null), refusing));
        Assert.Throws<InputException>(() => Turns.Take(job, refusing, Working(job, "quick", 0)));
        Assert.Throws<InputException>(() =>
            Turns.Take(job, Working(job, "endless", Endless), refusing with { RefusesForAll = true })
        );
    }

    [Test]
    public void TurnsNestAndReachTheWorkersOfARoute()
    {
        using var job = new Job(new() { Threads = 3 });
        string? OnWorkers()
        {
            job.For(
                5,
                double.MaxValue,
                (_, _) => Turns.Take(job, Working(job, "a", Endless), Working(job, "b", Endless))
            );
            return "endless";
        }

        Assert.That(Turns.Take(job, new("endless", OnWorkers), Working(job, "finite", 1e9)), Is.EqualTo("finite"));
        var work = job.RouteWork;
        Assert.That(work["endless"], Is.EqualTo(work["endless / a"] + work["endless / b"]).Within(1).Percent);
        Assert.That(work["endless"], Is.InRange(1e8, 2e9));
    }

    [Test]
    public void TheCallerStopsAllRoutesFromItsOwnThread()
    {
        var (caller, asked) = (Environment.CurrentManagedThreadId, new HashSet<int>());
        bool Cancel() => !asked.Add(Environment.CurrentManagedThreadId);
        using var job = new Job(new() { Cancel = Cancel });
        string? Uncounted()
        {
            while (true)
            {
                job.Heed();
            }
        }

        Assert.Throws<CancelledException>(() =>
            Turns.Take(job, Working(job, "paused", Endless), new("other", Uncounted))
        );
        Assert.That(asked, Is.EquivalentTo([caller]));
    }

    [Test]
    public void RepeatableTurnsIgnoreEstimates()
    {
        using var job = new Job();
        string Guessing()
        {
            job.Poll(1e12);
            return "guessing";
        }

        Assert.That(
            Turns.TakeRepeatably(job, new("guessing", Guessing), Working(job, "exact", 0)),
            Is.EqualTo("guessing")
        );
        Assert.That(Turns.Take(job, new("guessing", Guessing), Working(job, "exact", 0)), Is.EqualTo("exact"));
    }

    private static Route<string> Working(Job job, string name, double work, Func<string?>? end = null) =>
        new(name, () =>
        {
            for (double done = 0; done < work; done += Step)
            {
                job.Spend(Step);
                job.Heed();
            }
            return end is null ? name : end();
        });
}
