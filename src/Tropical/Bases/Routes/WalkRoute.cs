using Tropical.ChangeOfOrder;
using Tropical.Execution;
using Tropical.Polynomials;

namespace Tropical.Bases;

/// <summary>
/// The staircase walk, from the classical basis unless another is given. It takes the steps of
/// <see cref="StaircaseWalk{T}.Run"/>, but each degree's search runs beside the solve of the degree before.
/// </summary>
internal sealed class WalkRoute<T>(Request<T> request, ClassicalStart<T> classical) : IRoute<T>
{
    // A degree this many times dearer than all before waits for the rival route: a core idles, but it may be spared.
    private const int SteepestRise = 4;

    public Basis<T>? Source { get; init; }

    /// <summary>The target staircase, if it is already known.</summary>
    public Staircase? Prescribed { get; init; }

    public Race<T>? Rival { get; init; }

    /// <summary>Given the next degree, a route that may take over from the walk.</summary>
    public Func<int, IRoute<T>>? Successor { get; init; }

    private Job Job => request.Job;

    private bool WantsElements => request.Detail == Detail.Elements;

    public Basis<T>? Try()
    {
        var (order, start) = Source is null
            ? (classical.Order, classical.Basis)
            : (Source.Order, new(Source.Elements, Source.Leads));

        // Leading monomials of a graded order depend on the top forms alone.
        var divisors = WantsElements ? start.Elements : [.. start.Elements.Select(g => g.TopForm())];
        var costs = WalkCosts.For(divisors, start.Leads);
        if (WantsElements && order.Algebra.IsCommutative && costs.PrefersOneTrace(BitsOf(divisors)))
        {
            return AtOnce(order, start, costs);
        }

        var walk = new StaircaseWalk<T>(
            request.Evaluator,
            order,
            divisors,
            start.Leads,
            request.Order with
            {
                Graded = true,
            },
            costs
        );
        walk.Finder.InitialForms = request.Detail == Detail.InitialForms ? [] : null;
        List<Polynomial<T>> elements = [];
        if (Pipeline(walk, elements) is { } overtaken)
        {
            return overtaken;
        }

        var record = classical.Record.Degrees.Any() ? classical.Record : walk.Finder.Record;
        record.Figures["fixed_point_degrees"] = walk.Finder.FixedPointSearches;
        return walk.GaveUp
            ? null
            : request.Claim(elements, walk.Leads, "staircase walk", record) with
            {
                InitialDigits = walk.Finder.InitialForms,
            };
    }

    private double BitsOf(IReadOnlyList<Polynomial<T>> basis) =>
        basis.Select(g => request.Ideal.Domain.Field.Growth(g.Coefficients[^1])).DefaultIfEmpty().Max();

    private Basis<T>? AtOnce(TermOrder order, ClassicalBasis<T> start, WalkCosts costs)
    {
        Basis<T>? overtaken = null;
        double spent = 0;
        bool IsOvertaken(WalkDegree degree)
        {
            spent += WalkCosts.Of(degree, withElements: true, fromBorder: false);
            overtaken = Rival?.TryAt(spent);
            return overtaken is not null;
        }

        // Search for the staircase first, and lift afterwards: only the search needs the costly digits.
        var walk = new WholeWalk(
            order,
            start.Leads,
            request.Order with
            {
                Graded = true,
            },
            costs,
            request.Options.DegreeBound
        );
        var search = walk.Search(IsOvertaken);
        if (Prescribed is null)
        {
            request.Evaluator.Sketch(search, start.Elements);
        }

        if ((Prescribed ?? search.Leads) is not { } leads)
        {
            return overtaken;
        }

        var elements = Job.Phase("coefficients", () => request.Evaluator.Evaluate(walk.To(leads), start.Elements));
        var record = classical.Record.Degrees.Any() ? classical.Record : search.Record;
        return elements.Count == 0 && leads.Generators.Count > 0
            ? null
            : request.Claim(elements, leads, "staircase walk", record);
    }

    // Walks degree by degree, adding to the elements. Returns the claim of a route that takes over, or else null.
    private Basis<T>? Pipeline(StaircaseWalk<T> walk, List<Polynomial<T>> elements)
    {
        Func<List<Polynomial<T>>> solve = () => [];
        double spent = 0;
        while (walk.Next(request.Options.DegreeBound) is { } degree)
        {
            // A degree far dearer than all before it waits for the rival route; any other runs beside the rival.
            double cost = WalkCosts.Of(
                degree,
                WantsElements,
                fromBorder: !WantsElements && walk.Finder.BorderFor(degree) is not null
            );
            bool steep = cost > SteepestRise * spent;
            spent += cost;
            var overtaken = Successor?.Invoke(degree.Degree).Try() ?? (steep ? Rival?.TryAt(spent) : null);
            if (overtaken is not null)
            {
                return overtaken;
            }

            var previous = solve;
            Job.Both(
                Math.Pow(degree.Candidates.Count + degree.Passed.Count, 4),
                () => solve = Search(walk, degree),
                () =>
                {
                    overtaken = steep ? null : Rival?.TryAt(spent);
                    elements.AddRange(overtaken is null ? previous() : []);
                }
            );
            if (overtaken is not null)
            {
                return overtaken;
            }
        }

        elements.AddRange(walk.GaveUp ? [] : solve());
        return null;
    }

    // Extends the staircase, and returns what is left to do for the degree's elements.
    private Func<List<Polynomial<T>>> Search(StaircaseWalk<T> walk, WalkDegree degree)
    {
        if (!WantsElements)
        {
            walk.Accept(
                degree,
                walk.Finder.FromBorder(degree, walk.Leads)
                    ?? walk.Finder.Among(walk.RelationsOf(degree), degree, walk.Leads)
            );
            return () => [];
        }

        var relations = walk.RelationsOf(degree);
        var leads = Prescribed?.Generators.Where(m => m.Degree == degree.Degree).ToList()
            ?? walk.Finder.Among(relations, degree, walk.Leads);
        return walk.Accept(degree, relations, leads);
    }
}
