using System.Runtime.ExceptionServices;

namespace Tropical.Execution;

/// <summary>
/// Worker threads that live for one call. The thread pool is avoided because its threads
/// outlive the call, and a host that forks would inherit a pool without them.
/// </summary>
internal sealed class Team : IDisposable
{
    private const int StackBytes = 4 << 20;

    private readonly List<Thread> threads = [];
    private readonly SemaphoreSlim wake = new(0);
    private readonly SemaphoreSlim done = new(0);
    private Action<int>? task;

    public Team(int helpers, Action onStart)
    {
        try
        {
            for (int i = 1; i <= helpers; i++)
            {
                int worker = i;
                var thread = new Thread(() => Serve(worker, onStart), StackBytes) { IsBackground = true };
                thread.Start();
                threads.Add(thread);
            }
        }
        catch (Exception error) when (error is OutOfMemoryException or ThreadStateException)
        {
            // The system refused a thread; those already started share the work.
        }
    }

    public bool Busy => task is not null;

    /// <summary>Shares the indices out. The first failure stops the others and is rethrown.</summary>
    public void Run(int count, Action<int, int> body, Action poll, Action<bool> setStopping)
    {
        int next = -1;
        Exception? failure = null;
        void Fail(Exception error)
        {
            Interlocked.CompareExchange(ref failure, error, null);
            setStopping(true);
        }

        task = worker =>
        {
            try
            {
                for (int i; (i = Interlocked.Increment(ref next)) < count;)
                {
                    body(i, worker);
                }
            }
            catch (Exception error)
            {
                Fail(error);
            }
        };
        int helpers = Math.Min(threads.Count, count - 1);
        if (helpers > 0)
        {
            wake.Release(helpers);
        }

        task(0);
        while (helpers > 0)
        {
            try
            {
                // Taking back an unclaimed wake-up saves waiting for a worker that has nothing to do.
                if (wake.Wait(0) || done.Wait(10))
                {
                    helpers--;
                }
                else if (failure is null)
                {
                    poll();
                }
            }
            catch (Exception error)
            {
                Fail(error);
            }
        }

        task = null;
        setStopping(false);
        if (failure is not null)
        {
            ExceptionDispatchInfo.Throw(failure);
        }
    }

    public void Dispose()
    {
        wake.Release(threads.Count + 1);
        threads.ForEach(thread => thread.Join());
        wake.Dispose();
        done.Dispose();
    }

    private void Serve(int worker, Action onStart)
    {
        onStart();
        for (wake.Wait(); task is { } work; wake.Wait())
        {
            work(worker);
            done.Release();
        }
    }
}
