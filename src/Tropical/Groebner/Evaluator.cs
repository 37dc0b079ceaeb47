using Tropical.Execution;
using Tropical.Fields;
using Tropical.LinearAlgebra;
using Tropical.Polynomials;

namespace Tropical.Groebner;

/// <summary>Runs computations over a field. The base class runs them in the field itself.</summary>
internal class Evaluator<T>(Field<T> coefficients, Job job)
{
    public Field<T> Field => coefficients;

    public Job Job => job;

    /// <summary>Whether results rest on random choices, and so need a check.</summary>
    public virtual bool IsRandomized => false;

    /// <summary>
    /// Whether whole coefficients cost so much more than their first digits that no intermediate result should be
    /// lifted.
    /// </summary>
    public virtual bool PrefersSeries => false;

    /// <summary>Roughly the word operations of a multiply-add in the last sketch.</summary>
    public virtual double SketchCost => coefficients.Cost;

    /// <summary>The results, over the field itself.</summary>
    public virtual List<Polynomial<T>> Evaluate(Computation computation, IReadOnlyList<Polynomial<T>> inputs) =>
        [.. computation.Run(new Context<T>(coefficients, job), inputs).Select(f => f.WithoutZeros(coefficients))];

    /// <summary>The results, with each coefficient right in its valuation and first digit.</summary>
    public virtual List<Polynomial<T>> FirstTerms(Computation computation, IReadOnlyList<Polynomial<T>> inputs) =>
        Evaluate(computation, inputs);

    /// <summary>Runs it with true valuations and zeros, for its findings alone.</summary>
    public virtual void Sketch(Computation computation, IReadOnlyList<Polynomial<T>> inputs) =>
        Evaluate(computation, inputs);

    /// <summary>Runs it in a fresh random finite image of the field, for its findings alone.</summary>
    public void Sample(Computation computation, IReadOnlyList<Polynomial<T>> inputs) =>
        DrawImage()(job, computation, inputs);

    /// <summary>One such image, for several runs and calls.</summary>
    public virtual Image<T> DrawImage() => Itself(coefficients);

    /// <summary>Runs a task in a fresh stand-in, and again with more digits for as long as it lacks them.</summary>
    public virtual TResult InStandIn<TResult>(bool valued, IStandInTask<T, TResult> task) =>
        task.Run(new StandIn<T, T>(coefficients, coefficients, a => a), new(values => values));

    /// <summary>Later stand-ins get more digits than this one had.</summary>
    public virtual void Outgrow(int digitsHeld) { }

    private static Image<T> Itself(Field<T> field) =>
        (job, computation, inputs) => computation.Run(new Context<T>(field, job), inputs);
}

/// <summary>Runs a computation in one image of a field, for its findings alone.</summary>
internal delegate void Image<T>(Job job, Computation computation, IReadOnlyList<Polynomial<T>> inputs);
