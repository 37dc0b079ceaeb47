namespace Tropical.Polyhedra.Sets;

/// <summary>Classes of the numbers from 0 up, which start apart and can be joined.</summary>
internal sealed class Partition(int count)
{
    private readonly int[] parents = [.. Enumerable.Range(0, count)];

    public bool AreJoined(int a, int b) => Root(a) == Root(b);

    public void Join(int a, int b) => parents[Root(a)] = Root(b);

    /// <summary>Each in increasing order, and all by their least members.</summary>
    public List<int[]> Classes() => [.. Enumerable.Range(0, count).GroupBy(Root).Select(members => members.ToArray())];

    private int Root(int a)
    {
        while (parents[a] != a)
        {
            parents[a] = parents[parents[a]];
            a = parents[a];
        }

        return a;
    }
}
