using System.Numerics;
using Tropical.Execution;
using Tropical.Polyhedra.Complexes;
using Tropical.Polyhedra.Cones;
using Tropical.Polyhedra.Linear;
using Tropical.Polyhedra.Sets;

namespace Tropical.Polyhedra.Matroids;

/// <summary>A tropical Plücker vector in the min convention: a value for each basis, given as a bit set.</summary>
internal sealed class ValuatedMatroid(int size, Dictionary<BigInteger, long> values)
{
    /// <summary>
    /// The tropical linear space, whose cells wait until they are needed. The relations are not tested.
    /// </summary>
    /// <param name="chart">It must scale all coordinates alike.</param>
    public WeightedComplex LinearSpace(Chart chart)
    {
        var first = values.Keys.First();
        var components = new Partition(size);
        var exchanges = Valuations(first);
        foreach (var (k, member) in Members(first).Index())
        {
            Enumerable
                .Range(0, size)
                .Where(j => exchanges[j][k] < MatroidCells.Infinite)
                .ToList()
                .ForEach(j => components.Join(j, member));
        }
        Point Indicator(int[] part) => Point.AtInfinity(Vectors.Sum(size, part.Select(j => Vectors.Unit(size, j))));
        var lineality = new Lineality(size + 1, components.Classes().Select(Indicator));
        List<Cell> Cells()
        {
            var cells = new MatroidCells(size, lineality);
            foreach (var basis in values.Keys)
            {
                cells.AddAt(Members(basis), Valuations(basis));
            }
            return cells.Cells;
        }
        bool hasLoop = Array.Exists(exchanges, row => Array.TrueForAll(row, v => v == MatroidCells.Infinite));
        return hasLoop
            ? WeightedComplex.Of(CellList.Empty(size + 1), chart)
            : WeightedComplex
                .Deferred(lineality, Members(first).Length, chart, job => job.Phase("linear space", Cells))
                .AsCycle(new LinearOrigin(size, values.Keys, chart.Convention == Convention.Max));
    }

    private static BigInteger Bit(int element) => BigInteger.One << element;

    private int[] Members(BigInteger set) => [.. Enumerable.Range(0, size).Where(i => !(set & Bit(i)).IsZero)];

    private long ValueOf(BigInteger set) => values.GetValueOrDefault(set, MatroidCells.Infinite);

    // For each element j and each member b, by how much the value grows when j takes the place of b.
    private long[][] Valuations(BigInteger basis)
    {
        Job.PollCurrent();
        int[] members = Members(basis);
        long Growth(int j, int b) =>
            values.TryGetValue((basis ^ Bit(b)) | Bit(j), out long value)
                ? value - values[basis]
                : MatroidCells.Infinite;
        return [.. Enumerable.Range(0, size).Select(j => Array.ConvertAll(members, b => Growth(j, b)))];
    }

    /// <summary>
    /// The Plücker relations hold if the support is a matroid and the three-term relations hold (Dress and Wenzel).
    /// </summary>
    public void RequireExchanges()
    {
        HashSet<BigInteger> cocircuits = [];
        bool isConstant = values.Values.Distinct().Count() == 1;
        foreach (var basis in values.Keys)
        {
            foreach (int member in Members(basis))
            {
                Job.PollCurrent();
                var rest = basis ^ Bit(member);
                var cocircuit = Enumerable
                    .Range(0, size)
                    .Where(j => values.ContainsKey(rest | Bit(j)))
                    .Aggregate(BigInteger.Zero, (set, j) => set | Bit(j));
                if (
                    cocircuits.Add(cocircuit)
                    && values.Keys.FirstOrDefault(other => (other & cocircuit).IsZero) is { IsZero: false } missed
                )
                {
                    throw Failure(
                        $"the subsets with a finite value are no matroid, since nothing in {Name(missed)} can replace {member} in {Name(basis)}"
                    );
                }
            }
            if (!isConstant)
            {
                RequireThreeTerms(basis);
            }
        }
    }

    private void RequireThreeTerms(BigInteger basis)
    {
        static IEnumerable<(BigInteger, BigInteger)> Pairs(int[] set) =>
            from a in set
            from b in set
            where a < b
            select (Bit(a), Bit(b));
        var outside = Pairs(Members(~basis)).ToList();
        foreach (var (i, j) in Pairs(Members(basis)))
        {
            Job.PollCurrent();
            var rest = basis ^ i ^ j;
            foreach (var (k, l) in outside)
            {
                long least = Math.Min(
                    ValueOf(rest | i | k) + ValueOf(rest | j | l),
                    ValueOf(rest | i | l) + ValueOf(rest | j | k)
                );
                if (values.TryGetValue(rest | k | l, out long value) && values[basis] + value < least)
                {
                    throw Failure(
                        $"in the one with three terms, that of {Name(basis)} and {Name(rest | k | l)} alone is the best"
                    );
                }
            }
        }
    }

    private string Name(BigInteger set) => $"({string.Join(", ", Members(set))})";

    private static InputException Failure(string cause) =>
        new($"The vector fails the tropical Plücker relations: {cause}. Elements count from 0 here.");
}
