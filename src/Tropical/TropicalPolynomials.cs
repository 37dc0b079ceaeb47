using Tropical.Execution;
using Tropical.Numbers;
using Tropical.Polyhedra;
using Tropical.Polyhedra.Complexes;
using Tropical.Polyhedra.Cones;
using Tropical.Polyhedra.Hypersurfaces;
using Tropical.Polyhedra.Linear;
using Tropical.Varieties;

namespace Tropical;

/// <summary>A term of a tropical polynomial: its value plus its exponents times the point.</summary>
public sealed record TropicalTerm(Rational Value, Integer[] Exponents);

/// <summary>Tropical polynomials, each the least of its terms, or in the max convention the greatest.</summary>
public sealed class TropicalPolynomials
{
    public TropicalPolynomials(int variables, IEnumerable<IReadOnlyList<TropicalTerm>> polynomials, bool isMax)
    {
        (Variables, Terms) = (variables, [.. polynomials]);
        if (
            variables is < 1 or > Limits.Variables
            || Terms.Any(f => f.Count == 0 || f.Any(term => term.Exponents.Length != variables))
        )
        {
            throw new InputException(
                $"A tropical polynomial needs a finite term, and between 1 and {Limits.Variables} exponents for each, always as many."
            );
        }
        var scale = Rational.ClearDenominators([.. Terms.SelectMany(f => f).Select(term => term.Value)]).Denominator;
        Chart = Chart.Of(scale, variables, isMax);
        Form CostOf(TropicalTerm term) => new([(term.Value * Chart.Unit).Numerator, .. term.Exponents]);
        Loci =
        [
            .. Terms.Select(f => new Hypersurface(
                f.Select(CostOf).GroupBy(cost => cost.WithConstant(0)).Select(alike => alike.Min())
            )),
        ];
    }

    public int Variables { get; }

    public IReadOnlyList<IReadOnlyList<TropicalTerm>> Terms { get; }

    /// <summary>The costs of each one's terms: integers, in the min convention.</summary>
    internal List<Hypersurface> Loci { get; }

    internal Chart Chart { get; }

    private Hypersurface Only =>
        Loci is [var costs]
            ? costs
            : throw new InputException($"This needs one polynomial that is not zero, not {Loci.Count}.");

    /// <summary>Where the best term is not alone, with the lattice lengths of the dual edges.</summary>
    public WeightedComplex Hypersurface(Job job)
    {
        var lineality = Polyhedra.Hypersurfaces.Hypersurface.LinealityOf(Variables + 1, [Only]);
        RegularSubdivision.RequireRoom(Variables + 1 - lineality.Dimension);
        var cells = job.Phase("hypersurface", () => Only.Count == 1 ? [] : new RegularSubdivision(Only).DualCells());
        return WeightedComplex.Of(new(lineality, cells), Chart, job);
    }

    /// <summary>The subdivision of the Newton polytope that the values induce.</summary>
    public WeightedComplex DualSubdivision(Job job)
    {
        var (exponents, lines) = (
            Only.Terms.ConvertAll(term => new Point([1, .. term.Slopes])),
            new Lineality(Variables + 1, [])
        );
        var cells = job.Phase("subdivision", () => Only.Count == 1
                    ?
                    [
                        [0],
                    ]
                    : new RegularSubdivision(Only).Cells)
            .ConvertAll(terms => new Cell(Array.ConvertAll(terms, i => exponents[i]), lines));
        return WeightedComplex.Of(new(lines, cells), Chart.Convention, job);
    }

    /// <summary>A search for the common refinement of their hypersurfaces.</summary>
    /// <param name="symmetries">Each must permute the hypersurfaces. Signs do not matter.</param>
    /// <param name="within">If not null, its cells take part in the refinement.</param>
    public ComplexSearch Prevariety(IReadOnlyList<Symmetry> symmetries, WeightedComplex? within, Job job) =>
        Varieties.Prevariety.Search(Loci, Chart, symmetries, within, job);
}
