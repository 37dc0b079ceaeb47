using Tropical.Polyhedra;
using Tropical.Polyhedra.Complexes;
using Tropical.Polyhedra.Cones;
using Tropical.Polyhedra.Linear;
using Tropical.Polyhedra.Refinement;
using Tropical.Polyhedra.Symmetry;
using Tropical.Searching;
using Tropical.Varieties;

namespace Tropical.Tests;

/// <summary>The operations on complexes, against theorems and against the definition of a hypersurface.</summary>
[Parallelizable(ParallelScope.All)]
public class ComplexTests
{
    [Test]
    public void PlaneCurvesMeetAsBezoutSays([Range(0, 19)] int seed, [Values] bool isMax)
    {
        var random = new Random(seed);
        using var job = new Job();
        var (d, e) = (random.Next(1, 5), random.Next(1, 4));
        var (f, g) = (Dense(d, (_, _) => random.Next(3)), Dense(e, (_, _) => random.Next(3)));
        var (first, second) = (Curve(f, job, isMax), Curve(g, job, isMax));
        var (points, meet) = (first.StableIntersection(second, job), first.Intersection(second, job));
        Assert.That(points.MaximalCells.Select(cell => cell.Multiplicity).Sum(), Is.EqualTo((Integer)(d * e)));
        Assert.That(points.Orbits.Vertices.All(point => meet.Contains(point, job)));
        Assert.That(meet.Convention, Is.EqualTo(isMax ? Convention.Max : Convention.Min));
        foreach (
            var point in from x in Enumerable.Range(-6, 13)
                         from y in Enumerable.Range(-6, 13)
                         select (Rational[])[Rational.Of(x, 2), Rational.Of(y, 2)]
        )
        {
            Assert.That(first.Contains(point, job), Is.EqualTo(IsTied(f, point, isMax)));
            Assert.That(meet.Contains(point, job), Is.EqualTo(IsTied(f, point, isMax) && IsTied(g, point, isMax)));
        }
    }

    [Test]
    public void ASmoothCurveHasItsGenusDegreeAndStars([Range(1, 5)] int degree)
    {
        using var job = new Job();
        var curve = Curve(Dense(degree, (i, j) => (i * i) + (i * j) + (j * j)), job);
        Assert.That(
            (curve.MetricGraph().Genus, curve.Components(job).Count, curve.IsPointed()),
            Is.EqualTo(((degree - 1) * (degree - 2) / 2, 1, false))
        );
        Assert.That(
            curve
                .Image(
                    [
                        [1, 2],
                    ],
                    job
                )
                .MaximalCells.Select(cell => cell.Multiplicity),
            Is.EqualTo((Integer[])[3 * degree])
        );
        var stars = curve.Orbits.Vertices.Select(vertex => curve.Star(vertex, job)).ToList();
        Assert.That(stars, Has.Count.EqualTo(degree * degree));
        Assert.That(stars.TrueForAll(star => star.IsFan && star.IsBalanced(job) && star.FVector.SequenceEqual([1, 3])));
    }

    [Test]
    public void CoarseningUndoesARefinement([Range(0, 9)] int seed)
    {
        var random = new Random(seed);
        using var job = new Job();
        var terms = Dense(3, (_, _) => random.Next(9));
        var curve = Curve(terms, job);
        var quadrants = Given(
            2,
            "1 0 0, 0 1 0, 0 0 1, 0 -1 0, 0 0 -1",
            [
                [0, 1, 2],
                [0, 2, 3],
                [0, 3, 4],
                [0, 4, 1],
            ],
            job
        );
        var (bare, cut) = (curve.Intersection(curve, job), curve.StableIntersection(quadrants, job));
        Assert.That(cut.IsEquivalent(curve, job) && cut.Coarsened(job).HasSameCells(curve, job));
        Assert.That((bare.IsEquivalent(cut, job), bare.HasSameCells(curve, job)), Is.EqualTo((true, false)));
        Assert.That(quadrants.Coarsened(job).Lines.Dimension, Is.EqualTo(2));
        Assert.That(
            Curve(
                    [
                        .. terms.Select(term =>
                            term with
                            {
                                Exponents = [.. term.Exponents.Select(e => 2 * e)],
                                Value = term.Value * 2,
                            }
                        ),
                    ],
                    job
                )
                .IsEquivalent(curve, job),
            Is.False
        );
    }

    [Test]
    public void CellsThatFormNoComplexAreRefusedWithTheirCause()
    {
        using var job = new Job();
        var corner = Given(2, "1 0 0, 0 1 0, 0 0 1, 0 -1 0, 0 0 -1", [[0, 1, 2], [0, 2, 3], [0, 3, 4]], job);
        Assert.That(() => corner.Coarsened(job), Throws.TypeOf<InputException>().With.Message.Contains("not convex"));
        Assert.That(
            () =>
                Given(
                    2,
                    "1 0 0, 1 2 2, 1 0 2, 1 2 0",
                    [
                        [0, 1],
                        [2, 3],
                    ],
                    job
                ),
            Throws.TypeOf<InputException>().With.Message.Contains("common face")
        );
        Assert.That(
            () =>
                Given(
                    2,
                    "1 0 0, 0 1 0, 0 -1 0, 1 0 1",
                    [
                        [0, 1, 2],
                        [3],
                    ],
                    job
                ),
            Throws.TypeOf<InputException>().With.Message.Contains("same lines")
        );
    }

