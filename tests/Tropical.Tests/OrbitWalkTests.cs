using Tropical.Bases;
using Tropical.Polyhedra.Operations;
using Tropical.Searching;
using Tropical.Varieties;

namespace Tropical.Tests;

/// <summary>Searches through Gröbner cells, and the bases that they keep.</summary>
[Parallelizable(ParallelScope.All)]
public class OrbitWalkTests
{
    [Test]
    public void TheGrassmannianOfLinesHasACellForEachTree([Values(1, 2)] int threads)
    {
        var (names, relations) = GrassmannianOfLines(7);
        Helpers.Run(
            job =>
            {
                var cells = CellsOf(names, relations, job);
                var frontier = new Frontier<WorkingBasis>(cells.EmptyTable(), keptSize: 0);
                new ComponentFinder<Rational>(assumePrime: true).Seed(new TorusIdeal<Rational>(cells), frontier);
                new OrbitWalk<WorkingBasis>(frontier, new CurveLinks(cells), job).Run();
                Assert.That(frontier.Found.Orbits, Has.Count.EqualTo(9 * 7 * 5 * 3));
                Assert.That(frontier.Found.Ridges.Select(ridge => ridge.Sides.Length), Is.All.EqualTo(3));
                Assert.That(frontier.Found.Ridges.Select(ridge => ridge.MostCells), Has.Some.EqualTo(3));
                return true;
            },
            new Controls { Threads = threads }
        );
    }

    [Test]
    public void AGenericLinearSpaceHasAGroebnerConeForEachSetOfPivots([Values(1, 2)] int threads)
    {
        var columns = Enumerable.Range(1, 11);
        var forms = Enumerable.Range(0, 5).Select(k => string.Join(" + ", columns.Select(i => $"{i}^{k}*x{i}")));
        Helpers.Run(
            job =>
            {
                var cells = CellsOf(columns.Select(i => $"x{i}"), forms, job);
                var fan = new Subdivision(cells);
                var frontier = new Frontier<WorkingBasis>(fan.EmptyTable(), keptSize: 0);
                new OrbitWalk<WorkingBasis>(frontier, fan, job).From(fan.First()).Run();
                Assert.That(frontier.Found.Orbits, Has.Count.EqualTo(462));
                Assert.That(frontier.Found.Ridges.Select(ridge => ridge.MostCells), Has.Some.EqualTo(2));
                return true;
            },
            new Controls { Threads = threads }
        );
    }

    // Two lines in the plane, whose tropical curves meet only in the origin. A walk would cross over there, so the
    // cells of one are added by hand. They balance, and only the count of a projection shows the gap.
    [Test]
    public void AComponentThatIsLeftOutIsCaught([Values(0, 1, 2)] int omitted)
    {
        Integer[][][] rays =
        [
            [
                [0, 1, 1, -2],
                [0, -1, -1, 2],
            ],
            [
                [0, 1, -2, 1],
                [0, -1, 2, -1],
            ],
        ];
        bool isCaught = Helpers.Run(job =>
        {
            var cells = CellsOf(["x", "y", "z"], ["(x - y)*(x - z)"], job);
            var frontier = new Frontier<WorkingBasis>(cells.EmptyTable());
            foreach (var ray in rays.Where((_, i) => i != omitted).SelectMany(line => line))
            {
                var cell = cells.At(new([1, .. ray[1..]]), []);
                frontier.Add(frontier.Found.OrbitOf(cell.Cone, 1), cell.Basis);
            }

            Assert.That(Balancing.Holds(frontier.Found, job));
            return new ComponentFinder<Rational>(assumePrime: false).Seed(new TorusIdeal<Rational>(cells), frontier);
        });
        Assert.That(isCaught, Is.EqualTo(omitted < rays.Length));
    }

    // The Plücker ideal is prime. Its bases grow as the variables take turns, so most of those are tested singly.
    [Test]
    public void AFactorInAnyVariableIsSaturatedAway([Values("1", "p01", "p14", "p26*p03^2", "p67")] string factor)
    {
        var (names, relations) = GrassmannianOfLines(8);
        var ring = (PolynomialRing<Rational>)PolynomialRing.Create("QQ", names);
        var saturated = Helpers.Run(job =>
            new TorusIdeal<Rational>(CellsOf(names, relations.Select(f => $"{factor}*({f})"), job)).AffineGenerators
        );
        var prime = ring.Parse(relations).Basis(new Options { Valuation = Domain<Rational>.Trivial });
        ring.List(saturated).ShouldEqual(prime.Elements);
    }

    // Two workers take turns, and each has two batches out. With lost answers, one in five is never merged.
    [Test]
    public void WorkersKeepTheBasesOfTheCellsThatTheyFind([Values] bool named, [Values] bool losesAnswers)
    {
        const int Trees = 9 * 7 * 5 * 3;
        var (names, relations) = GrassmannianOfLines(7);
        var ideal = PolynomialRing.Create("QQ", names).Parse(relations);
        using var job = new Job(Helpers.Unretried);
        var options = new Options { Valuation = Domain<Rational>.Trivial };
        ComplexSearch Start() => ideal.TropicalVariety(options, [], assumePrime: true, job);
        ComplexSearch[] searches = [Start(), Start(), Start()];
        var answers = new Queue<(int Worker, string Text)>();
        for (int turn = 0; turn < 4 || answers.Count > 0; turn++)
        {
            int worker = 1 + (turn % 2);
            if (turn >= 4 && answers.Dequeue() is var answer && !(losesAnswers && turn % 5 == 0))
            {
                searches[0].MergeFrom(named ? answer.Worker : 0, answer.Text, job);
            }

            for (; answers.Count < 4; worker = 3 - worker)
            {
                if (searches[0].TakeFor(named ? worker : 0, 4, 4 - answers.Count, job) is not { } batch)
                {
                    break;
                }

                answers.Enqueue((worker, searches[worker].Expand(batch, job)));
            }
        }

        Assert.That(searches[0].OrbitCount, losesAnswers ? Is.GreaterThan(Trees / 2) : Is.EqualTo(Trees));
        Assert.That(searches[0].Complex(job).MaximalCells.ToArray(), Has.Length.EqualTo(Trees));
        if (!losesAnswers)
        {
            double fresh = ((Statistics)job.Outcome!).Record.Figures["fresh_bases"];
            Assert.That(fresh, named ? Is.LessThan(Trees / 10) : Is.GreaterThan(Trees / 10));
        }
    }

    private static (string[] Names, string[] Relations) GrassmannianOfLines(int count)
    {
        var leaves = Enumerable.Range(0, count);
        var pairs = from i in leaves from j in leaves where i < j select (I: i, J: j);
        var relations =
            from a in pairs
            from b in pairs
            where a.J < b.I
            select $"p{a.I}{a.J}*p{b.I}{b.J} - p{a.I}{b.I}*p{a.J}{b.J} + p{a.I}{b.J}*p{a.J}{b.I}";
        return ([.. pairs.Select(pair => $"p{pair.I}{pair.J}")], [.. relations]);
    }

    private static CellMaker<Rational> CellsOf(IEnumerable<string> names, IEnumerable<string> generators, Job job)
    {
        var ring = (PolynomialRing<Rational>)PolynomialRing.Create("QQ", [.. names]);
        var ideal = new Ideal<Rational>(ring.Domain, ring.Ring.Algebra, ring.Own(ring.Parse([.. generators])));
        return new(ideal, ring.Variables.Count, new Options { Valuation = Domain<Rational>.Trivial }, job);
    }
}
