using Tropical.Execution;
using Tropical.Numbers;

namespace Tropical.Polyhedra.Linear;

/// <summary>
/// A point with rational coordinates, as a positive denominator and then their numerators. With the denominator 0 it is
/// a point at infinity, which is a direction. Points compare by their entries, so equal ones must be primitive.
/// </summary>
internal readonly record struct Point(Integer[] Entries) : IComparable<Point>
{
    /// <summary>One more than the dimension of its space.</summary>
    public int Length => Entries.Length;

    public Integer Denominator => Entries[0];

    public Integer[] Numerators => Entries[1..];

    public bool IsFinite => !Entries[0].IsZero;

    /// <summary>Of a finite point.</summary>
    public Rational[] Coordinates => [.. Numerators.Zip(Enumerable.Repeat(Denominator, Length), Rational.Of)];

    /// <summary>Its reflection in the origin.</summary>
    public Point Opposite => new([Entries[0], .. Numerators.Negated()]);

    public Point Primitive => new(Entries.Primitive());

    public static Point Origin(int length) => new(Vectors.Unit(length, 0));

    public static Point Of(IEnumerable<Rational> coordinates) =>
        new(Rational.ClearDenominators([1, .. coordinates]).Numerators);

    public static Point AtInfinity(Integer[] direction) => new([0, .. direction]);

    /// <summary>
    /// An interior point of the hull of some points and directions. It moves with them under permutations.
    /// </summary>
    public static Point Centre(IReadOnlyList<Point> rays)
    {
        var sum = new Integer[rays[0].Length];
        for (int k = 0; k < rays.Count; k++)
        {
            var entries = rays[k].Entries;
            for (int i = 0; i < sum.Length; i++)
            {
                sum[i] += entries[i];
            }
        }
        return new(sum.Primitive());
    }

    /// <summary>The sum of two finite points.</summary>
    public static Point operator +(Point a, Point b)
    {
        Job.PollCurrent();
        var sum = Vectors.Combine(b.Denominator, a.Entries, a.Denominator, b.Entries);
        sum[0] = a.Denominator * b.Denominator;
        return new(sum.Primitive());
    }

    /// <summary>A vector from this finite point towards another, which may lie at infinity.</summary>
    public Integer[] Towards(Point other) =>
        other.IsFinite
            ? Vectors.Combine(Denominator, other.Entries, -other.Denominator, Entries)[1..]
            : other.Numerators;

    /// <summary>The point with the entries at these positions, of which the first is 0.</summary>
    public Point At(int[] positions) => new(Entries.At(positions));

    /// <summary>The point of a larger space that has these coordinates at some places, and 0 elsewhere.</summary>
    public Point Spread(int[] coordinates, int length) =>
        new(Entries.Spread([0, .. coordinates.Select(i => i + 1)], length));

    /// <summary>Its image under a matrix, given by its rows.</summary>
    public Point Under(List<Integer[]> rows) => new([Denominator, .. Numerators.Under(rows)]);

    public bool Equals(Point other) => Entries.AsSpan().SequenceEqual(other.Entries);

    public override int GetHashCode() => Vectors.Hash(Entries);

    public int CompareTo(Point other) => Entries.AsSpan().SequenceCompareTo(other.Entries);

    public override string ToString() => string.Join(' ', Entries);
}
