using Tropical.Numbers;

namespace Tropical.Solutions;

/// <summary>Which solutions are wanted.</summary>
public sealed record SolveOptions
{
    /// <summary>
    /// The least number of correct digits after each valuation. An inexact input decides it by itself.
    /// </summary>
    public int Digits { get; init; } = 20;

    /// <summary>
    /// Whether to give one solution from each class of conjugates, and not only those in the completion.
    /// </summary>
    public bool Extensions { get; init; }

    /// <summary>Only the solutions with these valuations, or with their negatives in the max convention.</summary>
    public IReadOnlyList<Rational>? Point { get; init; }

    /// <summary>Only the solutions without a zero coordinate.</summary>
    public bool InTorus { get; init; }
}
