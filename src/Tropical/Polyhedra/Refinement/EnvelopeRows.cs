using System.Numerics;
using Tropical.Execution;
using Tropical.Numbers;
using Tropical.Polyhedra.Linear;

namespace Tropical.Polyhedra.Refinement;

/// <summary>
/// The vectors of a <see cref="LowerEnvelope{T}"/>. A row has a point's coordinates, and then how far each form is above
/// its height. Coordinates are copied from the point's ray only when they are first needed.
/// </summary>
/// <typeparam name="T">An entry that would not fit it is an <see cref="OverflowException"/>.</typeparam>
internal sealed class EnvelopeRows<T>
    where T : IBinaryInteger<T>
{
    // Smaller rows are not worth a greatest common divisor.
    private const double Small = 1 << 11;

    private readonly Stack<int> free = [];
    private FormTable table = null!;
    private T[] entries = [];
    private Row[] rows = new Row[16];
    private int[] words = [];
    private int count;
    private int slacks;
    private int width;

    private static bool AreWords => double.IsFinite(RowKernel<T>.Limit);

    public void Reset(FormTable forms, int contenders)
    {
        static int Padded(int size) => (size + Vector<int>.Count - 1) / Vector<int>.Count * Vector<int>.Count;

        (table, count, slacks) = (forms, 0, Padded(forms.Length));
        width = slacks + Padded(contenders);
        words = words.Length == table.Length ? words : new int[table.Length];
        free.Clear();
    }

    public T Slack(int row, int place) => entries[(row * width) + slacks + place];

    public void Drop(int row) => free.Push(row);

    /// <summary>The direction in which only the height falls.</summary>
    public int AddDown()
    {
        int row = Add(
            new Row
            {
                Size = 1,
                HasCoordinates = true,
                IsDown = true,
            }
        );
        CoordinatesOf(row).Clear();
        SlacksOf(row).Fill(T.One);
        return row;
    }

    /// <summary>A ray at the height of the first form.</summary>
    public int Add(MarkedRay ray, int[] order)
    {
        int row = Add(new Row { Ray = ray, Size = MarkedRay.Far });
        var own = SlacksOf(row);
        own.Clear();
        var (gaps, largest) = (ray.Gaps, 0);
        for (int i = 0; i < order.Length; i++)
        {
            own[i] = T.CreateTruncating(gaps[order[i]] - gaps[order[0]]);
            largest = Math.Max(largest, gaps[order[i]]);
        }

        rows[row].Size = largest;
        for (int i = 0; i < order.Length && largest == MarkedRay.Far; i++)
        {
            own[i] = Narrowed(table.Forms[order[i]].Dot(ray.Entries) - table.Forms[order[0]].Dot(ray.Entries), row);
        }

        return row;
    }

    public int Negated(int row)
    {
        Load(row);
        int negated = Add(rows[row] with { Ray = null });
        for (int i = 0; i < width; i++)
        {
            entries[(negated * width) + i] = -entries[(row * width) + i];
        }

        return negated;
    }

    /// <summary>A positive multiple of other + c·inside on which a form has no slack.</summary>
    public int Meet(int inside, int other, int place)
    {
        var (x, y) = (Slack(inside, place), -Slack(other, place));
        if (rows[inside].IsDown)
        {
            int lowered = Copy(other, rows[other]);
            Require(rows[other].Size + RowKernel<T>.Size(y));
            rows[lowered].Size = Math.Max(
                rows[other].Size,
                RowKernel<T>.Combine(x, SlacksOf(lowered), y, SlacksOf(inside), T.One)
            );
            return lowered;
        }

        Load(inside);
        Load(other);
        Require((RowKernel<T>.Size(x) * rows[other].Size) + (RowKernel<T>.Size(y) * rows[inside].Size));
        int meet = Copy(other, new Row { HasCoordinates = true });
        rows[meet].Size = RowKernel<T>.Combine(
            x,
            entries.AsSpan(meet * width, width),
            y,
            entries.AsSpan(inside * width, width),
            T.One
        );
        if (!AreWords || rows[meet].Size > Small)
        {
            MakePrimitive(meet);
        }

        return meet;
    }

    public MarkedRay RayOf(int row) => rows[row].Ray ??= Marked(row);

    private static void Require(double size)
    {
        if (size >= RowKernel<T>.Limit)
        {
            throw new OverflowException();
        }
    }

    private Span<T> CoordinatesOf(int row) => entries.AsSpan(row * width, slacks);

    private Span<T> SlacksOf(int row) => entries.AsSpan((row * width) + slacks, width - slacks);

    private int Add(Row row)
    {
        int number = free.Count > 0 ? free.Pop() : count++;
        if (count > rows.Length)
        {
            Array.Resize(ref rows, 2 * count);
        }

        if ((long)count * width > entries.Length)
        {
            Array.Resize(
                ref entries,
                2L * count * width <= Array.MaxLength
                    ? 2 * count * width
                    : throw new LimitException("A hypersurface has too many terms for a prevariety.")
            );
        }

        rows[number] = row;
        return number;
    }

    private int Copy(int source, Row row)
    {
        int copy = Add(row);
        entries.AsSpan(source * width, width).CopyTo(entries.AsSpan(copy * width));
        return copy;
    }

    private T Narrowed(Integer entry, int row)
    {
        T narrow = entry.IsWord ? T.CreateChecked((long)entry) : T.CreateChecked((BigInteger)entry);
        Require(rows[row].Size = Math.Max(rows[row].Size, RowKernel<T>.Size(narrow)));
        return narrow;
    }

    private void Load(int row)
    {
        if (rows[row] is not { HasCoordinates: false, Ray: { } ray })
        {
            return;
        }

        var own = CoordinatesOf(row);
        own.Clear();
        var (small, largest) = (ray.Words, 0);
        for (int i = 0; i < table.Length; i++)
        {
            own[i] = small is null ? Narrowed(ray.Entries[i], row) : T.CreateTruncating(small[i]);
            largest = Math.Max(largest, Math.Abs(small?[i] ?? 0));
        }

        (rows[row].Size, rows[row].HasCoordinates) = (Math.Max(rows[row].Size, largest), true);
    }

    // The height is the value of a form, so what divides the coordinates divides the slacks.
    private void MakePrimitive(int row)
    {
        var own = entries.AsSpan(row * width, width);
        T content = T.Zero;
        for (int i = 0; i < table.Length && content != T.One; i++)
        {
            for (T rest = T.Abs(own[i]); rest != T.Zero && rest != content;)
            {
                (content, rest) = (rest, content % rest);
            }
        }

        if (content > T.One)
        {
            rows[row].Size = RowKernel<T>.Combine(T.One, own, T.Zero, own, content);
        }
    }

    private MarkedRay Marked(int row)
    {
        MakePrimitive(row);
        var own = CoordinatesOf(row)[..table.Length];
        if (!AreWords || rows[row].Size >= 1 << 29)
        {
            return table.Mark(Array.ConvertAll(own.ToArray(), entry => (Integer)BigInteger.CreateChecked(entry)));
        }

        for (int i = 0; i < own.Length; i++)
        {
            words[i] = int.CreateTruncating(own[i]);
        }

        return table.Mark(words);
    }

    /// <param name="Size">A bound on its entries, if they are words.</param>
    private record struct Row(MarkedRay? Ray, double Size, bool HasCoordinates, bool IsDown);
}
