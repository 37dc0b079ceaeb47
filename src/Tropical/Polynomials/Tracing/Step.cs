namespace Tropical.Polynomials;

/// <summary>
/// How a row of coefficients arose from earlier ones. The steps behind a result form its trace,
/// which can be replayed at other primes; rows that led nowhere are in no trace.
/// </summary>
internal abstract class Step(int length)
{
    private static long created;

    /// <summary>Increases from a step's sources to the step.</summary>
    public long Sequence { get; } = Interlocked.Increment(ref created);

    public int Length => length;

    /// <summary>The trace that last claimed this step, and where it keeps the step's values.</summary>
    public (long Trace, long Offset) Slot { get; set; }

    /// <summary>Roughly the multiply-adds of a replay.</summary>
    public virtual double Work => length;

    public virtual void ForEachSource(Action<Step> visit) { }
}
