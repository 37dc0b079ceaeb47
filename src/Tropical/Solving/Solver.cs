namespace Tropical.Solving;

/// <summary>One request for a basis over an exact field: chooses the route, and checks what it yields.</summary>
internal sealed class Solver<T>
{
    // Multiply-adds: about a millisecond, in which tiny and very sparse problems finish.
    private const long DirectBudget = 30_000;
    private const int SparseCandidates = 1500;

    private readonly Ideal<T> ideal;
    private readonly Options options;
    private readonly Job job;
    private IReadOnlyList<Polynomial<T>>? classical;

    public Solver(Ideal<T> ideal, Options options, Job job)
    {
        var valued = ideal.Domain.With(options.Valuation);
        (this.ideal, this.options, this.job) = (ideal, options with { Valuation = valued.Valuation }, job);
        Evaluator = valued.CreateEvaluator(job);
        Order = options.OrderFor(ideal.Algebra, !valued.IsTrivial);
    }

    public Evaluator<T> Evaluator { get; init; }

    public TermOrder Order { get; init; }

    /// <summary>Whether to skip the coefficients. A proof needs them all the same.</summary>
    public bool LeadsOnly { get => field && !options.Proof; init; }

    // With degree falls, no degree is finished before the end.
    private int? EarlyStop => ideal.IsHomogeneous ? options.DegreeBound : null;

    public Basis<T> Solve() => Checked(() => options.Algorithm == "auto" ? Automatic() : Direct(Named(options.Algorithm), options.Algorithm));

    /// <summary>Runs a route until its result passes the check.</summary>
    public Basis<T> Checked(Func<Basis<T>> route)
    {
        job.Logger.Started(options.Algorithm, ideal.Generators.Count, Order.Variables, ideal.Domain.Field.Name);
        var basis = job.Persist(() =>
        {
            classical = null;
            var claim = route();
            return job.Phase("check", () => Check(claim));
        });
        ideal.Classical ??= EarlyStop is null ? classical : null;
        job.Logger.Finished(basis.Leads.Generators.Count, job.Seconds, basis.Statistics.Check);
        return basis with { Statistics = basis.Statistics.TimedBy(job) };
    }

    private Basis<T> Automatic()
    {
        if (Order.IsDegRevLex)
        {
            return Direct(new F4(Order), "f4");
        }

        try
        {
            return Direct(new F4(Order) { Budget = DirectBudget }, "f4");
        }
        catch (BudgetException)
        {
            // Too large to finish at once: the quotient's side has far smaller matrices.
        }

        try
        {
            var source = Classical();
            return Walk(TermOrder.DegRevLex(ideal.Algebra), source, Math.Max(SparseCandidates, 20 * source.Max(g => g.Length)));
        }
        catch (BudgetException)
        {
            // A sparse ideal whose staircases differ widely: only sparse elimination will do.
            return Direct(new F4(Order), "f4");
        }
    }

    private IReadOnlyList<Polynomial<T>> Classical() => classical = ideal.Classical ?? job.Phase("classical basis", () =>
        Evaluator.Evaluate(new F4(TermOrder.DegRevLex(ideal.Algebra)) { Intermediate = true, DegreeBound = EarlyStop }, ideal.Generators));

    private Basis<T> Walk(TermOrder from, IReadOnlyList<Polynomial<T>> source, int mostCandidates)
    {
        var walk = new StaircaseWalk<T>(Evaluator, from, source, Order) { DegreeBound = options.DegreeBound, LeadsOnly = LeadsOnly, MostCandidates = mostCandidates };
        var elements = walk.Run();
        return Claim(elements, walk.Leads, "staircase walk", walk.Record);
    }

    private BasisAlgorithm Named(string name) => name switch
    {
        "f4" => new F4(Order),
        _ => throw new InputException($"Unknown algorithm '{name}'. Choose auto or f4."),
    };

    private Basis<T> Direct(BasisAlgorithm algorithm, string name)
    {
        (algorithm.DegreeBound, algorithm.LeadsOnly) = (EarlyStop, LeadsOnly);
        var elements = job.Phase(name, () =>
        {
            if (!LeadsOnly)
            {
                return Evaluator.Evaluate(algorithm, ideal.Generators);
            }

            Evaluator.Sketch(algorithm, ideal.Generators);
            return [];
        });
        return Claim(elements, algorithm.Leads, name, algorithm.Record);
    }

    private Basis<T> Claim(List<Polynomial<T>> elements, Staircase leads, string route, RunRecord record)
    {
        bool Wanted(Monomial lead) => !(lead.Degree > options.DegreeBound);
        leads = leads.Generators.All(Wanted) ? leads : new Staircase(Order.Variables, leads.Generators.Where(Wanted));
        return new(ideal, options, Order, Order.Ascending(elements.Where(g => Wanted(g.Lead)), g => g.Lead), leads, new Statistics(options.Algorithm, route, record));
    }

    private Basis<T> Check(Basis<T> claim)
    {
        var sorted = new Polynomial<T>[claim.Elements.Count];
        job.For(sorted.Length, 300.0 * claim.Elements.Sum(g => (double)g.Length), (i, _) => sorted[i] = claim.Elements[i].Sorted(Evaluator.Field, Order));
        if (sorted.Zip(claim.Elements).Any(pair => !pair.First.Lead.Equals(pair.Second.Lead)))
        {
            throw new UnluckyException("a leading term was not the predicted one");
        }

        claim = claim with { Elements = [.. sorted] };
        if (!Evaluator.IsRandomized && options.DegreeBound is null && claim.Statistics.Record.Signatures.Count == 0)
        {
            return claim;
        }

        var certificate = new Certificate(ideal.Algebra, ideal.Generators.Count, claim.Leads, options.DegreeBound);
        Evaluator.Sample(certificate, [.. ideal.Generators, .. sorted]);
        if (!certificate.Holds || (options.Proof && Evaluator.IsRandomized && !job.Phase("proof", () => Prove(claim, certificate.Complete))))
        {
            throw new UnluckyException("the result failed its check");
        }

        string check = !Evaluator.IsRandomized ? Statistics.ByExactArithmetic : options.Proof ? Statistics.ByProof : Statistics.ByRandomPrimes;
        return claim with { Statistics = claim.Statistics with { Complete = certificate.Complete, Check = check, Proved = check != Statistics.ByRandomPrimes } };
    }

    private bool Prove(Basis<T> claim, bool complete)
    {
        var proved = complete || EarlyStop is null ? ideal.Prove(Evaluator) : new ProvedBasis<T>(Evaluator, ideal.Algebra, ideal.Generators, EarlyStop);
        long? gap = claim.Leads.Numerator.FirstDifference(proved.Leads.Numerator)?.Degree;
        return (gap is null || (!complete && gap > options.DegreeBound)) && proved.ContainsAll(Evaluator, claim.Elements);
    }
}
