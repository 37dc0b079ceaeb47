using System.Diagnostics;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;

namespace Tropical.Execution;

/// <summary>One call into the engine: its clock, limits, workers and log.</summary>
public sealed class Job : IDisposable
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
    private readonly (string Name, double Since)[] phases;
    private readonly Dictionary<string, double> phaseSeconds = [];
    private Team? team;
    private bool isSaturated;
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
        phases = [(NoPhase, 0), .. new (string, double)[Threads - 1]];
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

    internal bool HasIdleWorkers => Threads > 1 && !isSaturated;

    /// <summary>Whether a callback of another call made this one.</summary>
    internal bool IsNested => outer is not null;

    private int Worker => OnCallingThread ? 0 : helperNumber;

    internal bool OnCallingThread => Environment.CurrentManagedThreadId == owner;

    public void Dispose()
    {
        team?.Dispose();
        current = outer;
    }

    /// <summary>For arithmetic that can run long but is not handed a job.</summary>
    internal static void PollCurrent() => current?.Poll();

    /// <summary>Throws when the call should stop. Cheap enough for once a row.</summary>
    internal void Poll()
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
        Poll();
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
        if (OnCallingThread && (overall || !isSaturated))
        {
            progress = progress with { Done = done, Total = total };
        }
    }

    /// <summary>Runs a named phase. Its time goes to the innermost phase alone.</summary>
    internal T Phase<T>(string name, Func<T> body)
    {
        string enclosing = phases[Worker].Name;
        Enter(name);
        try
        {
            return body();
        }
        finally
        {
            Enter(enclosing);
        }
    }

    internal void Phase(string name, Action body) => Phase(name, () =>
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
        if (count > 1 && Repays(work))
        {
            Share(count, body);
            return;
        }

        for (int i = 0; i < count; i++)
        {
            Poll();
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
        (bool before, isSaturated) = (isSaturated, true);
        try
        {
            Share(before ? 1 : Threads, (_, _) => loop());
        }
        finally
        {
            isSaturated = before;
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

    private void Share(int count, Action<int, int> body)
    {
        team ??= new Team(Threads - 1, number => (current, helperNumber) = (this, number));
        team.Run(
            count,
            (i, worker) =>
            {
                Poll();
                body(i, worker);
            },
            Worker,
            Poll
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

    private void Enter(string phase)
    {
        double now = Seconds;
        var (left, since) = phases[Worker];
        phases[Worker] = (phase, now);
        lock (phaseSeconds)
        {
            if (left is not null)
            {
                phaseSeconds[left] = phaseSeconds.GetValueOrDefault(left) + now - since;
            }
        }

        progress = OnCallingThread && !isSaturated ? new Progress(phase, 0, 0, now) : progress;
    }
}