    [Test]
    public void AComplexKeepsTheFacetsThatItWasMadeWith([Values] bool isMax)
    {
        var lines = new Lineality(2, []);
        var segment = new Cell([new([1, 0]), new([1, 2])], lines, 1);
        var complex = WeightedComplex.Of(new CellList(lines, [segment]), Chart.Of(3, 1, isMax));
        Assert.That(complex.Cells[0].Rays[1].Coordinates, Is.EqualTo((Rational[])[Rational.Of(isMax ? -2 : 2, 3)]));
        Assert.That(
            WeightedComplex.Of(new CellList(lines, [segment]), Convention.Min).Cells[0].Facets,
            Is.SameAs(segment.Facets)
        );
        Assert.That(complex.Cells[0].Inequalities, Is.SameAs(complex.AllCells()[0].Inequalities));
    }

    [Test]
    public void AResultIsNoSurerThanItsOperands()
    {
        using var job = new Job();
        var line = Curve(Dense(1, (_, _) => 0), job);
        var (guessed, hoped) = (line.With(new(false, "a guess")), line.With(new(false, "a hope")));
        Assert.That(line.Star([0, 0], job).Assurance.IsProved && line.Components(job)[0].Assurance.IsProved);
        Assert.That(guessed.Components(job)[0].Assurance.IsProved, Is.False);
        Assert.That(
            guessed.Intersection(line, job).Intersection(hoped.StableIntersection(guessed, job), job).Assurance,
            Is.EqualTo(
                new Assurance(false, "exact arithmetic on its operands; an operand by a guess; an operand by a hope")
            )
        );
    }

    // The Dressian Dr(3,6) has families of five hypersurfaces, too few for a new search to start from.
    [Test]
    public void ACheckpointResumesFromWhateverStartItHad()
    {
        using var job = new Job();
        var all = Enumerable.Range(0, 64);
        List<int> triples = [.. all.Where(set => int.PopCount(set) == 3)];
        TropicalTerm Term(int a, int b) => new(0, [.. triples.Select(set => (Integer)(set == a || set == b ? 1 : 0))]);
        var relations =
            from shared in all
            where int.PopCount(shared) == 1
            from four in all
            where int.PopCount(four) == 4 && (four & shared) == 0
            select (IReadOnlyList<TropicalTerm>)
                [
                    .. all.Where(pair => int.PopCount(pair & four) == 2 && (pair & ~four) == 0 && pair < (four ^ pair))
                        .Select(pair => Term(shared | pair, shared | (four ^ pair))),
                ];
        Symmetry Moving(Func<int, int> move) => new(triples.ConvertAll(set => triples.IndexOf(move(set))));
        Symmetry[] symmetries =
        [
            Moving(set => ((set << 1) & 63) | (set >> 5)),
            Moving(set => (set & 60) | ((set & 1) << 1) | ((set >> 1) & 1)),
        ];
        var dressian = new TropicalPolynomials(20, relations, isMax: false);
        var group = PermutationGroup.OnPoints(20, [.. symmetries.Select(symmetry => symmetry.Images)]);
        Assert.That(FamilyStart.IfWorthwhile(dressian.Loci, group, job), Is.Null);

        var start = FamilyStart.Any(dressian.Loci, group, job)!;
        var earlier = new SubtreeSearch(
            new(21, dressian.Loci, group, start.Regions) { KeepingRegions = start.Group },
            _ => []
        );
        string path = Path.GetTempFileName();
        earlier.Save(path);
        var (search, worker) = (dressian.Prevariety(symmetries, null, job), dressian.Prevariety(symmetries, null, job));
        Assert.That(search.Resume(path, job));
        search.Merge(worker.Expand(search.Take(1, 2, job)!, job), job);
        // The f-vector of Herrmann, Jensen, Joswig and Sturmfels.
        Assert.That(search.Complex(job).FVector, Is.EqualTo((Integer[])[1, 65, 535, 1350, 1005]));
        Assert.That(
            () => dressian.Prevariety(symmetries[..1], null, job).Resume(path, job),
            Throws.TypeOf<InputException>().With.Message.Contains("another problem")
        );
        File.Delete(path);
    }

    private static List<TropicalTerm> Dense(int degree, Func<int, int, int> value) =>
        [
            .. from i in Enumerable.Range(0, degree + 1)
            from j in Enumerable.Range(0, degree + 1 - i)
            select new TropicalTerm(value(i, j), [i, j]),
        ];

    private static WeightedComplex Curve(List<TropicalTerm> terms, Job job, bool isMax = false) =>
        new TropicalPolynomials(2, [terms], isMax).Hypersurface(job);

    private static bool IsTied(List<TropicalTerm> terms, Rational[] point, bool isMax)
    {
        var values = terms.ConvertAll(term =>
            term.Value + (point[0] * term.Exponents[0]) + (point[1] * term.Exponents[1])
        );
        var best = isMax ? values.Max() : values.Min();
        return values.Count(value => value == best) > 1;
    }

    private static WeightedComplex Given(int dimension, string points, int[][] cells, Job job) =>
        WeightedComplex.Of(
            new GivenCells(
                dimension,
                [.. points.Split(", ").Select(point => point.Split(' ').Select(Rational.Parse).ToArray())],
                cells,
                []
            )
            {
                CommonMultiplicity = 1,
            },
            check: true,
            job
        );
}
