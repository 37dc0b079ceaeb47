namespace Tropical.Lifting;

/// <summary>
/// Elements of an ideal whose leading monomials have the ideal's Hilbert series are a Gröbner basis.
/// This checks both against a classical basis of its own, so it rests on nothing that produced the
/// claim. The inputs are the generators and then the claimed elements.
/// </summary>
internal sealed class Certificate(Algebra algebra, int generatorCount, Staircase claimed, int? degreeBound) : Computation
{
    /// <summary>Whether the claim is right up to the degree bound.</summary>
    public bool Holds { get; private set; }

    /// <summary>Whether no leading monomial is missing in any degree.</summary>
    public bool Complete { get; private set; }

    public override List<Polynomial<T>> Run<T>(Context<T> context, IReadOnlyList<Polynomial<T>> inputs)
    {
        List<Polynomial<T>> generators = [.. inputs.Take(generatorCount)];
        bool graded = generators.All(f => f.IsHomogeneous);
        var classical = new F4(TermOrder.DegRevLex(algebra))
        {
            StopBefore = (degree, leads) => graded && degree > degreeBound && FirstGap(new Staircase(algebra.Variables, leads)) < degree,
        };
        var basis = classical.Run(context, generators);
        long? gap = FirstGap(classical.Leads);
        Complete = gap is null;
        Holds = (Complete || gap > degreeBound) && new NormalForms(classical.Order, basis.Count)
            .Run(context, [.. basis, .. inputs.Skip(generatorCount)]).All(remainder => remainder.Coefficients.All(context.Field.IsZero));
        return [];
    }

    private long? FirstGap(Staircase actual) => claimed.Numerator.FirstDifference(actual.Numerator)?.Degree;
}
