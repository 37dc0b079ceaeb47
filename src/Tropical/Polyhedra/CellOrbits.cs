using System.Runtime.InteropServices;
using Tropical.Execution;
using Tropical.Numbers;

namespace Tropical.Polyhedra;

/// <summary>The images of one maximal cell, each by the numbers of its rays.</summary>
/// <param name="Facets">Of the first image.</param>
internal sealed record Orbit(List<IndexSet> Cells, List<IndexSet> Facets, int Dimension, Integer Multiplicity);

/// <summary>
/// The maximal cells of a complex so far, closed under permutations of the coordinates. Cells come as cones
/// in the orthogonal complement of the lineality space, where each ray has one primitive vector.
/// Workers may read it side by side, while nothing is added.
/// </summary>
internal sealed class CellOrbits(int length, List<Integer[]> lineality, IReadOnlyList<int[]> symmetries)
{
    private readonly Dictionary<Integer[], int> numbers = new(Vectors.Equality);
    private readonly List<int>[] moves = [.. symmetries.Select(_ => new List<int>())];
    private readonly HashSet<IndexSet> cells = [];
    private readonly Dictionary<IndexSet, List<(int Ray, Integer Multiplicity)>> meeting = [];

    /// <summary>One more than the ambient dimension.</summary>
    public int Length => length;

    public List<Integer[]> Lineality => lineality;

    public IReadOnlyList<int[]> Symmetries => symmetries;

    /// <summary>How each symmetry permutes the rays.</summary>
    public IReadOnlyList<IReadOnlyList<int>> Moves => moves;

    public List<Integer[]> Rays { get; } = [];

    public List<Orbit> Orbits { get; } = [];

    /// <summary>One of each orbit.</summary>
    public List<IndexSet> Ridges { get; } = [];

    public int Count => cells.Count;

    /// <summary>Adds a cell with its images, and returns one facet for each new orbit of ridges.</summary>
    public List<IndexSet> Add(Cone cone, Integer multiplicity)
    {
        var map = cone.Rays.ConvertAll(Number);
        var cell = new IndexSet([.. map]);
        if (!cells.Add(cell))
        {
            return [];
        }

        var facets = cone.Facets().ConvertAll(facet => facet.Under(map));
        var ridges = facets.FindAll(IsFinite);
        List<IndexSet> fresh = [];
        var covered = new HashSet<IndexSet>();
        foreach (var ridge in ridges.Where(ridge => !meeting.ContainsKey(ridge) && !covered.Contains(ridge)))
        {
            fresh.Add(ridge);
            covered.UnionWith(ridge.Orbit(moves));
        }

        Orbits.Add(
            new Orbit(Spread(cell, ridges, multiplicity), facets, lineality.Count + cone.Dimension - 1, multiplicity)
        );
        Ridges.AddRange(fresh);
        return fresh;
    }

    /// <summary>Whether a face has a vertex, and so does not lie at infinity.</summary>
    public bool IsFinite(IndexSet face) => Array.Exists(face.Members, ray => !Rays[ray][0].IsZero);

    public AffineSpan SpanOf(IndexSet face) => new(length, RaysOf(face), lineality);

    public Integer[][] RaysOf(IndexSet face) => Array.ConvertAll(face.Members, ray => Rays[ray]);

    public int CellsAt(IndexSet ridge) => meeting[ridge].Count;

    public Ridge RidgeAt(IndexSet ridge) =>
        new(SpanOf(ridge), RaysOf(ridge), meeting[ridge].ConvertAll(cell => (Rays[cell.Ray], cell.Multiplicity)));

    private List<IndexSet> Spread(IndexSet first, List<IndexSet> firstRidges, Integer multiplicity)
    {
        List<IndexSet> orbit = [];
        var pending = new Queue<(IndexSet Cell, List<IndexSet> Ridges)>([(first, firstRidges)]);
        while (pending.TryDequeue(out var next))
        {
            Job.PollCurrent();
            orbit.Add(next.Cell);
            foreach (var ridge in next.Ridges)
            {
                ref var known = ref CollectionsMarshal.GetValueRefOrAddDefault(meeting, ridge, out _);
                known ??= [];
                known.Add((Array.Find(next.Cell.Members, ray => !ridge.Contains(ray)), multiplicity));
            }

            foreach (var move in moves)
            {
                var image = next.Cell.Under(move);
                if (cells.Add(image))
                {
                    pending.Enqueue((image, next.Ridges.ConvertAll(ridge => ridge.Under(move))));
                }
            }
        }

        return orbit;
    }

    // A new ray brings its whole orbit.
    private int Number(Integer[] ray)
    {
        int first = Rays.Count;
        int number = Intern(ray);
        for (int next = first; next < Rays.Count; next++)
        {
            Job.PollCurrent();
            for (int k = 0; k < moves.Length; k++)
            {
                Integer[] image = [.. Rays[next]];
                for (int i = 0; i < symmetries[k].Length; i++)
                {
                    image[1 + symmetries[k][i]] = Rays[next][1 + i];
                }

                moves[k].Add(Intern(image));
            }
        }

        return number;
    }

    private int Intern(Integer[] ray)
    {
        if (numbers.TryAdd(ray, Rays.Count))
        {
            Rays.Add(ray);
        }

        return numbers[ray];
    }
}
