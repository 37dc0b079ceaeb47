using Tropical.Execution;
using Tropical.Geometry;
using Tropical.Numbers;
using Tropical.Polyhedra.Complexes;
using Tropical.Polyhedra.Cones;
using Tropical.Polyhedra.Hypersurfaces;
using Tropical.Polyhedra.Linear;
using Tropical.Polynomials;

namespace Tropical.Varieties;

/// <summary>
/// The links of any variety. The tropical curve at a ridge lies on the hypersurface of each initial form, so those are
/// intersected, the shortest first. Where that leaves cones wider than rays, the curve is sliced.
/// </summary>
/// <param name="generators">The generators' hypersurfaces, which hold the variety too.</param>
internal sealed class CurveLinks(CellMaker cells, List<Hypersurface>? generators = null) : Links(cells)
{
    // Beyond these, slicing costs less than intersecting hypersurfaces.
    private const int MostCones = 64;
    private const int LongestForm = 40;

    protected override IEnumerable<Integer[]> Directions(InitialForms forms, Ridge ridge)
    {
        // These coordinates parametrize the directions across the ridge.
        int[] free = ridge.Span.Others;
        int length = free.Length + 1;
        Form Restricted(Monomial m, Monomial over)
        {
            var entries = new Integer[length];
            for (int i = 0; i < free.Length; i++)
            {
                entries[i + 1] = m[free[i]] - over[free[i]];
            }
            return new(entries);
        }

        // The link lies at infinity.
        HashSet<Point> rays = [];
        var binomials = forms
            .Supports.FindAll(support => support.Length == 2)
            .Select(pair => Restricted(pair[1], pair[0]));
        var wide = Sift([Cone.Of(length, binomials.Prepend(Form.One(length)), [])], rays);
        var longer = forms.Supports.FindAll(support => support.Length > 2);
        longer.Sort((a, b) => a.Length - b.Length);
        int[] places = [0, .. free.Select(i => i + 1)];
        var ofForms = longer
            .TakeWhile(support => support.Length <= LongestForm)
            .Select(support => new Hypersurface(support.Select(m => Restricted(m, support[0]))));
        var ofGenerators = (generators ?? []).Select(locus => locus.Near(ridge.Span.Point).At(places));
        foreach (var locus in ofForms.Concat(ofGenerators).TakeWhile(_ => wide.Count is > 0 and <= MostCones))
        {
            wide =
                locus.Count > LongestForm
                    ? wide
                    : Sift(
                        wide.SelectMany(cone => locus.Contains(cone.Generators) ? [cone] : locus.Within(cone)),
                        rays
                    );
        }

        // Hofmann and Ren: the rays with a coordinate of one sign are the tropical points of the slice x = t or x =
        // 1/t.
        while (wide.Count > 0)
        {
            int coordinate = Lattice.Pivot(wide[0].Generators.First().Numerators);
            foreach (
                int sign in wide.SelectMany(cone => cone.Generators)
                    .Select(ray => ray.Entries[coordinate + 1].Sign)
                    .Where(sign => sign != 0)
                    .Distinct()
            )
            {
                var points = forms.PointsOf(new Slice(free.Length, [coordinate], [sign]), free, Cells.Job);
                rays.UnionWith(
                    (points ?? throw new UnluckyException("a link was no curve")).Select(point =>
                        Point.AtInfinity(point.Numerators).Primitive
                    )
                );
            }

            wide = Sift(wide.Select(cone => cone.With([Vectors.Unit(length, coordinate + 1)], [])), rays);
        }

        return rays.Select(ray => ray.Spread(free, Cells.Coordinates + 1))
            .Where(ray => forms.Supports.TrueForAll(support => IsTied(support, ray)))
            .Select(ray => ray.Numerators);
    }

    // Keeps the rays and lines, and returns the wider cones.
    private static List<Cone> Sift(IEnumerable<Cone> cones, HashSet<Point> rays)
    {
        List<Cone> wide = [];
        foreach (var cone in cones)
        {
            if (cone.Rays.Count + cone.Lineality.Count <= 1)
            {
                rays.UnionWith(cone.Generators);
            }
            else
            {
                wide.Add(cone);
            }
        }

        return wide;
    }

    // Whether two monomials have the least weight.
    private static bool IsTied(Monomial[] support, Point vector)
    {
        (Integer least, int count) = (0, 0);
        foreach (var monomial in support)
        {
            var cost = new Term(monomial, support[0], 0).CostAt(vector);
            (least, count) = cost < least ? (cost, 1) : (least, cost == least ? count + 1 : count);
        }

        return count > 1;
    }
}
