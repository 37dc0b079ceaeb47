using Tropical.Fields;
using Tropical.LinearAlgebra;
using Tropical.Numbers;
using Tropical.Polynomials;

namespace Tropical.ChangeOfOrder;

/// <summary>
/// Serves a <see cref="RelationSearch"/> from fixed-point normal forms. Integral row operations clear
/// the avoided monomials; the few rows that remain differ from true relations by nothing that an initial form sees.
/// </summary>
internal sealed class FixedPointSearch : ILocalTask<Rational, bool>
{
    private readonly FixedPointScale scale;
    private readonly RelationSearch search;
    private readonly List<(Monomial Monomial, Integer Value, int Exponent)>[] relations;
    private readonly int[] depths;

    private FixedPointSearch(FixedPointScale scale, RelationSearch search, FixedPointForms forms)
    {
        (this.scale, this.search) = (scale, search);
        int degree = forms.Monomials[0].Degree;
        var avoided = forms
            .Standard.Index()
            .Where(b => b.Item.Degree == degree)
            .ToLookup(b => search.Avoided.Contains(b.Item), b => b.Index);
        int[] columns = [.. avoided[true], .. avoided[false]];
        int cleared = avoided[true].Count();
        search.Expect(forms.Monomials.Count - cleared);

        var matrix = forms.Matrix.Select(scale.Job, columns);
        int[] rowOrder = new IntegralKernel(scale.Job, matrix, cleared).RowOrder;
        Monomial[] monomials =
        [
            .. columns.Select((column, j) => j < cleared ? forms.Monomials[rowOrder[j]] : forms.Standard[column]),
        ];
        int[] levels = Array.ConvertAll(monomials, scale.Level);
        int point = (matrix.Limbs * scale.Radix.Digits) - FixedPointScale.Kept;
        (relations, depths) = (
            new List<(Monomial, Integer, int)>[matrix.Rows - cleared],
            new int[matrix.Rows - cleared]
        );
        scale.Job.For(relations.Length, 100.0 * relations.Length * columns.Length, (i, _) =>
        {
            var own = forms.Monomials[rowOrder[cleared + i]];
            relations[i] = [(own, 1, -scale.Level(own))];
            for (int j = 0; j < columns.Length; j++)
            {
                // The multipliers are integers; the rest is a normal form, which a relation subtracts.
                int unit = j < cleared ? 0 : point;
                int depth = unit - matrix.Valuation(cleared + i, j);
                if (depth >= 0)
                {
                    relations[i]
                        .Add(
                            (
                                monomials[j],
                                j < cleared ? matrix.At(cleared + i, j, 0) : -matrix.Read(cleared + i, j),
                                -unit - levels[j]
                            )
                        );
                    depths[i] = Math.Max(depths[i], depth);
                }
            }
        });
    }

    /// <param name="forms">Standard monomials of another degree than the rows' must have coefficient zero.</param>
    public static void Run(FixedPointScale scale, RelationSearch search, FixedPointForms forms)
    {
        var task = new FixedPointSearch(scale, search, forms);
        _ = new PAdicCompletion(scale.Radix.Prime).Run(task.depths.Max() + 1, task);
        search.Columns = forms.Monomials.Count + forms.Standard.Count(b => b.Degree == forms.Monomials[0].Degree);
    }

    bool ILocalTask<Rational, bool>.Run<TUnit>(LocalField<Rational, TUnit> field)
    {
        Local<TUnit> Expand(Integer value, int exponent)
        {
            var number = field.Expand(value);
            number.Order += exponent;
            return number;
        }

        var rows = new Polynomial<Local<TUnit>>[relations.Length];
        scale.Job.For(rows.Length, 100.0 * relations.Sum(terms => terms.Count), (i, _) =>
            rows[i] = Polynomial<Local<TUnit>>.Of(
                relations[i].Select(term => (term.Monomial, Expand(term.Value, term.Exponent)))
            )
        );
        _ = search.Run(new Context<Local<TUnit>>(field, scale.Job), rows);
        return true;
    }
}
