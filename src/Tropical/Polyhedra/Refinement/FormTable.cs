using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Tropical.Numbers;
using Tropical.Polyhedra.Hypersurfaces;
using Tropical.Polyhedra.Linear;
using Tropical.Polyhedra.Sets;

namespace Tropical.Polyhedra.Refinement;

/// <summary>A primitive vector, with what every form of a <see cref="FormTable"/> is on it.</summary>
/// <param name="words">Its entries, or null if they are too large.</param>
internal sealed class MarkedRay(int[]? words, Integer[]? entries, short[] gaps, ulong[] least)
{
    /// <summary>A gap that stands for itself and for every larger one.</summary>
    public const short Far = short.MaxValue;

    public int[]? Words => words;

    /// <summary>A bit for each of its first 64 entries that is odd. Without words there is none.</summary>
    public ulong Parities { get; } = ParitiesOf(words);

    public Integer[] Entries => entries ??= Array.ConvertAll(words!, word => (Integer)word);

    /// <summary>How far each form is above the least of its locus.</summary>
    public short[] Gaps => gaps;

    /// <summary>The forms without a gap.</summary>
    public ulong[] Least => least;

    private static ulong ParitiesOf(ReadOnlySpan<int> words)
    {
        ulong parities = 0;
        for (int i = 0; i < Math.Min(64, words.Length); i++)
        {
            parities |= (ulong)(words[i] & 1) << i;
        }

        return parities;
    }
}

/// <summary>
/// The linear forms of some corner loci, numbered one locus after another. Neighbouring cones share most of their rays,
/// so it remembers the rays that it marked last. Threads share it.
/// </summary>
internal sealed class FormTable
{
    // More spares few markings, since only neighbouring cones share rays, and costs misses of the cache.
    private const int RememberedBytes = 1 << 24;

    private readonly MarkedRay?[] remembered;
    private readonly int[][]? columns;

    // A vector with smaller entries has values that fit 30 bits.
    private readonly long smallEntry;

    public FormTable(int length, List<Hypersurface> loci)
    {
        (Length, Forms, Starts) = (
            length,
            [.. loci.SelectMany(locus => locus.Terms, (_, term) => term.Entries)],
            StartsOf(loci)
        );
        Signs = FormSigns.Of(loci);
        long slots = Math.Min((long)Count * Count / 8, RememberedBytes / ((2L * Count) + (4 * length) + 200));
        remembered = new MarkedRay?[BitOperations.RoundUpToPowerOf2((uint)Math.Max(slots, 16))];

        var norm = Forms.Max(form => form.Aggregate(Integer.One, (sum, entry) => sum + entry.Abs()));
        smallEntry = (long)((1 << 30) / norm);
        int[] Column(int i) => [.. Forms.Select(form => (int)(long)form[i]), .. new int[Vector<int>.Count]];
        columns = smallEntry > 1 ? [.. Enumerable.Range(0, length).Select(Column)] : null;
    }

    public int Length { get; }

    public Integer[][] Forms { get; }

    public int Count => Forms.Length;

    public FormSigns Signs { get; }

    /// <summary>The first form of each locus, and then the count.</summary>
    public int[] Starts { get; }

    public static int[] StartsOf(List<Hypersurface> loci)
    {
        int[] starts = new int[loci.Count + 1];
        for (int i = 0; i < loci.Count; i++)
        {
            starts[i + 1] = starts[i] + loci[i].Count;
        }

        return starts;
    }

    /// <summary>The locus of a form, by the starts of loci that are not empty.</summary>
    public static int LocusOf(int[] starts, int form) =>
        Array.BinarySearch(starts, form) is var at && at >= 0 ? at : ~at - 1;

    public MarkedRay Mark(Integer[] vector) =>
        Array.TrueForAll(vector, entry => entry.Abs() < 1 << 29)
            ? Mark(Array.ConvertAll(vector, entry => (int)(long)entry))
            : MarkWide(null, vector);

