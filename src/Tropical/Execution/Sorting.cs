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
            items.Sort(items.Length < 10_000 ? comparison : (a, b) =>
            {
                if ((++comparisons & 0xFFF) == 0)
                {
                    Job.PollCurrent();
                }

                return comparison(a, b);
            });
        }
        catch (InvalidOperationException wrapper) when (wrapper.InnerException is { } cause)
        {
            ExceptionDispatchInfo.Throw(cause);
        }
    }
}
