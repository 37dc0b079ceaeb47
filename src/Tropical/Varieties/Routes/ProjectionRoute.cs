using Tropical.Bases;
using Tropical.Execution;
using Tropical.Geometry;
using Tropical.Groebner;
using Tropical.Polyhedra;
using Tropical.Polyhedra.Cones;
using Tropical.Polyhedra.Linear;
using Tropical.Polyhedra.Operations;
using Tropical.Polyhedra.Refinement;
using Tropical.Polyhedra.Symmetry;

namespace Tropical.Varieties;

/// <summary>
/// Coarse cells, by repairing the prevariety where it is too large: by initial forms, and where those do not decide by
/// projections. Dimensions are counted modulo the gradings of the generators.
/// </summary>
/// <param name="isPart">
/// Whether the cells are to be those of a common refinement, as a <see cref="Union"/> needs.
/// </param>
internal sealed class ProjectionRoute<T>(ComplexRequest<T> request, bool isPart = false)
{
    // An eliminant has the power d + 1 of the degree as its terms. Beyond this dimension d a walk costs less.
    private const int MostDimension = 3;

    // In more variables, a threefold has too many planes of coordinates to count its degree over each.
    private const int MostVariablesOfAThreefold = 6;

    // Eliminants take about the power d + 3 of the degree in operations. With more, only a walk may still end.
    private const double MostOperations = 4e10;

    // In word operations: about a second. A larger prevariety would mostly delay the walk.
    private const double PrevarietyBudget = 1e9;

    private readonly Dehomogenizing slicing = new(request.Facts.Lineality);
    private readonly Job job = request.Job;

    private int Variables => slicing.Variables;

    // No component is smaller than the number of generators allows.
    private int LeastDimension => Variables - request.Ideal.Generators.Count;

    private bool IsAllowed => request.MayProject && request.Options.Coarse && request.Ideal.Domain.Field.KnowsZero;

    /// <summary>Whether the generators promise a curve or surface that it will take.</summary>
    public bool IsLikely => IsAllowed && LeastDimension is 1 or 2 && Suits(LeastDimension, request.Ideal.Bezout);

    /// <summary>Null if the route does not apply, has given up, or finds cells that the group does not keep.</summary>
    public PolyhedralAnswer? Variety()
    {
        if (AnyCells() is not { } answer)
        {
            return null;
        }

        // The coarsest cells of a curve are kept by its symmetries. Other cells are so only by chance.
        var (group, variety) = (request.Facts.Group, answer.Variety);
        if (!group.IsTrivial && variety.Dimension == variety.Lineality.Dimension + 1)
        {
            var coarsest = WeightedComplex.Of(variety, Convention.Min).Coarsened(job);
            variety = new(coarsest.Lines, [.. coarsest.Cells]);
        }
        return group.Keeps(variety.Cells, variety.Lineality) ? answer with { Variety = variety } : null;
    }

    private PolyhedralAnswer? AnyCells()
    {
        if (!IsAllowed || request.Ideal.Generators.All(f => f.Degree <= 1) || Variables == 0)
        {
            return null;
        }

        try
        {
            return job.Persist(() => (LeastDimension < 0 ? null : OfCompleteIntersection()) ?? OfAnyIdeal());
        }
        catch (TropicalException error) when (error is BudgetException or UnluckyException)
        {
            // The degrees are too high to interpolate, or the field has too few points that are not special.
            return null;
        }
    }

    private static IEnumerable<Point> VerticesOf(List<Cell> cells) =>
        cells.SelectMany(cell => cell.Rays).Where(ray => ray.IsFinite);

    private PolyhedralAnswer? OfCompleteIntersection()
    {
        var (ideal, dimension) = (slicing.Of(request.Ideal), LeastDimension);
        if ((dimension > 1 && !request.Facts.Group.IsTrivial) || Sifted(dimension) is not { } candidates)
        {
            return null;
        }

        return candidates.AreKnown ? Answer(candidates, candidates.Settled, [], null)
            : !Suits(dimension, request.Ideal.Bezout) || SliceOf(ideal, dimension) is not { Length: > 0 } slice ? null
            : Repaired(ideal, candidates, slice, []);
    }

