using Tropical.Fields;
using Tropical.Polynomials;

namespace Tropical.Groebner;

/// <summary>
/// A valued field in which results can stay from one computation to the next, without being lifted. Its residue field
/// is finite: the true one, or an image of it.
/// </summary>
internal sealed record StandIn<TWork, TResidue>(
    Field<TWork> Field,
    Field<TResidue> Residues,
    Func<TWork, TResidue> FirstDigit
)
{
    /// <summary>The most that an element holds, or 0 if elements are exact.</summary>
    public int Digits { get; init; }
}

/// <summary>The ways from a field with elements T into a stand-in.</summary>
internal sealed record Entrance<T, TWork>(Func<T[], TWork[]> Map)
{
    /// <summary>
    /// Runs a computation with as many more digits as it loses, so that its results keep at least half of what
    /// the stand-in holds. Null if elements are exact.
    /// </summary>
    public Func<Computation, IReadOnlyList<Polynomial<T>>, List<Polynomial<TWork>>>? Evaluate { get; init; }
}

/// <summary>Work in a stand-in for a field with elements T.</summary>
internal interface IStandInTask<T, out TResult>
{
    TResult Run<TWork, TResidue>(StandIn<TWork, TResidue> standIn, Entrance<T, TWork> entrance);
}
