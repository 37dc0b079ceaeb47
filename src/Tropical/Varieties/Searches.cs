using System.IO.Hashing;
using System.Text;
using Tropical.Bases;
using Tropical.Execution;
using Tropical.Geometry;
using Tropical.Numbers;
using Tropical.Polynomials;

namespace Tropical.Varieties;

/// <summary>Starts the search for a variety or a Gröbner complex.</summary>
internal static class Searches
{
    private const string CoarseAdvice =
        "With structure=\"coarse\" the same weighted set is known at once, in other cells.";

    public static ComplexSearch Variety<T>(ComplexRequest<T> request)
    {
        bool isExact = request.Ideal.Domain.Field.KnowsZero;
        var routes = new VarietyRouteChoice<T>(request);
        var known = isExact || request.Symmetries.Count == 0 ? routes.AtOnce() : null;
        if (known is null && !request.Options.Coarse && routes.Coarse is not null)
        {
            request.Job.Hint = new Hint(CoarseAdvice);
        }

        var search = isExact
            ? Variety(request, known ?? routes.FromBases())
            : OfEveryLift(request, isVariety: true, null, known);
        search.Coarsens = request.Options.Coarse;
        return search;
    }

    public static ComplexSearch GroebnerComplex<T>(ComplexRequest<T> request)
    {
        var (ideal, job) = (request.Facts.Polynomials, request.Job);
        if (GroebnerPolyhedron.IsAffine(ideal, request.Given, job))
        {
            var affine = new CellMaker<T>(ideal, request.Coordinates, request.Options, job)
            {
                Above = request.Facts.Cells,
            };
            var fan = new GroebnerComplexGoal<T>(
                affine,
                request.Facts.Group,
                request.ByBases("global orders", ", two cells at each inner ridge")
            );
            return new ComplexSearch(fan, ProblemText.Of("fan", request), request.Chart, job);
        }
        int[] degrees = GroebnerPolyhedron.GradingOf(ideal, request.Given, job, "A Gröbner complex");
        if (!ideal.Domain.Field.KnowsZero)
        {
            return OfEveryLift(request, isVariety: false, degrees, null);
        }

        // Raising each variable to its degree makes the ideal homogeneous, and only scales the coordinates.
        var cells = request.Facts.Cells;
        if (degrees.Max() > 1)
        {
            var basis = ideal.Facts.Bases.Solve(request.Options with { Valuation = Domain<T>.Trivial }, job);
            var stretched = basis.Elements.Select(g => g.Moved(new Grading(degrees).Stretch));
            cells = new(new(ideal.Domain, ideal.Algebra, stretched), degrees.Length, request.Options, job);
        }

        var statistics = request.ByBases("traversal", ", two cells at each ridge") with { Grading = degrees };
        var goal = new GroebnerComplexGoal<T>(cells, request.Facts.Group, statistics);
        var chart = request.Chart with
        {
            Scales = [request.Chart.Scales[0], .. degrees.Select(degree => (Integer)degree)],
        };
        return new ComplexSearch(goal, ProblemText.Of("complex", request), chart, job);
    }

    private static ComplexSearch Variety<T>(ComplexRequest<T> request, IComplexGoal goal)
    {
        string kind = (request.Options.Coarse ? "coarse " : "") + (request.AssumePrime ? "prime variety" : "variety");
        if (!request.Options.Coarse || !request.MayProject || goal is not KnownCellsGoal)
        {
            return new(goal, ProblemText.Of(kind, request), request.Chart, request.Job);
        }

        // Cells that are known at once must not be mixed with those of a walk, so their problem has another name.
        return new(goal, ProblemText.Of("whole " + kind, request), request.Chart, request.Job)
        {
            Walk = job =>
                Variety(
                    new ComplexRequest<T>(request.Ideal, request.Given, job)
                    {
                        IsLaurent = request.IsLaurent,
                        Symmetries = request.Symmetries,
                        AssumePrime = request.AssumePrime,
                        MayProject = false,
                    }
                ),
        };
    }

    // At finite precision: the search of one random lift, whose result is then shown to be that of every lift. Where
    // the polyhedra have shown the cells already, the lift only names the problem in checkpoints.
    private static ComplexSearch OfEveryLift<T>(
        ComplexRequest<T> request,
        bool isVariety,
        int[]? degrees,
        IComplexGoal? known
    )
    {
        var (ideal, options) = (request.Ideal, request.Options);
        if (
            known is null
            && (
                request.Symmetries.Count > 0
                || options.Proof
                || options.AssumeZero
                || options.HilbertNumerator is not null
            )
        )
        {
            throw new InputException(
                $"Over {ideal.Domain.Field.Name} a complex is that of a random lift, which has no symmetry and "
                    + "is not proved. "
                    + "Leave out symmetry, proof, hilbert_numerator and assume_zero."
            );
        }

        // Workers and checkpoints need the same lift, and no input should know it in advance.
        int seed = (int)XxHash32.HashToUInt32(Encoding.UTF8.GetBytes(ProblemText.Of("lift", request)));
        var search = ((InexactDomain<T>)ideal.Domain).Lifted(seed, new SearchOfLift<T>(request, isVariety, known));
        search.Certify = known is null
            ? new EveryLift<T>(ideal, request.Given with { Grading = degrees }).Certify
            : null;
        return search;
    }

    private sealed class SearchOfLift<T>(ComplexRequest<T> request, bool isVariety, IComplexGoal? known)
        : IMapTask<T, ComplexSearch>
    {
        public ComplexSearch Run<TExact>(Domain<TExact> exact, Func<T, TExact> map)
        {
            var ideal = request.Ideal;
            var degrevlex = TermOrder.DegRevLex(ideal.Algebra);
            var generators = ideal.Generators.Select(f =>
                f.Sorted(ideal.Domain.Field, degrevlex).Map(map).WithoutZeros(exact.Field)
            );

            // Only Gröbner cells can be shown to hold for every lift.
            var options = request.Given with { Coarse = request.Given.Coarse && known is not null };
            var lifted = new ComplexRequest<TExact>(new(exact, ideal.Algebra, generators), options, request.Job)
            {
                AssumePrime = request.AssumePrime,
                MayProject = false,
            };
            return isVariety
                ? Variety(lifted, known ?? new VarietyRouteChoice<TExact>(lifted).Any()!)
                : GroebnerComplex(lifted);
        }
    }
}
