using Tropical.Numbers;

namespace Tropical.Polyhedra.Linear;

/// <summary>
/// An affine function on points, as its constant term and then its slopes. It is the cost val(a) + w·α of a term, or it
/// bounds a polyhedron by being zero or at least zero.
/// </summary>
internal readonly record struct Form(Integer[] Entries) : IComparable<Form>
{
    public int Length => Entries.Length;

    public Integer Constant => Entries[0];

    public Integer[] Slopes => Entries[1..];

    /// <summary>The form that is 1 on finite points and 0 on directions.</summary>
    public static Form One(int length) => new(Vectors.Unit(length, 0));

    public static Form operator -(Form a) => new(a.Entries.Negated());

    public static Form operator -(Form a, Form b) => new(Vectors.Combine(1, a.Entries, -1, b.Entries));

    /// <summary>Its value at a point, times the point's denominator.</summary>
    public Integer this[Point point] => Integer.Dot(Entries, point.Entries);

    public Form WithConstant(Integer constant) => new([constant, .. Entries.AsSpan(1)]);

    /// <summary>The form with the entries at these positions, of which the first is 0.</summary>
    public Form At(int[] positions) => new(Entries.At(positions));

    public bool VanishesOn(Point[] points)
    {
        var form = this;
        return Array.TrueForAll(points, point => form[point].IsZero);
    }

    public bool Equals(Form other) => Entries.AsSpan().SequenceEqual(other.Entries);

    public override int GetHashCode() => Vectors.Hash(Entries);

    public int CompareTo(Form other) => Entries.AsSpan().SequenceCompareTo(other.Entries);

    public override string ToString() => string.Join(' ', Entries);
}
