using Tropical.Bases;
using Tropical.Execution;
using Tropical.Fields;
using Tropical.LocalRoots;
using Tropical.Numbers;
using Tropical.Polynomials;
using Tropical.Solutions;

namespace Tropical;

public abstract partial class PolynomialList
{
    /// <summary>
    /// The solutions of a zero-dimensional ideal in the completion, by degree and then by valuations.
    /// </summary>
    public abstract IReadOnlyList<Solution> Solve(SolveOptions wanted, Options options, Job job);

    /// <summary>The same, for a region whose centre is a list of constants in this ring. Null is the origin.</summary>
    public abstract IReadOnlyList<Solution> Solve(
        SolveOptions wanted,
        PolynomialList? centre,
        Options options,
        Job job
    );

    /// <summary>For an ideal of any dimension: one solution whose valuations are the point.</summary>
    public abstract Solution LiftPoint(IReadOnlyList<Rational> point, int digits, Options options, Job job);
}

internal sealed partial class PolynomialList<T>
{
    public override IReadOnlyList<Solution> Solve(SolveOptions wanted, Options options, Job job) =>
        Solve(wanted, null, options, job);

    public override IReadOnlyList<Solution> Solve(SolveOptions wanted, PolynomialList? centre, Options options, Job job)
    {
        if (centre is not null && ring.Finer(centre) is { } finer)
        {
            return finer.List(finer.Own(this)).Solve(wanted, centre, options, job);
        }

        int count = ring.Variables.Count;
        var constants = centre is null ? null : ring.Own(centre);
        string? problem =
            wanted.Radii is null
                ? (wanted.AreSeries || centre is not null ? "Series and centres need a region. Give its radii." : null)
            : wanted.Radii.Count != count || (constants?.Count ?? count) != count
                ? $"The region needs a centre of {count} entries, and as many radii."
            : constants?.Any(f => f.Degree > 0) == true ? "The centre of a region must consist of constants."
            : wanted.Radii.Any(r => r.Floor().Abs() > Limits.Precision)
                ? $"A radius must lie between -{Limits.Precision} and {Limits.Precision}."
            : null;
        return problem is null
            ? Solutions(
                wanted,
                options,
                job,
                isLift: false,
                constants?.Select(f => f.Coefficients.FirstOrDefault()!).ToArray()
            )
            : throw new InputException(problem);
    }

    public override Solution LiftPoint(IReadOnlyList<Rational> point, int digits, Options options, Job job) =>
        Solutions(
            new SolveOptions
            {
                Point = point,
                Digits = digits,
                Extensions = true,
            },
            options,
            job,
            isLift: true
        )[0];

    private List<Solution> Solutions(SolveOptions wanted, Options options, Job job, bool isLift, T[]? centre = null)
    {
        Ideal.RequireCommutative("A solution");
        var valued = ring.Domain.With(options.Valuation);
        string? problem =
            valued.IsTrivial
                ? "Under the trivial valuation there is no completion to solve in. Give a prime, or work over k(t) with the valuation t. For exact solutions, call groebner_basis and then to_classical(\"lex\")."
            : wanted.Digits is < 1 or > Limits.Precision ? $"digits must lie between 1 and {Limits.Precision}."
            : wanted.Point is { Count: var count } && count != ring.Variables.Count
                ? $"The point needs {ring.Variables.Count} entries, not {count}."
            : options.Weights is not null || options.DegreeBound is not null || options.Algorithm != "auto"
                ? "Solutions depend on no order. Leave out weights, degree_bound and algorithm."
            : options.HilbertNumerator is not null || (isLift && options.AssumeZero)
                ? $"Solutions are certified from the generators alone. Leave out hilbert_numerator{(isLift ? " and assume_zero" : "")}."
            : null;
        if (problem is not null)
        {
            throw new InputException(problem);
        }
        job.Advice = "Fewer digits may also help.";
        var point = wanted.Point?.Select(w => options.Max == true ? -w : w).ToArray();
        wanted = wanted with { Point = point, InTorus = wanted.InTorus || IsLaurent || point is not null };
        try
        {
            var found = ring.Domain.InCompletion(
                options.Valuation,
                new InCompletion(
                    Ideal,
                    Count,
                    wanted,
                    options with
                    {
                        Valuation = valued.Valuation,
                    },
                    job,
                    isLift,
                    centre
                )
            );
            job.Outcome = ((Statistics)job.Outcome!).TimedBy(job);
            return found;
        }
        catch (IrregularException irregular)
        {
            throw new PrecisionException(
                $"{irregular.Cause} At finite precision the equations must be independent, also at infinity. "
                    + "Leave out redundant ones, or give exact coefficients."
            );
        }
    }

