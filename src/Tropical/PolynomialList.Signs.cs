using Tropical.Execution;
using Tropical.Numbers;
using Tropical.Polyhedra;
using Tropical.Polyhedra.Complexes;
using Tropical.Signs;

namespace Tropical;

/// <remarks>
/// Signs need Q under the trivial valuation, or functions or series over Q in a small positive parameter. An orthant is
/// "positive", or a sign for each variable, as in "1,-1".
/// </remarks>
public abstract partial class PolynomialList
{
    /// <summary>As <see cref="Tropicalization"/>, with the sign that each term has in an orthant.</summary>
    public abstract TropicalPolynomials SignedTerms(string orthant, Options options, Job job);

    /// <summary>
    /// The tropical points that have real solutions in an orthant, each with the number of distinct ones. The orthant
    /// "real" stands for all of them together.
    /// </summary>
    public abstract IReadOnlyList<(Rational[] Point, Integer Count)> SignedPoints(
        string orthant,
        Options options,
        Job job
    );

    /// <summary>The closure of the valuations of the real points in an orthant.</summary>
    /// <param name="variety">That of this ideal for the same options, in the cells of the Gröbner complex.</param>
    /// <param name="partial">
    /// Whether an undecided cell is left out and listed in the statistics, and is no error.
    /// </param>
    public abstract WeightedComplex PositivePart(
        WeightedComplex variety,
        string orthant,
        bool partial,
        Options options,
        Job job
    );
}

internal sealed partial class PolynomialList<T>
{
    public override TropicalPolynomials SignedTerms(string orthant, Options options, Job job)
    {
        var (ordered, signs) = (new OrderedIdeal<T>(Ideal, options, job), Orthant.Parse(orthant, ring.Variables.Count));
        var loci = Ideal.Generators.Select(f => ordered.LocusOf(f, signs)).ToList();
        var plain = Tropicalization(options, job);
        return new(
            plain.Variables,
            plain.Terms.Zip(loci, (terms, locus) =>
                terms.Zip(locus.Signs!, (term, sign) => term with { Sign = sign }).ToList()
            ),
            plain.IsMax
        );
    }

    public override IReadOnlyList<(Rational[] Point, Integer Count)> SignedPoints(
        string orthant,
        Options options,
        Job job
    ) =>
        job.Persist(() =>
            new SignedPoints<T>(
                new(Ideal, options, job),
                Orthant.Parse(orthant, ring.Variables.Count, mayBeReal: true)
            ).Find()
        );

    public override WeightedComplex PositivePart(
        WeightedComplex variety,
        string orthant,
        bool partial,
        Options options,
        Job job
    )
    {
        var (ordered, signs) = (new OrderedIdeal<T>(Ideal, options, job), Orthant.Parse(orthant, ring.Variables.Count));
        if (
            options.Coarse
            || variety.AmbientDimension != ordered.Variables
            || variety.Convention != Ideal.ChartFor(options).Convention
        )
        {
            throw new InputException(
                "A positive part needs the ideal's own variety, in the options' convention and the cells of the Gröbner complex."
            );
        }

        var (inside, undecided) = new PositivePart<T>(ordered.WithoutRepeatedFactors(), variety, signs).Find();
        List<Rational[]> open = undecided.ConvertAll(cell => cell.Centre.Coordinates);
        if (!partial && open is [var first, ..])
        {
            throw new PrecisionException(
                $"The cell of dimension {undecided[0].Dimension} around ({string.Join(", ", first)}) is undecided"
                    + (open.Count == 1 ? ". " : $", as one of {open.Count}. ")
                    + "Only singular zeros of its initial ideal were found in the orthant, or the search was too large. "
                    + (Ideal.Domain.Field.IsApproximate ? "More digits may decide it. " : "")
                    + "If the ideal is not radical, pass its radical. With partial=True, such cells are left out and listed."
            );
        }

        var statistics = ordered.StatisticsOf("real zeros of initial ideals", variety.Assurance);
        job.Outcome = statistics with { Complete = open.Count == 0, Undecided = open };
        return WeightedComplex
            .Of(new CellList(variety.Lines, inside), variety.Convention)
            .With(new Assurance(statistics.Proved, statistics.Check));
    }
}
