using Tropical.Bases;
using Tropical.Execution;
using Tropical.Geometry;
using Tropical.Numbers;
using Tropical.Polyhedra.Complexes;
using Tropical.Polyhedra.Cones;
using Tropical.Polyhedra.Linear;
using Tropical.Polyhedra.Operations;

namespace Tropical.Varieties;

/// <summary>
/// Turns <see cref="Candidates"/> into the cells of a variety by projections (Hept and Theobald). Each base is chosen
/// for the cells that are still open: coordinates first, and then sheared ones. No base is assumed to be generic.
/// </summary>
internal sealed class Repair<T>(Ideal<T> ideal, string? valuation, int dimension, GenericSlice<T> slice, Job job)
{
    // So many random monomials compete for each shear. More find better ones, and each costs ranks on the open cells.
    private const int Draws = 16;

    // After so many shears the exponents may grow by one, which makes generic ones more common and each more costly.
    private const int ShearsOfOneSize = 3;

    private readonly List<Projections<T>> all = [];

    // A fixed seed is safe: only the time taken, and how the answer is cut into cells, depend on the choices.
    private readonly Random random = new(0);
    private int shears;

    /// <summary>The number of bases that were used.</summary>
    public int Count => all.Count;

    private int Variables => ideal.Algebra.Variables;

    // For each base of coordinates, the solutions over a generic point.
    private Dictionary<List<Integer[]>, int> Degrees =>
        field ??= job.Phase("projections", () =>
            Enumerable
                .Range(0, dimension)
                .Aggregate(Enumerable.Repeat<int[]>([], 1), (sets, _) =>
                    sets.SelectMany(
                        set => Enumerable.Range(0, Variables).Where(i => set.All(j => j < i)),
                        int[] (set, i) => [.. set, i]
                    )
                )
                .Select(set => set.Select(i => Vectors.Unit(Variables, i)).ToList())
                .ToDictionary(
                    rows => rows,
                    rows => FibreTrace<T>.DegreeOver(ideal, Projections<T>.MonomialsOf(rows), job)
                )
        );

    /// <summary>
    /// The cells of the variety's dimension, with their multiplicities. Two may meet in part of a face.
    /// </summary>
    public List<Cell> Cells(Candidates candidates)
    {
        while (candidates.Large is { Count: > 0 } large)
        {
            var spans = SpansOf(large);
            var covers = all.SelectMany(projections => projections.Covers)
                .Select(cover => (cover.Locus, Cut: Onto(spans, cover.Rows)));
            if (covers.DefaultIfEmpty().MaxBy(cover => cover.Cut) is { Cut: > 0 } best)
            {
                var locus = best.Locus();
                job.Phase("repair", () => candidates.Cut(locus));
                continue;
            }
            Add(NewCoordinates(spans) ?? Sheared(spans));
        }

        var multiplicities = new Multiplicities(candidates.Settled, job);
        for (int used = 0; multiplicities.Unknown.Count > 0; used++)
        {
            if (used == all.Count)
            {
                job.Phase("multiplicities", multiplicities.Balance);
                if (SpansOf(multiplicities.Unknown) is not { Count: > 0 } spans)
                {
                    break;
                }
                var rows = NewCoordinates(spans);
                Add(rows ?? Degrees.Keys.MaxBy(rows => Onto(spans, rows))!, sheared: rows is null);
            }
            job.Phase("multiplicities", () => multiplicities.Force(all[used]));
        }
        return multiplicities.Found;
    }

    /// <summary>
    /// Whether the cells of a complex balance, and count as many over a point of each plane of coordinates as there are
    /// solutions. Whatever is missing from a balanced complex is balanced too, and shows over one of those planes.
    /// </summary>
    public bool Confirms(List<Cell> cells)
    {
        var table = new OrbitTable(new(Variables + 1, []));
        job.Phase("balancing", () => table.AddAll(cells, job));
        List<int[]> planes = [.. Degrees.Keys.Select(rows => rows.Select(Lattice.Pivot).ToArray())];
        return Balancing.Holds(table, job)
            && job.Phase("projections", () => Projection.Degrees(table, planes, job))
                .SequenceEqual(Degrees.Values.Select(degree => (Integer)degree));
    }

    private static List<(List<Integer[]> Along, int Count)> SpansOf(List<Cell> cells) =>
        [
            .. cells
                .GroupBy(cell => (Integer[])[.. cell.Span.Along.SelectMany(row => row)], Vectors.Equality)
                .Select(same => (same.First().Span.Along, same.Count())),
        ];

    // The number of cells that the map with these rows takes onto cells of full dimension.
    private static int Onto(List<(List<Integer[]> Along, int Count)> spans, List<Integer[]> rows) =>
        spans
            .Where(span => Lattice.Echelon(span.Along.Select(direction => direction.Under(rows))).Count == rows.Count)
            .Sum(span => span.Count);

    // The one that serves the most cells for its cost, which grows with a power of its degree.
    private List<Integer[]>? NewCoordinates(List<(List<Integer[]>, int)> spans) =>
        Degrees
            .Keys.Except(all.Select(projections => projections.Base))
            .Select(rows => (Rows: rows, Worth: Onto(spans, rows) / Math.Pow(1 + Degrees[rows], 2)))
            .Where(choice => choice.Worth > 0)
            .DefaultIfEmpty()
            .MaxBy(choice => choice.Worth)
            .Rows;

    private List<Integer[]> Sheared(List<(List<Integer[]>, int)> spans)
    {
        shears++;
        return Enumerable
            .Range(0, Draws)
            .Select(_ => Enumerable.Range(0, dimension).Select(_ => RandomMonomial([])).ToList())
            .OrderBy(rows => rows.SelectMany(row => row).Sum())
            .MaxBy(rows => Onto(spans, rows))!;
    }

    // In the variables other than those of a base of coordinates.
    private Integer[] RandomMonomial(List<Integer[]> rows)
    {
        var row = new Integer[Variables];
        while (row.IsZero())
        {
            row =
            [
                .. row.Select(
                    (_, i) =>
                        (Integer)(rows.Exists(own => own[i].IsOne) ? 0 : random.Next(2 + (shears / ShearsOfOneSize)))
                ),
            ];
        }
        return row;
    }

    private void Add(List<Integer[]> rows, bool sheared = false)
    {
        shears += sheared ? 1 : 0;
        List<Integer[]> multipliers = sheared
            ? [Enumerable.Range(0, Draws).Select(_ => RandomMonomial(rows)).MaxBy(row => row.Count(e => !e.IsZero))!]
            :
            [
                .. Enumerable
                    .Range(0, Variables)
                    .Select(i => Vectors.Unit(Variables, i))
                    .Except(rows, Vectors.Equality),
            ];
        all.Add(new(ideal, valuation, slice, rows, multipliers, job));
    }
}
