using Tropical.Bases;
using Tropical.Execution;
using Tropical.Fields;
using Tropical.Groebner;
using Tropical.LocalRoots;
using Tropical.Numbers;

namespace Tropical.Solutions;

/// <summary>
/// What <c>solve</c> answers, in a region or everywhere. A solution of the whole system comes first where nothing
/// confines the question. Where the digits do not give one, the <see cref="DiscRoute{T}"/> says what they do decide.
/// </summary>
internal sealed class LocalChoice<T>(
    BallDomain<T> complete,
    Ideal<Ball<T>?> given,
    SolveOptions wanted,
    Options options,
    Job job
)
{
    private readonly SolveRequest<T> request = new(complete, complete.Centres(given), wanted, options.Proof, job);
    private readonly List<Statistics> steps = [];

    /// <summary>Whether undecided solutions may have any size, so that no polydisc holds them.</summary>
    public bool IsUnbounded { get; private set; }

    private bool IsExact => complete.IsExact(given) && Array.TrueForAll(Tails, tail => tail is null);

    // A series has its constant term's precision, or the options' if that is less.
    private int?[] Tails =>
        field ??= [
            .. given.Generators.Select(f =>
                !wanted.AreSeries ? null
                : f.Terms.Where(t => t.Monomial.Degree == 0 && t.Coefficient!.Precision != CoefficientField<T>.Exactly)
                    .Select(t => (int?)t.Coefficient!.Precision)
                    .Append(options.Precision * complete.Valued.Ramification)
                    .Min()
            ),
        ];

    public LocalAnswer<T> Solve(Region<T>? region)
    {
        if (IsExact)
        {
            return new(region is null ? Whole(wanted) : OfExact(region), []);
        }

        PrecisionException? refusal = null;
        if (region is null)
        {
            try
            {
                return new(Whole(wanted), []);
            }
            catch (PrecisionException undecided)
            {
                refusal = undecided;
            }
        }

        var bound = region ?? Bound();
        IsUnbounded = bound is null;
        if (IsUnbounded && !wanted.Partial)
        {
            throw new PrecisionException(
                $"{(refusal as IrregularException)?.Cause ?? refusal!.Message} The digits do not bound the "
                    + "solutions, so other lifts may have large ones. Ask for those in a polydisc with region=, or "
                    + $"for those that are certain with partial=True.{Redundancy}"
            );
        }

        var answer = InDiscs(bound ?? AroundTheCentres(), Digits);
        return answer.Undecided is [var first, ..] && !wanted.Partial
            ? throw new PrecisionException(
                $"The digits do not decide the solutions near ({string.Join(", ", first.Centre.Zip(first.Radii, Near))}). "
                    + $"Pass partial=True for the {answer.Found.Count} that they do decide, "
                    + $"and for the undecided polydiscs.{Redundancy}"
            )
            : answer;
    }

    private string Redundancy =>
        given.Generators.Count > request.Variables && !options.AssumeZero
            ? " No digits show that more equations than unknowns have a common zero; "
                + "assume_zero=True takes that on trust."
            : "";

    // No solution has more digits than the best coefficient or tail, unless exact ones decide it.
    private int Digits =>
        given
            .Generators.Zip(Tails, (f, tail) =>
                Math.Max(
                    complete.Balls.MostDigits(f.Coefficients),
                    tail - f.Coefficients.Min(complete.Balls.Valuation) ?? 0
                )
            )
            .Append(request.Digits)
            .Max();

    private string Near(T centre, Rational radius) =>
        complete.Balls.Format(complete.Balls.Of(centre, (long)radius.Numerator), Notation.Text);

    private List<LocalPoint<T>> Whole(SolveOptions asked) =>
        new SolveChoice<T>(complete, given, asked, options.Proof, job).Solve();

    // Residue classes find simple solutions whatever lies outside. The whole system also gives multiple ones.
    private List<LocalPoint<T>> OfExact(Region<T> region)
    {
        bool IsComplete(LocalPoint<T> p) =>
            Array.TrueForAll(p.Values, x =>
                x is null || x.Max(c => c?.Precision - complete.Balls.Valuation(c)) >= request.Digits
            );
        List<LocalPoint<T>>? Locally() =>
            InDiscs(region, request.Digits) is { Undecided: [] } local && local.Found.TrueForAll(IsComplete)
                ? local.Found
                : null;
        if (!wanted.Extensions && Locally() is { } found)
        {
            return found;
        }

        try
        {
            int digits = Math.Max(wanted.Digits, (region.Digits(request.Field) / complete.Valued.Ramification) + 1);
            return Whole(wanted with { Digits = digits }).FindAll(p => InRootOf(p, region).Holds(p, job)!.Value);
        }
        catch (InputException)
        {
            return (wanted.Extensions ? Locally() : null)
                ?? throw new InputException(
                    "The solutions in the region are not finite in number, or one is multiple while infinitely "
                        + "many lie outside. Choose a smaller region, or call lift_point for one solution."
                );
        }
    }

    // An inseparable solution lies over series in a root of the parameter.
    private Region<T> InRootOf(LocalPoint<T> point, Region<T> region)
    {
        for (
            Integer ratio = point.Complete.Valued.Ramification / complete.Valued.Ramification;
            ratio > 1;
            ratio /= request.Field.Characteristic
        )
        {
            region = new(
                Array.ConvertAll(region.Centre, ((IImperfect<T>)request.Field).InRoot),
                Array.ConvertAll(region.Radii, r => r * request.Field.Characteristic)
            );
        }
        return region;
    }

    private LocalAnswer<T> InDiscs(Region<T> region, int digits)
    {
        var exactly = new SolveChoice<T>(complete, given, wanted, options.Proof, job);
        bool assumes = options.AssumeZero && !IsExact && given.Generators.Count > request.Variables;
        var answer = new DiscRoute<T>(given, request, region, Tails, digits, exactly.OfExact)
        {
            AssumeZero = assumes,
        }.Solve();
        var doubtful = steps.Find(step => !step.Proved);
        job.Outcome = new Statistics("auto", "discs", new RunRecord())
        {
            Check =
                "Hensel's lemma and the reductions of every lift"
                + (
                    assumes ? "; the spare equations assumed to vanish"
                    : doubtful is null ? ""
                    : $"; the bound by {doubtful.Check}"
                ),
            Proved = !assumes && doubtful is null,
        };
        return answer;
    }

    private Region<T>? Bound()
    {
        var asked = new Options { Valuation = complete.With(null).Valuation, AssumeZero = options.AssumeZero };
        var radii = request.Point ?? RootBound.OfTriangular(given) ?? RootBound.OfBasis(given, asked, job, steps);
        return radii is null ? null : new(new T[request.Variables], radii);
    }

    // The least polydisc around 0 that holds the integral points, and the solutions of the known digits.
    private Region<T> AroundTheCentres()
    {
        List<LocalPoint<T>> known = [];
        try
        {
            known = new SolveChoice<T>(complete, given, wanted, options.Proof, job).OfExact(
                request with
                {
                    Wanted = wanted with { Digits = 1 },
                }
            );
        }
        catch (InputException)
        {
            // They are infinitely many.
        }
        Rational RadiusOf(int i) =>
            known.Select(p => p.Valuations[i] * complete.Valued.Ramification).Append(default(Rational)).Min()!.Value;
        return new(new T[request.Variables], [.. Enumerable.Range(0, request.Variables).Select(RadiusOf)]);
    }
}
