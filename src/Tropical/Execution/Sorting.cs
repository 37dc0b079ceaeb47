using System.Runtime.ExceptionServices;

namespace Tropical.Execution;

internal static class Sorting
{
    /// <summary>A sort that can be cancelled.</summary>
    public static void Sort<T>(Span<T> items, Comparison<T> comparison)
    {
        int comparisons = 0;
        try
        {
            items.Sort(
                items.Length < 10_000
                    ? comparison
                    : (a, b) =>
                    {
                        if ((++comparisons & 0xFFF) == 0)
                        {
                            Job.PollCurrent();
                        }

                        return comparison(a, b);
                    }
            );
        }
        catch (InvalidOperationException wrapper) when (wrapper.InnerException is { } cause)
        {
            ExceptionDispatchInfo.Throw(cause);
        }
    }

    /// <summary>By increasing key, and among equal keys in their own order. The keys are not negative.</summary>
    public static List<T> Stably<T>(List<T> items, Func<T, int> key)
    {
        var keys = new int[items.Count];
        for (int i = 0; i < keys.Length; i++)
        {
            keys[i] = key(items[i]);
        }

        List<T> sorted = new(keys.Length);
        foreach (int position in StableOrder(keys))
        {
            sorted.Add(items[position]);
        }

        return sorted;
    }

    /// <summary>
    /// The positions by increasing key, and among equal keys in their own order. The keys are not negative.
    /// </summary>
    public static int[] StableOrder(int[] keys)
    {
        int largest = keys.Length == 0 ? 0 : keys.Max();
        if (largest > 64 + keys.Length)
        {
            return ByComparison(keys);
        }

        var starts = new int[largest + 2];
        foreach (int key in keys)
        {
            starts[key + 1]++;
        }

        for (int key = 0; key <= largest; key++)
        {
            starts[key + 1] += starts[key];
        }

        var order = new int[keys.Length];
        for (int position = 0; position < keys.Length; position++)
        {
            order[starts[keys[position]]] = position;
            starts[keys[position]]++;
        }

        return order;
    }

    private static int[] ByComparison(int[] keys)
    {
        var tagged = new long[keys.Length];
        for (int position = 0; position < keys.Length; position++)
        {
            tagged[position] = ((long)keys[position] << 32) + position;
        }

        Array.Sort(tagged);
        return Array.ConvertAll(tagged, entry => (int)entry);
    }
}
