using System.Collections.Concurrent;
using Tropical.Bases;
using Tropical.Execution;
using Tropical.Fields;
using Tropical.Numbers;
using Tropical.Polynomials;

namespace Tropical.Solutions;

/// <summary>The question for the solutions of an ideal over an exact field, and what its routes share.</summary>
/// <param name="Wanted">Its point is in the min convention.</param>
internal sealed record SolveRequest<T>(BallDomain<T> Complete, Ideal<T> Ideal, SolveOptions Wanted, bool Proof, Job Job)
{
    /// <summary>Of the steps that the answer rests on.</summary>
    public ConcurrentQueue<Statistics> Steps { get; init; } = [];

    public int Variables => Ideal.Algebra.Variables;

    /// <summary>It has the valuation.</summary>
    public CoefficientField<T> Field => Complete.Balls.Exact;

    /// <summary>The wanted digits, in the uniformizer.</summary>
    public int Digits => checked(Wanted.Digits * Complete.Valued.Ramification);

    /// <summary>The wanted valuations, with the uniformizer as 1.</summary>
    public Rational[]? Point => Wanted.Point?.Select(w => w * Complete.Valued.Ramification).ToArray();

    public Options Options => new() { Valuation = Complete.Valued.Valuation, Proof = Proof };

    public ExactIdeal<T> Exact => new(Ideal, Proof, Job, Steps);

    public SolveRequest<T> For(int variables, IEnumerable<Polynomial<T>> generators) =>
        this with
        {
            Ideal = Exact.For(variables, generators).Ideal,
        };

    public SolveRequest<T> With(IEnumerable<Polynomial<T>> more) => this with { Ideal = Exact.With(more).Ideal };

    public Basis<T> Basis(Detail detail = Detail.Elements) => Exact.Basis(detail);

    public IEnumerable<Polynomial<Ball<T>?>> InBalls(IEnumerable<Polynomial<T>> polynomials) =>
        polynomials.Select(f => f.Map(Complete.Balls.OfExact));

    public InputException NotFinite(bool inTorus) =>
        new(
            $"The ideal has infinitely many solutions{(inTorus ? " in the torus" : "")}, and solve needs a zero-dimensional one. "
                + "Call tropical_variety for their valuations, and lift_point for one of them."
                + (inTorus ? "" : " If only those without a zero coordinate matter, pass in_torus=True.")
        );
}
