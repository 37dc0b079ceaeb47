using Tropical.Bases;
using Tropical.Execution;
using Tropical.Fields;
using Tropical.Geometry;
using Tropical.LocalRoots;
using Tropical.Numbers;
using Tropical.Polyhedra.Linear;

namespace Tropical.Solutions;

/// <summary>
/// Solutions that hold for every lift of an inexact system. Those of the centres are found as for an exact one.
/// Hensel's lemma in intervals then gives each lift one solution near each, with the inherent loss of digits. A count
/// that holds for every lift shows that it has no others.
/// </summary>
internal sealed class InexactSolutions<T>(Ideal<Ball<T>?> given, SolveRequest<T> centres)
{
    private const string Advice = "More digits help only if the true system's solutions are simple.";

    /// <summary>No solution has more digits than the best coefficient, unless exact ones decide it.</summary>
    public int Digits =>
        Math.Max(centres.Digits, centres.Complete.Balls.MostDigits(given.Generators.SelectMany(f => f.Coefficients)));

    private Options Options => new() { Valuation = centres.Complete.With(null).Valuation };

    public List<LocalPoint<T>> Find(Func<SolveRequest<T>, List<LocalPoint<T>>> solveExactly)
    {
        var (count, inTorus) = CountForEveryLift();
        int digits = Digits;
        var wanted = centres.Wanted with
        {
            Digits = (digits / centres.Complete.Valued.Ramification) + 1,
            Extensions = true,
            InTorus = inTorus,
        };
        var starts = count.IsZero ? [] : solveExactly(centres with { Wanted = wanted });
        if (
            starts.Exists(start => start.Multiplicity > 1 || start.Complete != centres.Complete)
            || starts.Sum(start => start.Degree) != count
        )
        {
            throw new PrecisionException($"The digits do not tell a multiple solution from a cluster. {Advice}");
        }
        var ground = Ground<T>.To(centres.Complete, 3 * digits, centres.Job);
        var found = new LocalPoint<T>[starts.Count];
        centres.Job.Phase("hensel", () =>
            centres.Job.For(found.Length, 1e6 * found.Length, (i, _) =>
                found[i] = starts[i].Refined(ground, given.Generators, digits)?.Point
                    ?? throw new PrecisionException(
                        "The digits do not decide a solution of this system, which must also have as many "
                            + $"equations as unknowns. {Advice}"
                    )
            )
        );
        return
        [
            .. found.Where(p =>
                (centres.Wanted.Extensions || p.Degree == 1) && !(centres.Wanted.InTorus && p.Values.Contains(null))
            ),
        ];
    }

    private (Integer Count, bool InTorus) CountForEveryLift()
    {
        if (
            centres.Wanted.InTorus
            || Enumerable.Range(0, centres.Variables).All(i => CoordinatePlanes.AreMissed(given, i))
        )
        {
            var answer = TropicalPoints.Answer(new PointsRequest<Ball<T>?>(given, Options, centres.Job));
            var point = centres.Point;
            var there = answer.Points.Where(p => point?.SequenceEqual(p.Point.Coordinates) ?? true);
            centres.Steps.Enqueue(answer.Statistics);
            return answer.Dimension > 0
                ? throw centres.NotFinite(inTorus: true)
                : (there.Aggregate(default(Integer), (sum, p) => sum + p.Multiplicity), true);
        }
        var (_, _, _, _, leads, statistics) = Solver<Ball<T>?>.For(given, Options, centres.Job).Solve();
        centres.Steps.Enqueue(statistics);
        return leads.Dimension > 0
            ? throw centres.NotFinite(inTorus: false)
            : (leads.Dimension < 0 ? 0 : leads.Degree, false);
    }
}
