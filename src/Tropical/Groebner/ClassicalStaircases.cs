using Tropical.LinearAlgebra;
using Tropical.Polynomials;

namespace Tropical.Groebner;

/// <summary>
/// What a graded algorithm is told: the ideal's Hilbert series, and the leading ideals that prune its
/// signatures. A basis for the signatures' order can reach far beyond the algorithm's last degree, so
/// those are found only as far as they are asked for.
/// </summary>
internal sealed class ClassicalStaircases(GradedAlgorithm algorithm) : Computation
{
    public const string Phase = "classical staircases";

    private List<Func<int, IEnumerable<Monomial>>> earlier = [];

    public HilbertNumerator? Series { get; private set; }

    /// <summary>Of the classical bases that this took.</summary>
    public List<RunRecord> Records { get; private set; } = [];

    /// <summary>
    /// The leading monomials, up to a degree at least, of the ideal of the generators before this one.
    /// </summary>
    public IEnumerable<Monomial> Before(int generator, int degree) => earlier[generator](degree);

    public override List<Polynomial<T>> Run<T>(Context<T> context, IReadOnlyList<Polynomial<T>> inputs)
    {
        var (order, known, generators) = algorithm.Arrange(inputs);
        List<Polynomial<T>> forms = [.. known, .. generators.Select(f => f.Polynomial)];

        // Every order gives the same series, and degrevlex gives it soonest.
        var whole = new F4(TermOrder.DegRevLex(order.Algebra))
        {
            DegreeBound = algorithm.DegreeBound,
            LeadsOnly = true,
        };
        whole.Run(context, forms);
        (Series, Records) = (whole.Leads.Numerator, [whole.Record]);
        earlier =
        [
            .. Enumerable
                .Range(known.Count, generators.Count)
                .Select(count => OnDemand(context, order with { UsesValuation = false }, forms[..count])),
        ];
        return [];
    }

    private Func<int, IEnumerable<Monomial>> OnDemand<T>(Context<T> context, TermOrder order, List<Polynomial<T>> forms)
    {
        var f4 = new F4(order);
        var run = new F4Run<T>(f4, context, forms);
        Records.Add(f4.Record);
        return degree =>
        {
            context.Job.Phase(Phase, () => run.Advance(degree));
            return run.Leads;
        };
    }
}
