using Tropical.Execution;
using Tropical.Numbers;
using Tropical.Polyhedra.Complexes;
using Tropical.Polyhedra.Cones;
using Tropical.Polyhedra.Hypersurfaces;
using Tropical.Polyhedra.Linear;

namespace Tropical.Polyhedra.Operations;

/// <summary>
/// The polytope whose normal fan a hypersurface has at infinity, touching the coordinate hyperplanes. Coordinate i of
/// its vertex at a generic w is the weighted count of the cones that the ray from w along e_i meets (Dickenstein,
/// Feichtner and Sturmfels). The cones may overlap. The hull of some vertices is the whole polytope once each facet is
/// confirmed.
/// </summary>
internal static class NewtonPolytope
{
    /// <summary>Its vertices, in lexicographic order.</summary>
    public static List<Integer[]> Of(WeightedComplex cycle, Job job)
    {
        int n = cycle.AmbientDimension;
        cycle.RequireCycle("A Newton polytope", job);
        if (cycle.Dimension >= 0 && cycle.Dimension != n - 1)
        {
            throw new InputException(
                $"A Newton polytope needs a hypersurface, but this complex has codimension {n - cycle.Dimension}."
                    + (cycle.Dimension < n ? $" To make it a hypersurface, call image with a matrix of {cycle.Dimension + 1} rows." : "")
            );
        }

        int sign = cycle.Convention == Convention.Max ? -1 : 1;
        return cycle.Origin is CornerLocus(var costs, var scale)
            ? Touching(
                new Hypersurface(costs.Terms.Select(term => term.WithConstant(0)))
                    .Vertices()
                    .Terms.ConvertAll(term => Array.ConvertAll(term.Slopes, e => sign * e / scale))
            )
            : Of(cycle.Origin as Overlap ?? new(cycle.Lines, [.. cycle.AllCells()], 1), sign, job);
    }

    /// <param name="sign">It is -1 in the max convention.</param>
    public static List<Integer[]> Of(Overlap cycle, int sign, Job job)
    {
        var (cones, n) = (Recession.OfCycle(cycle).Pieces, cycle.Lines.Length - 1);
        if (cones.Exists(cone => cone.Weight.Sign < 0))
        {
            throw new InputException(
                "A Newton polytope needs positive multiplicities, and this cycle has a negative one."
            );
        }

        var walls = new Wall[cones.Count];
        job.For(walls.Length, 50_000.0 * walls.Length, (i, _) => walls[i] = Wall.Of(cones[i], sign));
        Integer[] VertexAt(Integer[] w)
        {
            var vertex = new Integer[n];
            Array.ForEach(walls, wall => wall.Shoot(w, vertex));
            return [1, .. vertex.Select(count => count / cycle.Divisor)];
        }

        HashSet<Integer[]> vertices = new(Vectors.Equality) { VertexAt(new Integer[n]) };
        HashSet<Integer[]> tried = new(Vectors.Equality);
        var dual = new Cone(n + 1, [], vertices);
        while (
            dual.Generators.Select(form => form.Entries).Where(form => !tried.Contains(form)).Take(job.Threads).ToList()
                is [_, ..] forms
        )
        {
            var found = new Integer[forms.Count][];
            job.For(forms.Count, 100.0 * forms.Count * walls.Length, (i, _) => found[i] = VertexAt(forms[i][1..]));
            tried.UnionWith(forms);
            dual.Constrain([], found.Where(vertices.Add));
            job.Report(vertices.Count, 0);
        }

        return Touching([.. vertices.Select(vertex => vertex[1..])]);
    }

    /// <summary>Some points, moved to touch the coordinate hyperplanes, in lexicographic order.</summary>
    public static List<Integer[]> Touching(List<Integer[]> points)
    {
        Integer[] least = [.. points[0].Select((_, i) => points.Min(point => point[i]))];
        return [.. points.Select(point => Vectors.Combine(1, point, -1, least)).Order(Vectors.Lexicographic)];
    }

    /// <summary>A cone of codimension one, in the min convention.</summary>
    private sealed record Wall(Integer[] Normal, List<Integer[]> Facets, Integer Weight)
    {
        public static Wall Of(Cell cone, int sign) =>
            new(
                cone.FindEquations()[0].Slopes,
                [
                    .. cone
                        .Inequalities.Where(facet => facet.Constant.IsZero)
                        .Select(facet => Array.ConvertAll(facet.Slopes, e => sign * e)),
                ],
                cone.Weight
            );

        /// <summary>Adds its share to the vertex at w + (ε, ε², ...).</summary>
        public void Shoot(Integer[] w, Integer[] vertex)
        {
            Job.PollCurrent(100);
            var height = Normal.Dot(w);
            int side = height.IsZero ? Normal[Lattice.Pivot(Normal)].Sign : height.Sign;
            var values = new Integer?[Facets.Count];
            for (int i = 0; i < vertex.Length; i++)
            {
                // The ray meets the hyperplane at w − e_i·height/normal_i.
                bool isHit = Normal[i].Sign == -side;
                for (int k = 0; isHit && k < values.Length; k++)
                {
                    var value = ((values[k] ??= Facets[k].Dot(w)) * Normal[i]) - (height * Facets[k][i]);
                    for (int j = 0; value.IsZero; j++)
                    {
                        value = (Facets[k][j] * Normal[i]) - (Normal[j] * Facets[k][i]);
                    }

                    isHit = value.Sign == Normal[i].Sign;
                }

                vertex[i] += isHit ? Weight * Normal[i].Abs() : 0;
            }
        }
    }
}
