namespace Tropical.Solving;

/// <summary>Bases over exact fields: chooses the route, and checks what it yields.</summary>
internal sealed class ExactSolver<T> : Solver<T>
{
    // In multiply-adds. The first is about a millisecond, in which tiny and very sparse problems finish.
    private const long DirectBudget = 30_000;
    private const double DirectShare = 0.1;
    private const long ReplayBudget = 3_000_000;
    private const int SparseCandidates = 1500;

    private IReadOnlyList<Polynomial<T>>? classical;
    private Certificate<T>? certificate;

    public ExactSolver(Ideal<T> ideal, Options options, Job job)
        : base(ideal, options, job)
    {
        if (options.HilbertNumerator is not null || options.AssumeZero)
        {
            throw new InputException($"hilbert_numerator and assume_zero are for finite precision, and {ideal.Domain.Field.Name} is exact.");
        }
    }

    /// <summary>Whether a walk may find the initial forms in place of the coefficients.</summary>
    public bool InitialFormsOnly { get; init; }

    protected override Basis<T> FromGenerators()
    {
        if (Options.Algorithm != "auto")
        {
            return Named(NamedAlgorithms.Create(Options.Algorithm, Order, Ideal.IsHomogeneous), Ideal.Generators);
        }

        if (Order.IsDegRevLex || !Ideal.Algebra.IsCommutative)
        {
            return Direct(new F4(Order) { Probing = Evaluator.IsRandomized }, "f4");
        }

        // The walk is mostly far cheaper than F4, but not on tiny problems, nor where sparse staircases
        // differ widely. Neither cost is known ahead, so F4 is tried whenever the walk's has grown
        // fourfold, with a budget that is a small share of it.
        Basis<T>? direct = null;
        double tried = 0;
        void TryDirect(double budget)
        {
            tried = budget;
            if ((direct = WithinBudget(() => Direct(new F4(Order) { Budget = (long)budget }, "f4"))) is not null)
            {
                throw new BudgetException();
            }
        }

        return WithinBudget(() =>
        {
            TryDirect(DirectBudget);
            return WalkFromClassical(null, spent =>
            {
                if (spent * DirectShare > 4 * tried)
                {
                    TryDirect(spent * DirectShare);
                }
            });
        }) ?? direct ?? Direct(new F4(Order), "f4");
    }

    protected override Basis<T> FromPart(Basis<T> finished) =>
        Named(new F5(Order) { Known = finished.Elements.Count }, [.. finished.Elements, .. Ideal.Generators.Skip(finished.Ideal.Generators.Count)]);

    // The classical basis, where one is at hand, has much shorter coefficients than a tropical one.
    protected override Basis<T> ByWalk(Basis<T> source) =>
        WithinBudget(() => Ideal.Classical is null ? Walk(source.Order, source.Elements, null) : WalkFromClassical(null))
            ?? Direct(new F4(Order with { Graded = true }), "f4", source.Elements);

    protected override Basis<T> ByFglm(Basis<T> source, Fglm fglm)
    {
        var elements = Job.Phase("fglm", () => Evaluator.Evaluate(fglm, source.Elements));
        return Claim(elements, Staircase.Of(Order.Variables, elements), "fglm", new RunRecord());
    }

