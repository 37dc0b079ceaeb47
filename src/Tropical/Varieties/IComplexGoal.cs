using Tropical.Searching;

namespace Tropical.Varieties;

/// <summary>A goal whose cells come from an ideal, with what its caller is to be told.</summary>
internal interface IComplexGoal : ISearchGoal<WorkingBasis>
{
    /// <summary>The route, and how sure its result is.</summary>
    Statistics Statistics { get; }

    IEnumerable<(string Name, double Value)> Figures => [];
}
