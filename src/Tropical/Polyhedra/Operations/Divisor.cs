using Tropical.Execution;
using Tropical.Numbers;
using Tropical.Polyhedra.Complexes;
using Tropical.Polyhedra.Cones;
using Tropical.Polyhedra.Hypersurfaces;
using Tropical.Polyhedra.Linear;

namespace Tropical.Polyhedra.Operations;

/// <summary>
/// The divisor of a tropical rational function on a cycle (Allermann and Rau). The cells are cut where the function
/// bends. At a ridge, fix a term that is least there. Each part around the ridge adds its multiplicity, times the
/// lattice length within the part of the difference between that term and the part's own. For a polynomial this is the
/// stable intersection with its hypersurface.
/// </summary>
internal static class Divisor
{
    /// <param name="functions">A numerator, and perhaps a denominator.</param>
    public static WeightedComplex Of(WeightedComplex cycle, List<CornerLocus> functions, Convention convention, Job job)
    {
        // Term k of the product has one term of each function.
        int stride = functions[0].Costs.Count;
        var product = new Hypersurface(
            functions is [var f, var g]
                ? g.Costs.Terms.SelectMany(_ => f.Costs.Terms, (b, a) => a - -b)
                : functions[0].Costs.Terms
        );
        var lines = cycle.Lines.Meet(Hypersurface.LinealityOf(cycle.AmbientDimension + 1, [product]));
        var cells = cycle.Dimension > lines.Dimension ? cycle.AllCells() : [];
        var shares = new List<(Point Name, Point[] Rays, Integer Weight)>[cells.Length];
        job.For(cells.Length, 100_000.0 * cells.Length, (i, _) =>
        {
            job.Report(i, cells.Length);
            var (cell, domains) = (cells[i], new Domains(cells[i], lines, product));
            Integer Bend(CornerLocus function, int fixedTerm, int own) =>
                fixedTerm == own
                    ? 0
                    : (function.Costs.Terms[fixedTerm] - function.Costs.Terms[own])
                        .Slopes.Under(cell.Directions)
                        .Content() / function.Scale;
            var bends = new Dictionary<(int, int), Integer>();
            shares[i] = [];
            foreach (var (part, term) in domains.Parts())
            {
                foreach (var ridge in domains.FacetsOf(part))
                {
                    var weight = bends.Remember((domains.TermsOn(ridge).First(), term), terms =>
                        Bend(functions[0], terms.Item1 % stride, terms.Item2 % stride)
                        - Bend(functions[^1], terms.Item1 / stride, terms.Item2 / stride)
                    );
                    if (
                        !weight.IsZero
                        && Array.ConvertAll(ridge.Members, k => domains.Corners[k]) is var rays
                        && Cell.IsFinite(rays)
                    )
                    {
                        shares[i].Add((Point.Centre(rays), rays, weight * cell.Weight));
                    }
                }
            }
        });
        var ridges = shares
            .SelectMany(own => own)
            .GroupBy(share => share.Name)
            .Select(same => new Cell(same.First().Rays, lines, same.Select(share => share.Weight).Sum())
            {
                Rank = cycle.Dimension - lines.Dimension,
            })
            .Where(ridge => !ridge.Multiplicity.IsZero);
        var moves = cycle.Group.Generators.Where(move =>
            functions.TrueForAll(h => Vectors.Equality.Equals(h.Costs.At(move).Key, h.Costs.Key))
        );
        return WeightedComplex.Of(new(lines, [.. ridges]), convention, new(lines.Length, moves)).AsCycle();
    }
}
