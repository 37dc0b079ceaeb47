namespace Tropical.Solving;

/// <summary>One request for a basis: an ideal, an order and the options.</summary>
internal abstract class Solver<T>
{
    protected Solver(Ideal<T> ideal, Options options, Job job)
    {
        var valued = ideal.Domain.With(options.Valuation);
        (Ideal, Options, Job) = (ideal, options with { Valuation = valued.Valuation }, job);
        Evaluator = valued.CreateEvaluator(job);
        Order = options.OrderFor(ideal.Algebra, !valued.IsTrivial);
    }

    public Evaluator<T> Evaluator { get; }

    public TermOrder Order { get; }

    /// <summary>Whether to skip the coefficients. A proof needs them all the same.</summary>
    public bool LeadsOnly { get => field && !Options.Proof; init; }

    protected Ideal<T> Ideal { get; }

    protected Options Options { get; }

    protected Job Job { get; }

    // With degree falls, no degree is finished before the end.
    protected int? EarlyStop => Ideal.IsHomogeneous ? Options.DegreeBound : null;

    public static Solver<T> For(Ideal<T> ideal, Options options, Job job, bool leadsOnly = false) =>
        ideal.Domain.Field.KnowsZero ? new ExactSolver<T>(ideal, options, job) { LeadsOnly = leadsOnly } : new InexactSolver<T>(ideal, options, job);

    public Basis<T> Solve() => Order.Graded ? Finish(FromGenerators)
        : !Ideal.Algebra.IsGraded ? WeylBasis.Solve(Ideal, Options, Order, LeadsOnly, Job)
        : throw new InputException("The order plex is reached by a change of order. Compute any basis, and call to_classical(\"lex\") on it.");

    /// <summary>Incremental F5. The ideal's generators are those of a finished basis, and then more.</summary>
    public Basis<T> Extend(Basis<T> finished) => Order.Graded ? Finish(() => FromPart(finished)) : Solve();

    /// <summary>From a complete basis of the same ideal for another order.</summary>
    public Basis<T> Convert(Basis<T> source, bool shapePosition = false)
    {
        Ideal.RequireCommutative("A change of order");
        source.RequireComplete("a change of order");
        if (Options.Algorithm is not ("auto" or "fglm"))
        {
            throw new InputException($"A change of order has the algorithms auto and fglm, not '{Options.Algorithm}'.");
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

        source.RequireFinite(shapePosition ? "shape position" : "FGLM");
        Fglm fglm = Order.UsesValuation ? new TropicalFglm(source.Order, Order) : new ClassicalFglm(source.Order, Order) { ShapePosition = shapePosition };
        return Finish(() => ByFglm(source, fglm));
    }

    /// <summary>The same elements as the basis for this order, if their leading terms stay; else null.</summary>
    public Basis<T>? Reuse(Basis<T> known)
    {
        var field = Evaluator.Field;
        bool Stays(Polynomial<T> g)
        {
            Job.Poll();
            var lead = Order.RankOf(g.Lead);
            return g.Terms.Skip(1).All(term => Order.Compare(Order.RankOf(field, term.Monomial, term.Coefficient), lead) < 0);
        }

        bool suits = known.Statistics.Complete && (known.Statistics.Proved || !Options.Proof) && Options.DegreeBound is null && field.KnowsZero && Ideal.Algebra.IsCommutative;
        return !suits || !known.Elements.TrueForAll(Stays) ? null : known with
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

    protected Basis<T> Claim(List<Polynomial<T>> elements, Staircase leads, string route, RunRecord record)
    {
        bool Wanted(Monomial lead) => !(lead.Degree > Options.DegreeBound);
        leads = leads.Generators.All(Wanted) ? leads : new Staircase(Order.Variables, leads.Generators.Where(Wanted));
        return new(Ideal, Options, Order, Order.Ascending(elements.Where(g => Wanted(g.Lead)), g => g.Lead), leads, new Statistics(Options.Algorithm, route, record));
    }

    private Basis<T> Finish(Func<Basis<T>> route)
    {
        Job.Logger.Started(Options.Algorithm, Ideal.Generators.Count, Order.Variables, Ideal.Domain.Field.Name);
        var basis = Checked(route);
        Job.Logger.Finished(basis.Leads.Generators.Count, Job.Seconds, basis.Statistics.Check);
        return basis with { Statistics = basis.Statistics.TimedBy(Job) };
    }
}
