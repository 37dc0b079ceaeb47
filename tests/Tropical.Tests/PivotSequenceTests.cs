using Tropical.LinearAlgebra;

namespace Tropical.Tests;

[Parallelizable(ParallelScope.All)]
public class PivotSequenceTests
{
    [Test]
    public void AShuffledTriangularMatrixNeedsNoArithmetic([Values(1, 70, 2 * Markowitz.MostRows)] int size)
    {
        var random = new Random(size);
        int[] shuffled = [.. Enumerable.Range(0, size)];
        random.Shuffle(shuffled);
        var rows = new int[size][];
        for (int i = 0; i < size; i++)
        {
            rows[shuffled[i]] = i == 0 ? [] : [.. random.GetItems(shuffled.AsSpan(0, i), 3).Distinct()];
        }

        Assert.That(Eliminate(rows), Is.EqualTo((0, 0)));
    }

    // With the full row and column first, the whole matrix would fill.
    [Test]
    public void AnArrowDoesNotFillIn([Values(3, 64, 65, 200)] int size)
    {
        int[][] rows = [[.. Enumerable.Range(1, size - 1)], .. Enumerable.Repeat<int[]>([0], size - 1)];
        Assert.That(Eliminate(rows), Is.EqualTo((size - 1, 0)));
    }

    // A symmetric pattern whose graph is a tree can always be taken from its leaves.
    [Test]
    public void ATreeDoesNotFillIn([Range(0, 4)] int seed)
    {
        var random = new Random(seed);
        List<int>[] neighbours = [.. Enumerable.Range(0, 150).Select(_ => new List<int>())];
        for (int i = 1; i < neighbours.Length; i++)
        {
            int parent = random.Next(i);
            neighbours[i].Add(parent);
            neighbours[parent].Add(i);
        }

        Assert.That(Eliminate([.. neighbours.Select(list => list.ToArray())]), Is.EqualTo((149, 0)));
    }

    private static (int RowOperations, int NewEntries) Eliminate(int[][] rows)
    {
        using var job = new Job();
        int[] sequence = PivotSequence.Of(rows, job);
        Assert.That(sequence.Order(), Is.EqualTo(Enumerable.Range(0, rows.Length)));
        var places = sequence.Index().ToDictionary(pivot => pivot.Item, pivot => pivot.Index);
        List<SortedSet<int>> reduced = [];
        (int operations, int entries) = (0, 0);
        foreach (int row in sequence)
        {
            SortedSet<int> columns = [reduced.Count, .. rows[row].Select(column => places[column])];
            while (columns.Min < reduced.Count)
            {
                int pivot = columns.Min;
                entries += reduced[pivot].Count(columns.Add);
                columns.Remove(pivot);
                operations++;
            }

            reduced.Add(columns);
        }

        return (operations, entries);
    }
}
