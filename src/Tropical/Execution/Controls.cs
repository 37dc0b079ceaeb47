using Microsoft.Extensions.Logging;

namespace Tropical.Execution;

/// <summary>How far a phase has come. A total of zero means that it is not known.</summary>
public readonly record struct Progress(string Phase, long Done, long Total, double Seconds);

/// <summary>Resources and callbacks for one call. Callbacks run on the calling thread only.</summary>
public sealed record Controls
{
    /// <summary>Zero means one per processor.</summary>
    public int Threads { get; init; }

    public double? TimeoutSeconds { get; init; }

    /// <summary>Bytes by which the engine's heap may grow during the call.</summary>
    public long? MemoryLimit { get; init; }

    public ILogger? Logger { get; init; }

    public Action<Progress>? Progress { get; init; }

    /// <summary>Polled about 50 times a second; true stops the call.</summary>
    public Func<bool>? Cancel { get; init; }

    /// <summary>Replaces the random primes, so that tests can supply unlucky ones.</summary>
    internal Func<ulong?>? PrimeSource { get; init; }
}
