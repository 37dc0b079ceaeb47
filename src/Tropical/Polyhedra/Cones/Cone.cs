using Tropical.Execution;
using Tropical.Numbers;
using Tropical.Polyhedra.Linear;
using Tropical.Polyhedra.Sets;

namespace Tropical.Polyhedra.Cones;

/// <summary>
/// A rational cone, found from its constraints by Motzkin's double description, on plain vectors. A polyhedron is the
/// cone over it, whose rays are <see cref="Point"/>s and whose constraints are <see cref="Form"/>s.
/// </summary>
internal sealed class Cone
{
    // For each ray, a bit for each kept inequality on which it lies.
    private List<ulong[]> tight = [];

    /// <summary>The vectors on which the equations vanish and the inequalities are not negative.</summary>
    public Cone(int length, IEnumerable<Integer[]> equations, IEnumerable<Integer[]> inequalities)
    {
        Length = length;
        Lineality = [.. Enumerable.Range(0, length).Select(i => Vectors.Unit(length, i))];
        Constrain(equations, inequalities);
    }

    private Cone(Cone other)
    {
        (Length, Lineality, Rays) = (other.Length, [.. other.Lineality], [.. other.Rays]);
        (Equations, Inequalities) = ([.. other.Equations], [.. other.Inequalities]);
        tight = other.tight.ConvertAll<ulong[]>(set => [.. set]);
    }

    public int Length { get; }

    public List<Integer[]> Lineality { get; }

    /// <summary>Primitive, and one for each extreme ray modulo the lineality space.</summary>
    public List<Integer[]> Rays { get; private set; } = [];

    /// <summary>The constraints that changed the cone when they came.</summary>
    public List<Integer[]> Equations { get; } = [];

    public List<Integer[]> Inequalities { get; } = [];

    public int Dimension =>
        Enumerable.Range(0, Inequalities.Count).Any(bit => tight.TrueForAll(set => set.Has(bit)))
            ? Lineality.Count + Lattice.Echelon(Rays).Count
            : Length - Equations.Count;

    public Point InteriorPoint => new(Vectors.Sum(Length, Rays).Primitive());

    /// <summary>The vertices and rays of the polyhedron below it.</summary>
    public Point[] Points => [.. Rays.Select(ray => new Point(ray))];

    /// <summary>The rays, and both ends of each line.</summary>
    public IEnumerable<Point> Generators =>
        Rays.Concat(Lineality).Concat(Lineality.Select(line => line.Negated())).Select(ray => new Point(ray));

    /// <summary>
    /// The cone over the polyhedron that some forms cut out. They must rule out negative denominators.
    /// </summary>
    public static Cone Of(int length, IEnumerable<Form> equations, IEnumerable<Form> inequalities) =>
        new(length, equations.Select(form => form.Entries), inequalities.Select(form => form.Entries));

    /// <summary>The part on which more forms are zero, or at least zero.</summary>
    public Cone Where(IEnumerable<Form> equations, IEnumerable<Form> inequalities) =>
        With([.. equations.Select(form => form.Entries)], inequalities.Select(form => form.Entries));

    /// <summary>Its facets, each by the places of its rays.</summary>
    public List<IndexSet> Facets()
    {
        List<int> all = [.. Enumerable.Range(0, Rays.Count)];
        List<IndexSet> faces = new(Inequalities.Count);
        for (int bit = 0; bit < Inequalities.Count; bit++)
        {
            Job.PollCurrent();
            faces.Add(new([.. all.FindAll(ray => tight[ray].Has(bit))]));
        }

        return new IndexSet([.. all]).MaximalMeets(faces);
    }

    public IndexSet RaysOn(Integer[] hyperplane)
    {
        Job.PollCurrent();
        return new([.. Enumerable.Range(0, Rays.Count).Where(i => hyperplane.Dot(Rays[i]).IsZero)]);
    }

    public Cone With(IReadOnlyCollection<Integer[]> equations, IEnumerable<Integer[]> inequalities)
    {
        // Equations must come before all inequalities.
        if (equations.Count > 0 && Inequalities.Count > 0)
        {
            return new(Length, Equations.Concat(equations), Inequalities.Concat(inequalities));
        }

        var cone = new Cone(this);
        cone.Constrain(equations, inequalities);
        return cone;
    }

