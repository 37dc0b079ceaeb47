using System.Runtime.InteropServices;
using Tropical.Execution;
using Tropical.Polyhedra.Linear;
using Tropical.Polyhedra.Sets;

namespace Tropical.Polyhedra.Symmetry;

/// <summary>Numbers for rays, so that a cell is a set of numbers.</summary>
internal sealed class RayTable
{
    private readonly Dictionary<Point, int> numbers = [];

    public List<Point> Rays { get; } = [];

    public int Number(Point ray)
    {
        ref int number = ref CollectionsMarshal.GetValueRefOrAddDefault(numbers, ray, out bool known);
        if (!known)
        {
            number = Rays.Count;
            Rays.Add(ray);
        }

        return number;
    }

    public IndexSet SetOf(Point[] rays) => new(Array.ConvertAll(rays, Number));

    public Point[] RaysOf(IndexSet face) => Array.ConvertAll(face.Members, ray => Rays[ray]);

    /// <summary>Adds all images of the rays, and returns how each generator permutes the numbers.</summary>
    public List<int>[] CloseUnder(PermutationGroup group)
    {
        List<int>[] moves = [.. group.Generators.Select(_ => new List<int>())];
        for (int next = 0; next < Rays.Count; next++)
        {
            Job.PollCurrent();
            for (int k = 0; k < moves.Length; k++)
            {
                moves[k].Add(Number(Rays[next].At(group.Generators[k])));
            }
        }

        return moves;
    }
}
