using Tropical.Execution;
using Tropical.Numbers;
using Tropical.Polyhedra.Linear;
using Tropical.Polyhedra.Sets;

namespace Tropical.Polyhedra.Symmetry;

/// <summary>The lexicographically least image of a vector, which names its orbit.</summary>
/// <param name="Move">The permutation that gives the image: its entry i is the vector's entry Move[i].</param>
internal readonly record struct LeastImage(Integer[] Vector, int[] Move, Integer OrbitSize);

/// <summary>
/// Permutations of the positions of a vector, held as Sims's chain of stabilizers. The group is never listed.
/// </summary>
internal sealed class PermutationGroup
{
    public static readonly IEqualityComparer<int[]> SameEntries = EqualityComparer<int[]>.Create(
        (a, b) => a.AsSpan().SequenceEqual(b),
        IndexSet.Hash
    );

    private readonly int[] identity;

    // For each k and j, an element that fixes the positions before k and takes k to j.
    private readonly Dictionary<int, int[]>[] cosets;

    public PermutationGroup(int length, IEnumerable<int[]> generators)
    {
        identity = [.. Enumerable.Range(0, length)];
        cosets = Array.ConvertAll(identity, k => new Dictionary<int, int[]> { [k] = identity });
        Generators = [.. generators];
        Close();
        Order = cosets.Aggregate(Integer.One, (order, level) => order * level.Count);
    }

    public IReadOnlyList<int[]> Generators { get; }

    public Integer Order { get; }

    public bool IsTrivial => Order.IsOne;

    /// <summary>The group that acts on points, from permutations of the coordinates.</summary>
    public static PermutationGroup OnPoints(int coordinates, IReadOnlyList<IReadOnlyList<int>> permutations) =>
        permutations.All(images => IsPermutation(images, coordinates))
            ? new(coordinates + 1, permutations.Select(images => (int[])[0, .. images.Select(image => image + 1)]))
            : throw new InputException($"A symmetry must list each of 0 to {coordinates - 1} once.");

    public static bool IsPermutation(IReadOnlyList<int> images, int count) =>
        images.Order().SequenceEqual(Enumerable.Range(0, count));

    public static int[] Inverse(int[] permutation)
    {
        var inverse = new int[permutation.Length];
        for (int i = 0; i < inverse.Length; i++)
        {
            inverse[permutation[i]] = i;
        }

        return inverse;
    }

    /// <summary>Finds a vector's least image, position by position, keeping all images that tie so far.</summary>
    /// <param name="stabilizer">Receives generators of the vector's stabilizer.</param>
    public LeastImage Least(Integer[] vector, List<int[]>? stabilizer = null)
    {
        if (IsTrivial)
        {
            return new(vector, identity, 1);
        }

        List<Image> images = [new(Ranks(vector), identity)];
        for (int k = 0; k < cosets.Length; k++)
        {
            images = images.Count == 1 && cosets[k].Count == 1 ? images : LeastAt(k, images, stabilizer);
        }

        return new(vector.At(images[0].Move), images[0].Move, Order / images[0].Ways);
    }

    public PermutationGroup StabilizerOf(Integer[] vector)
    {
        List<int[]> elements = [];
        _ = Least(vector, elements);
        return SpannedBy(elements);
    }

    /// <summary>The stabilizer of a point in any action of the group, by Schreier's lemma.</summary>
    /// <param name="imageOf">The image of a point under the generator with the given index.</param>
    public PermutationGroup StabilizerOf<TPoint>(TPoint point, Func<TPoint, int, TPoint> imageOf)
        where TPoint : notnull
    {
        var reached = new Dictionary<TPoint, int[]> { [point] = identity };
        List<int[]> elements = [];
        for (var pending = new Queue<TPoint>([point]); pending.TryDequeue(out var next);)
        {
            for (int i = 0; i < Generators.Count; i++)
            {
                var (image, move) = (imageOf(next, i), Compose(reached[next], Generators[i]));
                if (reached.TryAdd(image, move))
                {
                    pending.Enqueue(image);
                }
                else
                {
                    elements.Add(Compose(move, Inverse(reached[image])));
                }
            }
        }

        return reached.Count == 1 ? this : SpannedBy(elements);
    }

