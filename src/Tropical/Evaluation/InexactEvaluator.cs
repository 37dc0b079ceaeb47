using Tropical.Execution;
using Tropical.Fields;
using Tropical.Groebner;
using Tropical.LinearAlgebra;
using Tropical.Polynomials;

namespace Tropical.Evaluation;

/// <summary>How a basis came from the generators, so that later errors can be traced back to the input's.</summary>
internal sealed record Origin<T>(Computation Recipe, IReadOnlyList<Polynomial<T>> Generators, int Elements, long Work);

/// <summary>An evaluator for coefficients of finite precision.</summary>
internal abstract class InexactEvaluator<T>(Field<T> coefficients, Job job) : Evaluator<T>(coefficients, job)
{
    /// <summary>If set, the first inputs of each computation are the basis that it describes.</summary>
    public Origin<T>? Origin { get; set; }

    public bool AssumeZero { get; set; }

    /// <summary>
    /// If set, the results of each computation are the reduced basis of the generators for this order.
    /// </summary>
    public TermOrder? BasisOrder { get; set; }

    /// <summary>Whether the last computation has won back lost digits, and how.</summary>
    public string? Refinement { get; protected set; }

    /// <summary>The multiply-adds of the last computation, with those of its origin.</summary>
    public long Work { get; protected set; }

    /// <summary>See <see cref="IGenericLifts{T}"/>.</summary>
    public abstract void SampleGeneric(Computation computation, IReadOnlyList<Polynomial<T>> inputs);

    public abstract List<Polynomial<T>> EvaluateWithZeros(Computation computation, IReadOnlyList<Polynomial<T>> inputs);

    /// <summary>The one computation from the generators that a computation on the basis amounts to.</summary>
    public Computation FromGenerators(Computation computation) =>
        Origin is null ? computation : new Chain(Origin.Recipe, Origin.Generators.Count, computation);

    private sealed class Chain(Computation first, int consumed, Computation second) : Computation
    {
        public override List<Polynomial<TField>> Run<TField>(
            Context<TField> context,
            IReadOnlyList<Polynomial<TField>> inputs
        ) => second.Run(context, [.. first.Run(context, [.. inputs.Take(consumed)]), .. inputs.Skip(consumed)]);
    }
}
