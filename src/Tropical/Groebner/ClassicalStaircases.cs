namespace Tropical.Groebner;

/// <summary>The leading ideals, for the order of the signatures, of the ideals that an algorithm's generators span in turn.</summary>
internal sealed class ClassicalStaircases(GradedAlgorithm algorithm) : Computation
{
    /// <summary>One before each new generator, and one after the last.</summary>
    public List<Staircase> Found { get; private set; } = [];

    public override List<Polynomial<T>> Run<T>(Context<T> context, IReadOnlyList<Polynomial<T>> inputs)
    {
        var (order, known, generators) = algorithm.Arrange(inputs);
        List<Polynomial<T>> basis = [];
        Found = [];
        foreach (var more in generators.Select(f => (List<Polynomial<T>>)[f.Polynomial]).Prepend(known))
        {
            var step = new F4(order with { UsesValuation = false }) { Known = basis.Count, DegreeBound = algorithm.DegreeBound };
            basis = step.Run(context, [.. basis, .. more]);
            Found.Add(step.Leads);
        }

        return [];
    }
}
