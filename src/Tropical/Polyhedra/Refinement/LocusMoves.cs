using Tropical.Numbers;
using Tropical.Polyhedra.Hypersurfaces;
using Tropical.Polyhedra.Linear;

namespace Tropical.Polyhedra.Refinement;

/// <summary>How permutations of the coordinates permute the forms of some distinct corner loci.</summary>
internal sealed class LocusMoves
{
    private readonly List<Hypersurface> loci;
    private readonly Dictionary<Integer[], int> numbers = new(Vectors.Equality);

    public LocusMoves(List<Hypersurface> loci)
    {
        (this.loci, Starts) = (loci, FormTable.StartsOf(loci));
        Signs = FormSigns.Of(loci);
        for (int i = 0; i < loci.Count; i++)
        {
            numbers[loci[i].Key] = i;
        }
    }

    /// <summary>The first form of each locus, and then the count.</summary>
    public int[] Starts { get; }

    public FormSigns Signs { get; }

    /// <summary>The image of each form, or null if some locus goes to none of them.</summary>
    public int[]? OnForms(int[] move)
    {
        int[] images = new int[Starts[^1]];
        for (int i = 0; i < loci.Count; i++)
        {
            var moved = loci[i].At(move);
            if (!numbers.TryGetValue(moved.Key, out int image))
            {
                return null;
            }

            foreach (var (from, to) in moved.Ranked.Zip(loci[image].Ranked))
            {
                images[Starts[i] + from] = Starts[image] + to;
            }
        }

        return images;
    }
}
