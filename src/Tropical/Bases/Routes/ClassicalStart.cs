using Tropical.Groebner;
using Tropical.Polynomials;

namespace Tropical.Bases;

/// <summary>The degrevlex basis from which several routes of one request start.</summary>
internal sealed class ClassicalStart<T>(Request<T> request)
{
    private readonly F4 f4 = new SparseF4(
        TermOrder.DegRevLex(request.Order.Algebra),
        probing: request.Evaluator.IsRandomized
    )
    {
        Intermediate = true,
        DegreeBound = request.EarlyStop,
    };

    public TermOrder Order => f4.Order;

    public ClassicalBasis<T> Basis => field ??= request.Ideal.Facts.KnownClassical ?? request.BesideTheCheck(Find);

    /// <summary>The basis's staircase. Over k(t), where lifting is dear, it is read from a finite image.</summary>
    public Staircase Leads =>
        field ??=
            request.Evaluator.PrefersSeries && request.Ideal.Facts.KnownClassical is null
                ? request.BesideTheCheck(Sample)
                : Basis.Leads;

    /// <summary>The record of the F4 run. Empty if the basis was already known.</summary>
    public RunRecord Record => f4.Record;

    private ClassicalBasis<T> Find() =>
        request.EarlyStop is null ? request.Ideal.Facts.Classical(request.Job, Compute) : Compute();

    private Staircase Sample()
    {
        request.Job.Phase("classical basis", () => request.Evaluator.Sample(f4, request.Ideal.Generators));
        return f4.Leads;
    }

    private ClassicalBasis<T> Compute()
    {
        var elements = request.Job.Phase("classical basis", () =>
            request.Evaluator.Evaluate(f4, request.Ideal.Generators)
        );
        return new(elements, f4.Leads);
    }
}
