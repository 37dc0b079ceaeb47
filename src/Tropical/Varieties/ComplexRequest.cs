using Tropical.Bases;
using Tropical.Execution;
using Tropical.Geometry;
using Tropical.Groebner;
using Tropical.Polyhedra.Complexes;
using Tropical.Polyhedra.Hypersurfaces;
using Tropical.Polynomials;

namespace Tropical.Varieties;

/// <summary>
/// A question about all weights of an ideal at once, with options that have been validated. Routes answer it in the
/// engine's coordinates, and its <see cref="Chart"/> leads back to the caller's.
/// </summary>
internal sealed class ComplexRequest<T>
{
    private readonly ValuedField<T> valued;

    public ComplexRequest(Ideal<T> ideal, Options options, Job job)
    {
        ideal.RequireCommutative("A complex of weights");
        if (options.Weights is not null || options.DegreeBound is not null || options.Algorithm != "auto")
        {
            throw new InputException("A complex holds all weights. Leave out weights, degree_bound and algorithm.");
        }

        valued = ideal.Domain.With(options.Valuation);
        if (valued.IsTrivial)
        {
            ideal.RequireExact("A complex under the trivial valuation");
        }

        _ = options.WithTiebreak(null).OrderFor(ideal.Algebra, valued: true);
        (Ideal, Job, Chart, Facts) = (ideal, job, ideal.ChartFor(options), new(this));
        Given = options.WithTiebreak(null) with { Valuation = valued.Valuation };
        Options = Given with { Max = null, Grading = null };
    }

    public Ideal<T> Ideal { get; }

    /// <summary>The caller's options.</summary>
    public Options Given { get; }

    /// <summary>The routes' options: in the min convention, and for total degrees.</summary>
    public Options Options { get; }

    public Job Job { get; }

    public Chart Chart { get; }

    public ComplexFacts<T> Facts { get; }

    public IReadOnlyList<Symmetry> Symmetries { get; init; } = [];

    public bool AssumePrime { get; init; }

    /// <summary>Whether the ideal stands for the Laurent ideal that it generates.</summary>
    public bool IsLaurent { get; init; }

    /// <summary>
    /// False bars the <see cref="ProjectionRoute{T}"/>, for a checkpoint that holds the cells of a walk.
    /// </summary>
    public bool MayProject { get; init; } = true;

    public int Coordinates => Ideal.Algebra.Variables;

    /// <summary>The tropical hypersurface of a polynomial, under the request's valuation.</summary>
    public Hypersurface HypersurfaceOf(Polynomial<T> f) =>
        TermCosts.Of(f, valued.IsTrivial ? null : valued.CreateEvaluator(Job).Field, Coordinates);

    /// <summary>The statistics of a route that rests on bases, which say how sure those are.</summary>
    /// <param name="checks">What it checks beside them.</param>
    public Statistics ByBases(string route, string checks = "")
    {
        bool exact = !valued.CreateEvaluator(Job).IsRandomized;
        string bases =
            exact ? Statistics.ByExactArithmetic
            : Options.Proof ? Statistics.ByProof
            : Statistics.InARandomImage;
        return new Statistics("auto", route, new RunRecord())
        {
            Check = bases + checks,
            Proved = exact || Options.Proof,
        };
    }
}
