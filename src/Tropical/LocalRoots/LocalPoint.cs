using Tropical.Bases;
using Tropical.Fields;
using Tropical.Numbers;
using Tropical.Polynomials;
using Number = Tropical.Fields.Local<object?>;

namespace Tropical.LocalRoots;

/// <summary>
/// A solution, apart from any working precision. The first two lists give its <see cref="Extension"/>.
/// </summary>
/// <param name="Values">Each by its coordinates in that field. Null is the exact zero.</param>
internal sealed record LocalPoint<T>(BallDomain<T> Complete, T[] Unramified, T[] EisensteinPower, Ball<T>?[]?[] Values)
{
    public int Multiplicity { get; init; } = 1;

    public int Degree => EisensteinPower.Length;

    public int ResidueDegree => Unramified.Length - 1;

    /// <summary>As the caller counts them, in the min convention. Null stands for the value zero.</summary>
    public Rational?[] Valuations => Array.ConvertAll(Values, value => value is null ? null : ValuationOf(value));

    /// <summary>The values as integers, by which solutions are sorted whatever route has found them.</summary>
    public Integer[] Digits
    {
        get
        {
            List<Integer> integers = [];
            Values.SelectMany(value => value ?? []).ToList().ForEach(c => Complete.Balls.Write(c, integers));
            return [.. integers];
        }
    }

    /// <summary>The most digits that any coordinate of a value has.</summary>
    public int MostDigits =>
        Math.Max(1, Complete.Balls.MostDigits(Values.SelectMany(value => value ?? [])));

    public static LocalPoint<T> Of(Ground<T> ground, Extension field, Number[]?[] values) =>
        new(
            ground.Complete,
            Array.ConvertAll(field.Unramified, ground.Truncation),
            Array.ConvertAll(field.EisensteinPower, ground.Truncation),
            Array.ConvertAll(values, value => value is null ? null : Array.ConvertAll(value, ground.Leave))
        );

    public (Extension Field, Number[]?[] Values) In(Ground<T> ground) =>
        (
            new(ground, Array.ConvertAll(Unramified, ground.Expand), Array.ConvertAll(EisensteinPower, ground.Expand)),
            Array.ConvertAll(Values, value => value is null ? null : Array.ConvertAll(value, ground.Enter))
        );

    /// <summary>
    /// The zero of a system that Hensel's lemma finds from here, and that has the same zero coordinates. It is null
    /// unless the equations that those leave are as many as the other coordinates, and the lemma applies.
    /// </summary>
    /// <param name="digits">In K's uniformizer. The result has fewer if the precision runs out.</param>
    public (LocalPoint<T> Point, Enclosure Box)? Refined(
        Ground<T> ground,
        IEnumerable<Polynomial<Ball<T>?>> system,
        int digits
    )
    {
        var (field, values) = In(ground);
        int[] units = [.. Enumerable.Range(0, values.Length).Where(i => values[i] is not null)];
        var equations = system
            .Select(f => f.Where((m, _) => m.Renumbered(units).Degree == m.Degree).Renumbered(units).Map(ground.Enter))
            .Where(f => !f.IsZero)
            .ToList();
        long wanted = (long)digits * field.Ramification;
        var box =
            equations.Count != units.Length ? null
            : units.Length == 0 ? new([], 0, int.MaxValue, int.MaxValue)
            : new Hensel(field, new(equations, ground.Numbers)).From(Array.ConvertAll(units, i => values[i]), wanted);
        if (box is null)
        {
            return null;
        }
        Array.ForEach(units, i => values[i] = field.Cut(box.Point[Array.IndexOf(units, i)], wanted));
        return (this with { Values = Of(ground, field, values).Values }, box);
    }

    private Rational? ValuationOf(Ball<T>?[] value) =>
        value
            .Select(
                (c, k) =>
                    c is null
                        ? null
                        : (Rational?)(
                            Complete.Balls.Valuation(c) + Rational.Of(k / ResidueDegree * ResidueDegree, Degree)
                        )
            )
            .Min() / Complete.Valued.Ramification;
}
