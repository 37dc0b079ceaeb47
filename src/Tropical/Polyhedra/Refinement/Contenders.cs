using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Tropical.Polyhedra.Sets;

namespace Tropical.Polyhedra.Refinement;

/// <summary>
/// Finds, from the rays' marks alone, the forms that may be least somewhere on a half-open cone, and chooses the locus
/// that is to cut it next. Each thread needs its own.
/// </summary>
internal sealed class Contenders
{
    // For each strict constraint, the rays on which it vanishes: a point of the cone needs a ray outside each set.
    // Ray r has the bit r modulo 64. That only shrinks the sets, and so never rules out too much.
    private readonly List<ulong> leftOut = [];
    private readonly List<int> open = [];
    private ulong[] everywhere = [];
    private ulong[] somewhere = [];
    private ulong[] unbeaten = [];

    /// <summary>
    /// The cone with what was learnt, and the contenders of the next locus, which are none if no locus cuts it. Null if
    /// some locus misses it.
    /// </summary>
    public (HalfOpenCone Cone, int[] Order)? Next(HalfOpenCone cone)
    {
        FindLeast(cone);
        var (walls, strict, alive) = (
            cone.Walls.AsSpan().ToArray(),
            cone.Strict.AsSpan().ToArray(),
            cone.Alive.AsSpan().ToArray()
        );
        cone.Symmetry?.AddPartners(everywhere, strict);
        for (int w = 0; w < walls.Length; w++)
        {
            if ((strict[w] & everywhere[w]) != 0)
            {
                return null;
            }

            strict[w] &= somewhere[w];
            walls[w] = (walls[w] | strict[w]) & somewhere[w] & ~everywhere[w];
        }

        FindLeftOut(cone.Rays, strict);
        FindUnbeaten(cone.Rays);
        var (best, fewest, signs) = (-1, long.MaxValue, cone.Table.Signs);
        open.Clear();

        // Loci with a leader, which is least everywhere, are cheap to judge. They set the mark for the others.
        foreach (bool withLeader in (ReadOnlySpan<bool>)[true, false])
        {
            foreach (int locus in cone.Open)
            {
                var (start, end) = (cone.Table.Starts[locus], cone.Table.Starts[locus + 1]);
                int leaders = everywhere.CountIn(start, end);
                if ((leaders > 0) != withLeader || (leaders > 1 && signs.Pairs(everywhere, start, end) > 0))
                {
                    continue;
                }

                open.Add(locus);
                if (!withLeader && signs.Pairs(unbeaten, start, end) >= fewest)
                {
                    continue;
                }

                Thin(cone, alive, start, end, withLeader);
                long pieces = withLeader ? Partners(signs, alive, start, end) : signs.Pairs(alive, start, end);
                if (pieces == 0)
                {
                    return null;
                }

                (best, fewest) = pieces < fewest ? (locus, pieces) : (best, fewest);
            }
        }

        open.Remove(best);
        return (
            cone with
            {
                Walls = walls,
                Strict = strict,
                Alive = alive,
                Open = [.. open],
            },
            best < 0 ? [] : Ordered(cone, alive, best)
        );
    }

