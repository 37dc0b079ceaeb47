using Tropical.Polyhedra;
using Tropical.Polyhedra.Complexes;
using Tropical.Polyhedra.Hypersurfaces;
using Tropical.Searching;

namespace Tropical.Varieties;

/// <summary>A goal whose cells come from an ideal, with what its caller is to be told.</summary>
internal interface IComplexGoal : ISearchGoal<WorkingBasis>
{
    /// <summary>The route, and how sure its result is.</summary>
    Statistics Statistics { get; }

    IEnumerable<(string Name, double Value)> Figures => [];

    /// <summary>The complex, if it is large and its outline is known without any cell.</summary>
    WeightedComplex? Deferred(Chart chart) => null;

    /// <summary>For a hypersurface: the costs of its terms.</summary>
    Hypersurface? Equation => null;
}
