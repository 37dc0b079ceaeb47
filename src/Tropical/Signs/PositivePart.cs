using Tropical.Bases;
using Tropical.Execution;
using Tropical.Fields;
using Tropical.Numbers;
using Tropical.Polyhedra;
using Tropical.Polyhedra.Cones;
using Tropical.Polyhedra.Linear;
using Tropical.Polynomials;
using Tropical.Solutions;

namespace Tropical.Signs;

/// <summary>
/// The cells of a tropical variety that the valuations of its real points in an orthant fill. The initial ideal is
/// constant inside a cell. If it has no zero in the orthant, no valuation lies there; and if it has one that lifts,
/// every rational point there is a valuation. Cells are judged from the largest down, since the part is closed.
/// </summary>
/// <param name="variety">In the cells of the Gröbner complex.</param>
internal sealed class PositivePart<T>(OrderedIdeal<T> ideal, WeightedComplex variety, Orthant orthant)
{
    // Counted by Bézout's bound. A higher limit decides more cells, and has more solutions to expand.
    private const int MostCriticalPoints = 36;

    private Job Job => ideal.Job;

    /// <summary>The cells that are in, and those that are neither in nor out.</summary>
    public (List<Cell> Inside, List<Cell> Undecided) Find()
    {
        List<Cell> inside = [], undecided = [];
        var holders = new Dictionary<Point, List<Cell>>();
        bool IsFace(Cell cell) =>
            cell.Rays.Select(ray => holders.GetValueOrDefault(ray, [])).MinBy(list => list.Count)!
                .Exists(larger => Holds(larger, cell));

        foreach (
            var level in Job.Phase("signs", Candidates).GroupBy(cell => cell.Rank).OrderByDescending(level => level.Key)
        )
        {
            Cell[] open = [.. level.Where(cell => !IsFace(cell))];
            var findings = new Finding[open.Length];
            Job.Phase("real zeros", () =>
                Job.For(open.Length, 1e6 * open.Length, (i, _) => findings[i] = PositiveZeros.Of(Initial(open[i])))
            );
            foreach (var (cell, finding) in open.Zip(findings))
            {
                bool? verdict = IsInside(cell, finding, () => undecided.Exists(larger => Holds(larger, cell)));
                if (verdict == false)
                {
                    continue;
                }

                (verdict is null ? undecided : inside).Add(cell);
                Array.ForEach(verdict is null ? [] : cell.Rays, ray => holders.Remember(ray, _ => []).Add(cell));
            }
        }

        // With constant coefficients, a variety that has a point in real series has a real point, of valuation 0.
        bool isEmpty = ideal.Valued.IsTrivial && inside.Count == 0 && !undecided.Exists(cell => cell.Rank == 1);
        return (inside, isEmpty ? [] : undecided);
    }

    private static bool Holds(Cell larger, Cell face) => face.Rays.All(larger.Rays.Contains);

    // A generator whose initial form has one sign excludes a neighbourhood of a point, and so each cell that holds it.
    private List<Cell> Candidates()
    {
        var (all, chart) = (variety.List(), ideal.Ideal.ChartFor(ideal.Options));
        var loci = ideal.Ideal.Generators
            .Where(f => f.Coefficients.All(ideal.Ideal.Domain.Field.IsDecided))
            .Select(f => ideal.LocusOf(f, orthant))
            .ToList();
        bool HasBothSigns(Point point) =>
            chart.ToEngine(point) is var own && loci.TrueForAll(locus => locus.Contains(own));
        var points = all.Points();
        bool[] allowed = Array.ConvertAll(points, point =>
            point.IsFinite
                ? HasBothSigns(point)
                : all.Vertices.Count > 1 || HasBothSigns(Point.Centre([points[0], point]))
        );
        var near = all with { Cells = [.. all.Cells.Where(cell => cell.Members.All(member => allowed[member]))] };
        var cells = near.ToCells(variety.Lines);
        bool[] kept = new bool[cells.Length];
        Job.For(cells.Length, 1e3 * loci.Count * cells.Length, (i, _) => kept[i] = HasBothSigns(cells[i].Centre));
        return [.. cells.Where((_, i) => kept[i]).Select(cell => cell.WithMultiplicity(0))];
    }

    // The cell's directions scale the initial ideal's zeros, so some variables may be set to their signs.
    private ExactIdeal<Rational> Initial(Cell cell)
    {
        int[] free = cell.Span.Others;
        var forms = ideal.InitialIdeal(cell.Centre.Coordinates).Select(f => orthant.Mirrored(f).Renumbered(free));
        return ideal.OverResidues(free.Length, forms);
    }