    protected override Basis<T> Checked(Func<Basis<T>> route)
    {
        var basis = Job.Persist(() =>
        {
            (classical, certificate) = (null, null);
            var claim = route();
            return Job.Phase("check", () => Check(claim));
        });
        Ideal.Classical ??= EarlyStop is null ? classical : null;
        return basis;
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

    // A large run finds the staircase alone: the lifting that auto uses is far cheaper than replaying its matrices.
    private Basis<T> Named(BasisAlgorithm algorithm, IReadOnlyList<Polynomial<T>> inputs)
    {
        algorithm.DegreeBound = EarlyStop;
        if (algorithm is not GradedAlgorithm graded || !Ideal.Algebra.IsCommutative)
        {
            return Prepared(algorithm, inputs);
        }

        var staircases = new ClassicalStaircases(graded);
        Job.Phase(ClassicalStaircases.Phase, () => Evaluator.Sample(staircases, inputs));
        (graded.Earlier, graded.Target) = (staircases, staircases.Series);
        var basis = Prepared(algorithm, inputs);
        basis.Statistics.Record.Note("preparation", staircases.Records);
        return basis;
    }

    private Basis<T> Prepared(BasisAlgorithm algorithm, IReadOnlyList<Polynomial<T>> inputs)
    {
        Basis<T> Whole(long budget)
        {
            algorithm.Budget = budget;
            return Direct(algorithm, Options.Algorithm, inputs);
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
        Job.Phase(Options.Algorithm, () => Evaluator.Sketch(algorithm, inputs));
        if (WithinBudget(() => WalkFromClassical(algorithm.Leads)) is not { } lifted)
        {
            return Whole(long.MaxValue);
        }

        algorithm.Record.Note("lifting", [lifted.Statistics.Record]);
        return lifted with { Statistics = new Statistics(Options.Algorithm, $"{Options.Algorithm}, then lifting on its staircase", algorithm.Record) };
    }

    private Basis<T> Direct(BasisAlgorithm algorithm, string name, IReadOnlyList<Polynomial<T>>? inputs = null)
    {
        (algorithm.DegreeBound, algorithm.LeadsOnly) = (EarlyStop, LeadsOnly);
        var elements = Job.Phase(name, () =>
        {
            if (!LeadsOnly)
            {
                return Evaluator.Evaluate(algorithm, inputs ?? Ideal.Generators);
            }

            Evaluator.Sketch(algorithm, inputs ?? Ideal.Generators);
            return [];
        });
        return Claim(elements, algorithm.Leads, name, algorithm.Record);
    }

    private Basis<T> WalkFromClassical(Staircase? prescribed, Action<double>? onCost = null)
    {
        var f4 = new F4(TermOrder.DegRevLex(Ideal.Algebra)) { Intermediate = true, DegreeBound = EarlyStop, Probing = Evaluator.IsRandomized };
        classical = Ideal.Classical ?? BesideCertificate(() => Job.Phase("classical basis", () => Evaluator.Evaluate(f4, Ideal.Generators)));
        return Walk(f4.Order, classical, prescribed, f4.Record, onCost);
    }

    // The two classical bases take about equally long, and much of each is serial.
    private List<Polynomial<T>> BesideCertificate(Func<List<Polynomial<T>>> route)
    {
        if (!Evaluator.IsRandomized || Options.DegreeBound is not null)
        {
            return route();
        }

        List<Polynomial<T>> result = [];
        var prepared = certificate ??= new Certificate<T>(Evaluator, Ideal.Algebra, Ideal.Generators);
        Job.Both(double.PositiveInfinity, () => result = route(), () => Job.Phase("check", prepared.Prepare));
        return result;
    }

    private Basis<T> Walk(TermOrder from, IReadOnlyList<Polynomial<T>> source, Staircase? prescribed, RunRecord? record = null, Action<double>? onCost = null)
    {
        var walk = new StaircaseWalk<T>(Evaluator, from, source, Order with { Graded = true })
        {
            DegreeBound = Options.DegreeBound,
            LeadsOnly = LeadsOnly || InitialFormsOnly,
            WantsInitialForms = InitialFormsOnly,
            MostCandidates = Math.Max(SparseCandidates, 20 * source.Select(g => g.Length).DefaultIfEmpty().Max()),
            Prescribed = prescribed,
            OnCost = onCost,
        };
        var elements = walk.Run();
        record = record?.Degrees.Any() == true ? record : walk.Record;
        record.Figures["fixed_point_degrees"] = walk.FixedPointDegrees;
        return Claim(elements, walk.Leads, "staircase walk", record) with
        {
            InitialDigits = InitialFormsOnly ? walk.InitialForms : null,
        };
    }

    private Basis<T> Check(Basis<T> claim)
    {
        var sorted = new Polynomial<T>[claim.Elements.Count];
        Job.For(sorted.Length, 300.0 * claim.Elements.Sum(g => (double)g.Length), (i, _) => sorted[i] = claim.Elements[i].Sorted(Evaluator.Field, Order));
        if (sorted.Zip(claim.Elements).Any(pair => !pair.First.Lead.Equals(pair.Second.Lead)))
        {
            throw new UnluckyException("a leading term was not the predicted one");
        }

        claim = claim with { Elements = [.. sorted] };
        if (!Evaluator.IsRandomized && Options.DegreeBound is null && Options.Algorithm is "auto" or "f4" or "fglm")
        {
            return claim;
        }

        var (holds, complete) = (certificate ?? new(Evaluator, Ideal.Algebra, Ideal.Generators)).Judge(Order, claim.Leads, sorted, Options.DegreeBound);
        if (!holds || (Options.Proof && Evaluator.IsRandomized && !Job.Phase("proof", () => Prove(claim, complete))))
        {
            throw new UnluckyException("the result failed its check");
        }

        bool hasElements = sorted.Length == claim.Leads.Generators.Count;
        if (!hasElements && !Ideal.Generators.All(f => f.Degree > Options.DegreeBound || claim.Leads.Contains(f.Sorted(Evaluator.Field, Order).Lead)))
        {
            throw new UnluckyException("a generator's leading term lay outside the staircase");
        }

        string check = !Evaluator.IsRandomized ? Statistics.ByExactArithmetic
            : Options.Proof ? Statistics.ByProof
            : hasElements ? Statistics.ByRandomPrimes
            : Statistics.ByHilbertSeries;
        return claim with { Statistics = claim.Statistics with { Complete = complete, Check = check, Proved = !Evaluator.IsRandomized || Options.Proof } };
    }

    private bool Prove(Basis<T> claim, bool complete)
    {
        var proved = complete || EarlyStop is null ? Ideal.Prove(Evaluator) : new ProvedBasis<T>(Evaluator, Ideal.Algebra, Ideal.Generators, EarlyStop);
        long? gap = Certificate.FirstGap(Order, claim.Leads, proved.Leads);
        return (gap is null || (!complete && gap > Options.DegreeBound)) && proved.ContainsAll(Evaluator, claim.Elements);
    }
}
