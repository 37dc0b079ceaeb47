using System.Numerics;
using Tropical.Numbers;

namespace Tropical.Polyhedra.Linear;

/// <summary>
/// Vectors of a lattice, such as directions and the rows of matrices. Their entries are machine words until they need
/// more.
/// </summary>
internal static class Vectors
{
    public static IEqualityComparer<Integer[]> Equality { get; } =
        EqualityComparer<Integer[]>.Create((a, b) => a.AsSpan().SequenceEqual(b), Hash);

    public static IComparer<Integer[]> Lexicographic { get; } =
        Comparer<Integer[]>.Create((a, b) => a.AsSpan().SequenceCompareTo(b));

    public static Integer[] Unit(int length, int position)
    {
        var unit = new Integer[length];
        unit[position] = 1;
        return unit;
    }

    public static bool IsZero(this Integer[] a) => Array.TrueForAll(a, entry => entry.IsZero);

    public static Integer Dot(this Integer[] a, Integer[] b) => Integer.Dot(a, b);

    /// <summary>x·a + y·b</summary>
    public static Integer[] Combine(Integer x, Integer[] a, Integer y, Integer[] b) => Integer.Combine(x, a, y, b);

    /// <summary>The primitive vector on the ray of x·a + y·b.</summary>
    public static Integer[] PrimitiveCombination(Integer x, Integer[] a, Integer y, Integer[] b)
    {
        var common = x.IsOne ? x : Integer.Gcd(x, y);
        return (common > 1 ? Combine(x / common, a, y / common, b) : Combine(x, a, y, b)).Primitive();
    }

    public static Integer[] Sum(int length, IEnumerable<Integer[]> vectors)
    {
        var sum = new Integer[length];
        foreach (var vector in vectors)
        {
            for (int i = 0; i < length; i++)
            {
                sum[i] += vector[i];
            }
        }

        return sum;
    }

    /// <summary>Σ factors[i]·rows[i]</summary>
    public static Integer[] Mix(int length, Integer[] factors, IReadOnlyList<Integer[]> rows)
    {
        var sum = new Integer[length];
        for (int i = 0; i < factors.Length; i++)
        {
            sum = factors[i].IsZero ? sum : Combine(1, sum, factors[i], rows[i]);
        }

        return sum;
    }

    public static Integer Sum(this IEnumerable<Integer> numbers) =>
        numbers.Aggregate(default(Integer), (a, b) => a + b);

    public static Integer[] Negated(this Integer[] a) => Array.ConvertAll(a, entry => -entry);

    public static Integer Content(this Integer[] a)
    {
        Integer content = 0;
        for (int i = 0; i < a.Length && !content.IsOne; i++)
        {
            content = a[i].IsZero || a[i].Abs() == content ? content : Integer.Gcd(content, a[i]);
        }

        return content;
    }

    public static Integer[] Primitive(this Integer[] a)
    {
        var content = a.Content();
        return content.IsZero || content.IsOne ? a : Array.ConvertAll(a, entry => entry / content);
    }

    public static Integer[] At(this Integer[] a, int[] positions) => Array.ConvertAll(positions, i => a[i]);

    /// <summary>The vector with these entries at some positions, and zeros elsewhere.</summary>
    public static Integer[] Spread(this Integer[] entries, int[] positions, int length)
    {
        var vector = new Integer[length];
        for (int i = 0; i < positions.Length; i++)
        {
            vector[positions[i]] = entries[i];
        }

        return vector;
    }

    /// <summary>The product of a matrix, given by its rows, with the vector.</summary>
    public static Integer[] Under(this Integer[] a, List<Integer[]> rows) => [.. rows.ConvertAll(row => row.Dot(a))];

    public static int Hash(Integer[] a)
    {
        ulong mixed = 0;
        foreach (var entry in a)
        {
            mixed = BitOperations.RotateLeft((mixed + (uint)entry.GetHashCode() + 1) * 0x9E3779B97F4A7C15, 32);
        }
        return (int)mixed;
    }
}
