using Tropical.Bases;
using Tropical.Execution;
using Tropical.Polynomials;
using Number = Tropical.Fields.Local<object?>;

namespace Tropical.LocalRoots;

/// <summary>The points whose coordinates are g_i(T)/h(T), at the roots T of a separable polynomial.</summary>
internal sealed record Parametrized<T>(T[] Polynomial, T[]?[] Numerators, T[] Denominator)
{
    /// <summary>The coordinates that are zero at all of them. No other is zero at any.</summary>
    public int[] Zeros { get; init; } = [];

    /// <summary>The coordinate that is T itself, if there is one.</summary>
    public int? Variable { get; init; }
}

/// <summary>
/// Finds such points in a complete field and its extensions, and tests that they solve some equations.
/// </summary>
internal sealed class ParametrizedPoints<T>(
    BallDomain<T> complete,
    IReadOnlyList<Polynomial<T>> equations,
    RootsWanted wanted,
    Job job
)
{
    /// <param name="toDigits">The polynomials, with each coefficient right in so many digits.</param>
    public List<LocalPoint<T>> Of(Func<int, Parametrized<T>> toDigits) =>
        Ground<T>.WithEnoughDigits(complete, wanted.Digits + (wanted.Digits / 8) + 4, job, ground =>
        {
            Number[] Expanded(T[]? g) => Array.ConvertAll(g ?? [], ground.Expand);
            var given = toDigits(ground.Capacity);
            int zeros = complete.Balls.Exact.FirstNonzero(given.Polynomial);
            List<Root> roots =
            [
                .. zeros == 1 ? [new Root(Frame.First(ground).Field, null)] : Array.Empty<Root>(),
                .. given.Polynomial.Length > zeros + 1
                    ? ground.RootsOf(
                        given.Polynomial[zeros..],
                        wanted with
                        {
                            Spare = (ground.Capacity - wanted.Digits) / 2,
                        }
                    )
                    : [],
            ];
            if (roots.Count == 0)
            {
                return [];
            }
            var (above, below) = (Array.ConvertAll(given.Numerators, Expanded), Expanded(given.Denominator));
            var points = new LocalPoint<T>[roots.Count];
            job.For(points.Length, 100.0 * given.Denominator.Length * roots.Sum(root => root.Field.Cost), (k, _) =>
                points[k] = PointAt(ground, roots[k], given, above, below)
            );
            return points.ToList();
        });

    private LocalPoint<T> PointAt(
        Ground<T> ground,
        Root root,
        Parametrized<T> given,
        Number[][] numerators,
        Number[] denominator
    )
    {
        var (field, zeros) = (root.Field, given.Zeros);
        var at = new Substitution(field, [root.Value]) { Uses = numerators.Length };
        long digits = (long)wanted.Digits * field.Ramification;
        Number[]? inverse = null;
        Number[]?[] values =
        [
            .. numerators.Select(
                (g, i) =>
                    zeros.Contains(i) ? null
                    : i == given.Variable ? root.Value
                    : field.Multiply(at.Into(g), inverse ??= field.Invert(at.Into(denominator)))
            ),
        ];
        if (values.Where((value, i) => !zeros.Contains(i) && field.Digits(value) < digits).Any())
        {
            throw new PrecisionException("A coordinate lacks digits.");
        }
        // The equations themselves are a check of all that came from random primes.
        var solution = new Substitution(field, values);
        return equations.Any(f => field.IsDecided(solution.Into(f.Map(ground.Expand))))
            ? throw new UnluckyException("a solution did not satisfy the generators")
            : LocalPoint<T>.Of(
                ground,
                field,
                Array.ConvertAll(values, value => value is null ? null : field.Cut(value, digits))
            );
    }
}
