using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Tropical.Polyhedra.Refinement;

/// <summary>
/// Finds a ray's neighbours in a cone. Two rays span an edge unless a third lies on every constraint that they share. So
/// among the sets that one ray shares with each other, those of its neighbours are the maximal ones that occur once.
/// </summary>
internal sealed class Edges
{
    private int[] near = new int[64];
    private int[] holders = new int[64];
    private Vector128<ulong>[] heads = new Vector128<ulong>[64];

    /// <summary>The result lasts until the next call.</summary>
    /// <param name="tight">For each ray, a bit for each constraint that it lies on.</param>
    /// <param name="words">Of each ray. It is even.</param>
    /// <param name="fewest">No edge lies on fewer constraints.</param>
    public ReadOnlySpan<int> From(int ray, ReadOnlySpan<ulong> tight, int words, int fewest)
    {
        var sets = MemoryMarshal.Cast<ulong, Vector128<ulong>>(tight);
        var (step, total) = (words / 2, tight.Length / words);
        if (holders.Length < total)
        {
            (near, holders, heads) = (new int[2 * total], new int[2 * total], new Vector128<ulong>[2 * total]);
        }

        // A set that occurs twice has the complement of its first holder's number.
        var (found, shared, own, count) = (holders, heads, sets[ray * step], 0);
        foreach (int other in Near(ray, tight, words, words == 2 ? fewest : 0))
        {
            var head = own & sets[other * step];
            int i = 0;
            while (
                i < count
                && !(IsWithin(head, shared[i]) && (step == 1 || TailIsWithin(sets, step, ray, other, found[i])))
            )
            {
                i++;
            }

            if (i == count)
            {
                for (i = count - 1; i >= 0; i--)
                {
                    if (IsWithin(shared[i], head) && (step == 1 || TailIsWithin(sets, step, ray, found[i], other)))
                    {
                        count--;
                        (found[i], shared[i]) = (found[count], shared[count]);
                    }
                }

                (found[count], shared[count]) = (other, head);
                count++;
            }
            else if (
                head == shared[i]
                && found[i] >= 0
                && (step == 1 || TailIsWithin(sets, step, ray, found[i], other))
            )
            {
                found[i] = ~found[i];
            }
        }

        int neighbours = 0;
        foreach (int holder in found.AsSpan(0, count))
        {
            found[neighbours] = holder;
            neighbours += holder >= 0 ? 1 : 0;
        }

        return found.AsSpan(0, neighbours);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsWithin(Vector128<ulong> part, Vector128<ulong> whole) =>
        Vector128.AndNot(part, whole) == Vector128<ulong>.Zero;

    // Beyond the first 128 constraints: whether one holder lies on all that the ray shares with another.
    private static bool TailIsWithin(ReadOnlySpan<Vector128<ulong>> sets, int step, int ray, int part, int whole)
    {
        (part, whole) = (Math.Max(part, ~part), Math.Max(whole, ~whole));
        for (int w = 1; w < step; w++)
        {
            if (!IsWithin(sets[(ray * step) + w] & sets[(part * step) + w], sets[(whole * step) + w]))
            {
                return false;
            }
        }

        return true;
    }

    // The other rays that share enough of the first 128 constraints.
    private ReadOnlySpan<int> Near(int ray, ReadOnlySpan<ulong> tight, int words, int fewest)
    {
        var (found, low, high, count) = (near, tight[ray * words], tight[(ray * words) + 1], 0);
        for (int other = 0, at = 0; at + 1 < tight.Length; other++, at += words)
        {
            found[count] = other;
            int shared = BitOperations.PopCount(low & tight[at]) + BitOperations.PopCount(high & tight[at + 1]);
            count += (shared >= fewest ? 1 : 0) & (other != ray ? 1 : 0);
        }

        return found.AsSpan(0, count);
    }
}
