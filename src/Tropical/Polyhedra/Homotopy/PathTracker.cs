using System.Numerics;
using Tropical.Execution;
using Tropical.Numbers;
using Tropical.Polyhedra.Linear;

namespace Tropical.Polyhedra.Homotopy;

/// <summary>What one thread has found at the ends of its paths.</summary>
internal sealed class PathEnds
{
    public Integer Volume { get; set; }

    /// <summary>The stable points, if the supports have heights.</summary>
    public Dictionary<Point, StablePoint> Points { get; } = [];

    /// <summary>Paths stop before this leg, and wait in <see cref="Paused"/>.</summary>
    public int PauseBefore { get; set; } = int.MaxValue;

    public List<Tableau<BigInteger>> Paused { get; } = [];
}

/// <summary>
/// Follows the paths from a mixed cell through all legs of the homotopy, depth first, in one kind of integer. A cell
/// whose next step does not fit goes on in a wider kind.
///
/// Paths split and merge. Of two that merge only one goes on, so they form a tree and need no record of the past.
/// </summary>
internal sealed class PathTracker<T>(Supports supports, PathEnds ends, Job job)
    where T : IBinaryInteger<T>
{
    // A step of a small tableau costs about as much as a poll. One of a large tableau is slow enough for a poll each.
    private readonly int stepsBetweenPolls = supports.Count > 30 ? 1 : 256;

    private readonly FirstCrossing<T> crossing = new(supports);
    private readonly Stack<Tableau<T>> pending = new();
    private readonly Stack<Tableau<T>> spare = new();
    private int steps;

    private PathTracker<long> InLongs => field ??= new(supports, ends, job);

    private PathTracker<BigInteger> Unbounded => field ??= new(supports, ends, job);

    /// <summary>Follows the paths from a cell, in the narrowest integers from T up that hold it.</summary>
    public void Follow<TOther>(Tableau<TOther> start)
        where TOther : IBinaryInteger<TOther>
    {
        if (typeof(T) != typeof(BigInteger) && !start.IsBelow(RowKernel<T>.Limit))
        {
            Widen(start);
            return;
        }

        var first = Fresh();
        first.ConvertFrom(start);
        int others = pending.Count;
        for (pending.Push(first); pending.Count > others;)
        {
            var cell = pending.Pop();
            while (Step(cell)) { }

            spare.Push(cell);
        }
    }

    private Tableau<T> Fresh() => spare.TryPop(out var cell) ? cell : new(supports);

    private bool Widen<TOther>(Tableau<TOther> cell)
        where TOther : IBinaryInteger<TOther>
    {
        if (typeof(T) == typeof(int))
        {
            InLongs.Follow(cell);
        }
        else
        {
            Unbounded.Follow(cell);
        }

        return false;
    }

    // Takes one step of a path, and returns whether the path goes on in this tableau.
    private bool Step(Tableau<T> cell)
    {
        if ((++steps & (stepsBetweenPolls - 1)) == 0)
        {
            job.Poll(stepsBetweenPolls * (50 + ((double)supports.Count * supports.Starts[^1] / 4)));
        }

        int leg = cell.Leg;
        if (leg < 0 || (leg < supports.Count && cell.Low[leg] >= supports.Starts[0]))
        {
            return NextLeg(cell);
        }

        // A cell that keeps a vertex of the rising simplex goes to infinity with it.
        if (crossing.Of(cell) is not var (support, entering))
        {
            return leg == supports.Count && Record(cell);
        }

        // Modulo the other edges, the pair lies at 0 and at the denominator, and the new point at this place.
        var (low, high) = (cell.Low[support], cell.High[support]);
        T place = cell.Row(support)[entering] - cell.Row(support)[low];
        T length = cell.Denominator(support);
        if (place > T.Zero && place < length)
        {
            return Split(cell, support, entering);
        }

        // The pair's point nearer to the new one leaves. If it lies strictly between the other two, a second path
        // merges with this one, from the cell of the leaving and the new point; only one of the two goes on.
        int kept = place <= T.Zero ? high : low;
        bool merges = place != T.Zero && place != length;
        return (!merges || entering < kept) && (cell.TryExchange(support, kept, entering) || Widen(cell));
    }

    private bool Split(Tableau<T> cell, int support, int entering)
    {
        var other = Fresh();
        other.CopyFrom(cell);
        if (
            other.TryExchange(support, cell.High[support], entering)
            && cell.TryExchange(support, cell.Low[support], entering)
        )
        {
            pending.Push(other);
            return true;
        }

        spare.Push(other);
        return Widen(cell);
    }

    private bool NextLeg(Tableau<T> cell)
    {
        if (cell.Leg + 1 == ends.PauseBefore)
        {
            ends.Paused.Add(InUnbounded(cell));
            return false;
        }

        if (cell.Leg + 1 < supports.Count)
        {
            return cell.TryAddSupport() || Widen(cell);
        }

        if (!supports.HasHeights)
        {
            ends.Volume += Exactly(cell.Volume);
            return false;
        }

        var last = InUnbounded(cell);
        last.AimAtHeights();
        Follow(last);
        return false;
    }

    // At the end the speeds are the costs of the terms, and those of the unit vectors are the point's coordinates.
    private bool Record(Tableau<T> cell)
    {
        var costs = cell.Speeds;
        var point = new Integer[supports.Count + 1];
        var ties = 0;
        point[0] = Exactly(cell.Denominator(supports.Count));
        for (int k = 0; k < supports.Count; k++)
        {
            point[k + 1] = Exactly(costs[k + 1]);
            foreach (T cost in costs[supports.Starts[k]..supports.Starts[k + 1]])
            {
                ties += cost == costs[cell.Low[k]] ? 1 : 0;
            }
        }

        StablePoint.Add(ends.Points, new(new(point.Primitive()), Exactly(cell.Volume), ties == 2 * supports.Count));
        return false;
    }

    private static Integer Exactly(T n) =>
        typeof(T) == typeof(BigInteger) ? (Integer)BigInteger.CreateChecked(n) : long.CreateChecked(n);

    private Tableau<BigInteger> InUnbounded(Tableau<T> cell)
    {
        var copy = new Tableau<BigInteger>(supports);
        copy.ConvertFrom(cell);
        return copy;
    }
}
