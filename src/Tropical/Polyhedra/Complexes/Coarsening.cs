using Tropical.Execution;
using Tropical.Numbers;

namespace Tropical.Polyhedra;

/// <summary>
/// The coarsest cells on a weighted set. Two maximal cells merge across a ridge if they have the same span and
/// multiplicity, and no other cell holds the ridge. In a coarsest structure each class of merged cells would be one
/// cell, so it exists exactly if the classes are convex and form a complex.
/// </summary>
internal sealed class Coarsening
{
    private readonly WeightedComplex complex;
    private readonly Integer[][] rays;
    private readonly IndexSet[] members;
    private readonly Cell[] cells;
    private readonly Partition classes;

    // The ridges that stay, for each cell.
    private readonly List<IndexSet>[] boundaries;

    private Coarsening(WeightedComplex complex, Job job)
    {
        this.complex = complex;
        var listed = complex.WithImages(complex.MaximalCells);
        rays = listed.ConeRays();
        members = [.. listed.Cells.Select(cell => new IndexSet([.. cell.Members]))];
        (cells, boundaries, classes) = (
            new Cell[members.Length],
            new List<IndexSet>[members.Length],
            new(members.Length)
        );
        job.For(cells.Length, 10_000.0 * cells.Length, (i, _) =>
            cells[i] = Cell.OfExtremeRays(RaysOf(members[i]), listed.Cells[i].Multiplicity)
        );
        var holders = new Holders(members);
        for (int i = 0; i < cells.Length; i++)
        {
            job.Poll();
            boundaries[i] = [];
            foreach (var ridge in cells[i].Facets.Select(facet => facet.Under(members[i].Members)))
            {
                if (Cell.IsFinite(RaysOf(ridge)) && !Merge(holders.Of(ridge).Take(3).ToArray(), ridge))
                {
                    boundaries[i].Add(ridge);
                }
            }
        }
    }

    public static WeightedComplex Of(WeightedComplex complex, Job job)
    {
        var coarsening = new Coarsening(complex, job);
        var merged = coarsening.classes.Classes();
        if (merged.Count == coarsening.cells.Length)
        {
            return complex;
        }

        try
        {
            bool isCurve = complex.Dimension - complex.Lines.Count <= 1;
            return WeightedComplex.Of(coarsening.Given(merged, isCurve), check: !isCurve, job);
        }
        catch (InputException error)
        {
            throw new InputException($"This weighted set has no coarsest structure. {error.Message}");
        }
    }

    private static Rational[] Exactly(Integer[] vector) => Array.ConvertAll(vector, entry => (Rational)entry);

    private Integer[][] RaysOf(IndexSet face) => Array.ConvertAll(face.Members, ray => rays[ray]);

    private bool Merge(int[] around, IndexSet ridge)
    {
        if (
            around is not [int a, int b]
            || (cells[a].Dimension, cells[a].Multiplicity) != (cells[b].Dimension, cells[b].Multiplicity)
        )
        {
            return false;
        }

        var beyond = rays[Array.Find(members[b].Members, ray => !ridge.Contains(ray))];
        bool isFlat = Lattice.Echelon([.. cells[a].Rays, beyond]).Count == cells[a].Dimension;
        if (isFlat)
        {
            classes.Join(a, b);
        }

        return isFlat;
    }

    private GivenCells Given(List<int[]> merged, bool isCurve)
    {
        var hulls = merged.ConvertAll(parts => (Rays: HullOf(parts), cells[parts[0]].Multiplicity));

        // Parallel lines only enlarge the lineality space. Beside anything else a line needs a vertex.
        var directions = merged.ConvertAll(parts => isCurve ? LineOf(parts) : null);
        if (directions.Exists(line => line is null || !Vectors.Equality.Equals(line, directions[0])))
        {
            hulls =
            [
                .. hulls.SelectMany(
                    (hull, i) => Halves(hull.Rays, directions[i]).Select(half => (half, hull.Multiplicity))
                ),
            ];
        }

        var chosen = hulls
            .DistinctBy(hull => complex.Group.Least(Cell.Centre(hull.Rays)).Vector, Vectors.Equality)
            .ToList();
        var table = new RayTable();
        var sets = chosen.ConvertAll(hull => table.SetOf(hull.Rays).Members);
        return new GivenCells(
            complex.AmbientDimension,
            table.Rays.ConvertAll(Exactly),
            sets,
            [.. complex.Orbits.Lineality.Select(Exactly)]
        )
        {
            Multiplicities = chosen[0].Multiplicity.IsZero ? null : chosen.ConvertAll(hull => hull.Multiplicity),
            Symmetries = complex.Symmetries,
            Convention = complex.Convention,
            AdviceOnCheck = null,
            NameOf = number =>
                $"the merged cell around ({string.Join(", ", Cell.Centre(chosen[number].Rays).Affine())})",
        };
    }

    // A union is convex if every ridge on its boundary lies on the boundary of its hull.
    private Integer[][] HullOf(int[] parts)
    {
        var all = RaysOf(new IndexSet([.. parts.SelectMany(i => members[i].Members).Distinct()]));
        var hull = new Constraints(all, []);
        bool IsOutside(IndexSet ridge) =>
            hull.Inequalities.Exists(wall => Array.TrueForAll(RaysOf(ridge), ray => wall.Dot(ray).IsZero));
        return parts.Length == 1 || parts.All(i => boundaries[i].TrueForAll(IsOutside))
            ? all
            : throw new InputException(
                $"The cells that merge with the one around ({string.Join(", ", Cell.Centre(cells[parts[0]].Rays).Affine())}) have a union that is not convex."
            );
    }

    // The direction of edges that merge into a whole line.
    private Integer[]? LineOf(int[] parts) =>
        parts.Length > 1 && parts.All(i => boundaries[i].Count == 0)
            ? parts.SelectMany(i => cells[i].Rays).Where(ray => ray[0].IsZero).Max(Vectors.Lexicographic)
            : null;

    // A line is cut at its point that is nearest to the origin.
    private static Integer[][][] Halves(Integer[][] hull, Integer[]? line) =>
        line is not null && new Complement([line]).Project(Array.Find(hull, ray => !ray[0].IsZero)!) is var foot
            ?
            [
                [foot, line],
                [foot, line.Negated()],
            ]
            : [hull];
}
