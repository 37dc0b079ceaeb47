using System.Diagnostics;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;

namespace Tropical.Execution;

/// <summary>One call into the engine: its clock, limits, workers and log.</summary>
public sealed partial class Job : IDisposable
{
    // A shorter interval stops a call sooner, and enters the caller's callbacks more often.
    private const int PollMilliseconds = 20;

    // One unlucky prime is rare, so as many as these in a row show a fault.
    private const int Attempts = 8;
    private const string NoPhase = "other";

    // Waking a worker costs about as much as this many word operations.
    private const double ParallelWork = 100_000;

    [ThreadStatic]
    private static Job? current;

    [ThreadStatic]
    private static int helperNumber;

    private readonly Controls controls;
    private readonly Job? outer = current;
    private readonly int owner = Environment.CurrentManagedThreadId;
    private readonly long started = Stopwatch.GetTimestamp();
    private readonly Strand whole;
    private readonly Dictionary<string, double> phaseSeconds = [];
    private long nextPoll = Environment.TickCount64 + PollMilliseconds;

    // Once set, every thread of the call throws this at its next poll.
    private volatile Func<Exception>? stop;
    private Progress progress = new(NoPhase, 0, 0, 0);

    public Job(Controls? controls = null)
    {
        this.controls = controls ??= new Controls();
        if (controls.Threads is < 0 or > Limits.Threads)
        {
            throw new InputException($"threads must lie between 1 and {Limits.Threads}, not {controls.Threads}.");
        }

        if (controls.TimeoutSeconds is <= 0 or double.NaN || controls.MemoryLimit <= 0)
        {
            throw new InputException("timeout and memory_limit must be positive.");
        }

        Threads = controls.Threads == 0 ? Environment.ProcessorCount : controls.Threads;
        whole = new(this, Threads);
        whole.Phases[0] = (NoPhase, 0);
        HeapAtStart = controls.MemoryLimit is null ? null : GC.GetTotalMemory(forceFullCollection: true);
        (Buffers, current) = (new BufferPool(this), this);
    }

    public int Threads { get; }

    public double Seconds => Stopwatch.GetElapsedTime(started).TotalSeconds;

    /// <summary>Left by the last question about an ideal, whose answer may have no place for it.</summary>
    public IOutcome? Outcome { get; internal set; }

    /// <summary>From where the memory limit counts, if there is one. The steps of a search share it.</summary>
    internal long? HeapAtStart { get; set; }

    /// <summary>What this kind of call can do about a timeout or a memory limit, besides raising it.</summary>
    internal string? Advice { get; set; }

    internal Hint? Hint { get; set; }

    internal BufferPool Buffers { get; }

    internal ILogger Logger => (OnCallingThread ? controls.Logger : null) ?? NullLogger.Instance;

    /// <summary>Phases that run side by side are each timed in full.</summary>
    internal IReadOnlyDictionary<string, double> PhaseSeconds
    {
        get
        {
            lock (phaseSeconds)
            {
                return new Dictionary<string, double>(phaseSeconds);
            }
        }
    }

    internal bool HasIdleWorkers => Threads > 1 && !Here.IsSaturated;

    /// <summary>Whether a callback of another call made this one.</summary>
    internal bool IsNested => outer is not null;

    private int Worker => Environment.CurrentManagedThreadId == Here.Leader ? 0 : helperNumber;

    internal bool OnCallingThread => Environment.CurrentManagedThreadId == owner;

    public void Dispose()
    {
        whole.Dispose();
        current = outer;
    }

    /// <summary>For work that was put off: it belongs to the call that is running, or else to one of its own.</summary>
    internal static T InCurrent<T>(Func<Job, T> work)
    {
        using var own = current is null ? new Job() : null;
        return work(current!);
    }

    /// <summary>For arithmetic that can run long but is not handed a job.</summary>
    internal static void PollCurrent(double work = PollWork) => current?.Poll(work);

    /// <summary>
    /// Throws when the call should stop, and pauses when a route's turn is over. Cheap enough for once a row.
    /// </summary>
    /// <param name="work">An estimate of the word operations since the last poll.</param>
    internal void Poll(double work = PollWork)
    {
        if (branchings > 0)
        {
            Estimate(work);
        }
        Heed();
    }

    /// <summary>Throws when the call should stop. It is for a thread that waits, and so counts no work.</summary>
    internal void Heed()
    {
        if (stop is null && Environment.TickCount64 >= nextPoll && OnCallingThread)
        {
            AskHost();
        }

        if (stop is { } reason)
        {
            throw reason();
        }
    }

    /// <summary>The same, without waiting for the next regular turn.</summary>
    internal void PollNow()
    {
        nextPoll = 0;
        Heed();
    }

    /// <summary>Refuses an allocation that would pass the memory limit, before it is made.</summary>
    internal void Reserve(long bytes)
    {
        if (controls.MemoryLimit is long limit && Exceeds(limit, collect: false) && Exceeds(limit, collect: true))
        {
            string message = Stopped($"The computation needs more than memory_limit = {limit} bytes");
            stop = () => new LimitException(message);
            throw new LimitException(message);
        }

        bool Exceeds(long limit, bool collect) => GC.GetTotalMemory(collect) - HeapAtStart + bytes > limit;
    }

