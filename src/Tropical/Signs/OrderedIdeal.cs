using System.Collections.Concurrent;
using Tropical.Bases;
using Tropical.Execution;
using Tropical.Geometry;
using Tropical.Numbers;
using Tropical.Polyhedra;
using Tropical.Polyhedra.Hypersurfaces;
using Tropical.Polynomials;
using Tropical.Solutions;

namespace Tropical.Signs;

/// <summary>
/// An ideal over a valued field whose residue field is Q. That orders the field: the uniformizer is small and positive,
/// and each element has the sign of its first digit.
/// </summary>
internal sealed class OrderedIdeal<T>
{
    private readonly ResidueField<T, Rational> residues;

    public OrderedIdeal(Ideal<T> ideal, Options options, Job job)
    {
        ideal.RequireCommutative("An orthant");
        (Ideal, Job, Valued) = (ideal, job, ideal.Domain.With(options.Valuation));
        Options = options.WithTiebreak(null) with { Valuation = Valued.Valuation, Grading = null };
        residues = Valued.Residues as ResidueField<T, Rational> ?? throw Unordered();
    }

    public Ideal<T> Ideal { get; }

    public Options Options { get; }

    public ValuedField<T> Valued { get; }

    public Job Job { get; }

    /// <summary>Of the steps that an answer rests on.</summary>
    public ConcurrentQueue<Statistics> Steps { get; init; } = [];

    public int Variables => Ideal.Algebra.Variables;

    /// <summary>The radical of a principal ideal over an exact field, which has the same cells.</summary>
    public OrderedIdeal<T> WithoutRepeatedFactors() =>
        Ideal.Generators is [var f] && !Ideal.Domain.Field.IsApproximate
            ? new(
                new(Ideal.Domain, Ideal.Algebra, [Squarefree.Part(f, Ideal.Domain.Classical(proof: false, Job))]),
                Options,
                Job
            )
            {
                Steps = Steps,
            }
            : this;

    /// <summary>The signed hypersurface of a polynomial in an orthant, in the engine's coordinates.</summary>
    public Hypersurface LocusOf(Polynomial<T> f, Orthant orthant) =>
        f.Coefficients.All(Ideal.Domain.Field.IsDecided)
            ? new(TermCosts.Of(f, Valued.IsTrivial ? null : Valued.CreateEvaluator(Job).Field, Variables).Terms)
            {
                Signs =
                [
                    .. f.Terms.Select(term =>
                        residues.FirstDigit(term.Coefficient).Sign * orthant.SignOf(term.Monomial)
                    ),
                ],
            }
            : throw new PrecisionException("A coefficient has no known digit, and so no known sign.");

    /// <summary>The reduced basis of the initial ideal at a point in the caller's coordinates.</summary>
    public List<Polynomial<Rational>> InitialIdeal(Rational[] point)
    {
        var initial = new InitialIdeal<T>(Ideal, Options with { Weights = point }, Job);
        Steps.Enqueue(initial.Statistics);
        return initial.Generators(residues);
    }

    /// <summary>The initial forms of the generators alone.</summary>
    public List<Polynomial<Rational>> InitialForms(Rational[] point)
    {
        var request = new Request<T>(Ideal, Options with { Weights = point }, Job);
        return
        [
            .. Ideal.Generators.Select(f =>
                InitialIdeal<T>.FormOf(f, request.Evaluator.Field, request.Order, residues)
            ),
        ];
    }

    public ExactIdeal<Rational> OverResidues(int variables, IEnumerable<Polynomial<Rational>> generators) =>
        new(new(residues.Domain, new Algebra(variables), generators), Options.Proof, Job, Steps);

    /// <summary>The real algebra is exact, so a result is as sure as the steps before it.</summary>
    public Statistics StatisticsOf(string route, Assurance? operand = null)
    {
        string[] doubtful = [.. Steps.Where(step => !step.Proved).Select(step => step.Check).Distinct().Order()];
        var own = new Assurance(
            doubtful.Length == 0,
            "exact real algebra" + (doubtful.Length == 0 ? "" : $"; its input by {string.Join(", and ", doubtful)}")
        ).RestingOn(operand ?? Assurance.Exact);
        return new Statistics("auto", route, new()) { Check = own.Check, Proved = own.IsProved }.TimedBy(Job);
    }

    private InputException Unordered() =>
        new(
            "Signs need an ordered field: QQ with valuation=None, or functions or series in a small positive t over QQ. "
                + (
                    !Ideal.Domain.Field.Characteristic.IsZero
                        ? $"{Ideal.Domain.Field.Name} has a positive characteristic."
                    : !Valued.Residues.Order.IsZero ? "A p-adic valuation fits no order."
                    : Valued.IsTrivial && Ideal.Domain.HasOwnValuation
                        ? $"Over {Ideal.Domain.Field.Name}, leave the valuation out."
                    : $"Here the first digits lie in {Valued.Residues.Name}. Add its generator as a variable."
                )
        );
}
