using Tropical.Execution;
using Tropical.Groebner;
using Tropical.LinearAlgebra;
using Tropical.Polynomials;

namespace Tropical.Solving;

/// <summary>
/// The initial forms of the homogenized ideal's basis over k(t), found in short series: the basis's own
/// rational functions would be far longer. A new last variable is added only if the generators need it.
/// </summary>
internal sealed class SeriesInitialForms(TermOrder order, bool homogeneous, HilbertNumerator series) : Computation
{
    private readonly F4 affine = new(order) { Series = series, Divides = true };
    private readonly F4 graded = new(homogeneous ? order : WithOneMore(order)) { Series = series, Divides = true };

    public override bool NeedsValuation => true;

    /// <summary>Each coefficient is cut off after its first digit. The leading term comes first.</summary>
    public static (List<Polynomial<T>> Forms, Statistics Statistics) Find<T>(Request<T> request) =>
        request.Job.Persist(() =>
        {
            var start = new ClassicalStart<T>(request);
            var search = new SeriesInitialForms(request.Order, request.Ideal.IsHomogeneous, start.Leads.Numerator);
            var forms = request.Job.Phase("initial forms", () =>
                request.Evaluator.FirstTerms(search, request.Ideal.Generators)
            );

            // Homogenizing keeps the numerator of a graded order's staircase.
            if (
                search.graded.Leads.Numerator.FirstDifference(
                    request.Ideal.Facts.Certificate(request.Evaluator).Leads.Numerator
                )
                is not null
            )
            {
                request.Ideal.Facts.ForgetUnproved();
                throw new UnluckyException("the result failed its check");
            }

            search.graded.Record.Note("preparation", [start.Record, search.affine.Record]);
            return (
                forms,
                new Statistics("auto", "hilbert-driven f4 in series", search.graded.Record)
                {
                    Check = Statistics.ByHilbertSeriesAlone,
                    Proved = false,
                }
            );
        });

    public override List<Polynomial<T>> Run<T>(Context<T> context, IReadOnlyList<Polynomial<T>> inputs)
    {
        var generators = homogeneous ? inputs : affine.Run(context, inputs).ConvertAll(g => g.Homogenized());
        return graded
            .Run(context, generators)
            .ConvertAll(g => graded.Order.InitialForm(context.Field, g).WithSortedTail(context.Field, graded.Order));
    }

    // The new variable has weight 0. Any tie-break gives the same initial ideal.
    private static TermOrder WithOneMore(TermOrder order) =>
        new(order.Algebra.Homogenized(), order.Tiebreak) { UsesValuation = true, Weights = [.. order.Weights, 0] };
}