    /// <summary>Whether another group is a subgroup of this one.</summary>
    public bool Contains(PermutationGroup other) => other.Generators.All(element => Contains(0, element));

    /// <summary>
    /// One element for each distinct image of a vector. The vector at an element's positions is the image.
    /// </summary>
    public IEnumerable<int[]> Moves(Integer[] vector)
    {
        int[] ranks = Ranks(vector);
        var seen = new HashSet<int[]>(SameEntries) { ranks };
        var pending = new Queue<int[]>([identity]);
        while (pending.TryDequeue(out int[]? move))
        {
            Job.PollCurrent();
            yield return move;
            foreach (int[] generator in Generators)
            {
                int[] next = Compose(move, generator);
                if (seen.Add(Compose(ranks, next)))
                {
                    pending.Enqueue(next);
                }
            }
        }
    }

    private static int[] Compose(int[] outer, int[] inner)
    {
        var composed = new int[inner.Length];
        for (int i = 0; i < composed.Length; i++)
        {
            composed[i] = outer[inner[i]];
        }

        return composed;
    }

    private static int[] Ranks(Integer[] vector)
    {
        Integer[] sorted = [.. vector];
        Array.Sort(sorted);
        return Array.ConvertAll(vector, entry => Array.BinarySearch(sorted, entry));
    }

    private PermutationGroup SpannedBy(List<int[]> elements) =>
        elements.Aggregate(new PermutationGroup(identity.Length, []), (group, element) =>
            group.Contains(0, element) ? group : new(identity.Length, [.. group.Generators, element])
        );

    private List<Image> LeastAt(int k, List<Image> images, List<int[]>? stabilizer)
    {
        int least = int.MaxValue;
        foreach (var image in images)
        {
            foreach (int j in cosets[k].Keys)
            {
                least = Math.Min(least, image.Ranks[j]);
            }
        }

        if (cosets[k].Count == 1)
        {
            images.RemoveAll(image => image.Ranks[k] != least);
            return images;
        }

        var next = new Dictionary<int[], Image>(SameEntries);
        foreach (var image in images)
        {
            Job.PollCurrent();
            foreach (var (j, element) in cosets[k])
            {
                if (image.Ranks[j] != least)
                {
                    continue;
                }

                int[] ranks = Compose(image.Ranks, element);
                if (next.TryGetValue(ranks, out var same))
                {
                    same.Ways += image.Ways;
                    stabilizer?.Add(Compose(Compose(image.Move, element), Inverse(same.Move)));
                }
                else
                {
                    next[ranks] = new Image(ranks, Compose(image.Move, element)) { Ways = image.Ways };
                }
            }
        }

        return [.. next.Values];
    }

    // The Schreier-Sims algorithm in Knuth's form. A level's new generator is multiplied by each of its cosets, and a
    // new coset by each of its generators. A product in a known coset is reduced, and passed to the next level.
    private void Close()
    {
        var strong = Array.ConvertAll(identity, _ => new List<int[]>());
        var pending = new Stack<(int Level, int[] Element, bool IsGenerator)>(Generators.Select(g => (0, g, true)));
        while (pending.TryPop(out var next))
        {
            Job.PollCurrent();
            var (k, element, isGenerator) = next;
            if (isGenerator && !Contains(k, element))
            {
                strong[k].Add(element);
                cosets[k].Values.ToList().ForEach(coset => pending.Push((k, Compose(element, coset), false)));
            }
            else if (!isGenerator && cosets[k].TryAdd(element[k], element))
            {
                strong[k].ForEach(generator => pending.Push((k, Compose(generator, element), false)));
            }
            else if (!isGenerator)
            {
                pending.Push((k + 1, Compose(Inverse(cosets[k][element[k]]), element), true));
            }
        }
    }

    private bool Contains(int level, int[] element)
    {
        for (int k = level; k < cosets.Length; k++)
        {
            if (!cosets[k].TryGetValue(element[k], out int[]? coset))
            {
                return false;
            }

            element = element[k] == k ? element : Compose(Inverse(coset), element);
        }

        return true;
    }

    /// <summary>An image so far, by the ranks of its entries, and the number of elements that give it.</summary>
    private sealed record Image(int[] Ranks, int[] Move)
    {
        public Integer Ways { get; set; } = 1;
    }
}
