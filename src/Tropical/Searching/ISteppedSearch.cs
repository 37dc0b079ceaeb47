using Tropical.Execution;
using Tropical.Polyhedra.Complexes;
using Tropical.Polyhedra.Symmetry;

namespace Tropical.Searching;

/// <summary>
/// A search for the cells of a complex, in steps that can be spread over processes, saved and resumed. Work goes out as a
/// batch of text, which any search for the same problem can expand to an answer. A step that fails or is stopped loses
/// nothing.
/// </summary>
internal interface ISteppedSearch
{
    PermutationGroup Group { get; }

    int OrbitCount { get; }

    /// <summary>The phase in which it reports its progress.</summary>
    string Phase { get; }

    (long Done, long Total) Progress { get; }

    /// <summary>Counts of its work.</summary>
    IEnumerable<(string Name, double Value)> Figures { get; }

    /// <summary>Whether all cells are found after about so long.</summary>
    bool Advance(double seconds, Job job);

    /// <param name="worker">The number of the search that will expand it, or 0 if that is not known.</param>
    string? Take(int most, int shares, int worker, Job job);

    /// <summary>It changes none of the known cells, and so may run beside any other step.</summary>
    string Expand(string batch, Job job);

    void Merge(string answer, int worker, Job job);

    void Save(string path);

    bool Resume(string path, Job job);

    /// <summary>Does all that is left. The result has one of each orbit of maximal cells.</summary>
    CellList Finish(Job job);
}
