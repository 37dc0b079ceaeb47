using Tropical.Execution;
using Tropical.Numbers;
using Tropical.Polyhedra.Cones;
using Tropical.Polyhedra.Linear;
using Tropical.Polyhedra.Sets;

namespace Tropical.Polyhedra.Complexes;

/// <summary>
/// Tests that cells meet in common faces, pair by pair. An instance holds one cell, and what its constraints are on
/// every ray of the complex. Most pairs are settled by those signs or parities alone, and the rest by double
/// description. Cells that meet only at infinity do not meet.
/// </summary>
internal sealed class CommonFaces
{
    private readonly CellImages images;
    private readonly int cell;
    private readonly List<Form> equations;
    private readonly List<Form> inequalities;

    // The first 64 constraints have a bit each, the equations first.
    private readonly ulong equationBits;
    private readonly Signs?[] signs;

    private CommonFaces(CellImages images, int cell)
    {
        (this.images, this.cell) = (images, cell);
        (equations, inequalities) = (images.Cells[cell].FindEquations(), images.Cells[cell].Inequalities);
        equationBits = equations.Count >= 64 ? ulong.MaxValue : (1UL << equations.Count) - 1;
        signs = new Signs?[images.Table.Rays.Count];
    }

    /// <summary>Two of the chosen cells that fail, the second perhaps in an image; or null.</summary>
    public static (int First, int Second)? Failure(CellImages images, int[] chosen, Job job)
    {
        if ((double)chosen.Length * images.Count / 2 > Limits.CellPairs || images.Count > Limits.ListedCells)
        {
            throw new LimitException(
                $"Testing these {images.Count} cells passes the limit of {Limits.CellPairs} pairs or {Limits.ListedCells} cells. {job.Advice}".TrimEnd()
            );
        }

        var orbits = Array.ConvertAll(chosen, images.ImagesOf);
        var failures = new int?[chosen.Length];
        job.Phase("common faces", () => job.For(chosen.Length, 100.0 * chosen.Length * images.Count, (i, _) =>
        {
            var test = new CommonFaces(images, chosen[i]);
            for (int k = 0; k <= i && failures[i] is null; k++)
            {
                job.Poll();
                failures[i] = orbits[k].TrueForAll(test.MeetsInAFace) ? null : chosen[k];
            }
        }));
        int first = Array.FindIndex(failures, failure => failure is not null);
        return first < 0 ? null : (chosen[first], failures[first]!.Value);
    }

    private bool MeetsInAFace(IndexSet other)
    {
        var rays = other.Count <= 256 ? stackalloc int[other.Count] : new int[other.Count];
        other.Members.CopyTo(rays);
        rays = rays[..KeepThoseThatMayMeet(rays)];
        if (!HasVertex(rays))
        {
            return true;
        }

        // The rays that are left span a face of the other cell, and it holds the whole intersection.
        var own = images.Sets[cell];
        int[] left = rays.ToArray();
        var shared = new IndexSet(Array.FindAll(left, own.Contains));
        if (shared.Count == left.Length || AreIndependentAcross(left, own))
        {
            return !HasVertex(shared.Members) || IsOwnFace(shared);
        }

        // The intersection, in the coefficients of those rays.
        Integer[] OnRays(Form form) => Array.ConvertAll(left, ray => form[images.Table.Rays[ray]]);
        var units = Enumerable.Range(0, left.Length).Select(i => Vectors.Unit(left.Length, i));
        var meet = new Cone(left.Length, equations.Select(OnRays), units.Concat(inequalities.Select(OnRays)));
        var inside = Vectors.Sum(left.Length, meet.Rays);
        int[] used = [.. left.Where((_, i) => !inside[i].IsZero)];
        return !HasVertex(used) || (used.Length == shared.Count && IsOwnFace(shared));
    }

    private bool IsOwnFace(IndexSet shared) =>
        images.Cells[cell].Rank == images.Sets[cell].Count || images.IsFace(shared, cell);

    // If an equation has one sign on all the rays, or an inequality is nowhere positive, only its zeros can meet the
    // cell.
    private int KeepThoseThatMayMeet(Span<int> rays)
    {
        for (int count = rays.Length; ;)
        {
            ulong positive = 0,
                negative = 0;
            foreach (int ray in rays[..count])
            {
                var own = SignsOf(ray);
                (positive, negative) = (positive | own.Positive, negative | own.Negative);
            }

            ulong separating = (negative & ~positive) | (positive & ~negative & equationBits);
            if (separating == 0)
            {
                return count;
            }

            int kept = 0;
            foreach (int ray in rays[..count])
            {
                if (((SignsOf(ray).Positive | SignsOf(ray).Negative) & separating) == 0)
                {
                    rays[kept++] = ray;
                }
            }

            count = kept;
        }
    }

    // Whether the rays that the cell lacks are independent modulo its span. It is enough that they are modulo 2.
    private bool AreIndependentAcross(int[] rays, IndexSet own)
    {
        Span<ulong> rows = stackalloc ulong[65];
        int rank = 0;
        foreach (int ray in rays)
        {
            if (!own.Contains(ray) && (rows[rank] = ModuloTwo.Remainder<ulong>(SignsOf(ray).Odd, rows[..rank++])) == 0)
            {
                return false;
            }
        }
        return true;
    }

    private bool HasVertex(ReadOnlySpan<int> rays)
    {
        foreach (int ray in rays)
        {
            if (images.Table.Rays[ray].IsFinite)
            {
                return true;
            }
        }

        return false;
    }

    private Signs SignsOf(int ray) => signs[ray] ??= Evaluate(images.Table.Rays[ray]);

    private Signs Evaluate(Point ray)
    {
        static ulong Bits(Integer[] values, Func<Integer, bool> holds) =>
            values.Take(64).Select((value, i) => holds(value) ? 1UL << i : 0).Aggregate(0UL, (a, b) => a | b);
        var across = equations.Select(form => form[ray]).ToArray().Primitive();
        Integer[] all = [.. across, .. inequalities.Select(form => form[ray])];
        return new(Bits(all, v => v.Sign > 0), Bits(all, v => v.Sign < 0), Bits(across, v => v.Residue(2) == 1));
    }

    /// <param name="Odd">For the equations alone, after their values' common factor is removed.</param>
    private readonly record struct Signs(ulong Positive, ulong Negative, ulong Odd);
}
