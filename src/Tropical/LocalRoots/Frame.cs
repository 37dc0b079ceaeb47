using Tropical.Execution;
using Tropical.Polynomials;
using Number = Tropical.Fields.Local<object?>;

namespace Tropical.LocalRoots;

/// <summary>
/// The field of a key polynomial φ, with a point α in it that is a root of φ or close to one. A polynomial of lower
/// degree than φ has the same valuation and first digit at α as at every root that φ approximates.
/// </summary>
/// <param name="Unit">A polynomial whose value at α has the residue of u.</param>
/// <param name="Uniformizer">A polynomial whose value at α is π.</param>
internal sealed record Frame(Extension Field, Number[] Alpha, Number[] Unit, Number[] Uniformizer)
{
    // Up to this degree, the search for a short polynomial costs little beside finding the field.
    private const int SmallWildField = 8;

    private Ground Ground => Field.Ground;

    /// <summary>Whether the ramification is prime to the residue characteristic.</summary>
    public bool IsTame => Ground.Numbers.FromInteger(Field.Ramification) is { IsZero: false, Order: 0 };

    /// <summary>The frame of the first key polynomial, φ = x.</summary>
    public static Frame First(Ground ground) =>
        new(
            Extension.Quotient(ground, [ground.Numbers.FromInteger(-1), ground.Numbers.One]),
            [default],
            [ground.Numbers.One],
            [ground.Uniformizer]
        );

    /// <summary>The frame of a key. It is approximate, so the caller must test that α is close enough.</summary>
    public static Frame Of(Ground ground, Number[] key, Number[] unramified, Number[] unit, Number[] uniformizer)
    {
        var algebra = Extension.Quotient(ground, key);
        Number[] Reduced(Number[] polynomial) => algebra.Padded(ground.Ring.DivRem(polynomial, key).Remainder);
        Number[]? u = Reduced(unit);
        Number[]? inverse = null;
        var (f, closeness) = (unramified.Length - 1, int.MinValue);
        for (long digits = 1; digits < 4L * ground.Capacity * algebra.Degree; digits *= 2)
        {
            var excess = algebra.Padded(algebra.ValueOf(unramified, u));
            if (Array.TrueForAll(excess, c => c.Digits <= 0))
            {
                break;
            }
            // Poles in the coordinates hide the gains of Newton's first steps. A later step that gains nothing lacks
            // precision, and over Q would only lengthen the fractions.
            (int before, closeness) = (closeness, excess.Where(c => !c.IsZero).Min(c => c.Order));
            if (closeness <= before && 2 * digits * f > (long)ground.Capacity * algebra.Degree)
            {
                break;
            }
            var slope = algebra.ValueOf(ground.Ring.Derivative(unramified), u);
            inverse = inverse is null ? algebra.Center(algebra.Invert(slope)) : algebra.CloserInverse(slope, inverse);
            u = algebra.Center(algebra.Subtract(u, algebra.Center(algebra.Multiply(excess, inverse))));
        }
        var pi = Reduced(uniformizer);
        var basis = algebra.Multiples(algebra.One, u, pi, f);
        var found = ground.Coordinates(
            ground.Numbers,
            basis,
            [algebra.Padded(algebra.Multiply(pi, basis[^f])), algebra.U]
        );
        var field = new Extension(ground, unramified, algebra.Center(found[0]));
        return field.Valuation(field.EisensteinPower) == field.Ramification
            ? new(field, field.Center(found[1]), unit, uniformizer)
            : throw new PrecisionException("A polynomial is not shown to be Eisenstein's.");
    }

    /// <summary>The frame of a closer key polynomial of the same degree.</summary>
    public Frame For(Number[] key) => Of(Ground, key, Field.Unramified, Unit, Uniformizer);

    /// <summary>
    /// For each element, an exact polynomial of lower degree than φ whose value at α has the same first digit.
    /// </summary>
    public Number[]?[] Polynomials(Number[]?[] elements)
    {
        var powers = Field.Multiples(Field.One, Alpha, null, Field.Degree);
        var found = Array.ConvertAll(
            Ground.Coordinates(Ground.Numbers, powers, Array.ConvertAll(elements, a => Field.Padded(a))),
            c => Ground.Ring.Trim(Field.Center(c))
        );
        bool Agrees(Number[]? polynomial, Number[]? element) =>
            Field.IsZero(element)
            || Field.Valuation(Field.Subtract(Field.ValueOf(polynomial, Alpha), element)) > Field.Valuation(element);
        return found.Zip(elements, Agrees).All(agrees => agrees)
            ? found
            : throw new PrecisionException("A key polynomial is not decided.");
    }

    /// <summary>
    /// The same field, defined by an Eisenstein polynomial with few digits (a binomial, if tame), and α in it. A
    /// large wild field keeps its polynomial, since no short one defines it.
    /// </summary>
    public Root Shortened()
    {
        var (e, f) = (Field.Ramification, Field.ResidueDegree);
        if (!IsTame && Field.Degree > SmallWildField)
        {
            return new(Field, Alpha);
        }
        for (long digits = 1; digits < (long)e * Ground.Capacity / 2; digits *= 2)
        {
            var power = Field.Center(Field.Cut(Field.EisensteinPower, digits));
            var shorter = new Extension(Ground, Field.Unramified, power);
            if (Array.TrueForAll(Field.Subtract(power, Field.EisensteinPower)!, c => c.Digits <= 0))
            {
                return new(shorter, Alpha);
            }
            if (e == 1)
            {
                return new(new Extension(Ground, Field.Unramified, Field.Scalar(Ground.Uniformizer)), Alpha);
            }
            var eisenstein = power
                .Select((c, k) => (new Monomial([k % f, k / f]), c))
                .Append((new Monomial([0, e]), Ground.Numbers.FromInteger(-1)));
            Polynomial<Number>[] system =
            [
                Substitution.InOneVariable(Field.Unramified).Renumbered([0, -1]),
                Polynomial<Number>.Of(eisenstein).WithoutZeros(Ground.Numbers),
            ];
            if (
                new Hensel(Field, new(system, Ground.Numbers)).From([Field.U, Field.Pi], long.MaxValue) is
                { Point: [_, var pi] }
            )
            {
                return new(
                    shorter,
                    Field.Center(
                        Ground.Coordinates(
                            Ground.Numbers,
                            Field.Multiples(Field.One, Field.U, pi, f),
                            [
                                [.. Alpha],
                            ]
                        )[0]
                    )
                );
            }
        }
        throw new PrecisionException("A field is not decided.");
    }
}
