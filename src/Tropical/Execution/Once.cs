namespace Tropical.Execution;

/// <summary>
/// A value that calls on any thread share, and that the first to need it computes. Unlike with
/// <see cref="Lazy{T}"/>, a waiting call can be cancelled, and a failed one leaves the work to the next.
/// </summary>
internal sealed class Once<T>
    where T : class
{
    private volatile T? known;
    private Job? computing;

    public T? Known
    {
        get => known;
        set => known = value;
    }

    /// <summary>Within the call that is running.</summary>
    public T Get(Func<Job, T> compute) => known ?? Job.InCurrent(job => Get(job, () => compute(job)));

    public T Get(Job job, Func<T> compute)
    {
        while (true)
        {
            if (known is { } ready)
            {
                return ready;
            }

            // Waiting for the call itself, or from inside a callback, could be waiting for ever.
            var other = Interlocked.CompareExchange(ref computing, job, null);
            if (other is null || other == job || job.IsNested)
            {
                return Compute(compute, claimed: other is null);
            }

            job.Heed();
            Thread.Sleep(1);
        }
    }

    private T Compute(Func<T> compute, bool claimed)
    {
        try
        {
            var result = known ?? compute();
            known = result;
            return result;
        }
        finally
        {
            if (claimed)
            {
                Volatile.Write(ref computing, null);
            }
        }
    }
}
