using Tropical.Execution;
using Tropical.Numbers;
using Tropical.Polyhedra;
using Tropical.Polyhedra.Complexes;
using Tropical.Polyhedra.Cones;
using Tropical.Polyhedra.Hypersurfaces;
using Tropical.Polyhedra.Linear;
using Tropical.Polynomials;
using Tropical.Varieties;

namespace Tropical;

/// <summary>A term of a tropical polynomial: its value plus its exponents times the point.</summary>
public sealed record TropicalTerm(Rational Value, Integer[] Exponents)
{
    /// <summary>For a signed prevariety, 1 or -1. Otherwise it is 0.</summary>
    public int Sign { get; init; }
}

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

    public bool IsMax => Chart.Convention == Convention.Max;

    public IReadOnlyList<IReadOnlyList<TropicalTerm>> Terms { get; }

    /// <summary>The costs of each one's terms: integers, in the min convention.</summary>
    internal List<Hypersurface> Loci { get; }

    internal Chart Chart { get; }

    private CornerLocus Function => CornerLocus.Of(Only, Chart);

    private Hypersurface Only =>
        Loci is [var costs]
            ? costs
            : throw new InputException($"This needs one polynomial that is not zero, not {Loci.Count}.");

    /// <summary>
    /// Reads one from text such as "min(2x + 1, y, 0)". Its terms are affine, with integers for slopes.
    /// </summary>
    public static TropicalPolynomials Parse(string text, IReadOnlyList<string> variables)
    {
        InputException Unread(string cause) =>
            new($"'{text}' is no tropical polynomial: {cause}. Write it as min(2x + 1, y, 0), or with max.");
        var (name, rest) = text.Trim().Split('(', 2) is [var head, [.. var body, ')']] ? (head.Trim(), body) : ("", "");
        if (name is not ("min" or "max") || rest.Contains("min(") || rest.Contains("max("))
        {
            throw Unread("it must be one minimum or maximum");
        }
        TropicalTerm TermOf(Polynomial<Rational> f)
        {
            var slopes = new Rational[variables.Count];
            foreach (var (monomial, c) in f.Terms.Where(term => term.Monomial.Degree > 0))
            {
                slopes[monomial.Exponents.IndexOfAnyExcept(0)] =
                    monomial.Degree > 1 ? throw Unread("a term is not linear")
                    : c.Denominator.IsOne ? c
                    : throw Unread($"the slope {c} is no integer");
            }
            return new(
                f.Terms.FirstOrDefault(term => term.Monomial.Degree == 0).Coefficient,
                Array.ConvertAll(slopes, c => c.Numerator)
            );
        }
        var terms = (PolynomialList<Rational>)PolynomialRing.Create("QQ", variables).Parse(rest.Split(','));
        return new(variables.Count, [[.. terms.Items.Select(TermOf)]], name == "max");
    }

    /// <summary>Where the best term is not alone, with the lattice lengths of the dual edges.</summary>
    public WeightedComplex Hypersurface(Job job)
    {
        var lineality = Polyhedra.Hypersurfaces.Hypersurface.LinealityOf(Variables + 1, [Only]);
        return Only.Count == 1
            ? WeightedComplex.Of(CellList.Empty(Variables + 1), Chart)
            : WeightedComplex
                .Deferred(lineality, Variables - 1, Chart, job =>
                    job.Phase("hypersurface", () => new RegularSubdivision(Only).DualCells())
                )
                .AsCycle(Function);
    }

    /// <summary>
    /// Where one polynomial bends on a cycle, with the amount as multiplicity. Of two, the second is a denominator.
    /// </summary>
    public WeightedComplex DivisorOn(WeightedComplex cycle, Job job) =>
        Loci.Count is 1 or 2
            ? cycle.Divisor(Loci.ConvertAll(costs => CornerLocus.Of(costs, Chart)), Chart.Convention, job)
            : throw new InputException(
                $"A divisor needs one tropical polynomial, or a numerator and a denominator, not {Loci.Count}."
            );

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
        return WeightedComplex.Of(new(lines, cells), Chart.Convention);
    }

    /// <summary>A search for the common refinement of their hypersurfaces.</summary>
    /// <param name="symmetries">Each must permute the hypersurfaces. Signs do not matter.</param>
    /// <param name="within">If not null, its cells take part in the refinement.</param>
    public ComplexSearch Prevariety(IReadOnlyList<Symmetry> symmetries, WeightedComplex? within, Job job) =>
        Varieties.Prevariety.Search(Loci, Chart, symmetries, within, job);

    /// <summary>The same for the points at which each one's best terms have both signs.</summary>
    /// <param name="symmetries">Each must also keep which terms have the same sign.</param>
    public ComplexSearch SignedPrevariety(IReadOnlyList<Symmetry> symmetries, WeightedComplex? within, Job job)
    {
        Hypersurface Signed(Hypersurface costs, IReadOnlyList<TropicalTerm> terms) =>
            costs.Count == terms.Count && terms.All(term => term.Sign is 1 or -1)
                ? new(costs.Terms) { Signs = [.. terms.Select(term => term.Sign)] }
                : throw new InputException("Each signed term needs the sign 1 or -1, and exponents of its own.");
        return Varieties.Prevariety.Search([.. Loci.Zip(Terms, Signed)], Chart, symmetries, within, job);
    }
}
