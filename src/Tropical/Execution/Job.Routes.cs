namespace Tropical.Execution;

// What a call keeps for routes that take turns: the strand of each thread, and the work of each route.
public sealed partial class Job
{
    // The word operations between two polls, where the caller does not say.
    private const double PollWork = 400;

    // A loop counts its estimate for each body up to so much. A longer body polls, and so counts its own work.
    private const double MostUncounted = 3000;

    // A thread hands its estimates over in lumps of so many word operations, since the threads share one counter.
    private const double Lump = 20_000;

    [ThreadStatic]
    private static Strand? strand;

    [ThreadStatic]
    private static double estimated;

    private readonly Dictionary<string, double> routeWork = [];
    private int branchings;

    /// <summary>The word operations of each route that has had a turn.</summary>
    internal IReadOnlyDictionary<string, double> RouteWork
    {
        get
        {
            lock (routeWork)
            {
                return new Dictionary<string, double>(routeWork);
            }
        }
    }

    private Strand Here => branchings > 0 && strand is { } own && own.Job == this ? own : whole;

    // Whether this thread's progress is the call's.
    private bool Leads => Here is { IsShown: true } here && here.Leader == Environment.CurrentManagedThreadId;

    /// <summary>For a search that is not handed a job.</summary>
    internal static void SpendCurrent(double work) => current?.Spend(work);

    /// <summary>Counts word operations whose number depends on neither the threads nor any random prime.</summary>
    internal void Spend(double work)
    {
        if (branchings > 0)
        {
            Here.Count(Bounded(work), isEstimate: false);
        }
    }

    /// <summary>Says that this route has become more or less likely to answer.</summary>
    /// <param name="trust">The factor on its budget from now on.</param>
    /// <param name="credit">The word operations that it gets on top.</param>
    internal void Expect(double trust, double credit) => Here.Prospects = (trust, credit);

    /// <summary>The strand for a route that is to take turns on this thread's behalf.</summary>
    internal Strand Branch(string name, bool countsEstimates, Action awaitTurn) =>
        new(this, Threads)
        {
            Parent = Here,
            Name = Here == whole ? name : $"{Here.Name} / {name}",
            CountsEstimates = countsEstimates,
            AwaitTurn = awaitTurn,
            IsSaturated = Here.IsSaturated,
            IsShown = Leads,
            Phases = { [0] = (Here.Phases[Worker].Name, 0) },
        };

    /// <summary>Runs the turns of some strands, and then records their work.</summary>
    internal void WhileBranched(Strand[] branches, Action turns)
    {
        Interlocked.Increment(ref branchings);
        try
        {
            Idle(turns);
        }
        finally
        {
            Interlocked.Decrement(ref branchings);
            lock (routeWork)
            {
                foreach (var branch in branches.Where(branch => branch.Work > 0))
                {
                    routeWork[branch.Name] = routeWork.GetValueOrDefault(branch.Name) + branch.Work;
                }
            }
        }
    }

    /// <summary>Runs a route on this thread, as the leader of its strand.</summary>
    internal T In<T>(Strand branch, Func<T> route)
    {
        var before = (current, strand, estimated);
        (current, strand, estimated, branch.Leader) = (this, branch, PollWork, Environment.CurrentManagedThreadId);
        (string? phase, branch.Phases[0]) = (branch.Phases[0].Name, default);
        try
        {
            return Phase(phase, route);
        }
        finally
        {
            branch.Dispose();
            branch.Add(Bounded(estimated), isEstimate: true);
            (current, strand, estimated) = before;
        }
    }

    /// <summary>Waits, with the time going to no phase.</summary>
    internal void Idle(Action wait) => Phase(null, wait);

    // An estimate of more work than any call can do must not overflow the count.
    private static long Bounded(double work) => (long)Math.Min(work, 1e15);

    private void Estimate(double work)
    {
        if ((estimated += work) >= Lump)
        {
            (work, estimated) = (estimated, 0);
            Here.Count(Bounded(work), isEstimate: true);
        }
    }
}
