using Tropical.Execution;
using Tropical.Numbers;
using Tropical.Polyhedra.Cones;
using Tropical.Polyhedra.Linear;
using Tropical.Polyhedra.Sets;

namespace Tropical.Polyhedra.Complexes;

/// <summary>
/// Tests that cells meet in common faces, pair by pair as an index leaves them. An instance holds one cell, and what
/// its constraints are on every ray of the complex. Most pairs are settled by those signs or parities alone, and the
/// rest by double description. Cells that meet only at infinity do not meet.
/// </summary>
internal sealed class CommonFaces
{
    private readonly CellImages images;
    private readonly int cell;
    private readonly bool isSimplicial;
    private readonly List<Form> equations;
    private readonly List<Form> inequalities;

    // The first 64 constraints have a bit each, the equations first.
    private readonly ulong equationBits;

    // By ray. The table is a worker's, and still holds entries of its earlier cells.
    private readonly Signs[] signs;

    private CommonFaces(CellImages images, int cell, Signs[] signs)
    {
        (this.images, this.cell, this.signs) = (images, cell, signs);
        (equations, inequalities) = (images.Cells[cell].FindEquations(), images.Cells[cell].Inequalities);
        isSimplicial = images.Cells[cell].Rank == images.Sets[cell].Count;
        equationBits = equations.Count >= 64 ? ulong.MaxValue : (1UL << equations.Count) - 1;
    }

    /// <summary>Two of the chosen cells that fail, the second perhaps in an image; or null.</summary>
    public static (int First, int Second)? Failure(CellImages images, int[] chosen, Job job)
    {
        LimitException TooMany() =>
            new(
                $"Testing these {images.Count} cells passes the limit of {Limits.CellPairs} pairs or {Limits.ListedCells} cells. {job.Advice}".TrimEnd()
            );
        var orbits = images.Count <= Limits.ListedCells ? new List<IndexSet>[chosen.Length] : throw TooMany();
        job.For(chosen.Length, 500 * (double)images.Count, (i, _) => orbits[i] = images.ImagesOf(chosen[i]));
        IndexSet[] all = [.. orbits.SelectMany(orbit => orbit)];
        int[] orbitOf = [.. orbits.SelectMany((orbit, k) => Enumerable.Repeat(k, orbit.Count))];
        var (failures, tables) = (new int?[chosen.Length], new Signs[]?[job.Threads]);
        job.Phase("common faces", () =>
        {
            var lines = chosen.Length == 0 ? new(1, []) : images.Cells[0].Lines;
            var index = new CellIndex(
                images.Table.Rays,
                Array.ConvertAll(chosen, cell => images.Sets[cell]),
                all,
                lines
            );
            job.For(
                chosen.Length,
                index.Pairs / 2 <= Limits.CellPairs ? (2000.0 * chosen.Length) + (100 * index.Pairs) : throw TooMany(),
                (i, worker) =>
                {
                    var test = new CommonFaces(
                        images,
                        chosen[i],
                        tables[worker] ??= new Signs[images.Table.Rays.Count]
                    );
                    foreach (int other in index.Near(i))
                    {
                        job.Poll(100);
                        if (orbitOf[other] > i || failures[i] is not null)
                        {
                            break;
                        }

                        failures[i] = test.MeetsInAFace(all[other]) ? null : chosen[orbitOf[other]];
                    }
                }
            );
        });
        int first = Array.FindIndex(failures, failure => failure is not null);
        return first < 0 ? null : (chosen[first], failures[first]!.Value);
    }

    private bool MeetsInAFace(IndexSet other)
    {
        var rays = other.Count <= 256 ? stackalloc int[other.Count] : new int[other.Count];
        other.Members.CopyTo(rays);
        rays = rays[..KeepThoseThatMayMeet(rays)];

        // The rays that are left span a face of the other cell, and it holds the whole intersection.
        bool meetsInItsRays = AreIndependentAcross(rays);
        if (!HasVertex(rays) || (meetsInItsRays && isSimplicial))
        {
            return true;
        }

        int[] left = rays.ToArray();
        var shared = new IndexSet(Array.FindAll(left, ray => SignsOf(ray).IsOwn));
        if (meetsInItsRays)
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

    private bool IsOwnFace(IndexSet shared) => isSimplicial || images.IsFace(shared, cell);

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
    private bool AreIndependentAcross(ReadOnlySpan<int> rays)
    {
        Span<ulong> rows = stackalloc ulong[Math.Min(65, rays.Length)];
        int rank = 0;
        foreach (int ray in rays)
        {
            if (!SignsOf(ray).IsOwn && (rows[rank] = ModuloTwo.Remainder<ulong>(SignsOf(ray).Odd, rows[..rank++])) == 0)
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

    private ref readonly Signs SignsOf(int ray)
    {
        ref var known = ref signs[ray];
        if (known.CellPlusOne != cell + 1)
        {
            known = Evaluate(images.Table.Rays[ray]) with
            {
                CellPlusOne = cell + 1,
                IsOwn = images.Sets[cell].Contains(ray),
            };
        }

        return ref known;
    }

    private Signs Evaluate(Point ray)
    {
        static ulong Bits(Integer[] values, Func<Integer, bool> holds) =>
            values.Take(64).Select((value, i) => holds(value) ? 1UL << i : 0).Aggregate(0UL, (a, b) => a | b);
        var across = equations.Select(form => form[ray]).ToArray().Primitive();
        Integer[] all = [.. across, .. inequalities.Select(form => form[ray])];
        return new(Bits(all, v => v.Sign > 0), Bits(all, v => v.Sign < 0), Bits(across, v => v.Residue(2) == 1));
    }

    /// <param name="Odd">For the equations alone, after their values' common factor is removed.</param>
    private readonly record struct Signs(ulong Positive, ulong Negative, ulong Odd)
    {
        public int CellPlusOne { get; init; }

        public bool IsOwn { get; init; }
    }
}
