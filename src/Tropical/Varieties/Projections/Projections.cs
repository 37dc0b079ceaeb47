using Tropical.Bases;
using Tropical.Execution;
using Tropical.Geometry;
using Tropical.Numbers;
using Tropical.Polyhedra.Hypersurfaces;
using Tropical.Polyhedra.Linear;
using Tropical.Polynomials;

namespace Tropical.Varieties;

/// <summary>The tropicalizations of some images of a variety under monomial maps, which share a base.</summary>
internal interface IProjections
{
    /// <summary>The exponents of as many monomials as the variety has dimensions.</summary>
    List<Integer[]> Base { get; }

    /// <summary>
    /// For each further monomial, its valuations at the solutions over a point of the base, with their numbers.
    /// </summary>
    IEnumerable<(Integer[] Multiplier, Dictionary<Rational, int> Roots)> RootsOver(Point point);
}

/// <summary>
/// The projections of an ideal, by <see cref="Eliminants{T}"/>. Their valuations are found when they are first needed.
/// </summary>
internal sealed class Projections<T> : IProjections
{
    // The word operations of an eliminant over d variables, for each unit of the power d + 3 of its degree.
    private const double Price = 30;

    private readonly List<Integer[]> multipliers;
    private readonly bool hasFibres;

    // For each multiplier, whether its eliminant vanishes on every component of full dimension.
    private readonly bool[] holdsAll;
    private readonly Lazy<TropicalEliminant[]> tropical;

    public Projections(
        Ideal<T> ideal,
        string? valuation,
        GenericSlice<T> slice,
        List<Integer[]> rows,
        List<Integer[]> multipliers,
        Job job
    )
    {
        (Base, this.multipliers) = (rows, multipliers);
        var eliminants = job.Phase("eliminants", () =>
            new Eliminants<T>(ideal, MonomialsOf(rows), MonomialsOf(multipliers), job)
        );
        hasFibres = eliminants.Degree > 0;

        // The true work depends on the primes, so the route's turns go by this price.
        job.Spend(Price * multipliers.Count * Math.Pow(eliminants.Degree, rows.Count + 3));
        holdsAll = !hasFibres ? [] : job.Phase("eliminants", () => slice.LiesOn(eliminants));
        tropical = new(() =>
            job.Phase<TropicalEliminant[]>("eliminants", () =>
                [
                    .. ideal
                        .Domain.ValuationsOf(eliminants, valuation, job)
                        .Select((terms, i) => new TropicalEliminant(terms, eliminants.BoxOf(i))),
                ]
            )
        );
    }

    public List<Integer[]> Base { get; }

    /// <summary>
    /// The maps whose images are known to hold all components, each by its rows, with the hypersurface above the image.
    /// </summary>
    public IEnumerable<(List<Integer[]> Rows, Func<Hypersurface> Locus)> Covers =>
        Enumerable.Range(0, holdsAll.Length).Where(i => holdsAll[i]).Select(CoverOf);

    public static Monomial[] MonomialsOf(List<Integer[]> rows) =>
        [.. rows.Select(row => new Monomial(Array.ConvertAll(row, e => (int)(long)e)))];

    public IEnumerable<(Integer[] Multiplier, Dictionary<Rational, int> Roots)> RootsOver(Point point) =>
        multipliers.Select((multiplier, i) => (multiplier, hasFibres ? tropical.Value[i].RootsOver(point) : []));

    private (List<Integer[]>, Func<Hypersurface>) CoverOf(int i)
    {
        List<Integer[]> rows = [.. Base, multipliers[i]];
        return (rows, () => tropical.Value[i].PulledBack(rows));
    }
}
