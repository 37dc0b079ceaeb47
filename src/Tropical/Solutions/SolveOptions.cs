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

    /// <summary>With a centre, only the solutions with val(x_i − centre_i) ≥ Radii_i.</summary>
    public IReadOnlyList<Rational>? Radii { get; init; }

    /// <summary>
    /// Whether to answer what the digits decide. The solutions are then followed by polydiscs that hold all others,
    /// each as a solution of multiplicity 0 with its centre for values and its radii for valuations.
    /// </summary>
    public bool Partial { get; init; }

    /// <summary>
    /// Whether each polynomial begins a series. In the region, the omitted terms have at least the valuation to which
    /// its constant term is known, or the options' precision if that is less.
    /// </summary>
    public bool AreSeries { get; init; }
}
