using Tropical.Bases;
using Tropical.Polyhedra.Sets;
using Tropical.Polynomials;

namespace Tropical.Geometry;

/// <summary>Some variables, and the generators that use them and no others.</summary>
internal sealed record Block<T>(int[] Variables, Ideal<T> Ideal);

internal static class Blocks
{
    /// <summary>
    /// The smallest blocks; the variety is the product of theirs. An unused variable is a block without generators.
    /// </summary>
    public static List<Block<T>> Of<T>(Ideal<T> ideal)
    {
        int count = ideal.Algebra.Variables;
        var linked = new Partition(count);

        // A constant goes with the first variable.
        List<int[]> used =
        [
            .. ideal.Generators.Select(f =>
                Enumerable.Range(0, count).Where(i => f.Monomials.Any(m => m[i] > 0)).DefaultIfEmpty().ToArray()
            ),
        ];
        used.ForEach(variables => Array.ForEach(variables, i => linked.Join(i, variables[0])));
        Ideal<T> Within(int[] variables) =>
            new(
                ideal.Domain,
                new Algebra(variables.Length),
                ideal.Generators.Where((_, k) => variables.Contains(used[k][0])).Select(f => f.Renumbered(variables))
            );
        return linked
            .Classes()
            .ConvertAll(variables => new Block<T>(variables, variables.Length == count ? ideal : Within(variables)));
    }

    /// <summary>The statistics of a result made of several parts. It is proved only if every part is.</summary>
    public static Statistics Together(string whole, IReadOnlyList<Statistics> parts) =>
        (parts.FirstOrDefault(part => !part.Proved) ?? parts[0]) with
        {
            Route = $"{whole}: {string.Join(", ", parts.Select(part => part.Route).Distinct())}",
        };
}
