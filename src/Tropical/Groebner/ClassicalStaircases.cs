namespace Tropical.Groebner;

/// <summary>What a graded algorithm is told in advance: the ideal's Hilbert series, and the leading ideals that prune its signatures.</summary>
internal sealed class ClassicalStaircases(GradedAlgorithm algorithm) : Computation
{
    /// <summary>For each new generator, the leading ideal of those before it in the order of the signatures.</summary>
    public List<Staircase>? Earlier { get; private set; }

    public HilbertNumerator? Series { get; private set; }

    /// <summary>Of the classical bases that this took.</summary>
    public List<RunRecord> Records { get; private set; } = [];

    public override List<Polynomial<T>> Run<T>(Context<T> context, IReadOnlyList<Polynomial<T>> inputs)
    {
        var (order, known, generators) = algorithm.Arrange(inputs);
        List<Polynomial<T>> forms = [.. generators.Select(f => f.Polynomial)];
        Records = [];

        // Every order gives the same series, and degrevlex gives it soonest.
        var whole = new F4(TermOrder.DegRevLex(order.Algebra)) { DegreeBound = algorithm.DegreeBound, LeadsOnly = true };
        whole.Run(context, [.. known, .. forms]);
        Records.Add(whole.Record);
        Series = whole.Leads.Numerator;
        if (!algorithm.UsesSignatures)
        {
            return [];
        }

        Earlier = [];
        List<Polynomial<T>> basis = [];
        foreach (var more in forms.Select(f => (List<Polynomial<T>>)[f]).Prepend(known).SkipLast(1))
        {
            var step = new F4(order with { UsesValuation = false }) { Known = basis.Count, DegreeBound = algorithm.DegreeBound };
            basis = step.Run(context, [.. basis, .. more]);
            Records.Add(step.Record);
            Earlier.Add(step.Leads);
        }

        return [];
    }
}
