using Tropical.Execution;
using Tropical.Numbers;
using Tropical.Polyhedra.Linear;
using Tropical.Polynomials;

namespace Tropical.Geometry;

/// <summary>
/// The valuations of the solutions, given a way to get those of any monomial's values. Newton polygons
/// give each coordinate's valuations but not which belong together. Coordinates are joined one at a
/// time: the multiplicities of all pairings are unknowns, and each test monomial gives equations
/// for their sums, until they are all determined.
/// </summary>
/// <param name="valuationsOf">Null stands for the value zero.</param>
internal sealed class ValuationMatching(
    int variables,
    Func<Monomial, IEnumerable<(Rational? Valuation, int Multiplicity)>> valuationsOf
)
{
    // More random forms find one that separates the points more often, and each must be tested.
    private const int Proposals = 40;

    // Only the time taken depends on these choices, never the answer.
    private readonly Random random = new(0);

    /// <summary>The points without a zero coordinate, in lexicographic order.</summary>
    public List<(Rational[] Point, int Multiplicity)> Find()
    {
        List<Pairing> points = [new([])];
        for (int i = 0; i < variables; i++)
        {
            points = Join(points, i);
        }

        List<(Rational[] Point, int Multiplicity)> torus =
        [
            .. points
                .Where(p => p.Point.All(v => v is not null))
                .Select(p => (Array.ConvertAll(p.Point, v => v!.Value), p.Multiplicity!.Value)),
        ];
        torus.Sort((a, b) => a.Point.AsSpan().SequenceCompareTo(b.Point));
        return torus;
    }

    private static Rational? ValueAt(Pairing pairing, Monomial test) =>
        Enumerable
            .Range(0, pairing.Point.Length)
            .Where(i => test[i] > 0)
            .Aggregate((Rational?)default(Rational), (sum, i) => sum + (pairing.Point[i] * test[i]));

    // An equation with one unknown, or with nothing left to share out, settles its unknowns.
    private static void Propagate(List<(List<Pairing> Members, int Total)> equations)
    {
        for (bool progress = true; progress;)
        {
            progress = false;
            foreach (var (members, total) in equations)
            {
                Job.PollCurrent();
                int left = total - members.Sum(p => p.Multiplicity ?? 0);
                var open = members.FindAll(p => p.Multiplicity is null);
                if (left < 0 || (left > 0 && open.Count == 0))
                {
                    throw new UnluckyException("the Newton polygons contradicted each other");
                }

                if (open.Count == 1 || (left == 0 && open.Count > 0))
                {
                    open.ForEach(p => p.Multiplicity = left);
                    progress = true;
                }
            }
        }
    }

    private List<Pairing> Join(List<Pairing> known, int variable)
    {
        var values = Counts(Monomial.Variable(variables, variable));
        var rows = known.ConvertAll(point =>
            values.ConvertAll(value => new Pairing([.. point.Point, value.Valuation]))
        );
        List<Pairing> all = [.. rows.SelectMany(row => row)];
        List<(List<Pairing>, int)> equations =
        [
            .. values.Select((value, j) => (rows.ConvertAll(row => row[j]), value.Multiplicity)),
        ];
        equations.AddRange(variable == 0 ? [] : rows.Select((row, i) => (row, known[i].Multiplicity!.Value)));
        var used = new HashSet<Monomial>();
        for (
            Propagate(equations);
            all.FindAll(p => p.Multiplicity is null) is { Count: > 0 } open;
            Propagate(equations)
        )
        {
            var test = Propose(open, variable, used);
            var counts = Counts(test);
            equations.AddRange(
                all.GroupBy(p => ValueAt(p, test))
                    .Select(group => (group.ToList(), counts.Find(count => count.Valuation == group.Key).Multiplicity))
            );
        }

        return all.FindAll(p => p.Multiplicity > 0);
    }

    // The monomial that tells most open pairings apart. Its cost grows with its degree, so that grows slowly.
    private Monomial Propose(List<Pairing> open, int variable, HashSet<Monomial> used)
    {
        for (int degree = 2 + (used.Count * used.Count / 12); ; degree++)
        {
            var best = Enumerable
                .Range(0, Proposals)
                .Select(_ =>
                {
                    var point = open[random.Next(open.Count)].Point;
                    int[] visible =
                    [
                        .. Enumerable.Range(0, variable + 1).Where(i => i == variable || point[i] is not null),
                    ];
                    var exponents = new int[variables];
                    exponents[variable] = 1;
                    for (int left = degree - 1; left > 0;)
                    {
                        int chosen = visible[random.Next(visible.Length)];
                        int share = random.Next(1, left + 1);
                        exponents[chosen] += share;
                        left -= share;
                    }

                    return new Monomial(exponents);
                })
                .Distinct()
                .Where(test => test[variable] < test.Degree && !used.Contains(test))
                .MaxBy(test => open.Select(p => ValueAt(p, test)).Distinct().Count());
            if (best is not null)
            {
                used.Add(best);
                return best;
            }
        }
    }

    private List<(Rational? Valuation, int Multiplicity)> Counts(Monomial test) =>
        [
            .. valuationsOf(test)
                .GroupBy(root => root.Valuation)
                .Select(group => (group.Key, group.Sum(root => root.Multiplicity))),
        ];

    private sealed class Pairing(Rational?[] point)
    {
        public Rational?[] Point => point;

        public int? Multiplicity { get; set; }
    }
}
