namespace Tropical.Polyhedra.Sets;

/// <summary>Finds those of some sets that contain another.</summary>
internal sealed class Holders(IndexSet[] sets)
{
    private readonly ILookup<int, int> byMember = sets.Index()
        .SelectMany(set => set.Item.Members, (set, member) => (set.Index, Member: member))
        .ToLookup(pair => pair.Member, pair => pair.Index);

    /// <summary>The numbers of the sets that contain one that is not empty.</summary>
    public IEnumerable<int> Of(IndexSet part) =>
        byMember[part.Members.MinBy(member => byMember[member].Count())].Where(i => part.IsSubsetOf(sets[i]));
}
