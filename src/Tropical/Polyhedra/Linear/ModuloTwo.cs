using System.Numerics;

namespace Tropical.Polyhedra.Linear;

/// <summary>Elimination modulo 2. A row has a bit for each entry.</summary>
internal static class ModuloTwo
{
    /// <summary>
    /// What is left of a row after earlier remainders, in their order. It is zero if they span the row.
    /// </summary>
    public static T Remainder<T>(T row, ReadOnlySpan<T> earlier)
        where T : IBinaryInteger<T>
    {
        foreach (T other in earlier)
        {
            // The sum is smaller exactly if the row has the other's highest bit.
            row = T.Min(row, row ^ other);
        }
        return row;
    }
}