    private PolyhedralAnswer? OfAnyIdeal()
    {
        if (request.Options.Proof || LeastDimension > MostDimension)
        {
            return null;
        }

        // Hypersurfaces and linear spaces have their own routes.
        var (torus, lines) = (request.Facts.Torus, request.Facts.Lineality.Dimension);
        int dimension = torus.Dimension - lines;
        if (
            torus.Degree < 2
            || dimension == Variables - 1
            || !Suits(dimension, torus.Degree)
            || Sifted(dimension) is not { } candidates
        )
        {
            return null;
        }

        var found = request.Facts.Cells.EmptyTable();
        if (dimension > LeastDimension)
        {
            job.Phase("smaller components", () => new SmallerComponents<T>(torus, isRetry: false).AddTo(found));
        }

        // Where a smaller component crosses a large one, cells of the full dimension were met too.
        List<Cell> smaller =
        [
            .. found
                .Orbits.Select(orbit => orbit.Cell)
                .Where(cell => cell.Dimension < torus.Dimension)
                .OrderBy(cell => cell.Centre),
        ];
        if (smaller.Count > 0 && (isPart || dimension > Candidates.MostMended || found.Lineality.Dimension > lines))
        {
            return null;
        }

        // The generators are sparser than the saturation's, but may have larger components outside the torus.
        var ideal = slicing.Of(request.Ideal);
        var slice = SliceOf(ideal, dimension)
            ?? SliceOf(
                ideal = slicing.Of<T>(new(ideal.Domain, request.Ideal.Algebra, torus.AffineGenerators)),
                dimension
            );
        return slice is { Length: > 0 }
            ? Repaired(ideal, candidates, slice, smaller)
            : throw new UnluckyException("a slice contradicted the dimension");
    }

    private bool Suits(int dimension, double degree) =>
        !request.Options.Proof
        && (
            dimension == 1
            || (
                request.Facts.Group.IsTrivial
                && (dimension == 2 || (dimension == MostDimension && Variables <= MostVariablesOfAThreefold))
            )
        )
        && Math.Pow(degree, dimension + 3) <= MostOperations;

    private GenericSlice<T>? SliceOf(Ideal<T> ideal, int dimension) =>
        job.Phase("slice", () => GenericSlice<T>.Of(ideal, dimension, job));

    private Candidates? Sifted(int dimension)
    {
        var initial = InitialSystems.Of(slicing.Of(request.Ideal), request.Options, job);
        if (
            job.Phase("prevariety", () => CommonRefinement.Of(Variables + 1, initial.Loci, new(PrevarietyBudget), job))
            is not { } prevariety
        )
        {
            return null;
        }
        var candidates = new Candidates(dimension, initial, job)
        {
            StayInStep = isPart || dimension > Candidates.MostMended,
        };
        job.Phase("initial forms", () => candidates.Start(prevariety));
        return candidates;
    }

    private PolyhedralAnswer Repaired(Ideal<T> ideal, Candidates candidates, GenericSlice<T> slice, List<Cell> smaller)
    {
        var repair = new Repair<T>(ideal, request.Options.Valuation, candidates.Dimension, slice, job);
        var cells = repair.Cells(candidates);
        bool needsMending = candidates is { StayInStep: false, Dimension: Candidates.MostMended };
        return Answer(
            candidates,
            needsMending ? job.Phase("repair", () => Stellar.At(cells, VerticesOf(cells), job)) : cells,
            smaller,
            repair
        );
    }

    private PolyhedralAnswer Answer(Candidates candidates, List<Cell> cells, List<Cell> smaller, Repair<T>? repair)
    {
        if (repair?.Confirms(cells) == false)
        {
            throw new UnluckyException("the repaired cells failed their check");
        }

        cells = cells.ConvertAll(slicing.Back);
        cells = smaller.Count == 0 ? cells : [.. Stellar.At(cells, VerticesOf(smaller), job), .. smaller];
        bool isProved = repair is null && candidates.IsExact;
        var statistics = new Statistics("auto", repair is null ? "initial forms" : "projections", new RunRecord())
        {
            Check =
                repair is not null ? "eliminants modulo random primes, balancing, projection degrees"
                : isProved ? Statistics.ByPolyhedra
                : Statistics.ByPolyhedraAndRandomZeros,
            Proved = isProved,
        };
        statistics.Record.Figures["projections"] = repair?.Count ?? 0;
        return new(
            new(request.Facts.Lineality, cells) { Loci = isPart ? candidates.Loci.ConvertAll(slicing.Back) : null },
            statistics
        );
    }
}
