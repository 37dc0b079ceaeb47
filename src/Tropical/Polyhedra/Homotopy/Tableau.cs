using System.Numerics;
using Tropical.Polyhedra.Linear;

namespace Tropical.Polyhedra.Homotopy;

/// <summary>
/// A mixed cell: a pair of points from each of n supports, whose n edges are independent. Its volume is their
/// determinant.
///
/// Row k holds the k-th coordinate of every point in the basis of those edges. The last row holds the speed at which
/// each point rises above the cell while the heights move. That is enough to see which point reaches the cell next, and
/// to exchange it for one of a pair, as in the simplex method.
///
/// Each row has a denominator of its own, so that an exchange need not touch the rows in which the new edge is zero.
/// A step that would not fit T is refused before it changes anything.
/// </summary>
internal sealed class Tableau<T>
    where T : IBinaryInteger<T>
{
    private readonly Supports supports;
    private readonly int n;
    private readonly int stride;
    private readonly T[] entries;
    private readonly T[] denominators;

    // For each row, a bound on its entries.
    private readonly double[] sizes;

    public Tableau(Supports supports)
    {
        (this.supports, n, stride) = (supports, supports.Count, supports.WidthOf(supports.Count));
        (entries, denominators, sizes) = (new T[(n + 1) * stride], new T[n + 1], new double[n + 1]);
        (Low, High, Volume) = (new int[n], new int[n], T.One);
    }

    /// <summary>
    /// In leg k, the supports before k are the true ones, and those after it are unit simplices. Support k is joined by
    /// a simplex around it, which rises away. In leg n the heights move to the true ones.
    /// </summary>
    public int Leg { get; private set; }

    /// <summary>The columns of each pair. Its edge runs from the low one to the high one.</summary>
    public int[] Low { get; }

    public int[] High { get; }

    public T Volume { get; private set; }

    public Span<T> Speeds => Row(n);

    /// <summary>The one mixed cell of n unit simplices, before the first leg.</summary>
    public static Tableau<T> Start(Supports supports)
    {
        var start = new Tableau<T>(supports) { Leg = -1 };
        Array.Fill(start.denominators, T.One);
        Array.Fill(start.sizes, 1);
        for (int k = 0; k < supports.Count; k++)
        {
            (start.Low[k], start.High[k]) = (k, k + 1);
            start.Row(k)[(k + 1)..(supports.Count + 1)].Fill(T.One);
        }

        return start;
    }

    public Span<T> Row(int k) => entries.AsSpan(k * stride, supports.WidthOf(Leg));

    public T Denominator(int k) => denominators[k];

    /// <summary>Whether all its numbers are below a limit.</summary>
    public bool IsBelow(double limit) =>
        Enumerable.Range(0, n + 1).All(k => Largest(Row(k)) < limit && double.CreateSaturating(denominators[k]) < limit)
        && double.CreateSaturating(Volume) < limit;

    public void CopyFrom(Tableau<T> other)
    {
        TakeCell(other.Leg, other.Low, other.High, other.Volume);
        other.denominators.CopyTo(denominators, 0);
        other.sizes.CopyTo(sizes, 0);
        for (int k = 0; k <= n; k++)
        {
            other.Row(k).CopyTo(Row(k));
        }
    }

    /// <summary>Copies a tableau in another kind of integer, whose entries must fit T.</summary>
    public void ConvertFrom<TOther>(Tableau<TOther> other)
        where TOther : IBinaryInteger<TOther>
    {
        TakeCell(other.Leg, other.Low, other.High, T.CreateChecked(other.Volume));
        for (int k = 0; k <= n; k++)
        {
            var row = Row(k);
            var source = other.Row(k);
            for (int j = 0; j < row.Length; j++)
            {
                row[j] = T.CreateChecked(source[j]);
            }

            (denominators[k], sizes[k]) = (T.CreateChecked(other.Denominator(k)), Largest(row));
        }
    }

    /// <summary>Replaces one point of a pair by another of the same support.</summary>
    public bool TryExchange(int support, int kept, int entering)
    {
        var pivotRow = Row(support);
        T pivot = pivotRow[entering] - pivotRow[kept];
        T own = denominators[support];

        // Entries times the volume are integers, so the new volume, pivot · Volume / own, is one too.
        double growth = RowKernel<T>.Size(Volume) / RowKernel<T>.Size(own);
        if (own != Volume && !RowKernel<T>.Fits(2 * sizes[support] * RowKernel<T>.Size(Volume), own))
        {
            return false;
        }

        double newVolume = RowKernel<T>.Size(pivot) * growth;
        for (int k = 0; k <= n && typeof(T) != typeof(BigInteger); k++)
        {
            double factor = RowKernel<T>.Size(entries[(k * stride) + entering] - entries[(k * stride) + kept]);
            double dividend = (newVolume * sizes[k]) + (factor * sizes[support] * growth);
            if (
                k == support
                    ? newVolume >= RowKernel<T>.Limit
                    : factor != 0 && !RowKernel<T>.Fits(dividend, denominators[k])
            )
            {
                return false;
            }
        }

        // The new edge gets the coordinate 1.
        bool isForward = kept < entering;
        if (own != Volume || T.IsPositive(pivot) != isForward)
        {
            T scale = T.IsPositive(pivot) == isForward ? Volume : -Volume;
            sizes[support] =
                own == Volume
                    ? RowKernel<T>.Combine(-T.One, pivotRow, T.Zero, pivotRow, T.One)
                    : RowKernel<T>.Combine(scale, pivotRow, T.Zero, pivotRow, own);
        }

        var (low, high) = isForward ? (kept, entering) : (entering, kept);
        (Low[support], High[support], Volume) = (low, high, pivotRow[high] - pivotRow[low]);
        denominators[support] = Volume;
        for (int k = 0; k <= n; k++)
        {
            T factor = entries[(k * stride) + high] - entries[(k * stride) + low];
            if (k != support && factor != T.Zero)
            {
                sizes[k] = RowKernel<T>.Combine(
                    Volume,
                    entries.AsSpan(k * stride, pivotRow.Length),
                    -factor,
                    pivotRow,
                    denominators[k]
                );
                denominators[k] = Volume;
            }
        }

        return true;
    }

    /// <summary>Brings in the next support. Its unit simplex grows to hold it, and starts to rise.</summary>
    public bool TryAddSupport()
    {
        int leg = Leg + 1;
        double factor = double.CreateSaturating(supports.Degrees[leg]);
        double largest = Math.Max(RowKernel<T>.Size(Volume), RowKernel<T>.Size(denominators[leg]));
        for (int k = 0; k < n; k++)
        {
            largest = Math.Max(largest, Largest(Row(k)[..(n + 1)]));
        }

        if (typeof(T) != typeof(BigInteger) && factor * largest >= RowKernel<T>.Limit)
        {
            return false;
        }

        Leg = leg;
        T degree = T.CreateChecked(supports.Degrees[leg]);
        var (first, end) = (supports.Starts[leg], supports.Starts[leg + 1]);
        for (int k = 0; k < n; k++)
        {
            var row = Row(k);
            row[first..].Clear();
            for (int j = 0; j <= n; j++)
            {
                row[n + 1 + j] = degree * row[j];
            }

            // The points lie in the larger simplex, so they are no larger than its vertices.
            sizes[k] = Math.Max(sizes[k], Largest(row.Slice(n + 1, n + 1)));
        }

        for (int j = first; j < end; j++)
        {
            foreach (var (coordinate, exponent) in supports.Points[j - supports.Starts[0]])
            {
                T multiple = T.CreateTruncating(exponent);
                for (int start = 0; start < n * stride; start += stride)
                {
                    entries[start + j] += multiple * entries[start + coordinate];
                }
            }
        }

        (Low[leg], High[leg]) = (Low[leg] + n + 1, High[leg] + n + 1);
        (Volume, denominators[leg]) = (Volume * degree, denominators[leg] * degree);
        Speeds.Clear();
        Speeds.Slice(n + 1, n + 1).Fill(T.One);
        (denominators[n], sizes[n]) = (T.One, 1);
        return true;
    }

    /// <summary>
    /// Starts the last leg, in which each point rises at the speed of its true height. T must be an unbounded integer.
    /// </summary>
    public void AimAtHeights()
    {
        T Height(int column) => T.CreateChecked(supports.Heights[column - supports.Starts[0]]);
        Leg = n;
        var speeds = Speeds;
        speeds.Clear();
        for (int j = supports.Starts[0]; j < supports.Starts[n]; j++)
        {
            speeds[j] = Volume * Height(j);
        }

        for (int k = 0; k < n; k++)
        {
            RowKernel<T>.Combine(
                denominators[k],
                speeds,
                Volume * (Height(Low[k]) - Height(High[k])),
                Row(k),
                denominators[k]
            );
        }

        denominators[n] = Volume;
    }

    private static double Largest(ReadOnlySpan<T> row)
    {
        T largest = T.Zero;
        foreach (T entry in row)
        {
            largest = T.Max(largest, T.Abs(entry));
        }

        return double.CreateSaturating(largest);
    }

    private void TakeCell(int leg, int[] low, int[] high, T volume)
    {
        (Leg, Volume) = (leg, volume);
        low.CopyTo(Low, 0);
        high.CopyTo(High, 0);
    }
}