    public MarkedRay Mark(ReadOnlySpan<int> vector)
    {
        var (hash, largest) = (0UL, 0);
        foreach (int entry in vector)
        {
            hash = BitOperations.RotateLeft((hash + (uint)entry + 1) * 0x9E3779B97F4A7C15, 32);
            largest = Math.Max(largest, Math.Abs(entry));
        }

        ref var slot = ref remembered[(int)hash & (remembered.Length - 1)];
        if (slot is { } known && vector.SequenceEqual(known.Words))
        {
            return known;
        }

        int[] words = vector.ToArray();
        var ray =
            largest < smallEntry ? MarkSmall(words) : MarkWide(words, Array.ConvertAll(words, word => (Integer)word));
        Volatile.Write(ref slot, ray);
        return ray;
    }

    private MarkedRay MarkSmall(int[] words)
    {
        int[] values = ArrayPool<int>.Shared.Rent(Count + Vector256<short>.Count);
        var sums = MemoryMarshal.Cast<int, Vector<int>>(values.AsSpan(0, Count + Vector<int>.Count));
        sums.Clear();
        for (int i = 0; i < words.Length; i++)
        {
            var column = MemoryMarshal.Cast<int, Vector<int>>(words[i] == 0 ? [] : columns![i].AsSpan());
            var factor = new Vector<int>(words[i]);
            for (int j = 0; j < column.Length; j++)
            {
                sums[j] += factor * column[j];
            }
        }

        for (int locus = 0; locus + 1 < Starts.Length; locus++)
        {
            SubtractLeast(values.AsSpan(Starts[locus]..Starts[locus + 1]));
        }

        var ray = Marked(words, null, values);
        ArrayPool<int>.Shared.Return(values);
        return ray;
    }

    private MarkedRay MarkWide(int[]? words, Integer[] vector)
    {
        var values = Array.ConvertAll(Forms, form => form.Dot(vector));
        int[] gaps = new int[Count + Vector256<short>.Count];
        for (int locus = 0; locus + 1 < Starts.Length; locus++)
        {
            var least = values[Starts[locus]..Starts[locus + 1]].DefaultIfEmpty().Min();
            for (int form = Starts[locus]; form < Starts[locus + 1]; form++)
            {
                gaps[form] = values[form] - least < MarkedRay.Far ? (int)(long)(values[form] - least) : MarkedRay.Far;
            }
        }

        return Marked(words, vector, gaps);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void SubtractLeast(Span<int> values)
    {
        var (whole, least) = (values.Length & ~3, Vector128.Create(int.MaxValue));
        var lanes = MemoryMarshal.Cast<int, Vector128<int>>(values);
        foreach (var four in lanes)
        {
            least = Vector128.Min(least, four);
        }

        foreach (int value in values[whole..])
        {
            least = Vector128.Min(least, Vector128.Create(value));
        }

        least = Vector128.Min(least, Vector128.Shuffle(least, Vector128.Create(2, 3, 0, 1)));
        least = Vector128.Min(least, Vector128.Shuffle(least, Vector128.Create(1, 0, 3, 2)));
        foreach (ref var four in lanes)
        {
            four -= least;
        }

        foreach (ref int value in values[whole..])
        {
            value -= least.ToScalar();
        }
    }

    private MarkedRay Marked(int[]? words, Integer[]? entries, int[] wideGaps)
    {
        var (gaps, least) = (GC.AllocateUninitializedArray<short>(Count + Vector256<short>.Count), Bits.Empty(Count));
        for (int form = 0; form < Count; form += Vector256<short>.Count)
        {
            var narrow = Vector256.NarrowWithSaturation(
                Vector256.Create(wideGaps, form),
                Vector256.Create(wideGaps, form + Vector256<int>.Count)
            );
            narrow.CopyTo(gaps, form);
            least[form >> 6] |=
                (ulong)Vector256.Equals(narrow, Vector256<short>.Zero).ExtractMostSignificantBits() << form;
        }

        least[Count >> 6] &= (1UL << Count) - 1;
        return new(words, entries, gaps, least);
    }
}
