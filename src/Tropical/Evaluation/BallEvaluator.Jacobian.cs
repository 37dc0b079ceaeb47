using Tropical.Execution;
using Tropical.Fields;
using Tropical.Groebner;
using Tropical.Polynomials;

namespace Tropical.Evaluation;

// The digits that the input determines of a finite basis, by its Jacobian.
internal sealed partial class BallEvaluator<TExact>
{
    // Infinite unless the results are the basis of as many equations as variables, with finitely many zeros.
    private double JacobianWork(
        IReadOnlyList<Polynomial<Ball<TExact>?>> roots,
        List<Polynomial<Ball<TExact>?>>? results,
        int unknowns
    ) =>
        results is not null
        && !AssumeZero
        && roots.Count == BasisOrder?.Variables
        && Staircase.Of(roots.Count, results) is { Dimension: 0 } leads
            ? BasisDerivatives<int>.Work(roots.Count, (long)leads.Degree, results.Count, unknowns) + (3.0 * Work)
            : double.PositiveInfinity;

    // The precision of each coefficient. Intervals that are k digits wider bound it on a larger polydisc of inputs, so
    // by Cauchy's estimate its terms of second order are 2k digits smaller than that bound.
    private List<Polynomial<int>> ByJacobian(
        Computation computation,
        IReadOnlyList<Polynomial<Ball<TExact>?>> roots,
        int precision,
        int loss
    )
    {
        List<Polynomial<Ball<TExact>?>>? wide = null;
        int k = Math.Max(1, Math.Min(loss, 3 * (precision - loss) / 4));
        while (wide is null)
        {
            Ball<TExact>? Wider(Ball<TExact>? c) =>
                c!.Precision == CoefficientField<TExact>.Exactly ? c : balls.Of(c.Center, c.Precision - k);
            try
            {
                wide = balls.Completion.Run(
                    Span(roots),
                    new Intervals(this, computation, [.. roots.Select(f => f.Map(Wider))], blurred: true)
                );
            }
            catch (PrecisionException) when (k > 1)
            {
                k /= 2;
            }
        }

        var bounds = wide.ConvertAll(g => g.Map(c => c!.Precision + (2 * k)));
        for (int digits = (2 * loss) + (4 * GuardDigits); ; digits *= 2)
        {
            bool isLast = digits > 4 * (Span(roots) + loss);
            try
            {
                if (
                    balls.Completion.Run(digits, new FirstOrder(this, computation, roots, bounds))
                        is var (found, isSharp)
                    && (isSharp || isLast)
                )
                {
                    return found;
                }
            }
            catch (PrecisionException) when (!isLast) { }
        }
    }

    /// <summary>
    /// Lowers some precisions to those of the first order, and says whether the digits decided all of those.
    /// </summary>
    private sealed class FirstOrder(
        BallEvaluator<TExact> owner,
        Computation computation,
        IReadOnlyList<Polynomial<Ball<TExact>?>> inputs,
        List<Polynomial<int>> bounds
    ) : ILocalTask<TExact, (List<Polynomial<int>>, bool)>
    {
        public (List<Polynomial<int>>, bool) Run<TUnit>(LocalField<TExact, TUnit> field)
        {
            List<Polynomial<Local<TUnit>>> equations = [.. inputs.Select(f => f.Map(c => Centre(field, c)))];
            var basis = owner.Run(computation, field, equations).ConvertAll(g => g.WithoutZeros(field).Monic(field));
            var derivatives = new BasisDerivatives<Local<TUnit>>(
                new(field, owner.Job),
                owner.BasisOrder!,
                equations,
                basis
            );
            var (decided, guessed) = (
                bounds.ConvertAll(g => g.Terms.ToDictionary()),
                bounds.ConvertAll(g => g.Terms.ToDictionary())
            );
            foreach (var (j, f) in inputs.Index())
            {
                var terms = f.Where((_, c) => c!.Precision != CoefficientField<TExact>.Exactly);
                foreach (var (c, changes) in terms.Coefficients.Zip(derivatives.By(j, [.. terms.Monomials])))
                {
                    foreach (var (i, (m, slope)) in changes.SelectMany((g, i) => g.Terms.Select(term => (i, term))))
                    {
                        var least = slope.Digits > 0 ? decided[i] : guessed[i];
                        if (!slope.IsZero && least.TryGetValue(m, out int known))
                        {
                            least[m] = Math.Min(known, c!.Precision + slope.Order);
                        }
                    }
                }
            }
            return (
                [
                    .. bounds.Select(
                        (g, i) =>
                            new Polynomial<int>(
                                g.Monomials,
                                Array.ConvertAll(g.Monomials, m => Math.Min(decided[i][m], guessed[i][m]))
                            )
                    ),
                ],
                decided.Zip(guessed).All(g => g.First.All(term => term.Value <= g.Second[term.Key]))
            );
        }
    }
}
