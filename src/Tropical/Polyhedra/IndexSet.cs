using Tropical.Execution;

namespace Tropical.Polyhedra;

/// <summary>An immutable set of small numbers, such as the rays of a face.</summary>
internal sealed class IndexSet : IEquatable<IndexSet>, IComparable<IndexSet>
{
    private readonly int hash;

    /// <summary>It takes the array over. The members are distinct.</summary>
    public IndexSet(int[] members)
    {
        Array.Sort(members);
        Members = members;
        foreach (int member in members)
        {
            hash = HashCode.Combine(hash, member);
        }
    }

    /// <summary>In increasing order.</summary>
    public int[] Members { get; }

    public int Count => Members.Length;

    /// <summary>Each once, without those that lie in another.</summary>
    public static List<IndexSet> Maximal(IEnumerable<IndexSet> sets)
    {
        List<IndexSet> maximal = [];
        foreach (var set in sets.Distinct().OrderByDescending(set => set.Count))
        {
            Job.PollCurrent();
            if (!maximal.Exists(set.IsSubsetOf))
            {
                maximal.Add(set);
            }
        }

        return maximal;
    }

    /// <summary>Its images under the group that some permutations generate, itself first.</summary>
    public List<IndexSet> Orbit(IReadOnlyList<IReadOnlyList<int>> permutations)
    {
        List<IndexSet> orbit = [this];
        HashSet<IndexSet> seen = [this];
        for (int next = 0; next < orbit.Count; next++)
        {
            Job.PollCurrent();
            foreach (var permutation in permutations)
            {
                var image = orbit[next].Under(permutation);
                if (seen.Add(image))
                {
                    orbit.Add(image);
                }
            }
        }

        return orbit;
    }

    public bool Contains(int member) => Members.AsSpan().Contains(member);

    public bool IsSubsetOf(IndexSet other) => Count <= other.Count && Array.TrueForAll(Members, other.Contains);

    public IndexSet Meet(IndexSet other) => new(Array.FindAll(Members, other.Contains));

    public IndexSet Under(IReadOnlyList<int> map) => new(Array.ConvertAll(Members, member => map[member]));

    public bool Equals(IndexSet? other) => other is not null && Members.AsSpan().SequenceEqual(other.Members);

    public override bool Equals(object? obj) => Equals(obj as IndexSet);

    public override int GetHashCode() => hash;

    public int CompareTo(IndexSet? other) => Members.AsSpan().SequenceCompareTo(other!.Members);
}
