using Tropical.Bases;
using Tropical.Geometry;
using Tropical.Polyhedra.Complexes;
using Tropical.Polyhedra.Operations;
using Tropical.Polyhedra.Sets;
using Tropical.Polynomials;

namespace Tropical.Varieties;

/// <summary>
/// Generators that are products. Their variety is the union of those of the least sets of factors that meet every
/// product. If no generator has a factor twice, then along a component that lies in only one of these parts the ideal
/// is that part's own. So the multiplicities add, unless two parts have a component in common.
/// </summary>
internal sealed class UnionOfFactors<T>(ComplexRequest<T> request)
{
    // Each part is cut by the hypersurfaces of all others. With more parts, that costs more than a walk.
    private const int MostParts = 64;

    private readonly List<Statistics> used = [];

    /// <summary>Null unless there are such parts, and each is finite or known without a walk.</summary>
    public PolyhedralAnswer? Variety()
    {
        var (ideal, job) = (request.Ideal, request.Job);
        if (!ideal.Domain.Field.KnowsZero || ideal.Generators.Count < 2)
        {
            return null;
        }

        var evaluator = ideal.Domain.With(Domain<T>.Trivial).CreateEvaluator(job);
        if (
            job.Phase("factors", () => new CommonFactors<T>(evaluator, ideal.Algebra).Of(ideal.Generators))
                is not var (factors, products)
            || products.Exists(product => product.Distinct().Count() < product.Count)
            || Covers(products) is not { } covers
        )
        {
            return null;
        }

        var generators = covers.ConvertAll(cover => cover.Members.Select(i => factors[i]).ToList());
        List<CellList> parts =
        [
            .. generators.Select(VarietyOf).TakeWhile(part => part is not null).Select(part => part!),
        ];
        if (parts.Count < covers.Count)
        {
            return null;
        }

        var union = new Union(
            parts,
            factors.ConvertAll(request.HypersurfaceOf),
            job
        );
        var cells = job.Phase("union", union.Cells);
        var overlaps =
            from cell in cells
            from first in cell.Parts
            from second in cell.Parts
            where first < second
            select (first, second);
        if (
            overlaps
                .Distinct()
                .Any(pair =>
                    DimensionOf([.. generators[pair.first], .. generators[pair.second]]) == parts[pair.first].Dimension
                )
        )
        {
            return null;
        }

        var variety = new CellList(union.Lineality, cells.ConvertAll(cell => cell.Cell));
        return new(variety, Blocks.Together("union", used));
    }

    // The least sets that meet every product, or null if they are too many.
    private static List<IndexSet>? Covers(List<List<int>> products)
    {
        List<IndexSet> covers = [new([])];
        foreach (var product in products)
        {
            List<IndexSet> larger =
            [
                .. covers
                    .SelectMany(cover =>
                        product.Exists(cover.Contains)
                            ? [cover]
                            : product.Select(factor => new IndexSet([.. cover.Members.Append(factor).Order()]))
                    )
                    .Distinct(),
            ];
            covers = larger.FindAll(cover =>
                !larger.Exists(other => other.Count < cover.Count && other.IsSubsetOf(cover))
            );
            if (covers.Count > MostParts)
            {
                return null;
            }
        }

        return covers;
    }

    private ComplexRequest<T> RequestFor(List<Polynomial<T>> generators) =>
        new(new(request.Ideal.Domain, request.Ideal.Algebra, generators), request.Options, request.Job)
        {
            MayProject = request.MayProject,
        };

    private CellList? VarietyOf(List<Polynomial<T>> generators)
    {
        var part = new CoarseCells<T>(RequestFor(generators), isPart: true);
        var answer = part.Find() ?? part.ByLateProjections();
        used.AddRange(answer is null ? [] : [answer.Statistics]);
        return answer?.Variety;
    }

    private int DimensionOf(List<Polynomial<T>> generators)
    {
        var meet = RequestFor(generators);
        used.Add(meet.ByBases("saturation"));
        return meet.Facts.Torus.Dimension;
    }
}