    private sealed class InCompletion(Ideal<T> ideal, int count,
        SolveOptions wanted,
        Options options,
        Job job,
        bool isLift,
        T[]? centre
    ) : ICompleteTask<T, List<Solution>>
    {
        public List<Solution> Run<TExact>(BallDomain<TExact> complete, Func<T, Ball<TExact>?> enter)
        {
            Ideal<Ball<TExact>?> InBalls<TGiven>(Ideal<TGiven> part, Func<TGiven, Ball<TExact>?> map) =>
                new(complete, part.Algebra, part.Generators.Select(f => f.Map(map)));
            SolveChoice<TExact> SolverOf(Ideal<Ball<TExact>?> part) => new(complete, part, wanted, options.Proof, job);
            LocalPoint<TExact> Lift<TGiven>(Ideal<TGiven> whole, Func<TGiven, Ball<TExact>?> map, string valuation)
            {
                var atPoint = new Options
                {
                    Valuation = valuation,
                    Weights = wanted.Point,
                    Proof = options.Proof,
                };
                return new PointLift<TGiven, TExact>(whole, atPoint, part => SolverOf(InBalls(part, map)), job).Find();
            }
            var given = InBalls(ideal, enter);
            if (wanted.AreSeries && options.Precision * complete.Valued.Ramification is int tail)
            {
                // A series whose known terms are all zero is still an equation.
                Polynomial<Ball<TExact>?> blank = new(
                    [Monomial.One(ideal.Algebra.Variables)],
                    [complete.Balls.Of(default!, tail)]
                );
                given = new(
                    complete,
                    ideal.Algebra,
                    given.Generators.Concat(Enumerable.Repeat(blank, count - given.Generators.Count))
                );
            }

            var local = new LocalChoice<TExact>(complete, given, wanted, options, job);
            var answer = isLift ? null : local.Solve(RegionIn(complete, enter));
            var found =
                answer is not null ? answer.Found
                : ideal.Domain.Field.KnowsZero || !complete.IsExact(given) ? [Lift(ideal, enter, options.Valuation!)]
                : [Lift(complete.Centres(given), complete.Balls.OfExact, complete.Valued.Valuation)];
            var byValuations = Comparer<Rational?[]>.Create(
                (a, b) => a.Zip(b, Nullable.Compare).FirstOrDefault(sign => sign != 0)
            );
            return
            [
                .. found
                    .OrderBy(p => p.Degree)
                    .ThenBy(p => p.Valuations, byValuations)
                    .ThenBy(p => p.Digits, Comparer<Integer[]>.Create((a, b) => a.AsSpan().SequenceCompareTo(b)))
                    .Select(p => Solution.Of(p, options.Max == true)),
                .. local.IsUnbounded
                    ? [Solution.Everywhere(complete, ideal.Algebra.Variables)]
                    : answer?.Undecided.ConvertAll(disc => Solution.Undecided(complete, disc)) ?? [],
            ];
        }

        private Region<TExact>? RegionIn<TExact>(BallDomain<TExact> complete, Func<T, Ball<TExact>?> enter)
        {
            if (wanted.Radii?.Select(r => r * complete.Valued.Ramification).ToArray() is not { } radii)
            {
                return null;
            }

            var balls = centre is null ? new Ball<TExact>?[radii.Length] : Array.ConvertAll(centre, enter.Invoke);
            return balls.Zip(radii).Any(x => complete.Balls.Precision(x.First) < x.Second)
                ? throw new PrecisionException("The centre of the region has fewer digits than its radii need.")
                : new(Array.ConvertAll(balls, c => c is null ? default! : c.Center), radii);
        }
    }
}
