using Tropical.Bases;
using Tropical.Execution;
using Tropical.Numbers;
using Tropical.Polyhedra;
using Tropical.Polyhedra.Complexes;
using Tropical.Polyhedra.Cones;
using Tropical.Polyhedra.Linear;
using Tropical.Polyhedra.Operations;
using Tropical.Searching;
using Tropical.Varieties;

namespace Tropical.DModules;

/// <summary>
/// The small Gröbner fan: the classes of w with one initial ideal for (−w, w). The search finds the cones of the
/// homogenization, which may be finer. Its points are −w, since the engine has the min convention.
/// </summary>
internal sealed class SmallFan<T> : ISearchGoal<SmallFan<T>.Known>
{
    private readonly OperatorIdeal<T> ideal;
    private readonly Lineality lines;
    private readonly Cone first;

    private SmallFan(OperatorIdeal<T> ideal, Job job)
    {
        this.ideal = ideal;
        first = job.Phase("first cell", () => At([], job));
        lines = Lineality.SpanOf(first.Length, first.Lineality.Select(line => new Point(line)));
    }

    public static ComplexSearch Search(OperatorIdeal<T> ideal, Job job)
    {
        var fan = new SmallFan<T>(ideal, job);
        var statistics = ideal.StatisticsOf("small fan", job);
        string problem = string.Join(
            '\n',
            $"small fan {string.Concat(ideal.Weyl.Pairs)} {ideal.Ideal.Domain.Field.Name} {statistics.Proved}",
            TextOf(ideal.Classical(job))
        );
        return new(new SteppedSearch<Known>(fan, problem), Chart.Of(1, ideal.Weyl.Pairs.Count, isMax: true), job)
        {
            Statistics = statistics,
            Merged = fan.Merged,
        };
    }

    public OrbitTable EmptyTable() => new(lines) { MostAtARidge = 2 };

    public INeighbours<Known> Neighbours(Job job, Effort effort) => new Flips(this, job);

    public bool Seed(Frontier<Known> frontier, Job job, Effort effort) =>
        frontier.Found.Orbits.Count == 0 && frontier.Add(frontier.Found.OrbitOf(Across(first), 0), new());

    public IEnumerable<Orbit> Finish(OrbitTable found, Job job, Effort effort) =>
        found.Ridges.All(ridge => found.CellCountAt(ridge) == 2)
            ? found.Orbits
            : throw new UnluckyException("the cells did not fit together");

    public void Forget() { }

    private static string TextOf(Basis<T> basis)
    {
        var field = basis.Ideal.Domain.Field;
        return PolynomialArrays.Of(basis.Elements.Select(g => g.Sorted(field, basis.Order)), field.Write).Text;
    }

    // The cone that one enters by ever smaller steps in some directions.
    private Cone At(IEnumerable<Integer[]> directions, Job job)
    {
        int n = ideal.Weyl.Pairs.Count;
        var rows = directions.Select(w => w.Negated()).Concat(Enumerable.Range(0, n).Select(i => Vectors.Unit(n, i)));
        var walls = ideal
            .Under([.. rows.Select(ideal.Opposed)], job)
            .Elements.SelectMany(g =>
                g.Monomials.Select(
                    Integer[] (m) => [0, .. Vectors.Combine(1, ideal.Multidegree(m), -1, ideal.Multidegree(g.Lead))]
                )
            )
            .Where(wall => !wall.IsZero());
        return new(n + 1, [], walls.Distinct(Vectors.Equality).Prepend(Vectors.Unit(n + 1, 0)));
    }

    private Cone Across(Cone cone) => cone.Where(lines.Normals, []);

    // Cones with one initial ideal become one, if that leaves a fan.
    private WeightedComplex Merged(WeightedComplex fan, Job job)
    {
        var (cones, classes) = (fan.SortedCells(), new Dictionary<string, int>());
        var texts = new string[cones.Length];
        job.For(cones.Length, 1e6 * cones.Length, (i, _) =>
            texts[i] = TextOf(ideal.Initial(ideal.Opposed(cones[i].Centre.Numerators), job).Classical(job))
        );
        var named = cones.Zip(texts, (cone, text) =>
            cone.WithMultiplicity(classes.Remember(text, _ => classes.Count + 1))
        );
        return
            Coarsening.Of(WeightedComplex.Of(new CellList(fan.Lines, [.. named]), fan.Convention), job).Coarsest
                is { } merged
            ? WeightedComplex.Of(
                new CellList(merged.Lines, [.. merged.Cells.Select(cone => cone.WithMultiplicity(0))]),
                fan.Convention
            )
            : fan;
    }

    /// <summary>A cone keeps no basis, since the Hilbert series makes the next one cheap.</summary>
    internal sealed class Known : ICellData
    {
        public int Size => 1;
    }

    private sealed class Flips(SmallFan<T> fan, Job job) : INeighbours<Known>
    {
        public Known Restore(Cell cell) => new();

        public int MostAt(Known data, Ridge ridge) => 2;

        public IReadOnlyList<FoundCell<Known>> Beyond(Known data, Ridge ridge) =>
            ridge.CellCount > 1
                ? []
                :
                [
                    new(
                        new(),
                        fan.Across(
                            fan.At([ridge.Span.Point.Numerators, ridge.Span.Towards(ridge.Side.Inward).Negated()], job)
                        )
                    ),
                ];
    }
}
