namespace Tropical.Solving;

/// <summary>One request for a basis over an exact field: chooses the route, and checks what it yields.</summary>
internal sealed class Solver<T>
{
    // Multiply-adds: about a millisecond, in which tiny and very sparse problems finish.
    private const long DirectBudget = 30_000;
    private const long ReplayBudget = 3_000_000;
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

    public Basis<T> Solve() => Checked(() => options.Algorithm == "auto" ? Automatic() :
        Named(NamedAlgorithms.Create(options.Algorithm, Order, ideal.IsHomogeneous), ideal.Generators));

    /// <summary>Incremental F5. The ideal's generators are those of a finished basis, and then more.</summary>
    public Basis<T> Extend(Basis<T> finished) => Checked(() =>
        Named(new F5(Order) { Known = finished.Elements.Count }, [.. finished.Elements, .. ideal.Generators.Skip(finished.Ideal.Generators.Count)]));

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

        // Tiny problems finish at once. For the others the quotient's side has far smaller matrices,
        // unless the ideal is sparse and its staircases differ widely.
        return WithinBudget(() => Direct(new F4(Order) { Budget = DirectBudget }, "f4"))
            ?? WithinBudget(() => WalkFromClassical(null))
            ?? Direct(new F4(Order), "f4");
    }

    // A large run finds the staircase alone: the lifting that auto uses is far cheaper than replaying its matrices.
    private Basis<T> Named(BasisAlgorithm algorithm, IReadOnlyList<Polynomial<T>> inputs)
    {
        algorithm.DegreeBound = EarlyStop;
        if (algorithm is GradedAlgorithm graded && ideal.Algebra.IsCommutative)
        {
            var staircases = new ClassicalStaircases(graded);
            Evaluator.Sample(staircases, inputs);
            (graded.Earlier, graded.Target) = (staircases.Found, staircases.Found[^1].Numerator);
        }

        Basis<T> Whole(long budget)
        {
            algorithm.Budget = budget;
            return Direct(algorithm, options.Algorithm, inputs);
        }

        if (LeadsOnly || !Evaluator.IsRandomized || Order.IsDegRevLex)
        {
            return Whole(long.MaxValue);
        }

        if (WithinBudget(() => Whole(ReplayBudget)) is { } small)
        {
            return small;
        }

        (algorithm.Budget, algorithm.LeadsOnly) = (long.MaxValue, true);
        job.Phase(options.Algorithm, () => Evaluator.Sketch(algorithm, inputs));
        return WithinBudget(() => WalkFromClassical(algorithm.Leads)) is { } lifted
            ? lifted with { Statistics = new Statistics(options.Algorithm, $"{options.Algorithm}, then lifting on its staircase", algorithm.Record) }
            : Whole(long.MaxValue);
    }

    private static Basis<T>? WithinBudget(Func<Basis<T>> route)
    {
        try
        {
            return route();
        }
        catch (BudgetException)
        {
            return null;
        }
    }

    private Basis<T> WalkFromClassical(Staircase? prescribed)
    {
        var source = Classical();
        return Walk(TermOrder.DegRevLex(ideal.Algebra), source, Math.Max(SparseCandidates, 20 * source.Max(g => g.Length)), prescribed);
    }

    private IReadOnlyList<Polynomial<T>> Classical() => classical = ideal.Classical ?? job.Phase("classical basis", () =>
        Evaluator.Evaluate(new F4(TermOrder.DegRevLex(ideal.Algebra)) { Intermediate = true, DegreeBound = EarlyStop }, ideal.Generators));

    private Basis<T> Walk(TermOrder from, IReadOnlyList<Polynomial<T>> source, int mostCandidates, Staircase? prescribed = null)
    {
        var walk = new StaircaseWalk<T>(Evaluator, from, source, Order)
        {
            DegreeBound = options.DegreeBound,
            LeadsOnly = LeadsOnly,
            MostCandidates = mostCandidates,
            Prescribed = prescribed,
        };
        var elements = walk.Run();
        return Claim(elements, walk.Leads, "staircase walk", walk.Record);
    }

    private Basis<T> Direct(BasisAlgorithm algorithm, string name, IReadOnlyList<Polynomial<T>>? inputs = null)
    {
        inputs ??= ideal.Generators;
        (algorithm.DegreeBound, algorithm.LeadsOnly) = (EarlyStop, LeadsOnly);
        var elements = job.Phase(name, () =>
        {
            if (!LeadsOnly)
            {
                return Evaluator.Evaluate(algorithm, inputs);
            }

            Evaluator.Sketch(algorithm, inputs);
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
