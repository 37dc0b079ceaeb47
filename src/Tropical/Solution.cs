using Tropical.Bases;
using Tropical.Fields;
using Tropical.LocalRoots;
using Tropical.Numbers;
using Tropical.Polynomials;
using Tropical.Solutions;

namespace Tropical;

/// <summary>One solution from a class of conjugates.</summary>
/// <param name="Values">
/// One for each variable: a polynomial over the completion in u and pi, which generate the solution's field.
/// </param>
/// <param name="Moduli">The minimal polynomial of u, which is unramified, and the Eisenstein polynomial of pi.</param>
/// <param name="Valuations">In the caller's convention. Null stands for the value zero.</param>
/// <param name="Degree">The number of its conjugates.</param>
public sealed record Solution(
    PolynomialList Values,
    PolynomialList Moduli,
    IReadOnlyList<Rational?> Valuations,
    int Multiplicity,
    int Degree
)
{
    /// <summary>Whether the valuations are in the max convention.</summary>
    public bool IsNegated { get; init; }

    /// <summary>A polydisc in the place of a solution.</summary>
    internal static Solution Undecided<T>(BallDomain<T> complete, Region<T> disc)
    {
        var field = complete.Balls.Exact;
        var centre = new LocalPoint<T>(
            complete,
            [field.Negate(field.One), field.One],
            [complete.Valued.Uniformizer!],
            [.. disc.Centre.Zip(disc.Radii, Ball<T>?[]? (c, radius) => [complete.Balls.Of(c, (long)radius.Numerator)])]
        );
        return Of(centre, isNegated: false) with
        {
            Multiplicity = 0,
            Valuations = Array.ConvertAll(disc.Radii, radius => (Rational?)(radius / complete.Valued.Ramification)),
        };
    }

    /// <summary>The whole space in the place of a solution. Its radii are minus infinity.</summary>
    internal static Solution Everywhere<T>(BallDomain<T> complete, int variables) =>
        Undecided(complete, new(new T[variables], new Rational[variables])) with
        {
            Valuations = new Rational?[variables],
            IsNegated = true,
        };

    internal static Solution Of<T>(LocalPoint<T> point, bool isNegated)
    {
        var (balls, f) = (point.Complete.Balls, point.ResidueDegree);
        string Unused(string name) => balls.Symbols.ContainsKey(name) ? Unused(name + "_") : name;
        var ring = new PolynomialRing<Ball<T>?>(point.Complete, [Unused("u"), Unused("pi")], new Algebra(2));
        Polynomial<Ball<T>?> InBasis(IEnumerable<Ball<T>?> coordinates, int width) =>
            Polynomial<Ball<T>?>
                .Of(coordinates.Select((c, k) => (new Monomial([k % width, k / width]), c)).Reverse())
                .WithoutZeros(balls);
        var eisenstein = point.EisensteinPower.Select(c => balls.Negate(balls.OfExact(c))).Append(balls.One);
        return new(
            ring.List(point.Values.Select(value => InBasis(value ?? [], f))),
            ring.List([InBasis(point.Unramified.Select(balls.OfExact), f + 1), InBasis(eisenstein, f)]),
            Array.ConvertAll(point.Valuations, v => isNegated ? -v : v),
            point.Multiplicity,
            point.Degree
        )
        {
            IsNegated = isNegated,
        };
    }
}
