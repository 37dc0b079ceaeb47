using System.Numerics;
using Tropical.Execution;

namespace Tropical.Polyhedra.Sets;

/// <summary>An immutable set of small numbers, such as the rays of a face.</summary>
internal sealed class IndexSet : IEquatable<IndexSet>, IComparable<IndexSet>
{
    private readonly int hash;

    /// <summary>It takes the array over. The members are distinct.</summary>
    public IndexSet(int[] members)
    {
        if (!IsAscending(members))
        {
            Array.Sort(members);
        }

        Members = members;
        hash = Hash(members);
    }

    /// <summary>In increasing order.</summary>
    public int[] Members { get; }

    public int Count => Members.Length;

    public static int Hash(int[] entries)
    {
        ulong mixed = 0;
        foreach (int entry in entries)
        {
            mixed = (mixed + (uint)entry + 1) * 0x9E3779B97F4A7C15;
            mixed ^= mixed >> 32;
        }

        return (int)mixed;
    }

    public static IndexSet Image(IReadOnlyList<int> members, IReadOnlyList<int> map)
    {
        var image = new int[members.Count];
        for (int i = 0; i < image.Length; i++)
        {
            image[i] = map[members[i]];
        }

        return new(image);
    }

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

    /// <summary>
    /// Its largest proper meets with some sets. For a facet and those of its polyhedron, they are its own facets.
    /// </summary>
    public List<IndexSet> MaximalMeets(List<IndexSet> others)
    {
        if (Count > 64)
        {
            return Maximal(others.Select(Meet).Where(meet => meet.Count < Count));
        }

        List<ulong> maximal = [];
        foreach (var other in others)
        {
            ulong meet = PlacesIn(other);
            if (BitOperations.PopCount(meet) < Count)
            {
                Bits.KeepIfMaximal(maximal, meet);
            }
        }

        return maximal.ConvertAll(At);
    }

    public IndexSet Without(int place)
    {
        var rest = new int[Count - 1];
        for (int i = 0; i < rest.Length; i++)
        {
            rest[i] = Members[i < place ? i : i + 1];
        }

        return new(rest);
    }

    public bool Contains(int member) => Members.AsSpan().Contains(member);

    public bool IsSubsetOf(IndexSet other) => Count <= other.Count && Array.TrueForAll(Members, other.Contains);

    public IndexSet Meet(IndexSet other) => new(Array.FindAll(Members, other.Contains));

    public IndexSet Under(IReadOnlyList<int> map) => Image(Members, map);

    public bool Equals(IndexSet? other) => other is not null && Members.AsSpan().SequenceEqual(other.Members);

    public override bool Equals(object? obj) => Equals(obj as IndexSet);

    public override int GetHashCode() => hash;

    public int CompareTo(IndexSet? other) => Members.AsSpan().SequenceCompareTo(other!.Members);

    private static bool IsAscending(int[] members)
    {
        for (int i = 1; i < members.Length; i++)
        {
            if (members[i - 1] > members[i])
            {
                return false;
            }
        }

        return true;
    }

    // A bit for each of its members that the other has too.
    private ulong PlacesIn(IndexSet other)
    {
        ulong places = 0;
        for (int i = 0, j = 0; i < Members.Length && j < other.Members.Length;)
        {
            int difference = Members[i] - other.Members[j];
            places |= difference == 0 ? 1UL << i : 0;
            i += difference <= 0 ? 1 : 0;
            j += difference >= 0 ? 1 : 0;
        }

        return places;
    }

    private IndexSet At(ulong places)
    {
        var chosen = new int[BitOperations.PopCount(places)];
        for (int k = 0; places != 0; k++, places &= places - 1)
        {
            chosen[k] = Members[BitOperations.TrailingZeroCount(places)];
        }

        return new(chosen);
    }
}
