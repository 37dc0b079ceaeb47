using System.Numerics;
using Tropical.Execution;
using Tropical.Polyhedra.Linear;
using Tropical.Polyhedra.Sets;

namespace Tropical.Polyhedra.Refinement;

/// <summary>Cuts half-open cones by a locus. Each thread needs its own.</summary>
internal interface ILowerEnvelope
{
    /// <summary>The word operations of the last call, roughly.</summary>
    long Work { get; }

    /// <summary>Adds the pieces that are not empty.</summary>
    /// <param name="order">All forms of one locus that may be least on the cone.</param>
    /// <exception cref="OverflowException">It needs wider integers.</exception>
    void Split(HalfOpenCone cone, int[] order, List<(Choice Choice, HalfOpenCone Cone)> pieces);
}

/// <summary>
/// Finds the cone of the points and heights that lie below all forms, by one double description. Every piece of the
/// locus is then the shadow of a face, on which two forms have that height.
/// </summary>
internal sealed class LowerEnvelope<T> : ILowerEnvelope
    where T : IBinaryInteger<T>
{
    private readonly EnvelopeRows<T> rows = new();
    private readonly Edges edges = new();
    private readonly List<int> rays = [];
    private readonly List<int> lines = [];
    private readonly List<int> inside = [];
    private readonly List<int> outside = [];
    private readonly List<int> region = [];
    private readonly List<int> face = [];

    // For each ray, the constraints that are not positive on it: the forms by their places, then the cone's walls.
    private ulong[] tight = new ulong[64];
    private ulong[] strict = [];
    private ulong[] excluded = [];
    private int words;
    private int forms;
    private int leastDimension;

    public long Work { get; private set; }

    public void Split(HalfOpenCone cone, int[] order, List<(Choice Choice, HalfOpenCone Cone)> pieces)
    {
        Start(cone, order);
        for (int place = 1; place < order.Length; place++)
        {
            Job.PollCurrent();
            Cut(place);
        }

        ulong[] walls = [.. cone.Walls];
        Array.ForEach(order, walls.Include);
        var ends = new MarkedRay[2 * lines.Count];
        for (int i = 0; i < lines.Count; i++)
        {
            ends[2 * i] = rows.RayOf(lines[i]);
            int known = Array.IndexOf(cone.Ends, ends[2 * i]);
            ends[(2 * i) + 1] = known >= 0 ? cone.Ends[known ^ 1] : rows.RayOf(rows.Negated(lines[i]));
        }

        for (int first = 0; first + 1 < order.Length; first++)
        {
            AddPieces(cone, new Choice(order, first, first), walls, ends, pieces);
            strict.Include(first);
        }
    }

    // It is at most the dimension, and costs almost nothing.
    private static int RankModuloTwo(HalfOpenCone cone)
    {
        Span<ulong> basis = stackalloc ulong[64];
        int rank = 0;
        for (int i = 0; i < cone.Rays.Length + cone.Ends.Length && rank < basis.Length; i++)
        {
            ulong rest = (i < cone.Rays.Length ? cone.Rays[i] : cone.Ends[i - cone.Rays.Length]).Parities;
            basis[rank] = rest = ModuloTwo.Remainder<ulong>(rest, basis[..rank]);
            rank += rest == 0 ? 0 : 1;
        }

        return rank;
    }

    private bool IsTight(int ray, int bit) => ((tight[(ray * words) + (bit >> 6)] >> bit) & 1) != 0;

    private Span<ulong> TightOn(int ray) => tight.AsSpan(ray * words, words);

    private Span<ulong> AddRay(int row)
    {
        rays.Add(row);
        if (rays.Count * words > tight.Length)
        {
            Array.Resize(ref tight, 2 * rays.Count * words);
        }

        return TightOn(rays.Count - 1);
    }

    private void Start(HalfOpenCone cone, int[] order)
    {
        int bits = order.Length + cone.Walls.CountIn(0, cone.Table.Count);
        (forms, words, Work) = (order.Length, 2 * (((bits - 1) / 128) + 1), 0);
        (strict, excluded) = strict.Length == words ? (strict, excluded) : (new ulong[words], new ulong[words]);
        strict.AsSpan().Clear();
        leastDimension = RankModuloTwo(cone) + 1;
        rows.Reset(cone.Table, order.Length);
        rays.Clear();
        lines.Clear();
        foreach (var ray in cone.Rays)
        {
            var own = AddRay(rows.Add(ray, order));
            own.Clear();
            own[0] = 1;
        }

        for (int w = 0, bit = order.Length; w < cone.Walls.Length; w++)
        {
            for (ulong rest = cone.Walls[w]; rest != 0; rest &= rest - 1, bit++)
            {
                int place = BitOperations.TrailingZeroCount(rest);
                strict[bit >> 6] |= ((cone.Strict[w] >> place) & 1) << bit;
                for (int r = 0; r < cone.Rays.Length; r++)
                {
                    tight[(r * words) + (bit >> 6)] |= ((cone.Rays[r].Least[w] >> place) & 1) << bit;
                }
            }
        }

        AddTightUpTo(rows.AddDown(), 0);
        for (int i = 0; i < cone.Ends.Length; i += 2)
        {
            lines.Add(rows.Add(cone.Ends[i], order));
        }
    }

    // A ray that lies on every wall, and on the first few forms.
    private void AddTightUpTo(int row, int first)
    {
        var own = AddRay(row);
        own.Fill(ulong.MaxValue);
        for (int place = first; place < forms; place++)
        {
            own[place >> 6] &= ~(1UL << place);
        }
    }

    private void Cut(int place)
    {
        for (int i = 0; i < lines.Count; i++)
        {
            if (rows.Slack(lines[i], place) != T.Zero)
            {
                CutLine(i, place);
                return;
            }
        }

        inside.Clear();
        outside.Clear();
        int count = rays.Count;
        for (int r = 0; r < count; r++)
        {
            T slack = rows.Slack(rays[r], place);
            if (slack == T.Zero)
            {
                tight[(r * words) + (place >> 6)] |= 1UL << place;
                continue;
            }

            (T.IsNegative(slack) ? outside : inside).Add(r);
        }

        bool fromInside = inside.Count < outside.Count;
        foreach (int ray in fromInside ? inside : outside)
        {
            Job.PollCurrent();
            Work += 8L * count * words;
            foreach (
                int other in edges.From(ray, tight.AsSpan(0, count * words), words, leastDimension - lines.Count - 2)
            )
            {
                T slack = rows.Slack(rays[other], place);
                if (fromInside ? slack < T.Zero : slack > T.Zero)
                {
                    AddCrossing(fromInside ? ray : other, fromInside ? other : ray, place);
                }
            }
        }

        for (int i = outside.Count - 1; i >= 0; i--)
        {
            rows.Drop(rays[outside[i]]);
            rays[outside[i]] = rays[^1];
            TightOn(rays.Count - 1).CopyTo(TightOn(outside[i]));
            rays.RemoveAt(rays.Count - 1);
        }
    }

    // Everything moves along the line until it has the form's height.
    private void CutLine(int crossing, int place)
    {
        int end = T.IsNegative(rows.Slack(lines[crossing], place)) ? rows.Negated(lines[crossing]) : lines[crossing];
        int Moved(int row) => rows.Slack(row, place) == T.Zero ? row : rows.Meet(end, row, place);

        lines.RemoveAt(crossing);
        for (int i = crossing; i < lines.Count; i++)
        {
            lines[i] = Moved(lines[i]);
        }

        for (int r = 0; r < rays.Count; r++)
        {
            rays[r] = Moved(rays[r]);
            tight[(r * words) + (place >> 6)] |= 1UL << place;
        }

        AddTightUpTo(end, place);
        Work += 50 * (rays.Count + lines.Count);
    }

    private void AddCrossing(int kept, int lost, int place)
    {
        var own = AddRay(rows.Meet(rays[kept], rays[lost], place));
        for (int w = 0; w < own.Length; w++)
        {
            own[w] = tight[(kept * words) + w] & tight[(lost * words) + w];
        }

        own[place >> 6] |= 1UL << place;
        Work += 50;
    }

    // Whether the face on some rays is empty, once the strict constraints have taken their faces.
    private bool IsLeftOut(List<int> members, ulong[] constraints)
    {
        for (int w = 0; w < words; w++)
        {
            ulong shared = constraints[w];
            foreach (int r in members)
            {
                shared &= tight[(r * words) + w];
            }

            if (shared != 0)
            {
                return true;
            }
        }

        return members.Count == 0;
    }

    // Where one form is the first that is least, each later one that cancels it is the second in turn.
    private void AddPieces(
        HalfOpenCone cone,
        Choice choice,
        ulong[] walls,
        MarkedRay[] ends,
        List<(Choice, HalfOpenCone)> pieces
    )
    {
        Job.PollCurrent();
        region.Clear();
        for (int r = 0; r < rays.Count; r++)
        {
            if (IsTight(r, choice.First))
            {
                region.Add(r);
            }
        }

        if (IsLeftOut(region, strict))
        {
            return;
        }

        Work += (long)region.Count * forms;
        strict.CopyTo(excluded, 0);
        for (int second = choice.First + 1; second < forms; second++)
        {
            if (!cone.Table.Signs.Cancel(choice.Order[choice.First], choice.Order[second]))
            {
                continue;
            }

            face.Clear();
            foreach (int r in region)
            {
                if (IsTight(r, second))
                {
                    face.Add(r);
                }
            }

            if (face.Count > 0 && !IsLeftOut(face, excluded))
            {
                pieces.Add(
                    (choice with { Second = second }, Piece(cone, choice with { Second = second }, walls, ends))
                );
            }

            excluded.Include(second);
        }
    }

    private HalfOpenCone Piece(HalfOpenCone cone, Choice choice, ulong[] walls, MarkedRay[] ends)
    {
        var own = new MarkedRay[face.Count];
        for (int i = 0; i < own.Length; i++)
        {
            own[i] = rows.RayOf(rays[face[i]]);
        }

        ulong[] stricter = cone.Strict.AsSpan().ToArray();
        for (int place = 0; place < choice.Second; place++)
        {
            if (place < choice.First || cone.Table.Signs.Cancel(choice.Order[choice.First], choice.Order[place]))
            {
                stricter.Include(choice.Order[place]);
            }
        }

        stricter.Exclude(choice.Order[choice.First]);
        return cone with { Rays = own, Ends = ends, Walls = walls, Strict = stricter };
    }
}
