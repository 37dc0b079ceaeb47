using System.Diagnostics;

namespace Tropical.Fields;

/// <summary>Writes a tower of two separable extensions as one.</summary>
internal static class PrimitiveElement
{
    /// <summary>
    /// A unit that generates the quotient by a squarefree polynomial over the ground field, and its minimal polynomial.
    /// </summary>
    public static (T[]?[] Element, T[] Minimal) Of<T>(ExtensionField<T> middle, T[]?[] monic)
    {
        var algebra = new ExtensionField<T[]?>(middle, monic, "y");
        var (y, z) = (algebra.Symbols["y"], middle.Symbols[middle.Symbol]);
        if (middle.Degree == 1 && y is not null)
        {
            return (y, Array.ConvertAll(monic, c => middle.Padded(c)[0]));
        }
        var random = new Random(0);
        for (int shift = 1; ; shift++)
        {
            var element = middle.Order.IsZero
                ? algebra.Add(y, [middle.Multiply(z, middle.FromInteger(shift))])
                : algebra.RandomIntegral(random);
            if (element is not null && MinimalPolynomial(middle, algebra, element) is { } minimal)
            {
                return (element, minimal);
            }
        }
    }

    /// <summary>The same, but the root of the polynomial itself if that will do.</summary>
    public static (T[]?[] Element, T[] Minimal) PreferringRoot<T>(
        ExtensionField<T> middle,
        ExtensionField<T[]?> algebra
    ) =>
        algebra.Symbols[algebra.Symbol] is { } root && MinimalPolynomial(middle, algebra, root) is { } minimal
            ? (root, minimal)
            : Of(middle, algebra.Modulus);

    /// <summary>The polynomial over the ground field whose value at such a unit is the target.</summary>
    public static T[]? Expressing<T>(
        ExtensionField<T> middle,
        ExtensionField<T[]?> algebra,
        T[]?[] unit,
        T[]?[]? target
    )
    {
        var powers = Powers(algebra, unit).Take(middle.Degree * algebra.Degree);
        return middle.Ring.Subtract(
            null,
            middle.Ring.Trim(FirstRelation(middle, algebra, powers.Append(target))[..^1])
        );
    }

    // Null unless it has full degree.
    private static T[]? MinimalPolynomial<T>(ExtensionField<T> middle, ExtensionField<T[]?> algebra, T[]?[] element) =>
        FirstRelation(middle, algebra, Powers(algebra, element)) is var relation
        && relation.Length > middle.Degree * algebra.Degree
            ? relation
            : null;

    private static IEnumerable<T[]?> Powers<T>(ExtensionField<T> algebra, T[] element)
    {
        for (var power = algebra.One; ; power = algebra.Multiply(power, element))
        {
            yield return power;
        }
    }

    // Its last coefficient is 1. Each row carries the combination that it is the value of.
    private static T[] FirstRelation<T>(
        ExtensionField<T> middle,
        ExtensionField<T[]?> algebra,
        IEnumerable<T[]?[]?> elements
    )
    {
        var (ground, degree) = (middle.Ground, middle.Degree * algebra.Degree);
        List<T[]> echelon = [];
        foreach (var element in elements)
        {
            T[] row = [.. algebra.Padded(element).SelectMany(middle.Padded), .. new T[degree + 1]];
            row[degree + echelon.Count] = ground.One;
            echelon.ForEach(pivot => ground.AddMultiple(row, ground.Negate(row[ground.FirstNonzero(pivot)]), pivot));
            if (ground.FirstNonzero(row) >= degree)
            {
                return row[degree..(degree + echelon.Count + 1)];
            }
            echelon.Add(ground.Scaled(row, ground.Invert(row[ground.FirstNonzero(row)])));
        }

        throw new UnreachableException();
    }
}
