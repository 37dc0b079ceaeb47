using Tropical.Execution;
using Tropical.Polyhedra;

namespace Tropical.Formats;

/// <summary>How a file's complex is to be taken.</summary>
public sealed record ComplexFileOptions
{
    /// <summary>"gfan", "polymake" or "mrdi". Left out, it is recognised.</summary>
    public string? Format { get; init; }

    /// <summary>That of the result. Min negates the points of gfan's files; all others are read as stored.</summary>
    public Convention Convention { get; init; }

    /// <summary>Whether a fan's first coordinate is a denominator, so that its cones lie over the cells.</summary>
    public bool IsCone { get; init; }

    /// <summary>Whether to test that the cells meet in common faces.</summary>
    public bool Check { get; init; } = true;

    /// <summary>The convention that a stored object has, unless the caller has named the other.</summary>
    internal Convention Agreeing(Convention own, string type) =>
        Convention == Convention.Unknown || Convention == own
            ? own
            : throw new InputException(
                $"The file holds a {type}, which has the other convention. Leave convention out."
            );
}