    /// <summary>Cuts it in place, while it is still being made.</summary>
    public void Constrain(IEnumerable<Integer[]> equations, IEnumerable<Integer[]> inequalities)
    {
        foreach (var equation in equations)
        {
            if (TakeLine(equation) is not null)
            {
                Equations.Add(equation);
            }
        }

        foreach (var inequality in inequalities)
        {
            Cut(inequality);
        }
    }

    private static bool Covers(ulong[] a, ulong[] b, ulong[] third)
    {
        for (int w = 0; w < a.Length; w++)
        {
            if ((a[w] & b[w] & ~third[w]) != 0)
            {
                return false;
            }
        }

        return true;
    }

    // If a line crosses the hyperplane, everything is moved along it into the hyperplane. Returns its positive end.
    private Integer[]? TakeLine(Integer[] normal)
    {
        Job.PollCurrent();
        for (int i = 0; i < Lineality.Count; i++)
        {
            if (!normal.Dot(Lineality[i]).IsZero)
            {
                return MoveAlong(i, normal);
            }
        }

        return null;
    }

    private Integer[] MoveAlong(int crossing, Integer[] normal)
    {
        var end = normal.Dot(Lineality[crossing]).Sign > 0 ? Lineality[crossing] : Lineality[crossing].Negated();
        var height = normal.Dot(end);
        Integer[] Moved(Integer[] vector) =>
            normal.Dot(vector) is { IsZero: false } value
                ? Vectors.PrimitiveCombination(height, vector, -value, end)
                : vector;
        Lineality.RemoveAt(crossing);
        for (int i = crossing; i < Lineality.Count; i++)
        {
            Lineality[i] = Moved(Lineality[i]);
        }

        for (int i = 0; i < Rays.Count; i++)
        {
            Rays[i] = Moved(Rays[i]);
        }

        return end;
    }

    private void Cut(Integer[] normal)
    {
        if (TakeLine(normal) is { } end)
        {
            int bit = Keep(normal);
            tight.ForEach(set => set[bit / 64] |= 1UL << bit);
            Rays.Add(end);
            tight.Add([.. Enumerable.Repeat(ulong.MaxValue, bit / 64), (1UL << bit) - 1]);
        }
        else if (Rays.Exists(ray => normal.Dot(ray).Sign < 0))
        {
            CutRays(normal, Keep(normal));
        }
    }

    private void CutRays(Integer[] normal, int bit)
    {
        var values = Rays.ConvertAll(normal.Dot);
        List<(Integer[] Ray, ulong[] Tight)> crossings = [];
        for (int inside = 0; inside < values.Count; inside++)
        {
            Job.PollCurrent();
            for (int outside = 0; outside < values.Count && values[inside].Sign > 0; outside++)
            {
                if (values[outside].Sign < 0 && AreAdjacent(inside, outside))
                {
                    var ray = Vectors.PrimitiveCombination(
                        values[inside],
                        Rays[outside],
                        -values[outside],
                        Rays[inside]
                    );
                    ulong[] set = [.. tight[inside].Zip(tight[outside], (a, b) => a & b)];
                    set[bit / 64] |= 1UL << bit;
                    crossings.Add((ray, set));
                }
            }
        }

        for (int i = 0; i < values.Count; i++)
        {
            tight[i][bit / 64] |= values[i].IsZero ? 1UL << bit : 0;
        }

        Rays = [.. Rays.Where((_, i) => values[i].Sign >= 0), .. crossings.Select(crossing => crossing.Ray)];
        tight = [.. tight.Where((_, i) => values[i].Sign >= 0), .. crossings.Select(crossing => crossing.Tight)];
    }

    // Two rays span an edge unless a third lies on every inequality that they share.
    private bool AreAdjacent(int first, int second)
    {
        for (int third = 0; third < tight.Count; third++)
        {
            if (third != first && third != second && Covers(tight[first], tight[second], tight[third]))
            {
                return false;
            }
        }

        return true;
    }

    private int Keep(Integer[] inequality)
    {
        int bit = Inequalities.Count;
        Inequalities.Add(inequality);
        tight = bit % 64 == 0 ? tight.ConvertAll<ulong[]>(set => [.. set, 0]) : tight;
        return bit;
    }
}
