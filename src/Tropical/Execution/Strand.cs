namespace Tropical.Execution;

/// <summary>A whole call, or the part of it that one route runs: its workers, their phases, and its work.</summary>
internal sealed class Strand(Job job, int threads) : IDisposable
{
    private long work;

    public Job Job => job;

    /// <summary>The strand in which the route takes its turns. Null for the whole call.</summary>
    public Strand? Parent { get; init; }

    /// <summary>The route's name, after those of the routes that it is part of.</summary>
    public string Name { get; init; } = "";

    public bool CountsEstimates { get; init; }

    /// <summary>What the route itself has said of its chances: a factor on its budget, and some work on top.</summary>
    public (double Trust, double Credit) Prospects { get; set; } = (1, 0);

    /// <summary>Returns when it is the route's turn, and throws once another route has answered.</summary>
    public Action? AwaitTurn { get; init; }

    /// <summary>Whether its phases and its progress are those that the caller sees.</summary>
    public bool IsShown { get; init; } = true;

    /// <summary>The thread that runs it, and is its worker 0.</summary>
    public int Leader { get; set; } = Environment.CurrentManagedThreadId;

    public Team? Team { get; set; }

    /// <summary>Whether every worker runs a loop of its own, so that none can help within a task.</summary>
    public bool IsSaturated { get; set; }

    /// <summary>For each worker, its phase and when it began. The phase is null while the worker is idle.</summary>
    public (string? Name, double Since)[] Phases { get; } = new (string?, double)[threads];

    /// <summary>In word operations.</summary>
    public long Work => Volatile.Read(ref work);

    /// <summary>Counts work for this route, and for those that it is part of.</summary>
    public void Add(long operations, bool isEstimate)
    {
        Interlocked.Add(ref work, isEstimate && !CountsEstimates ? 0 : operations);
        Parent?.Add(operations, isEstimate);
    }

    /// <summary>The same, and then pauses for as long as the budget of one of them is spent.</summary>
    public void Count(long operations, bool isEstimate)
    {
        Add(operations, isEstimate);
        for (var part = this; part is not null; part = part.Parent)
        {
            part.AwaitTurn?.Invoke();
        }
    }

    public void Dispose() => Team?.Dispose();
}
