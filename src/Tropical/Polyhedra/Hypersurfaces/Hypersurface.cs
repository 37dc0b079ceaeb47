using Tropical.Execution;
using Tropical.Numbers;
using Tropical.Polyhedra.Cones;
using Tropical.Polyhedra.Linear;
using Tropical.Polyhedra.Sets;

namespace Tropical.Polyhedra.Hypersurfaces;

/// <summary>
/// A tropical hypersurface, by the costs of its polynomial's terms. It is their corner locus, or for short their locus:
/// the points at which the least cost is attained twice.
/// </summary>
internal sealed class Hypersurface(IEnumerable<Form> terms)
{
    public List<Form> Terms { get; } = [.. terms];

    public int Count => Terms.Count;

    /// <summary>
    /// If not null, a sign for each term. The locus is then only where the least terms have both signs.
    /// </summary>
    public int[]? Signs { get; init; }

    /// <summary>Equal for two polynomials that differ by a monomial factor, or by the order of their terms.</summary>
    public Integer[] Key =>
        Ranked is [int first, ..] ranked
            ?
            [
                .. ranked.SelectMany(i => (Terms[i] - Terms[first]).Entries),
                .. Signs is null ? [] : ranked.Select(i => (Integer)(Signs[i] * Signs[first])),
            ]
            : [];

    /// <summary>The places of its terms, in the order of their entries.</summary>
    public int[] Ranked => [.. Enumerable.Range(0, Count).OrderBy(i => Terms[i])];

    /// <summary>The directions along which all of some hypersurfaces extend.</summary>
    public static Lineality LinealityOf(int length, IEnumerable<Hypersurface> loci) =>
        Lineality.KernelOf(length, loci.SelectMany(locus => locus.Terms.Skip(1).Select(term => term - locus.Terms[0])));

    /// <summary>
    /// For points with a height as their last entry: the inequality that puts the height below a cost.
    /// </summary>
    public static Integer[] Above(Form cost) => [.. cost.Entries, -1];

    public bool Contains(Point point) =>
        Signs is null ? Least([point]).Count > 1 : LeastAt(point).DistinctBy(i => Signs[i]).Count() > 1;

    /// <summary>Whether one cell holds all of some points.</summary>
    public bool Contains(IEnumerable<Point> points) => Least(points).Count > 1;

    /// <summary>The places of the terms that are least at a point.</summary>
    public List<int> LeastAt(Point point)
    {
        var costs = Terms.ConvertAll(term => term[point]);
        var minimum = costs.Min();
        return [.. Enumerable.Range(0, Count).Where(i => costs[i] == minimum)];
    }

    /// <summary>The fan that it is near a point: the terms that are least there, without their constants.</summary>
    public Hypersurface Near(Point point) => new(Least([point]).Select(term => term.WithConstant(0)));

    /// <summary>In some of its coordinates, or in all of them in another order. The first position is 0.</summary>
    public Hypersurface At(int[] positions) => new(Terms.Select(term => term.At(positions))) { Signs = Signs };

    /// <summary>The lower envelope over a region: its points, each with the heights up to the least cost.</summary>
    public Cone Below(Cone region)
    {
        static Integer[] Flat(Integer[] row) => [.. row, 0];
        return new(
            region.Length + 1,
            region.Equations.Select(Flat),
            region.Inequalities.Select(Flat).Concat(Terms.Select(Above))
        );
    }

    /// <summary>The same hypersurface, by those terms alone that are somewhere the only least one.</summary>
    public Hypersurface Vertices() => new(Leading(Cone.Of(Terms[0].Length, [], [Form.One(Terms[0].Length)])));

    /// <summary>The parts into which it cuts a region. On each, one term is least.</summary>
    public IEnumerable<Cone> Cut(Cone region) =>
        Least(region.Generators).Count > 0 || Leading(region) is not [_, _, ..] leading
            ? [region]
            : leading.Select(least => region.Where([], leading.Select(term => term - least)));

    /// <summary>
    /// Its maximal cells within a region. They lie below the faces of the envelope on which two terms meet.
    /// </summary>
    public List<Cone> Within(Cone region)
    {
        var envelope = Below(region);
        var touching = Terms.ConvertAll(term => envelope.RaysOn(Above(term)));
        var pairs = new Dictionary<IndexSet, (Form First, Form Second)>();
        for (int i = 0; i < Count; i++)
        {
            Job.PollCurrent();
            for (int j = 0; j < i; j++)
            {
                pairs.TryAdd(touching[i].Meet(touching[j]), (Terms[i], Terms[j]));
            }
        }
        return IndexSet
            .Maximal(pairs.Keys)
            .ConvertAll(face =>
                region.Where([pairs[face].Second - pairs[face].First], Terms.Select(term => term - pairs[face].First))
            );
    }

    // The terms that are least at all of some points.
    private List<Form> Least(IEnumerable<Point> points)
    {
        var least = Terms;
        foreach (var point in points.TakeWhile(_ => least.Count > 0))
        {
            var minimum = Terms.Min(term => term[point]);
            least = least.FindAll(term => term[point] == minimum);
        }
        return least;
    }

    // One term for each facet of the envelope over a region.
    private List<Form> Leading(Cone region)
    {
        var envelope = Below(region);
        var facets = envelope.Facets().ToHashSet();
        return Terms.FindAll(term => facets.Remove(envelope.RaysOn(Above(term))));
    }
}
