namespace Tropical.Execution;

/// <summary>
/// The work that an attempt may spend before it gives up. It counts operations and not time, so whether an attempt
/// succeeds depends on neither the machine nor its threads.
/// </summary>
internal sealed class WorkBudget(double operations)
{
    private long left = (long)Math.Min(operations, long.MaxValue / 2);

    /// <summary>For a route that takes <see cref="Turns"/> with one that never gives up.</summary>
    public static WorkBudget Unbounded => new(double.MaxValue);

    public bool IsSpent => Volatile.Read(ref left) < 0;

    /// <summary>Null for <see cref="long.MaxValue"/>, which stands for no bound.</summary>
    public static WorkBudget? Of(long operations) => operations == long.MaxValue ? null : new(operations);

    /// <summary>Whether the budget has covered them.</summary>
    public bool Spend(long operations) => Interlocked.Add(ref left, -operations) >= 0;
}
