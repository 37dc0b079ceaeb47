using Tropical.Execution;
using Tropical.Geometry;
using Tropical.Groebner;
using Tropical.LinearAlgebra;
using Tropical.Numbers;
using Tropical.Polyhedra;
using Tropical.Polynomials;
using Tropical.Solving;

namespace Tropical.Varieties;

/// <summary>
/// Questions about the initial ideals of cells and ridges. They are small, and live over the residue field.
/// </summary>
internal sealed class InitialIdeals<T, TResidue>
{
    private readonly ResidueField<T, TResidue> residues;
    private readonly Image<TResidue> image;

    public InitialIdeals(GroebnerCells<T> cells, ResidueField<T, TResidue> residues)
    {
        (Cells, this.residues) = (cells, residues);
        var evaluator = cells.Options.Proof
            ? new Evaluator<TResidue>(Domain.Field, cells.Job)
            : Domain.With(Domain<T>.Trivial).CreateEvaluator(cells.Job);
        image = evaluator.DrawImage();
    }

    public GroebnerCells<T> Cells { get; }

    public Domain<TResidue> Domain => residues.Domain;

    public List<Polynomial<TResidue>> At(GroebnerCell<T> cell, Integer[] point) =>
        cell.FormsAt(point).ConvertAll(form => form.Map(residues.FirstDigit));

    /// <summary>The staircase just beyond a ridge.</summary>
    public Staircase LeadsBeyond(GroebnerCell<T> cell, AffineSpan ridge, Integer[] direction) =>
        Probe(At(cell, ridge.Point), direction, null).Leads;

    /// <summary>
    /// The same from the ridge's initial ideal, and the multiplicity there, which is 0 off the variety.
    /// </summary>
    public (Staircase Leads, Integer Multiplicity) Beyond(
        List<Polynomial<TResidue>> forms,
        AffineSpan ridge,
        Integer[] direction
    )
    {
        var span = new AffineSpan(
            ridge.Point.Length,
            [ridge.Point, [0, .. direction]],
            ridge.Along.ConvertAll<Integer[]>(line => [0, .. line])
        );
        var (leads, length) = Probe(forms, direction, span.Others);
        return (leads, PerLattice(length ?? throw new UnluckyException("a link was no curve"), span));
    }

    /// <summary>0 off the variety, and null if the cell is a face of a larger one on it.</summary>
    public Integer? Multiplicity(GroebnerCell<T> cell)
    {
        var span = new AffineSpan(cell.Cone.Length, cell.Cone.Rays, Cells.Lineality);
        var search = new Counting(null, span.Others);
        image(Cells.Job, search, At(cell, span.Point));
        return search.Length is { } length ? PerLattice(length, span) : (Integer?)null;
    }

    private static Integer PerLattice(Integer length, AffineSpan span) =>
        Integer.DivRem(length, span.IndexWithout(span.Others)) is (var quotient, { IsZero: true })
            ? quotient
            : throw new UnluckyException("a multiplicity was no integer");

    private (Staircase Leads, Integer? Length) Probe(List<Polynomial<TResidue>> forms, Integer[] direction, int[]? free)
    {
        var weights = new Rational[Cells.Ideal.Algebra.Variables];
        Array.ConvertAll(direction, entry => (Rational)entry).CopyTo(weights, 0);
        var f4 = new F4(TermOrder.DegRevLex(Cells.Ideal.Algebra) with { Weights = weights })
        {
            Series = Cells.Classical.Leads.Numerator,
            Divides = true,
            LeadsOnly = free is null,
        };
        var counting = new Counting(f4, free);
        image(Cells.Job, counting, forms);
        return (f4.Leads, counting.Length);
    }

    /// <summary>
    /// Takes the initial forms of a basis, if an algorithm is given. Then counts the solutions in the torus, with all
    /// but some variables set to 1.
    /// </summary>
    private sealed class Counting(F4? f4, int[]? free) : Computation
    {
        /// <summary>Null if they are infinitely many.</summary>
        public Integer? Length { get; private set; }

        public override List<Polynomial<TImage>> Run<TImage>(
            Context<TImage> context,
            IReadOnlyList<Polynomial<TImage>> inputs
        )
        {
            var forms = f4?.Run(context, inputs).ConvertAll(g => f4.Order.InitialForm(context.Field, g)) ?? inputs;
            if (free is not null)
            {
                Length = forms.Any(f => f.Length == 1)
                    ? 0
                    : TorusLength.Of(context, free.Length, [.. forms.Select(f => f.Renumbered(free))]);
            }

            return [];
        }
    }
}
