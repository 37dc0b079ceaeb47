using System.Diagnostics;
using System.Runtime.ExceptionServices;

namespace Tropical.Execution;

/// <summary>
/// Worker threads that live for one call. Any of them may open a loop, also within another, and idle
/// ones join in. The thread pool is avoided because its threads outlive the call, and a host that
/// forks would inherit a pool without them.
/// </summary>
internal sealed class Team : IDisposable
{
    // Enough for the deepest recursion. More would count against a limit on the address space.
    private const int StackBytes = 4 << 20;

    // Waking a sleeping thread takes longer than many loops do, most of all on a virtual machine, so threads spin
    // first.
    private const int SpinMilliseconds = 3;
    private const int SpinsPerYield = 200;
    private const int NapMilliseconds = 10;

    private readonly List<Thread> threads = [];
    private readonly object gate = new();
    private volatile Loop[] open = [];
    private volatile bool closing;
    private long opened;
    private int changes;

    /// <param name="onStart">Runs on each new thread, with its number. The creating thread has number 0.</param>
    public Team(int helpers, Action<int> onStart)
    {
        // If the system refuses a thread, those already started share the work.
        threads.Capacity = helpers;
        threads.AddRange(
            Enumerable
                .Range(1, helpers)
                .Select(worker => Started(() => Serve(worker, onStart)))
                .TakeWhile(thread => thread is not null)!
        );
    }

    /// <summary>A running thread, or null if the system refuses one. The body must not throw.</summary>
    public static Thread? Started(ThreadStart body)
    {
        try
        {
            var thread = new Thread(body, StackBytes) { IsBackground = true };
            thread.Start();
            return thread;
        }
        catch (Exception error) when (error is OutOfMemoryException or ThreadStateException)
        {
            return null;
        }
    }

    /// <summary>
    /// Shares the indices out, keeping the first for this thread. After a failure the rest are skipped, and it is
    /// rethrown.
    /// </summary>
    public void Run(int count, Action<int, int> body, int worker, Action poll)
    {
        var loop = new Loop(count, body, Interlocked.Increment(ref opened));
        lock (gate)
        {
            open = [loop, .. open];
        }

        Signal();
        Perform(loop, 0, worker);
        while (!loop.IsDone)
        {
            int seen = Volatile.Read(ref changes);
            if (!Work(loop, worker) && !Help(worker, loop.Number) && !loop.IsDone)
            {
                Await(seen);
                loop.Guard(poll);
            }
        }

        lock (gate)
        {
            open = Array.FindAll(open, other => other != loop);
        }

        if (loop.Failure is { } error)
        {
            ExceptionDispatchInfo.Throw(error);
        }
    }

    public void Dispose()
    {
        closing = true;
        Signal();
        threads.ForEach(thread => thread.Join());
    }

    private void Serve(int worker, Action<int> onStart)
    {
        try
        {
            onStart(worker);
        }
        catch (OutOfMemoryException)
        {
            // An exception that left this thread would end the host process.
            return;
        }

        for (int seen = Volatile.Read(ref changes); !closing; seen = Volatile.Read(ref changes))
        {
            if (!Help(worker, 0))
            {
                Await(seen);
            }
        }
    }

    // Only loops opened later are helped: an earlier one's index could outlast the loop that is awaited.
    private bool Help(int worker, long after)
    {
        foreach (var loop in open)
        {
            if (loop.Number > after && Work(loop, worker))
            {
                return true;
            }
        }

        return false;
    }

    private bool Work(Loop loop, int worker)
    {
        bool worked = false;
        for (int i = loop.Take(); i >= 0; i = loop.Take())
        {
            Perform(loop, i, worker);
            worked = true;
        }

        return worked;
    }

    private void Perform(Loop loop, int index, int worker)
    {
        loop.Execute(index, worker);
        if (loop.Finish())
        {
            Signal();
        }
    }

    private void Signal()
    {
        lock (gate)
        {
            changes++;
            Monitor.PulseAll(gate);
        }
    }

    private void Await(int seen)
    {
        for (
            long started = Stopwatch.GetTimestamp();
            Stopwatch.GetElapsedTime(started).TotalMilliseconds < SpinMilliseconds;
            Thread.Yield()
        )
        {
            for (int spin = 0; spin < SpinsPerYield; spin++, Thread.SpinWait(2))
            {
                if (Volatile.Read(ref changes) != seen)
                {
                    return;
                }
            }
        }

        lock (gate)
        {
            if (changes == seen && !closing)
            {
                Monitor.Wait(gate, NapMilliseconds);
            }
        }
    }

    private sealed class Loop(int count, Action<int, int> body, long number)
    {
        private int taken;
        private int finished;
        private Exception? failure;

        public Exception? Failure => Volatile.Read(ref failure);

        public long Number => number;

        public bool IsDone => Volatile.Read(ref finished) == count;

        public int Take()
        {
            int index = Volatile.Read(ref taken) < count ? Interlocked.Increment(ref taken) : count;
            return index < count ? index : -1;
        }

        public void Execute(int index, int worker)
        {
            try
            {
                if (Failure is null)
                {
                    body(index, worker);
                }
            }
            catch (Exception error)
            {
                Interlocked.CompareExchange(ref failure, error, null);
            }
        }

        public void Guard(Action action)
        {
            try
            {
                action();
            }
            catch (Exception error)
            {
                Interlocked.CompareExchange(ref failure, error, null);
            }
        }

        public bool Finish() => Interlocked.Increment(ref finished) == count;
    }
}
