namespace Tropical.Execution;

/// <summary>The lock of threads that take items from one store, and that may put new ones back.</summary>
internal sealed class SharedWork
{
    private readonly object gate = new();
    private int busy;

    /// <summary>The next item. With none left, it waits while other threads may still bring some.</summary>
    /// <param name="pop">Takes an item from the store, under the lock.</param>
    /// <param name="isOver">Asked before that, under the lock too.</param>
    public TItem? Take<TItem>(Job job, Func<TItem?> pop, Func<bool>? isOver = null)
    {
        while (true)
        {
            job.Poll();
            lock (gate)
            {
                if (isOver?.Invoke() == true)
                {
                    return default;
                }
                if (pop() is { } item)
                {
                    busy++;
                    return item;
                }
                if (busy == 0)
                {
                    return default;
                }
                Monitor.Wait(gate, 10);
            }
        }
    }

    /// <summary>Ends the work on an item, and changes the store under the lock.</summary>
    public void Return(Action commit)
    {
        lock (gate)
        {
            busy--;
            Monitor.PulseAll(gate);
            commit();
        }
    }

    public TResult Locked<TResult>(Func<TResult> read)
    {
        lock (gate)
        {
            return read();
        }
    }
}