    // Null if it is undecided.
    private bool? IsInside(Cell cell, Finding finding, Func<bool> bordersUndecided) =>
        finding switch
        {
            Finding.None => false,
            Finding.Lifts => true,
            Finding.Singular when ideal.Valued.IsTrivial && cell.Rank == 1 => true,
            Finding.Singular when cell.Rank <= (ideal.Valued.IsTrivial ? 2 : 1) => BySolutions(cell) switch
            {
                false when bordersUndecided() => null,
                var verdict => verdict,
            },
            _ => null,
        };

    // For a cell that is one point modulo the lineality space, or under the trivial valuation one ray.
    // Then a single slice holds a multiple of each solution that lies over the cell.
    private bool? BySolutions(Cell cell)
    {
        var lines = new AffineSpan([Point.Origin(ideal.Variables + 1)], variety.Lines.Directions);
        var point = cell.Centre.Coordinates;
        foreach (var line in lines.Along)
        {
            var step = point[Lattice.Pivot(line)] / line[Lattice.Pivot(line)];
            point = [.. point.Select((w, i) => w - (step * line[i]))];
        }

        if (!ideal.Valued.IsTrivial)
        {
            return HasSolution(ideal.Ideal.Domain, ideal.Ideal.Generators, ideal.Options, point, lines.Others);
        }

        // The parameter is chosen so that one coordinate is ±t or ±1/t.
        int moving = Array.FindIndex(point, w => !w.IsZero);
        var (size, sign) = (
            point[moving] * point[moving].Sign,
            point[moving].Sign * (ideal.Options.Max == true ? -1 : 1)
        );
        var functions = new FunctionField<Rational>(new RationalField(), "t");
        var along = ((IReadOnlyList<Polynomial<Rational>>)ideal.Ideal.Generators).Select(f =>
            Polynomial<RationalFunction<Rational>?>.Of(
                f.Terms.Select(term =>
                    (
                        term.Monomial,
                        (RationalFunction<Rational>?)
                            functions.Shifted([term.Coefficient], [1], sign * term.Monomial[moving])
                    )
                )
            )
        );
        return HasSolution(
            FunctionDomains.OverRationals(functions),
            along,
            ideal.Options with { Valuation = null },
            Array.ConvertAll(point, w => w / size),
            [.. lines.Others.Except([moving])]
        );
    }

    // The other variables are set to their signs.
    private bool? HasSolution<TField>(
        Domain<TField> domain,
        IEnumerable<Polynomial<TField>> generators,
        Options options,
        Rational[] point,
        int[] free
    )
    {
        Polynomial<TField> Sliced(Polynomial<TField> f) =>
            f.Terms.Aggregate(new TermSum<TField>(domain.Field), (sum, term) =>
                    sum.Add(
                        term.Monomial.Renumbered(free),
                        orthant.SignOf(term.Monomial) > 0 ? term.Coefficient : domain.Field.Negate(term.Coefficient)
                    )
                )
                .ToPolynomial();
        if (
            CriticalPoints(new Ideal<TField>(domain, new Algebra(free.Length), generators.Select(Sliced)))
            is not { } finite
        )
        {
            return null;
        }

        var slice = new OrderedIdeal<TField>(finite, options, Job) { Steps = ideal.Steps };
        try
        {
            return new SignedPoints<TField>(slice, Orthant.Positive(free.Length)).ByExpansion(
                    Array.ConvertAll(free, i => point[i])
                ) > 0;
        }
        catch (TropicalException error) when (error is InputException or PrecisionException)
        {
            // The solutions are infinitely many, or the digits do not tell them apart.
            return null;
        }
    }

    // If all cells around a point are out, the real points over it form a closed and bounded set. A monomial has a
    // minimum there, where its gradient and those of the equations are dependent. Null if such points may be too many.
    private static Ideal<TField>? CriticalPoints<TField>(Ideal<TField> slice)
    {
        var (equations, variables, random) = (slice.Generators, slice.Algebra.Variables, new Random(0));
        if (equations.Count >= variables)
        {
            return slice;
        }

        double bound =
            equations.Aggregate(1.0, (product, f) => product * f.Degree)
            * Math.Pow(equations.Sum(f => f.Degree), variables - equations.Count);
        Polynomial<TField>[] exponents =
        [
            .. Enumerable
                .Range(0, variables)
                .Select(_ => new Polynomial<TField>(
                    [Monomial.One(variables)],
                    [slice.Domain.Field.FromInteger(random.Next(1, 30))]
                )),
        ];
        return
            bound <= MostCriticalPoints
            && Minors.Of([.. Minors.Jacobian(slice), exponents], equations.Count + 1, slice) is { } minors
            ? new(slice.Domain, slice.Algebra, equations.Concat(minors))
            : null;
    }
}
