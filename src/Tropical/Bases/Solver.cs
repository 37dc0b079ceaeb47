using Tropical.ChangeOfOrder;
using Tropical.Execution;
using Tropical.Groebner;
using Tropical.Polynomials;

namespace Tropical.Bases;

/// <summary>
/// Answers a request for a basis: from the generators, from a part, or from a basis for another order.
/// </summary>
internal abstract class Solver<T>(Request<T> request)
{
    public Evaluator<T> Evaluator => request.Evaluator;

    public TermOrder Order => request.Order;

    protected Request<T> Request => request;

    protected Ideal<T> Ideal => request.Ideal;

    protected Options Options => request.Options;

    protected Job Job => request.Job;

    public static Solver<T> For(Ideal<T> ideal, Options options, Job job, Detail detail = Detail.Elements) =>
        For(new Request<T>(ideal, options, job, detail));

    public static Solver<T> For(Request<T> request) =>
        request.Evaluator.Field.KnowsZero ? new ExactSolver<T>(request) : new InexactSolver<T>(request);

    public Basis<T> Solve() =>
        Order.Graded ? Finish(FromGenerators)
        : Order.Grading is not null ? Stretching(solver => solver.Solve())
        : !Ideal.Algebra.IsGraded ? WeylBasis.Solve(Ideal, Options, Order, request.Detail, Job)
        : throw new InputException(
            "The order plex is reached by a change of order. Compute any basis, and call to_classical(\"lex\") on it."
        );

    /// <summary>Incremental F5. The ideal's generators are those of a finished basis, and then more.</summary>
    public Basis<T> Extend(Basis<T> finished) =>
        Order.Graded ? Finish(() => FromPart(finished))
        : Order.Grading is not null ? Stretching(solver => solver.Extend(finished.Stretched()))
        : Solve();

    /// <summary>From a complete basis of the same ideal for another order.</summary>
    public Basis<T> Convert(Basis<T> source, bool shapePosition = false)
    {
        Ideal.RequireCommutative("A change of order");
        source.RequireComplete("a change of order");
        if (Options.Algorithm is not ("auto" or "fglm"))
        {
            throw new InputException($"A change of order has the algorithms auto and fglm, not '{Options.Algorithm}'.");
        }

        if (Order.Grading is not null || source.Order.Grading is not null)
        {
            return Regrade(source, shapePosition);
        }

        if (Options.Algorithm == "auto" && Order.Graded && source.Order.Graded && Reuse(source) is { } same)
        {
            return same;
        }

        // On a homogeneous ideal every order acts as a graded one.
        bool homogeneous = source.Elements.All(g => g.IsHomogeneous);
        if (Options.Algorithm == "auto" && !shapePosition && (homogeneous || (source.Order.Graded && Order.Graded)))
        {
            return Finish(() => ByWalk(source with { Order = source.Order with { Graded = true } }));
        }

        if (
            Options.Algorithm == "auto"
            && !shapePosition
            && source.Leads.Dimension > 0
            && !Order.UsesValuation
            && Evaluator.Field.KnowsZero
        )
        {
            return Order.Graded ? Solve() : AffineBasis.Of(request);
        }
        source.RequireFinite(shapePosition ? "shape position" : "FGLM");
        Fglm fglm = Order.UsesValuation
            ? new TropicalFglm(source.Order, Order)
            : new ClassicalFglm(source.Order, Order) { ShapePosition = shapePosition };
        return Finish(() => ByFglm(source, fglm));
    }

    /// <summary>The same elements as the basis for this order, if their leading terms stay; else null.</summary>
    public Basis<T>? Reuse(Basis<T> known)
    {
        var field = Evaluator.Field;
        bool suits =
            known.Statistics.Complete
            && (known.Statistics.Proved || !Options.Proof)
            && Options.DegreeBound is null
            && field.KnowsZero
            && Ideal.Algebra.IsCommutative;
        return !suits || !known.Elements.TrueForAll(g => Order.LeadsWithFirstTerm(field, g))
            ? null
            : known with
            {
                Options = Options,
                Order = Order,
                Elements = Order.Ascending(known.Elements.Select(g => g.Sorted(field, Order)), g => g.Lead),
                Statistics = (known.Statistics with { Route = "same cell", Record = new RunRecord() }).TimedBy(Job),
            };
    }

    protected abstract Basis<T> FromGenerators();

    protected abstract Basis<T> FromPart(Basis<T> finished);

    protected abstract Basis<T> ByWalk(Basis<T> source);

    protected abstract Basis<T> ByFglm(Basis<T> source, Fglm fglm);

    /// <summary>Runs a route, and says how sure its result is.</summary>
    protected abstract Basis<T> Checked(Func<Basis<T>> route);

    private Basis<T> Stretching(Func<Solver<T>, Basis<T>> solve) => request.Shrunk(solve(For(request.Stretched())));

    // Bases for two gradings have no Hilbert function in common, so between them it starts again.
    private Basis<T> Regrade(Basis<T> source, bool shapePosition)
    {
        if (Order.Tiers.SequenceEqual(source.Order.Tiers))
        {
            return Stretching(solver => solver.Convert(source.Stretched()));
        }

        if (Order.Grading is not null)
        {
            return Options.Algorithm == "auto"
                ? Solve()
                : throw new InputException("FGLM cannot change to another grading. Leave algorithm out.");
        }

        var plain = source.Options with
        {
            Grading = null,
            Algorithm = "auto",
            DegreeBound = null,
            HilbertNumerator = null,
        };
        return Order.Graded && Options.Algorithm == "auto"
            ? Solve()
            : Convert(For(Ideal, plain, Job).Solve(), shapePosition);
    }

    private Basis<T> Finish(Func<Basis<T>> route)
    {
        Job.Logger.Started(Options.Algorithm, Ideal.Generators.Count, Order.Variables, Ideal.Domain.Field.Name);
        var basis = Checked(route);
        Job.Logger.Finished(basis.Leads.Generators.Count, Job.Seconds, basis.Statistics.Check);
        return basis with { Statistics = basis.Statistics.TimedBy(Job) };
    }
}
