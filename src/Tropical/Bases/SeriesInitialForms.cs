using Tropical.Execution;
using Tropical.Groebner;
using Tropical.LinearAlgebra;
using Tropical.Polynomials;

namespace Tropical.Bases;

/// <summary>
/// The initial forms of the homogenized ideal's basis over k(t), found in short series: the basis's own
/// rational functions would be far longer.
/// </summary>
internal sealed class SeriesInitialForms(TermOrder order, bool homogeneous, HilbertNumerator series)
    : HomogenizedBasis(order, homogeneous, series)
{
    /// <summary>Each coefficient is cut off after its first digit. The leading term comes first.</summary>
    public static (List<Polynomial<T>> Forms, Statistics Statistics) Find<T>(Request<T> request) =>
        request.Job.Persist(() =>
        {
            var start = new ClassicalStart<T>(request);
            var search = new SeriesInitialForms(request.Order, request.Ideal.IsHomogeneous, start.Leads.Numerator);
            var forms = request.Job.Phase("initial forms", () =>
                request.Evaluator.FirstTerms(search, request.Ideal.Generators)
            );

            if (
                search.Graded.Leads.Numerator.FirstDifference(
                    request.Ideal.Facts.Certificate(request.Evaluator).Leads.Numerator
                )
                is not null
            )
            {
                request.Ideal.Facts.ForgetUnproved();
                throw new UnluckyException("the result failed its check");
            }

            search.Graded.Record.Note("preparation", [start.Record, search.Affine.Record]);
            return (
                forms,
                new Statistics("auto", "hilbert-driven f4 in series", search.Graded.Record)
                {
                    Check = Statistics.ByHilbertSeriesAlone,
                    Proved = false,
                }
            );
        });

    public override List<Polynomial<T>> Run<T>(Context<T> context, IReadOnlyList<Polynomial<T>> inputs) =>
        base.Run(context, inputs)
            .ConvertAll(g => Graded.Order.InitialForm(context.Field, g).WithSortedTail(context.Field, Graded.Order));
}