    /// <param name="overall">
    /// Whether it counts the tasks of <see cref="OnEachWorker"/>, whose own reports are dropped.
    /// </param>
    internal void Report(long done, long total, bool overall = false)
    {
        if (Leads && (overall || !Here.IsSaturated))
        {
            progress = progress with { Done = done, Total = total };
        }
    }

    /// <summary>Runs a named phase. Its time goes to the innermost phase alone.</summary>
    internal T Phase<T>(string? name, Func<T> body)
    {
        string? enclosing = Enter(name);
        try
        {
            return body();
        }
        finally
        {
            Enter(enclosing);
        }
    }

    internal void Phase(string? name, Action body) => Phase(name, () =>
        {
            body();
            return true;
        });

    /// <summary>Whether so many word operations are worth sharing out.</summary>
    internal bool Repays(double work) => HasIdleWorkers && work >= ParallelWork;

    /// <summary>
    /// Runs body(index, worker) for each index, on all workers if the work, in word operations, repays it.
    /// </summary>
    internal void For(int count, double work, Action<int, int> body)
    {
        double each = Math.Min(work / count, MostUncounted);
        if (count > 1 && Repays(work))
        {
            Share(count, each, body);
            return;
        }

        for (int i = 0; i < count; i++)
        {
            Poll(each);
            body(i, 0);
        }
    }

    /// <summary>
    /// The same in runs of neighbouring indices, for bodies that are short or that write side by side.
    /// </summary>
    internal void ForInRuns(int count, int length, double work, Action<int> body) =>
        For((count + length - 1) / length, work, (run, _) =>
        {
            for (int i = run * length; i < Math.Min(count, (run + 1) * length); i++)
            {
                body(i);
            }
        });

    /// <summary>
    /// Runs a loop that takes its own tasks on every worker. None is then free to help within a task.
    /// </summary>
    internal void OnEachWorker(Action loop)
    {
        var here = Here;
        (bool before, here.IsSaturated) = (here.IsSaturated, true);
        try
        {
            Share(before ? 1 : Threads, PollWork, (_, _) => loop());
        }
        finally
        {
            here.IsSaturated = before;
        }
    }

    /// <summary>Runs two tasks side by side, if they are worth it; the first on this thread.</summary>
    internal void Both(double work, Action first, Action second) => For(2, work, (i, _) => (i == 0 ? first : second)());

    /// <summary>The prime that a test supplies in place of the next random one.</summary>
    internal ulong? SuppliedPrime() => controls.PrimeSource?.Invoke();

    /// <summary>Repeats a randomized attempt until it meets nothing unlucky.</summary>
    internal T Persist<T>(Func<T> attempt)
    {
        for (int tries = 1; ; tries++)
        {
            try
            {
                return attempt();
            }
            catch (UnluckyException) when (tries < Attempts)
            {
                Logger.Unlucky();
            }
        }
    }

    internal void Persist(Action attempt) =>
        Persist(() =>
        {
            attempt();
            return true;
        });

    private void Share(int count, double each, Action<int, int> body)
    {
        var here = Here;
        here.Team ??= new Team(Threads - 1, number => (current, strand, helperNumber) = (this, here, number));
        here.Team.Run(
            count,
            (i, worker) =>
            {
                Poll(each);
                body(i, worker);
            },
            Worker,
            Heed
        );
    }

    // Apart from Poll, which would otherwise allocate this closure at every call.
    private void AskHost()
    {
        controls.Progress?.Invoke(progress with { Seconds = Seconds });
        Hint?.OfferIfDue(Logger);
        if (controls.Cancel?.Invoke() == true)
        {
            stop ??= () => new CancelledException();
        }
        else if (Seconds > controls.TimeoutSeconds)
        {
            string message = Stopped($"The timeout of {controls.TimeoutSeconds} s ran out");
            stop ??= () => new TimeLimitException(message);
        }

        Reserve(0);
        nextPoll = Environment.TickCount64 + PollMilliseconds;
    }

    private string Stopped(string cause) =>
        $"{cause}{(progress.Phase == NoPhase ? "" : $" in the phase '{progress.Phase}'")}. Raise it. {Hint?.Text ?? Advice}".TrimEnd();

    // Returns the phase that this thread leaves.
    private string? Enter(string? phase)
    {
        double now = Seconds;
        var (left, since) = Here.Phases[Worker];
        Here.Phases[Worker] = (phase, now);
        lock (phaseSeconds)
        {
            if (left is not null)
            {
                phaseSeconds[left] = phaseSeconds.GetValueOrDefault(left) + now - since;
            }
        }

        progress = phase is not null && Leads && !Here.IsSaturated ? new Progress(phase, 0, 0, now) : progress;
        return left;
    }
}
