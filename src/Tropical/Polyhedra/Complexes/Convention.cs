namespace Tropical.Polyhedra;

/// <summary>Whether the points of a complex are valuations, or their negatives.</summary>
public enum Convention
{
    /// <summary>Read from a file that does not say.</summary>
    Unknown,
    Min,
    Max,
}
