using Tropical.Execution;
using Tropical.Groebner;
using Tropical.LinearAlgebra;
using Tropical.Polynomials;

namespace Tropical.ChangeOfOrder;

/// <summary>
/// For the homogenization of a zero-dimensional ideal, by a last variable and in degrevlex. One finite
/// border serves all degrees, and each relation m - NF(m) is a variable times one of the degree before.
/// </summary>
internal sealed class AffineBorder<T>
{
    // The degrees that a monomial may lie beyond the border. Each costs a multiplication, so a division is cheaper for
    // more.
    private const int LongestGap = 8;

    private readonly Evaluator<T> evaluator;
    private readonly TermOrder order;
    private readonly List<Polynomial<T>> basis;
    private readonly HashSet<Monomial> standard;
    private readonly RecentRelations<T> recent;

    public AffineBorder(Evaluator<T> evaluator, int variables, IEnumerable<Polynomial<T>> homogeneous)
    {
        this.evaluator = evaluator;
        order = TermOrder.DegRevLex(new Algebra(variables));
        basis = [.. homogeneous.Select(g => g.Dehomogenized())];
        recent = new RecentRelations<T>(evaluator, order, basis);
        standard = [.. Staircase.Of(variables, basis).StandardMonomials()];
    }

    /// <summary>Of the dehomogenized ideal.</summary>
    public IReadOnlySet<Monomial> Standard => standard;

    /// <summary>The dehomogenized relations of the monomials just outside the staircase.</summary>
    public Dictionary<Monomial, Polynomial<T>> Rows =>
        field ??= evaluator
            .Evaluate(new BorderRelations(order) { Intermediate = true }, basis)
            .ToDictionary(row => row.Lead);

    /// <summary>The relations of leading monomials of one degree.</summary>
    public List<Polynomial<T>> Of(List<Monomial> monomials)
    {
        var rows = Affine(monomials.ConvertAll(m => m.DropLast()), LongestGap);
        recent.KeepOnly(rows);

        // Rows share their monomials, so each is homogenized once.
        var padded = new Dictionary<Monomial, Monomial>();
        Func<Monomial, Monomial> pad = m => m.Append(monomials[0].Degree - m.Degree);
        return rows.ConvertAll(row => new Polynomial<T>(
            Array.ConvertAll(row.Monomials, m => padded.Remember(m, pad)),
            row.Coefficients
        ));
    }

    private List<Polynomial<T>> Affine(List<Monomial> monomials, int gap)
    {
        Polynomial<T>? Known(Monomial m) => recent[m] ?? Rows.GetValueOrDefault(m);
        List<Monomial> missing = [.. monomials.Where(m => Known(m) is null)];
        if (gap == 0)
        {
            recent.AddByDivision(missing);
        }
        else if (missing.Count > 0)
        {
            // Off the border every divisor is leading. The last variables' matrices are the sparsest.
            var below = missing.ConvertAll(m =>
                m.Divisors().FirstOrDefault(d => Known(d) is not null) ?? m.Divisors().First()
            );
            _ = Affine([.. below.Distinct()], gap - 1);
            var factors = missing.Zip(below, (m, d) => m.Over(d)).ToList();
            var used = factors.Distinct().ToList();
            List<Polynomial<T>> reducers =
            [
                .. Rows.Values.Where(row =>
                    used.Exists(x => x.Divides(row.Lead) && standard.Contains(row.Lead.Over(x)))
                ),
            ];
            recent.Add(
                evaluator.Evaluate(
                    new RelationProducts(order, factors) { Intermediate = true },
                    [.. below.Select(d => Known(d)!), .. reducers]
                )
            );
        }

        return monomials.ConvertAll(m => Known(m)!);
    }

    private sealed class BorderRelations(TermOrder order) : Computation
    {
        public override List<Polynomial<TField>> Run<TField>(
            Context<TField> context,
            IReadOnlyList<Polynomial<TField>> inputs
        )
        {
            var workspace = new Workspace<TField>(context, order);
            return [.. new Border<TField>(workspace, inputs).AllRelations().Select(workspace.ToPolynomial)];
        }
    }

    /// <summary>The first inputs times the factors, reduced by the other inputs, which are border relations.</summary>
    private sealed class RelationProducts(TermOrder order, List<Monomial> factors) : Computation
    {
        public override List<Polynomial<TField>> Run<TField>(
            Context<TField> context,
            IReadOnlyList<Polynomial<TField>> inputs
        )
        {
            var workspace = new Workspace<TField>(context, order);
            List<Row<TField>> rows = [.. factors.Zip(inputs, (x, f) => workspace.Multiply(x, workspace.ToRow(f)))];
            var reducers = inputs.Skip(factors.Count).ToDictionary(f => f.Lead, workspace.ToRow);
            return
            [
                .. new MacaulayMatrix<TField>(workspace)
                    .Cover(rows)
                    .Close(reducers.GetValueOrDefault)
                    .Eliminate()
                    .Remainders(rows)
                    .Select(workspace.ToPolynomial),
            ];
        }
    }
}
