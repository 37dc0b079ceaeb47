using System.Runtime.ExceptionServices;

namespace Tropical.Execution;

/// <summary>One way to an answer.</summary>
/// <param name="Name">What the statistics call it.</param>
/// <param name="Try">Returns null if the route does not apply, or has given up.</param>
internal sealed record Route<TAnswer>(string Name, Func<TAnswer?> Try)
    where TAnswer : class
{
    /// <summary>
    /// Its budget, as a multiple of the first route's in a long race. More finds its wins sooner, and delays those of
    /// the others. The default leans to the later route, since a first one that wins mostly does so early.
    /// </summary>
    public double Share { get; init; } = 1.5;

    /// <summary>Whether input that this route refuses is refused by the routes before it too.</summary>
    public bool RefusesForAll { get; init; }
}

/// <summary>
/// Chooses among routes whose costs nobody can predict. They take turns on growing budgets of counted work, and the
/// first answer stands. So a question costs a small multiple of its cheapest route.
///
/// Only one route runs at a time. The others pause where they are, each on a thread of its own. A route's error counts
/// once those before it have given up, so the order of the routes decides what is refused, and their speed does not.
/// </summary>
internal sealed class Turns
{
    // The first route's first budget, in word operations: some milliseconds, in which most small questions end.
    private const double FirstBudget = 8e6;

    // The later routes' shares grow with the budget, up to this one. More costs their quick wins some milliseconds.
    private const double FullShares = 1.8e8;

    // A larger factor between rounds switches less often, and lets a losing route overshoot further.
    private const double Growth = 1.25;

    // A paused calling thread wakes this often, to heed the caller's callbacks.
    private const int NapMilliseconds = 10;

    private readonly Job job;
    private readonly Entry[] entries;
    private readonly List<Thread> threads = [];
    private readonly object gate = new();
    private double budget = FirstBudget;
    private volatile int holder;
    private volatile bool isOver;
    private bool isHostFree;
    private object? answer;
    private Exception? failure;

    private Turns(Job job, Entry[] entries) => (this.job, this.entries) = (job, entries);

    /// <summary>The first answer, or null if every route gives up. All work counts, some of it by estimates.</summary>
    public static TAnswer? Take<TAnswer>(Job job, params Route<TAnswer>[] routes)
        where TAnswer : class => Take(job, routes, countsEstimates: true);

    /// <summary>
    /// The same, for routes whose answers differ in form. Only <see cref="Job.Spend"/> counts, so one input always has
    /// the same winner.
    /// </summary>
    public static TAnswer? TakeRepeatably<TAnswer>(Job job, params Route<TAnswer>[] routes)
        where TAnswer : class => Take(job, routes, countsEstimates: false);

    private static TAnswer? Take<TAnswer>(Job job, Route<TAnswer>[] routes, bool countsEstimates)
        where TAnswer : class
    {
        var turns = new Turns(job, new Entry[routes.Length]);
        foreach (var (i, route) in routes.Index())
        {
            var strand = job.Branch(route.Name, countsEstimates, () => turns.Heed(i));
            turns.entries[i] = new(strand, route.Try, route.Share, route.RefusesForAll);
        }
        job.WhileBranched(Array.ConvertAll(turns.entries, entry => entry.Strand), turns.Host);
        if (turns.failure is { } error)
        {
            ExceptionDispatchInfo.Throw(error);
        }
        return (TAnswer?)turns.answer;
    }

    // The thread that asked runs the first route, and any that starts after its own has given up.
    private void Host()
    {
        try
        {
            for (entries[0].IsStarted = true; !isOver;)
            {
                Perform(holder);
                Await(() => !entries[holder].IsStarted && Claim(entries[holder]));
            }
        }
        finally
        {
            lock (gate)
            {
                isOver = true;
                Monitor.PulseAll(gate);
            }
            threads.ForEach(thread => thread.Join());
        }

        bool Claim(Entry next)
        {
            (next.IsStarted, isHostFree) = (true, false);
            return true;
        }
    }

    private void Perform(int index)
    {
        var entry = entries[index];
        (object? found, Exception? error) = (null, null);
        try
        {
            found = job.In(entry.Strand, entry.Try);
        }
        catch (Exception thrown)
        {
            error = thrown;
        }

        lock (gate)
        {
            if (isOver)
            {
                return;
            }

            (entry.IsOut, entry.Error) = (true, error);
            bool isFinal = error is InputException
                ? entry.RefusesForAll
                : error is not (null or PrecisionException or LimitException or UnluckyException);
            var first = Array.Find(entries, other => !other.IsOut || other.Error is not null);
            (answer, failure) = (found, found is not null || isFinal ? error : first?.Error);
            isOver = answer is not null || failure is not null || first is null;
            isHostFree |= !threads.Contains(Thread.CurrentThread);
            Pass();
        }
    }

    // Called by the threads of a route as they count work. It returns when the route may go on.
    private void Heed(int index)
    {
        if (holder == index && !isOver && HasBudget(index))
        {
            return;
        }

        lock (gate)
        {
            if (holder == index && !HasBudget(index))
            {
                Pass();
            }
        }

        job.Idle(() => Await(() => holder == index));
        if (isOver)
        {
            throw new OperationCanceledException("Another route has answered.");
        }
    }

    private bool HasBudget(int index)
    {
        var (strand, own) = (
            entries[index].Strand,
            index == 0 ? budget : budget * entries[index].Share * Math.Min(1, budget / FullShares)
        );
        return strand.Work <= (strand.Prospects.Trust * own) + strand.Prospects.Credit;
    }

    // Under the lock: hands the turn to the next route with some budget left, in this round or a later one.
    private void Pass()
    {
        for (int next = holder + 1; !isOver; next++)
        {
            (next, budget) = next < entries.Length ? (next, budget) : (0, budget * Growth);
            if (!entries[next].IsOut && HasBudget(next) && (entries[next].IsStarted || isHostFree || Starts(next)))
            {
                holder = next;
                break;
            }
        }
        Monitor.PulseAll(gate);
    }

    // If the system refuses a thread, the route waits until the host's own has given up.
    private bool Starts(int index)
    {
        if (Team.Started(() => Serve(index)) is not { } thread)
        {
            return false;
        }
        threads.Add(thread);
        return entries[index].IsStarted = true;
    }

    private void Serve(int index)
    {
        // The thread that started this one hands over the turn before it leaves the lock.
        lock (gate) { }
        Perform(index);
    }

    private void Await(Func<bool> isReady)
    {
        while (true)
        {
            lock (gate)
            {
                if (isOver || isReady() || (Monitor.Wait(gate, NapMilliseconds) && (isOver || isReady())))
                {
                    return;
                }
            }
            job.Heed();
        }
    }

    private sealed record Entry(Strand Strand, Func<object?> Try, double Share, bool RefusesForAll)
    {
        public bool IsStarted { get; set; }

        public bool IsOut { get; set; }

        public Exception? Error { get; set; }
    }
}
