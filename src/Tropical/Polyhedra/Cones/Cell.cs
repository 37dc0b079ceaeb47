using Tropical.Numbers;
using Tropical.Polyhedra.Linear;
using Tropical.Polyhedra.Sets;

namespace Tropical.Polyhedra.Cones;

/// <summary>
/// A polyhedron: the hull of some vertices and rays, plus the lineality space of its complex. Its facets and its
/// constraints are found when they are first needed, and then kept.
/// </summary>
/// <param name="rays">The extreme rays of the cone over it: distinct, primitive, and orthogonal to the lines.</param>
/// <param name="multiplicity">Zero if it has none.</param>
internal sealed class Cell(Point[] rays, Lineality lines, Integer multiplicity = default)
{
    private List<IndexSet>? facets;
    private int rank;

    /// <summary>Its vertices, and its rays as points at infinity.</summary>
    public Point[] Rays => rays;

    public Lineality Lines => lines;

    public Integer Multiplicity => multiplicity;

    /// <summary>Its multiplicity, or 1 if it has none.</summary>
    public Integer Weight => multiplicity.IsZero ? 1 : multiplicity;

    /// <summary>The rank of its rays. It is 1 for a translate of the lineality space.</summary>
    public int Rank
    {
        get => rank > 0 ? rank : rank = OwnPivots.Length;
        init => rank = value;
    }

    public int Dimension => lines.Dimension + Rank - 1;

    /// <summary>Those of the cone over it, each by the places of its rays. One may lie at infinity.</summary>
    public List<IndexSet> Facets
    {
        get => facets ??= FindFacets();
        init => facets = value;
    }

    /// <summary>An interior point. It tells the cells of a complex apart, and moves with them.</summary>
    public Point Centre => Point.Centre(rays);

    /// <summary>Equal for cells with the same rays and multiplicity, whatever their complexes.</summary>
    public Integer[] Key => [multiplicity, rays.Length, .. rays.Order().SelectMany(ray => ray.Entries)];

    public AffineSpan Span => field ??= new(rays, lines.Directions);

    /// <summary>A basis of the integer vectors along it.</summary>
    public List<Integer[]> Directions => field ??= Lattice.Kernel(Length - 1, Span.Across);

    /// <summary>Those of its span. They depend on the span alone.</summary>
    public List<Form> Equations => field ??= FindEquations();

    /// <summary>One for each facet. They describe it within its span.</summary>
    public List<Form> Inequalities => field ??= FindInequalities();

    /// <summary>The inequalities, and both sides of each equation.</summary>
    public List<Form> Walls => field ??= [.. Equations, .. Equations.Select(equation => -equation), .. Inequalities];

    private int Length => lines.Length;

    private int[] OwnPivots => field ??= Pivots(rays);

    /// <summary>The polyhedron below a cone that is orthogonal to the lines.</summary>
    public static Cell Of(Cone cone, Lineality lines, Integer multiplicity) =>
        new(cone.Points, lines, multiplicity) { Facets = cone.Facets(), Rank = cone.Dimension };

    /// <summary>The hull of any points that are orthogonal to the lines, or null if it has more lines.</summary>
    public static Cell? HullOf(IEnumerable<Point> points, Lineality lines, Integer multiplicity)
    {
        var hull = new Cell([.. points.Where(point => !point.Entries.IsZero()).Distinct()], lines, multiplicity);
        // A ray is extreme if it alone lies on all the facets that hold it. A cone with a line has no such ray.
        Point[] extreme = [.. hull.Rays.Where((_, place) => hull.FaceAround(new([place])).Count == 1)];
        return extreme.Length == 0 ? null
            : extreme.Length == hull.Rays.Length ? hull
            : new(extreme, lines, multiplicity);
    }

    /// <summary>Whether a face has a vertex, and so does not lie at infinity.</summary>
    public static bool IsFinite(Point[] face) => Array.Exists(face, ray => ray.IsFinite);

    public Point[] RaysOf(IndexSet face) => Array.ConvertAll(face.Members, place => rays[place]);

    /// <summary>The smallest face that has the rays at some places.</summary>
    public IndexSet FaceAround(IndexSet places) =>
        Facets
            .Where(places.IsSubsetOf)
            .Aggregate(new IndexSet([.. Enumerable.Range(0, rays.Length)]), (face, facet) => face.Meet(facet));

    public Cell WithMultiplicity(Integer other) => new(rays, lines, other) { facets = facets, rank = rank };

    /// <summary>Its image under a bijective linear map, which has the same facets.</summary>
    /// <param name="imageLines">The image of its lines, if the map does not keep them.</param>
    public Cell Mapped(Converter<Point, Point> map, Lineality? imageLines = null) =>
        new(Array.ConvertAll(rays, map), imageLines ?? lines, multiplicity) { facets = facets, rank = rank };

    /// <summary>Its image under a permutation of the coordinates that keeps its lines.</summary>
    public Cell At(int[] permutation) => Mapped(ray => ray.At(permutation));

    /// <summary>The cone over it, orthogonal to some of its lines.</summary>
    public Cone Across(Lineality some) => Cone.Of(Length, Equations.Concat(some.Normals), Inequalities);

    public bool Contains(Point point) =>
        Equations.TrueForAll(equation => equation[point].IsZero) && ContainsWithinItsSpan(point);

    public bool ContainsWithinItsSpan(Point point) => Inequalities.TrueForAll(wall => wall[point].Sign >= 0);

    /// <summary>The same as <see cref="Equations"/>, for a caller with too many cells to keep them.</summary>
    public List<Form> FindEquations() =>
        Lattice
            .Equations(Length, Lattice.Echelon(lines.Basis.Concat(rays).Select(ray => ray.Entries)))
            .ConvertAll(row => new Form(row));

    // A span projects isomorphically onto these coordinates. There a cone has full dimension, and is cheap to dualize.
    private static int[] Pivots(IEnumerable<Point> span) =>
        [.. Lattice.Echelon(span.Select(ray => ray.Entries)).Select(Lattice.Pivot)];

    private List<IndexSet> FindFacets()
    {
        var all = new IndexSet([.. Enumerable.Range(0, rays.Length)]);
        int[] pivots = OwnPivots;
        rank = pivots.Length;
        if (rank == rays.Length)
        {
            return [.. all.Members.Select(all.Without)];
        }
        var narrow = Array.ConvertAll(rays, ray => ray.Entries.At(pivots));
        return new Cone(rank, [], narrow).Rays.ConvertAll(normal => new IndexSet(
            Array.FindAll(all.Members, place => normal.Dot(narrow[place]).IsZero)
        ));
    }

    private List<Form> FindInequalities()
    {
        int[] pivots = Pivots(rays.Concat(lines.Basis));
        Integer[] Narrow(Point ray) => ray.Entries.At(pivots);
        var dual = new Cone(pivots.Length, lines.Basis.Select(Narrow), rays.Select(Narrow));
        return dual.Rays.ConvertAll(normal => new Form(normal.Spread(pivots, Length)));
    }
}
