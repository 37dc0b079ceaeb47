using Tropical.ChangeOfOrder;
using Tropical.Groebner;
using Tropical.Polynomials;

namespace Tropical.Bases;

/// <summary>
/// The routes for each kind of request, in the order in which they are tried. The last one never gives up.
/// </summary>
internal sealed class RouteChoice<T>(Request<T> request)
{
    private TermOrder Order => request.Order;

    public IEnumerable<IRoute<T>> FromGenerators()
    {
        var generators = request.Ideal.Generators;
        if (request.Options.Algorithm != "auto")
        {
            return
            [
                new NamedRoute<T>(
                    request,
                    NamedAlgorithms.Create(request.Options.Algorithm, Order, request.Ideal.IsHomogeneous),
                    generators
                ),
            ];
        }

        if (Order.IsDegRevLex || !Order.Algebra.IsCommutative)
        {
            F4 Classical() =>
                new HilbertF4(Order, request.Ideal.Facts.OtherLeads, probing: request.Evaluator.IsRandomized);
            return
            [
                new DirectRoute<T>(request, Classical(), "f4", generators, Race<T>.FirstBudget),
                new DirectRoute<T>(request, Classical(), "f4", generators) { BesideTheCheck = true },
            ];
        }

        // Over k(t) the walk's intermediate results would be as long as the answer, and each would be lifted.
        if (request.Evaluator.PrefersSeries)
        {
            return [new HilbertRoute<T>(request, new ClassicalStart<T>(request))];
        }

        var ranked = new RankedRoute<T>(request);
        var tiny = new SparseF4(Order with { Graded = true }) { StopBefore = ranked.Note };
        return
        [
            new DirectRoute<T>(request, tiny, "f4", generators, Race<T>.FirstBudget),
            new RenumberedRoute<T>(request),
            ranked,
            .. FromClassical(),
        ];
    }

    // The walk is mostly far cheaper than F4, but not on tiny problems, nor where sparse staircases differ widely.
    public IEnumerable<IRoute<T>> FromClassical()
    {
        var start = new ClassicalStart<T>(request);
        return
        [
            new HilbertRoute<T>(request, start) { OnlyIfSparse = true },
            new WalkRoute<T>(request, start)
            {
                Rival = new Race<T>(request.Evaluator, budget => new HilbertRoute<T>(request, start, budget)),
                Successor = degree => new LadderRoute<T>(request, start, degree),
            },
            new HilbertRoute<T>(request, start),
        ];
    }

    /// <summary>The routes for an ideal whose generators are those of a finished basis, followed by new ones.</summary>
    public IEnumerable<IRoute<T>> FromPart(Basis<T> finished)
    {
        var more = request.Ideal.Generators.Skip(finished.Ideal.Generators.Count);
        return
        [
            new NamedRoute<T>(
                request,
                new F5(Order) { Known = finished.Elements.Count },
                [.. finished.Elements, .. more]
            ),
        ];
    }

    // Walk from the classical basis if it is known: its coefficients are much shorter than a tropical basis's.
    public IEnumerable<IRoute<T>> FromBasis(Basis<T> source) =>
        [
            new WalkRoute<T>(request, new ClassicalStart<T>(request))
            {
                Source = request.Ideal.Facts.KnownClassical is null ? source : null,
            },
            ByF4(source.Elements),
        ];

    public IEnumerable<IRoute<T>> ByFglm(Basis<T> source, Fglm fglm) => [new FglmRoute<T>(request, source, fglm)];

    private DirectRoute<T> ByF4(IReadOnlyList<Polynomial<T>> inputs) =>
        new(request, new SparseF4(Order with { Graded = true }), "f4", inputs);
}
