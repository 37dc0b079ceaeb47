using Tropical.Execution;
using Tropical.Fields;
using Tropical.Groebner;
using Tropical.LinearAlgebra;
using Tropical.Numbers;
using Tropical.Polynomials;

namespace Tropical.Checking;

/// <summary>
/// Classical division without fractions: the dividend is scaled up whenever a step would need one. That takes a gcd for
/// a row, where the field would take one for each entry.
/// </summary>
/// <param name="multiples">The dividends.</param>
internal sealed class FractionFreeDivision<T>(
    Job job,
    TermOrder order,
    IReadOnlyList<Polynomial<T>> divisors,
    IReadOnlyList<(Monomial Factor, Polynomial<T> Polynomial)> multiples
)
{
    private List<Polynomial<T>> All => [.. divisors.Concat(multiples.Select(m => m.Polynomial)).Distinct()];

    /// <summary>Whether no dividend leaves a remainder, or null if the field has no ring here.</summary>
    public bool? Vanish(Field<T> field) =>
        (object)field switch
        {
            RationalField => In(new Integers()),
            FunctionField<Rational> => BySubstitution(),
            FunctionField<ulong> functions => In(new FinitePolynomials<ulong>(functions.Ring)),
            FunctionField<Integer> functions => In(new FinitePolynomials<Integer>(functions.Ring)),
            FunctionField<ulong[]?> functions => In(new FinitePolynomials<ulong[]?>(functions.Ring)),
            _ => null,
        };

    private static bool Vanishes<TFraction, TRing>(
        IntegralRing<TFraction, TRing> ring,
        Workspace<TRing> workspace,
        Row<TRing> row,
        List<Row<TRing>> reducers
    )
    {
        var dense = new TRing[workspace.Table.Count];
        ring.AddMultiple(dense, ring.One, row.Monomials, row.Coefficients);
        foreach (var reducer in reducers.Where(reducer => !ring.IsZero(dense[reducer.Lead])))
        {
            workspace.Job.Poll();
            var (quotient, scale) = ring.Cancel(dense[reducer.Lead], reducer.Coefficients[0]);
            dense[reducer.Lead] = default!;
            for (int j = 0; j < dense.Length && !ring.IsOne(scale); j++)
            {
                dense[j] = ring.IsZero(dense[j]) ? default! : ring.Multiply(dense[j], scale);
            }

            ring.AddMultiple(dense, ring.Negate(quotient), reducer.Monomials.AsSpan(1), reducer.Coefficients.AsSpan(1));
        }

        return dense.All(ring.IsZero);
    }

    // A remainder's coefficients are about as long as those of a product of three elements.
    private bool BySubstitution()
    {
        long bits = All.SelectMany(f => f.Coefficients)
            .OfType<RationalFunction<Rational>>()
            .Select(c =>
                Rational.ClearDenominators([.. c.Numerator, .. c.Denominator]).Numerators.Max(n => n.BitLength)
            )
            .DefaultIfEmpty()
            .Max();
        for (int words = (int)(3 * bits / 64) + 1; ; words += 1 + (words / 2))
        {
            try
            {
                return In(new KroneckerRing(words));
            }
            catch (PrecisionException)
            {
                job.Logger.PrecisionRaised(64 * words);
            }
        }
    }

    private bool In<TFraction, TRing>(IntegralRing<TFraction, TRing> ring)
    {
        var workspace = new Workspace<TRing>(new Context<TRing>(ring, job), order);
        var cleared = All.ToDictionary(
            f => f,
            f => workspace.ToRow(new Polynomial<TRing>(f.Monomials, ring.Cleared((TFraction[])(object)f.Coefficients)))
        );
        Row<TRing>[] rows = [.. multiples.Select(m => workspace.Multiply(m.Factor, cleared[m.Polynomial]))];
        var matrix = new MacaulayMatrix<TRing>(workspace)
            .Cover(rows)
            .CloseByMultiples(new Reducers<TRing>(workspace, divisors.Select(g => cleared[g])).DivisorOf);
        var reducers = order.Ascending(matrix.Reducers, workspace.LeadOf);
        reducers.Reverse();

        bool zero = true;
        job.For(rows.Length, ring.Cost * rows.Length * reducers.Count, (i, _) =>
        {
            if (zero && !Vanishes(ring, workspace, rows[i], reducers))
            {
                zero = false;
            }
        });
        return zero;
    }
}