    // Forms with large regions come first, since later pieces lose their boundaries.
    private static int[] Ordered(HalfOpenCone cone, ulong[] alive, int locus)
    {
        var (start, end) = (cone.Table.Starts[locus], cone.Table.Starts[locus + 1]);
        int[] order = new int[alive.CountIn(start, end)];
        Span<long> keys = order.Length <= 64 ? stackalloc long[order.Length] : new long[order.Length];
        for (int form = start, next = 0; form < end; form++)
        {
            if (alive.Has(form))
            {
                long above = 0;
                foreach (var ray in cone.Rays)
                {
                    above += ray.Gaps[form] == 0 ? 0 : 1;
                }

                keys[next++] = (above << 32) + form;
            }
        }

        keys.Sort();
        for (int i = 0; i < order.Length; i++)
        {
            order[i] = (int)keys[i];
        }

        return order;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<short> GapsFrom(MarkedRay ray, int form) =>
        Vector256.LoadUnsafe(ref MemoryMarshal.GetArrayDataReference(ray.Gaps), (nuint)form);

    // Those among 16 forms that are at most a given one on all of some rays.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<short> AtMost(MarkedRay[] rays, int from, int form, Vector256<short> rivals)
    {
        for (int r = 0; r < rays.Length && rivals != Vector256<short>.Zero; r++)
        {
            var gap = Vector256.Min(Vector256.Create(rays[r].Gaps[form]), Vector256.Create((short)(MarkedRay.Far - 1)));
            rivals = Vector256.AndNot(rivals, Vector256.GreaterThan(GapsFrom(rays[r], from), gap));
        }

        return rivals;
    }

    private void FindLeast(HalfOpenCone cone)
    {
        if (everywhere.Length != cone.Walls.Length)
        {
            (everywhere, somewhere, unbeaten) = ([.. cone.Walls], [.. cone.Walls], [.. cone.Walls]);
        }

        for (int w = 0; w < everywhere.Length; w++)
        {
            var (all, any) = (ulong.MaxValue, 0UL);
            foreach (var ray in cone.Rays)
            {
                (all, any) = (all & ray.Least[w], any | ray.Least[w]);
            }

            foreach (var end in cone.Ends)
            {
                (all, any) = (all & end.Least[w], any | end.Least[w]);
            }

            (everywhere[w], somewhere[w]) = (all, any);
        }
    }

    private void FindLeftOut(MarkedRay[] rays, ulong[] strict)
    {
        leftOut.Clear();
        leftOut.Add(rays.Length >= 64 ? 0 : ulong.MaxValue << rays.Length);
        for (int w = 0; w < strict.Length; w++)
        {
            for (ulong forms = strict[w]; forms != 0; forms &= forms - 1)
            {
                var (place, positive) = (BitOperations.TrailingZeroCount(forms), 0UL);
                for (int r = 0; r < rays.Length; r++)
                {
                    positive |= ((~rays[r].Least[w] >> place) & 1) << r;
                }

                Bits.KeepIfMaximal(leftOut, ~positive);
            }
        }
    }

    // A form that is least on a ray outside each left-out face has no other below it throughout.
    private void FindUnbeaten(MarkedRay[] rays)
    {
        unbeaten.AsSpan().Fill(ulong.MaxValue);
        foreach (ulong set in leftOut)
        {
            somewhere.AsSpan().Clear();
            for (ulong rest = ~set; rest != 0; rest &= rest - 1)
            {
                for (int r = BitOperations.TrailingZeroCount(rest); r < rays.Length; r += 64)
                {
                    var (least, any) = (rays[r].Least, somewhere);
                    for (int w = 0; w < any.Length; w++)
                    {
                        any[w] |= least[w];
                    }
                }
            }

            for (int w = 0; w < unbeaten.Length; w++)
            {
                unbeaten[w] &= somewhere[w];
            }
        }
    }

    // Drops the forms of a locus that another is below on the whole cone.
    private void Thin(HalfOpenCone cone, ulong[] alive, int start, int end, bool hasLeader)
    {
        for (int from = start; from < end; from += 64)
        {
            for (
                ulong doubtful = alive.Window(from, end) & ~unbeaten.Window(from, end);
                doubtful != 0;
                doubtful &= doubtful - 1
            )
            {
                int form = from + BitOperations.TrailingZeroCount(doubtful);
                if (hasLeader || IsBeaten(cone, alive, form, start, end))
                {
                    alive.Exclude(form);
                }
            }
        }
    }

    // Keeps of a locus its first leader and the forms that cancel it, and counts those.
    private int Partners(FormSigns signs, ulong[] alive, int start, int end)
    {
        if (signs.Negative is not null)
        {
            int leader = start;
            while (leader < end && !(everywhere.Has(leader) && alive.Has(leader)))
            {
                leader++;
            }

            for (int form = start; form < end; form++)
            {
                if (leader == end || (form != leader && !signs.Cancel(leader, form)))
                {
                    alive.Exclude(form);
                }
            }
        }

        return Math.Max(0, alive.CountIn(start, end) - 1);
    }

    private bool IsBeaten(HalfOpenCone cone, ulong[] alive, int form, int start, int end)
    {
        for (int from = start; from < end; from += Vector256<short>.Count)
        {
            ulong others = alive.Window(from, end) & ~((uint)(form - from) < 16 ? 1UL << (form - from) : 0);
            var bits = Vector256.Create(
                1,
                2,
                4,
                8,
                16,
                32,
                64,
                128,
                256,
                512,
                1024,
                2048,
                4096,
                8192,
                16384,
                short.MinValue
            );
            var rivals = AtMost(
                cone.Rays,
                from,
                form,
                AtMost(cone.Ends, from, form, Vector256.Create((short)others) & bits)
            );
            for (int i = 0; i < leftOut.Count && rivals != Vector256<short>.Zero; i++)
            {
                var below = rivals;
                for (ulong rest = ~leftOut[i]; rest != 0; rest &= rest - 1)
                {
                    for (int r = BitOperations.TrailingZeroCount(rest); r < cone.Rays.Length; r += 64)
                    {
                        below &= Vector256.LessThan(
                            GapsFrom(cone.Rays[r], from),
                            Vector256.Create(cone.Rays[r].Gaps[form])
                        );
                    }
                }

                if (below != Vector256<short>.Zero)
                {
                    return true;
                }
            }
        }

        return false;
    }
}
