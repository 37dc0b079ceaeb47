using Tropical.Execution;
using Tropical.Fields;
using Tropical.Geometry;
using Tropical.Groebner;
using Tropical.LinearAlgebra;
using Tropical.Numbers;
using Tropical.Polynomials;

namespace Tropical.Solutions;

/// <summary>
/// Writes a finite quotient in its last variable T. The results are T's minimal polynomial F, and for each variable
/// the polynomial g with x = g(T)/F′(T). There are none unless T generates the quotient.
/// </summary>
/// <param name="nilpotents">
/// The inputs are a reduced basis, and then so many elements that are to count as zero.
/// </param>
internal sealed class Parametrization(TermOrder order, int nilpotents) : Computation
{
    /// <summary>Whether to stop at <see cref="SimpleRoots"/>, with no result.</summary>
    public bool CountsOnly { get; init; }

    /// <summary>
    /// After a run in a finite field: the degree of F over its common divisor with F′. That counts the values of T,
    /// but for those whose multiplicity the characteristic divides. If F is not separable, such a run has no result.
    /// </summary>
    public int SimpleRoots { get; private set; }

    public override List<Polynomial<T>> Run<T>(Context<T> context, IReadOnlyList<Polynomial<T>> inputs)
    {
        var workspace = new Workspace<T>(context, order);
        var border = new Border<T>(workspace, inputs.SkipLast(nilpotents));
        var zero = IdealOf(workspace, border, [.. inputs.TakeLast(nilpotents).Select(workspace.ToRow)]);
        var one = workspace.ToRow(Monomial.One(order.Variables));
        var powers = new Powers<T>(workspace, border, order.Variables - 1, one, zero);
        bool isWanted = powers.Count + zero.Count == border.Standard.Count && !CountsOnly;
        if (!isWanted && nilpotents > 0)
        {
            return [];
        }

        var variables = Enumerable.Range(0, isWanted ? order.Variables : 0).Select(i => border.Multiply(i, one));
        var relations = powers.Relations([powers.Next, .. variables]);
        if (context.Field is CoefficientField<T> { Order.IsZero: false })
        {
            var (ring, minimal) = (new UnivariateRing<T>(context.Field), relations[0].Dense());
            SimpleRoots = minimal.Length - ring.Gcd(minimal, ring.Derivative(minimal)).Length;
            isWanted &= SimpleRoots == powers.Count;
        }

        return isWanted ? [relations[0], .. TimesDerivative(context, relations)] : [];
    }

    // A basis, as a vector space, of the ideal that some elements generate.
    private static List<Row<T>> IdealOf<T>(Workspace<T> workspace, Border<T> border, List<Row<T>> elements)
    {
        var span = new Elimination<T>(workspace, border.StandardIds);
        bool IsNew(Row<T> row) => span.Insert(row with { Step = null });
        List<Row<T>> basis = elements.Count == 0 ? [] : [.. border.Remainders(elements).Where(IsNew)];
        for (int k = 0; k < basis.Count; k++)
        {
            var row = basis[k];
            basis.AddRange([
                .. Enumerable.Range(0, workspace.Order.Variables).Select(i => border.Multiply(i, row)).Where(IsNew),
            ]);
        }

        return basis;
    }

    // The relations are F, and T^d − h for each variable h(T). The g are far shorter than the h. They are the
    // remainders of y·h under y − F′ and F, which a trace can replay.
    private static IEnumerable<Polynomial<T>> TimesDerivative<T>(Context<T> context, List<Polynomial<T>> relations)
    {
        var plane = new Workspace<T>(context, new TermOrder(new Algebra(2), Tiebreak.Lex) { Graded = false });
        Row<T> Image(Polynomial<T> f, IEnumerable<(int Source, int Y, int T, int Factor)> terms) =>
            plane.Expand(
                new([], f.Coefficients, f.Step),
                [.. terms.Select(term => plane.Table.Intern(new Monomial([term.Y, term.T])))],
                [.. terms.Select((term, k) => new Contribution(term.Source, k, (Integer)term.Factor))]
            );
        static IEnumerable<(int Place, int Degree)> Places(Polynomial<T> f) =>
            f.Monomials.Select((m, place) => (place, m.Degree));

        var minimal = plane.ToRow(
            new Polynomial<T>(
                [.. relations[0].Monomials.Select(m => new Monomial([0, m.Degree]))],
                relations[0].Coefficients
            )
            {
                Step = relations[0].Step,
            }
        );
        var derivative = Places(relations[0])
            .Where(t => t.Degree > 0)
            .Select(t => (t.Place, 0, t.Degree - 1, -t.Degree));
        var rule = Image(relations[0], derivative.Prepend((0, 1, 0, 1)));
        var rows = relations[1..].ConvertAll(f => Image(f, Places(f).Skip(1).Select(t => (t.Place, 1, t.Degree, -1))));
        return new MacaulayMatrix<T>(plane)
            .Cover(rows)
            .CloseByMultiples(m => m[0] > 0 ? rule : m[1] >= relations[0].Lead.Degree ? minimal : null)
            .Eliminate()
            .Remainders(rows)
            .Select(plane.ToPolynomial);
    }
}

/// <summary>Finds <see cref="Parametrization.SimpleRoots"/> from generators, in a finite field.</summary>
internal sealed class ValueCount(TermOrder order) : Computation
{
    private readonly Parametrization parametrization = new(order, 0) { CountsOnly = true };

    public int SimpleRoots => parametrization.SimpleRoots;

    public override List<Polynomial<T>> Run<T>(Context<T> context, IReadOnlyList<Polynomial<T>> inputs)
    {
        var f4 = new SparseF4(order, probing: true);
        var basis = f4.Run(context, inputs);
        return f4.Leads.Dimension == 0
            ? parametrization.Run(context, basis)
            : throw new UnluckyException("a quotient changed its dimension");
    }
}
