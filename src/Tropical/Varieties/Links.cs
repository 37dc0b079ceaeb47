using Tropical.Execution;
using Tropical.Numbers;
using Tropical.Polyhedra;
using Tropical.Polynomials;

namespace Tropical.Varieties;

/// <summary>
/// The cells of a tropical variety at a ridge. Modulo the ridge, its initial ideal is a curve over the
/// residue field. Directions that may be that curve's rays are listed, and each is then tested.
/// </summary>
internal sealed class Links<T, TResidue>(InitialIdeals<T, TResidue> initial) : INeighbours<T>
{
    // Beyond these, slicing costs less than intersecting hypersurfaces.
    private const int MostCones = 64;
    private const int LongestForm = 40;

    public int MostAtARidge => int.MaxValue;

    public List<GroebnerCell<T>> Beyond(GroebnerCell<T> cell, Ridge ridge)
    {
        var span = ridge.Span;
        var forms = initial.At(cell, span.Point);
        var seen = ridge.Known.Select(known => span.ClassOf(span.Towards(known.Ray))).ToHashSet(Vectors.Equality);
        List<GroebnerCell<T>> found = [];
        foreach (
            var direction in forms.TrueForAll(f => f.Lead.Degree == 1)
                ? OfLinearSpace(forms)
                : OfCurve(forms, span.Others)
        )
        {
            if (
                span.ClassOf(direction) is var across
                && !across.IsZero()
                && seen.Add(across)
                && initial.Beyond(forms, span, direction) is (var leads, { IsZero: false } multiplicity)
            )
            {
                found.Add(initial.Cells.Flip(cell, span.Point, direction, leads) with { Multiplicity = multiplicity });
            }
        }

        return found;
    }

    public Cone PartOf(GroebnerCell<T> cell) => cell.Cone;

    // Keeps the rays and lines, and returns the wider cones.
    private static List<Cone> Sift(IEnumerable<Cone> cones, HashSet<Integer[]> rays)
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

    // The rays of a linear space are its matroid's parallel classes: the coordinates that are proportional on it.
    private IEnumerable<Integer[]> OfLinearSpace(List<Polynomial<TResidue>> forms)
    {
        var field = initial.Domain.Field;
        int count = initial.Cells.Ideal.Algebra.Variables;
        var values = new Polynomial<TResidue>[count];
        for (int i = 0; i < count; i++)
        {
            var variable = Monomial.Variable(count, i);
            var solved = forms.Find(f => f.Lead.Equals(variable));
            var value = solved is null
                ? new Polynomial<TResidue>([variable], [field.One])
                : Polynomial<TResidue>.Of(solved.Terms.Skip(1));
            values[i] = value.Sorted(field, TermOrder.DegRevLex(initial.Cells.Ideal.Algebra)).Monic(field);
        }

        bool AreEqual(Polynomial<TResidue> f, Polynomial<TResidue> g) =>
            f.Monomials.SequenceEqual(g.Monomials)
            && f.Coefficients.Zip(g.Coefficients, field.Subtract).All(field.IsZero);
        foreach (var value in values)
        {
            // The homogenizing variable keeps weight 0.
            Integer[] members = Array.ConvertAll(values, other => (Integer)(AreEqual(value, other) ? 1 : 0));
            yield return Array.ConvertAll(members[..initial.Cells.Coordinates], member =>
                count > initial.Cells.Coordinates ? member - members[^1] : member
            );
        }
    }

    private IEnumerable<Integer[]> OfCurve(List<Polynomial<TResidue>> forms, int[] free)
    {
        var curve = forms.ConvertAll(f => f.Renumbered(free));
        var supports = curve
            .OrderBy(f => f.Length)
            .Select(f => f.Monomials.Select(m => Array.ConvertAll(m.Exponents.ToArray(), e => (Integer)e)).ToList())
            .ToList();
        var rays = new HashSet<Integer[]>(Vectors.Equality);
        var binomials = supports
            .Where(support => support.Count == 2)
            .Select(support => Vectors.Combine(1, support[0], -1, support[1]));
        var wide = Sift([new Cone(free.Length, binomials, [])], rays);
        foreach (
            var support in supports
                .Where(support => support.Count is > 2 and <= LongestForm)
                .TakeWhile(_ => wide.Count is > 0 and <= MostCones)
        )
        {
            wide = Sift(
                wide.SelectMany(cone =>
                    CornerLocus.Contains(support, cone.Generators) ? [cone] : CornerLocus.Within(cone, support)
                ),
                rays
            );
        }

        // Hofmann and Ren: the rays with a coordinate of one sign are the tropical points of the slice x = t or x =
        // 1/t.
        while (wide.Count > 0)
        {
            int coordinate = Lattice.Pivot(wide[0].Generators.First());
            foreach (
                int sign in wide.SelectMany(cone => cone.Generators)
                    .Select(ray => ray[coordinate].Sign)
                    .Where(sign => sign != 0)
                    .Distinct()
            )
            {
                var points = Slice.OverConstants(
                    initial.Domain,
                    curve,
                    new Slice(free.Length, [coordinate], [sign]),
                    initial.Cells.Job
                );
                rays.UnionWith(
                    (points ?? throw new UnluckyException("a link was no curve")).Select(point =>
                        point[1..].Primitive()
                    )
                );
            }

            wide = Sift(wide.Select(cone => cone.With([Vectors.Unit(free.Length, coordinate)], [])), rays);
        }

        foreach (var ray in rays.Where(ray => supports.TrueForAll(support => CornerLocus.Contains(support, [ray]))))
        {
            var direction = new Integer[initial.Cells.Coordinates];
            for (int i = 0; i < free.Length; i++)
            {
                direction[free[i]] = ray[i];
            }

            yield return direction;
        }
    }
}
