using Tropical.Bases;
using Tropical.Execution;
using Tropical.Fields;
using Tropical.LocalRoots;
using Tropical.Numbers;
using Number = Tropical.Fields.Local<object?>;

namespace Tropical.Solutions;

/// <summary>The solutions that hold for every lift, and polydiscs outside which no lift has another.</summary>
internal sealed record LocalAnswer<T>(List<LocalPoint<T>> Found, List<Region<T>> Undecided);

/// <summary>
/// The solutions in a polydisc, from the equations' behaviour there alone. Those in K come from its residue classes.
/// For those in extensions, the zeros of the known digits are lifted, and must be as many as the reduction has.
/// </summary>
/// <param name="tails">
/// For each generator that is a series, a valuation that its omitted terms have in the region.
/// </param>
/// <param name="digits">The most that any solution is to have.</param>
internal sealed class DiscRoute<T>(
    Ideal<Ball<T>?> given,
    SolveRequest<T> request,
    Region<T> region,
    int?[] tails,
    int digits,
    Func<SolveRequest<T>, List<LocalPoint<T>>> solveExactly
) : IDigitsTask<LocalAnswer<T>>
{
    // A polydisc may shrink by half of these digits. That must reach every solution, however small beside the region.
    private readonly Ground<T> ground = Ground<T>.To(
        request.Complete,
        checked(
            2
            * (
                digits
                + region.Digits(request.Field)
                + (int)(long)region.Radii.Max(r => r.Floor().Abs())
                + SpanOf(given)
            )
        ),
        request.Job
    );

    /// <summary>Whether more equations than unknowns are taken to hold where they have no known digit.</summary>
    public bool AssumeZero { get; init; }

    private int Variables => request.Variables;

    private bool IsSquare => given.Generators.Count == Variables;

    public LocalAnswer<T> Solve() => request.Job.Phase("discs", () => ground.WithDigits(this));

    public LocalAnswer<T> Run<TResidue>(ResidueDigits<TResidue> residues)
    {
        var (point, extensions) = (request.Point, request.Wanted.Extensions);
        var answer = new LocalAnswer<T>([], []);
        if (Start(point) is not { } system)
        {
            return answer;
        }

        var classes = new ResidueClasses<TResidue>(
            residues,
            extensions ? null : point?.Select(w => (int)(long)w.Numerator).ToArray()
        );
        if (classes.IsEndless(system))
        {
            throw new InputException(
                "The solutions in the region are not finite in number, as there are fewer equations than "
                    + "unknowns. Add equations, or call lift_point for one solution."
            );
        }

        var (found, undecided) = extensions ? InExtensions(system, classes) : InTheField(classes.Isolate(system));
        foreach (var solution in found)
        {
            bool? isWanted = region.Holds(solution, request.Job) & HasWantedValuations(solution);
            answer.Found.AddRange(isWanted == true && (IsSquare || AssumeZero) ? [solution] : []);
            undecided.AddRange(
                isWanted is null || (isWanted == true && !IsSquare && !AssumeZero) ? [Around(solution)] : []
            );
        }
        answer.Undecided.AddRange(undecided.Select(RegionOf));
        return answer;
    }

    // How far the coefficients' valuations lie apart.
    private static int SpanOf(Ideal<Ball<T>?> ideal) =>
        ideal
            .Generators.Select(f =>
                f.Coefficients.Max(ideal.Domain.Field.Valuation) - f.Coefficients.Min(ideal.Domain.Field.Valuation)
            )
            .Append(0)
            .Max();

    // The system on the part of the region that can have the wanted valuations. Null if there is none.
    private DiscSystem? Start(Rational[]? point)
    {
        bool extensions = request.Wanted.Extensions;
        var disc = region.In(ground, extensions);
        foreach (var (i, w) in (point ?? []).Index())
        {
            var interval = disc.Intervals[i];
            if (
                (interval.Digits > 0 ? interval.Order != w : interval.Order > w) || !(extensions || w.Denominator.IsOne)
            )
            {
                return null;
            }
            (disc.Centre[i], disc.Radii[i]) =
                interval.Digits > 0 ? (disc.Centre[i], disc.Radii[i]) : (default, checked((int)(long)w.Floor()));
        }
        return DiscSystem.On(ground, disc, [.. given.Generators.Select(f => f.Map(ground.Enter))], tails);
    }

    private (List<LocalPoint<T>>, List<Polydisc>) InTheField(Isolation isolation) =>
        (
            isolation.Sole.ConvertAll(box =>
                PointOf(Frame.First(ground).Field, Array.ConvertAll(box.Intervals, Number[]? (x) => [x]))
            ),
            isolation.Undecided
        );

    private (List<LocalPoint<T>>, List<Polydisc>) InExtensions<TResidue>(
        DiscSystem system,
        ResidueClasses<TResidue> classes
    )
    {
        var square = IsSquare
            ? system
            : system with
            {
                Rows = system.Rows[..Math.Min(Variables, system.Rows.Length)],
                Rests = system.Rests[..Math.Min(Variables, system.Rows.Length)],
            };
        int? count = classes.Count(square);
        var zeros =
            count > 0
                ? new CentreLifts<T>(square, ground, request, digits)
                    .Find(solveExactly)
                    .ConvertAll(z => PointOf(z.Field, z.Values))
                : [];
        int? Known(Polydisc disc) =>
            zeros.Aggregate((int?)0, (sum, zero) =>
                sum + (RegionOf(disc).Holds(zero, request.Job) is bool holds ? (holds ? zero.Degree : 0) : null)
            );
        return (
            zeros.FindAll(zero => IsSquare || MayVanishAt(zero)),
            zeros.Sum(zero => zero.Degree) == count ? [] : classes.Enclose(square, Known)
        );
    }

    private bool MayVanishAt(LocalPoint<T> point)
    {
        var (field, values) = point.In(ground);
        var at = new Substitution(field, values);
        return !given
            .Generators.Zip(tails, (f, tail) => (Value: at.Into(f.Map(ground.Enter)), Tail: tail))
            .Any(row =>
                field.IsDecided(row.Value) && !(field.Valuation(row.Value) >= (long?)row.Tail * field.Ramification)
            );
    }

    // Coordinates without a known digit are exactly zero if as many equations vanish with them.
    private LocalPoint<T> PointOf(Extension field, Number[]?[] values)
    {
        int[] unknown = [.. Enumerable.Range(0, Variables).Where(i => !field.IsDecided(values[i]))];
        bool areZero =
            IsSquare
            && given
                .Generators.Where(
                    (f, k) =>
                        tails[k] is null && Array.TrueForAll(f.Monomials, m => Array.Exists(unknown, i => m[i] > 0))
                )
                .Count() >= unknown.Length;
        Number[]? Kept(Number[]? x) =>
            field.IsDecided(x) ? field.Cut(x, (long)digits * field.Ramification)
            : areZero ? null
            : field.Blurred(x, (long)ground.Capacity * field.Ramification);
        return LocalPoint<T>.Of(ground, field, Array.ConvertAll(values, Kept));
    }

    private bool? HasWantedValuations(LocalPoint<T> solution)
    {
        var (field, values) = solution.In(ground);
        bool? IsWanted(Number[]? x, int i) =>
            !request.Wanted.InTorus ? true
            : field.IsZero(x) ? false
            : request.Point is not { } point ? (field.IsDecided(x) ? true : null)
            : field.IsDecided(x) ? field.Valuation(x) == point[i] * field.Ramification
            : field.Valuation(x) > point[i] * field.Ramification ? false
            : null;
        return values.Select(IsWanted).Aggregate((a, b) => a & b);
    }

    // The least polydisc over K that holds a solution and its conjugates.
    private Polydisc Around(LocalPoint<T> solution)
    {
        var (field, values) = solution.In(ground);
        Number[] centre = Array.ConvertAll(values, x => ground.Center(field.Padded(x)[0]));
        int RadiusOf(Number[]? x, Number c) =>
            (int)
                Math.Min(
                    ground.Capacity,
                    (long)Rational.Of(field.Valuation(field.Subtract(x, field.Scalar(c))), field.Ramification).Floor()
                );
        return new(centre, [.. values.Zip(centre, RadiusOf)]);
    }

    private Region<T> RegionOf(Polydisc disc) =>
        new(
            Array.ConvertAll(disc.Intervals, ground.Truncation),
            Array.ConvertAll(disc.Intervals, x => (Rational)x.Precision)
        );
}
