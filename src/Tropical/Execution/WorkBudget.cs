namespace Tropical.Execution;

/// <summary>
/// The work that an attempt may spend before it gives up. It counts operations and not time, so whether an attempt
/// succeeds depends on neither the machine nor its threads.
/// </summary>
internal sealed class WorkBudget(double operations)
{
    private long left = (long)Math.Min(operations, long.MaxValue / 2);

    public long Left => Volatile.Read(ref left);

    /// <summary>Asked when the work has run out, for more of it. With 0 the attempt ends.</summary>
    public Func<double>? Renewal { get; init; }

    /// <summary>
    /// Whether the work granted so far has run out. Workers stop at this, and leave the renewal to their caller.
    /// </summary>
    public bool IsExhausted => Left < 0;

    /// <summary>Whether it has run out for good.</summary>
    public bool IsSpent
    {
        get
        {
            while (IsExhausted && Renewal?.Invoke() is > 0 and double more)
            {
                Spend(-(long)Math.Min(more, long.MaxValue / 4));
            }
            return IsExhausted;
        }
    }

    /// <summary>Null for <see cref="long.MaxValue"/>, which stands for no bound.</summary>
    public static WorkBudget? Of(long operations) => operations == long.MaxValue ? null : new(operations);

    /// <summary>Whether the budget has covered them.</summary>
    public bool Spend(long operations) => Interlocked.Add(ref left, -operations) >= 0;
}
