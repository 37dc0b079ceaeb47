namespace Tropical.Groebner;

/// <summary>Runs computations over a field. The base class runs them in the field itself.</summary>
internal class Evaluator<T>(Field<T> coefficients, Job job)
{
    public Field<T> Field => coefficients;

    public Job Job => job;

    /// <summary>Whether results rest on random choices, and so need a check.</summary>
    public virtual bool IsRandomized => false;

    /// <summary>The results, over the field itself.</summary>
    public virtual List<Polynomial<T>> Evaluate(Computation computation, IReadOnlyList<Polynomial<T>> inputs) =>
        [.. computation.Run(new Context<T>(coefficients, job), inputs).Select(f => f.WithoutZeros(coefficients))];

    /// <summary>Runs it with true valuations and zeros, for its findings alone.</summary>
    public virtual void Sketch(Computation computation, IReadOnlyList<Polynomial<T>> inputs) => Evaluate(computation, inputs);

    /// <summary>Runs it in a fresh random finite image of the field, for its findings alone.</summary>
    public void Sample(Computation computation, IReadOnlyList<Polynomial<T>> inputs) => Sampler()(computation, inputs);

    /// <summary>Draws one such image, for several runs.</summary>
    public virtual Action<Computation, IReadOnlyList<Polynomial<T>>> Sampler() => (computation, inputs) => Evaluate(computation, inputs);

    /// <summary>Decides by exact arithmetic whether classical division by monic polynomials leaves no remainder.</summary>
    public virtual bool ReduceToZero(TermOrder order, IReadOnlyList<Polynomial<T>> divisors, IReadOnlyList<(Monomial Factor, Polynomial<T> Polynomial)> multiples)
    {
        var workspace = new Workspace<T>(new Context<T>(coefficients, job), order);
        var reducers = new Reducers<T>(workspace, divisors.Select(workspace.ToRow));
        return reducers.Remainders([.. multiples.Select(m => workspace.Multiply(m.Factor, workspace.ToRow(m.Polynomial)))])
            .All(remainder => remainder.Coefficients.All(coefficients.IsZero));
    }
}
