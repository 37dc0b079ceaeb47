namespace Tropical.Execution;

/// <summary>The bounds that docs/reference/limits.md states.</summary>
internal static class Limits
{
    public const int Variables = 1000;
    public const int Degree = 1_000_000_000;
    public const int Nesting = 200;
    public const long ExpansionTerms = 20_000_000;
    public const long ExpansionBits = 2_000_000_000;
    public const long CoefficientBits = 32_000_000;
    public const int PrimeBits = 4096;
    public const int FieldDegree = 32;
    public const int FiniteFieldDegree = 256;
    public const int Root = 10_000;
    public const int Precision = 1_000_000;
    public const int Valuation = 1 << 29;
    public const int Monomials = 20_000_000;
    public const int ListedCells = 20_000_000;
    public const int ListedMembers = 150_000_000;
    public const int Points = 2_000_000;
    public const long CellPairs = 1_000_000_000;
    public const int FileBytes = 1_000_000_000;
    public const int Threads = 1024;

    public static void CheckPoints(double count)
    {
        if (count > Points)
        {
            throw new LimitException(
                $"The tropical points are more than the limit of {Points}. mixed_volume bounds their number without listing them."
            );
        }
    }

    /// <param name="members">The vertices and rays of all the cells, counted with each.</param>
    public static void CheckCells(double cells, double members = 0)
    {
        if (cells <= ListedCells && members > ListedMembers)
        {
            throw new LimitException(
                $"The cells of the complex name at least {members:G3} vertices and rays, and the limit is {ListedMembers}. Give a symmetry, or test points with in_tropical_variety."
            );
        }
        if (cells > ListedCells)
        {
            throw new LimitException(
                $"The complex has at least {cells:G3} cells, and the limit is {ListedCells}. Give a symmetry, or test points with in_tropical_variety."
            );
        }
    }

    public static int CheckDegree(long degree) =>
        degree <= Degree ? (int)degree : throw new LimitException($"Degree {degree} is above the limit of {Degree}.");
}
