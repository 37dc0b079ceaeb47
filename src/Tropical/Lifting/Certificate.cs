namespace Tropical.Lifting;

/// <summary>
/// Elements of an ideal whose leading monomials have the ideal's Hilbert series are a Gröbner basis.
/// This checks both against a classical basis of its own, so it rests on nothing that produced the
/// claim. The inputs are the generators and then the claimed elements.
/// </summary>
internal sealed class Certificate(TermOrder order, int generatorCount, Staircase claimed, int? degreeBound) : Computation
{
    /// <summary>Whether one random combination of the elements may stand for them all.</summary>
    public bool MayCombine { get; init; }

    /// <summary>Whether the claim is right up to the degree bound.</summary>
    public bool Holds { get; private set; }

    /// <summary>Whether no leading monomial is missing in any degree.</summary>
    public bool Complete { get; private set; }

    /// <summary>The first degree in which leading monomials are missing. For lex in dimension zero, only their total counts.</summary>
    public static long? FirstGap(TermOrder order, Staircase claimed, Staircase actual) => !order.Graded && actual.Dimension <= 0
        ? (claimed.Dimension <= 0 && claimed.Degree == actual.Degree ? null : 0)
        : claimed.Numerator.FirstDifference(actual.Numerator)?.Degree;

    public override List<Polynomial<T>> Run<T>(Context<T> context, IReadOnlyList<Polynomial<T>> inputs)
    {
        List<Polynomial<T>> generators = [.. inputs.Take(generatorCount)];
        bool graded = generators.All(f => f.IsHomogeneous);
        var classical = new F4(TermOrder.DegRevLex(order.Algebra))
        {
            StopBefore = (degree, leads) => graded && degree > degreeBound && FirstGap(order, claimed, new Staircase(order.Variables, leads)) < degree,
        };
        var basis = classical.Run(context, generators);
        long? gap = FirstGap(order, claimed, classical.Leads);
        Complete = gap is null;
        Holds = (Complete || gap > degreeBound) && new NormalForms(classical.Order, basis.Count)
            .Run(context, [.. basis, .. Claims(context, inputs.Skip(generatorCount))]).All(remainder => remainder.Coefficients.All(context.Field.IsZero));
        return [];
    }

    // A non-member survives in the combination except with probability 1/p.
    private IEnumerable<Polynomial<T>> Claims<T>(Context<T> context, IEnumerable<Polynomial<T>> elements)
    {
        if (!MayCombine || context.Field is not PrimeField)
        {
            return elements;
        }

        var field = context.Field;
        return [elements.Aggregate(new TermSum<T>(field), (sum, g) =>
            sum.Add(new Polynomial<T>(g.Monomials, field.Scaled(g.Coefficients, field.FromInteger(Random.Shared.NextInt64()))))).ToPolynomial()];
    }
}
