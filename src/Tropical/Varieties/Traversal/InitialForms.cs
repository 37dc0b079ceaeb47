using Tropical.Execution;
using Tropical.Fields;
using Tropical.Geometry;
using Tropical.Groebner;
using Tropical.LinearAlgebra;
using Tropical.Numbers;
using Tropical.Polyhedra.Linear;
using Tropical.Polynomials;

namespace Tropical.Varieties;

/// <summary>
/// A reduced basis of the initial ideal of a cell or a ridge. It is small, and lives over the residue field.
/// </summary>
internal abstract class InitialForms
{
    /// <summary>The monomials of each, the leading one first.</summary>
    public abstract List<Monomial[]> Supports { get; }

    /// <summary>The reduced basis of the same ideal for a classical order.</summary>
    public abstract InitialForms For(TermOrder order, HilbertNumerator? series, Job job);

    /// <summary>The forms' own initial forms.</summary>
    public abstract InitialForms InitialIn(TermOrder order);

    /// <summary>For linear forms: for each variable, the first that is proportional to it on their zeros.</summary>
    public abstract int[] ParallelClasses(Algebra algebra);

    /// <summary>The tropical points of a slice, after all but some variables are set to 1.</summary>
    public abstract List<Point>? PointsOf(Slice slice, int[] free, Job job);

    /// <summary>On a cell with this span: 0 off the variety, and null if it is a face of a larger one on it.</summary>
    public Integer? Multiplicity(AffineSpan span, Job job)
    {
        if (Length(span.Others, job) is not { } length)
        {
            return null;
        }

        return length.IsZero ? length
            : Integer.DivRem(length, span.IndexWithout(span.Others)) is (var quotient, { IsZero: true }) ? quotient
            : throw new UnluckyException("a multiplicity was no integer");
    }

    /// <summary>
    /// The solutions in the torus, with all but some variables set to 1. Null if they are infinitely many.
    /// </summary>
    protected abstract Integer? Length(int[] free, Job job);
}

/// <param name="finite">Takes a computation to a finite image of the field, unless the field is finite.</param>
internal sealed class InitialForms<T>(Field<T> residues, Image<T>? finite, List<Polynomial<T>> forms) : InitialForms
{
    // Where more forms than these keep their leading monomials, the Hilbert series is updated and not found anew.
    private const int LargeBasis = 128;
    private const int KeptForOne = 3;

    public override List<Monomial[]> Supports => field ??= forms.ConvertAll(f => f.Monomials);

    public override InitialForms For(TermOrder order, HilbertNumerator? series, Job job)
    {
        // Most forms keep their leading monomial. Their pairs reduced to zero under the old order, and mostly still do.
        List<Polynomial<T>> kept = new(forms.Count);
        List<Polynomial<T>> turned = [];
        forms.ForEach(f => (series is not null && order.LeadsWithFirstTerm(residues, f) ? kept : turned).Add(f));
        bool changesLittle = kept.Count > Math.Max(LargeBasis, KeptForOne * turned.Count);
        var f4 = series is null
            ? new F4(order)
            : new TurningF4(order, series, kept.Count, changesLittle ? turned.ConvertAll(f => f.Lead) : null);
        var basis = f4.Run(new Context<T>(residues, job), [.. kept, .. turned]);
        return new InitialForms<T>(residues, finite, basis);
    }

    public override InitialForms InitialIn(TermOrder order) =>
        new InitialForms<T>(
            residues,
            finite,
            forms.ConvertAll(f => f.Length == 1 ? f : order.InitialForm(residues, f))
        );

    public override int[] ParallelClasses(Algebra algebra)
    {
        var values = new Polynomial<T>[algebra.Variables];
        for (int i = 0; i < values.Length; i++)
        {
            var variable = Monomial.Variable(values.Length, i);
            var solved = forms.Find(f => f.Lead.Equals(variable));
            var value = solved is null
                ? new Polynomial<T>([variable], [residues.One])
                : Polynomial<T>.Of(solved.Terms.Skip(1));
            values[i] = value.Sorted(residues, TermOrder.DegRevLex(algebra)).Monic(residues);
        }

        bool AreEqual(Polynomial<T> f, Polynomial<T> g) =>
            f.Monomials.SequenceEqual(g.Monomials)
            && f.Coefficients.Zip(g.Coefficients, residues.Subtract).All(residues.IsZero);
        return Array.ConvertAll(values, value => Array.FindIndex(values, other => AreEqual(value, other)));
    }

    public override List<Point>? PointsOf(Slice slice, int[] free, Job job) =>
        slice.OverConstants(finite ?? new Evaluator<T>(residues, job).DrawImage(), Restricted(free), job);

    protected override Integer? Length(int[] free, Job job) =>
        forms.Exists(f => f.Length == 1)
            ? 0
            : TorusLength.Of(new Context<T>(residues, job), free.Length, Restricted(free));

    private List<Polynomial<T>> Restricted(int[] free) => forms.ConvertAll(f => f.Renumbered(free));
}
