namespace Tropical.ChangeOfOrder;

/// <summary>
/// From a basis for one graded order to the reduced basis for another, in any dimension.
/// The two staircases have the same Hilbert function, and only their difference is ever listed:
/// <code>
///               foreign   other source-standard   candidates
///   m - NF(m) [    *                *                 I      ]   one row for each candidate m
/// </code>
/// Candidates lead in the source order but are not yet known to lead in the target order; foreign
/// monomials are the reverse. The combinations free of foreign monomials are the new elements.
/// </summary>
internal sealed class StaircaseWalk<T>(Evaluator<T> evaluator, TermOrder source, IReadOnlyList<Polynomial<T>> basis, TermOrder target)
{
    private const int SteepestRise = 4;

    public int? DegreeBound { get; init; }

    /// <summary>Whether to skip the coefficients.</summary>
    public bool LeadsOnly { get; init; }

    /// <summary>Whether to find the initial forms, for homogeneous ideals over a field with integer digits.</summary>
    public bool WantsInitialForms { get; init; }

    /// <summary>With more candidates than this the walk gives up with a <see cref="BudgetException"/>.</summary>
    public int MostCandidates { get; init; } = int.MaxValue;

    /// <summary>
    /// Hears roughly what the walk will have cost after a degree, in the evaluator's multiply-adds.
    /// It runs beside that degree, and first before it if the cost rises steeply.
    /// </summary>
    public Action<double>? OnCost { get; init; }

    /// <summary>Whether to take the routes for large systems at any size.</summary>
    public bool Eager { get; init; }

    /// <summary>The target staircase, if it is already known.</summary>
    public Staircase? Prescribed { get; init; }

    public Staircase Leads { get; private set; } = new(target.Variables, []);

    public List<Polynomial<Integer>> InitialForms { get; } = [];

    public RunRecord Record { get; } = new();

    public int FixedPointDegrees { get; private set; }

    private Job Job => evaluator.Job;

    public List<Polynomial<T>> Run()
    {
        // Leading monomials of a graded order depend on the top forms alone.
        var divisors = LeadsOnly ? [.. basis.Select(g => g.TopForm())] : basis;
        bool homogeneous = divisors.All(g => g.IsHomogeneous);
        var sourceLeads = Staircase.Of(source.Variables, basis);
        var table = new RelationTable<T>(evaluator, source, divisors, sourceLeads, homogeneous, Eager);
        var finder = new LeadFinder<T>(evaluator, target, table, Eager);
        List<Polynomial<T>> result = [], lowerRows = [];
        List<Monomial> layer = [], lowerLayers = [];
        (Computation Solve, List<Polynomial<T>> Rows)? previous = null;
        void FinishPrevious() => result.AddRange(previous is var (solve, system) ? Job.Phase("coefficients", () => evaluator.Evaluate(solve, system)) : []);

        int reached = -1;
        double spent = 0;
        while (Leads.Numerator.FirstDifference(sourceLeads.Numerator) is var (next, missing) && !(next > DegreeBound))
        {
            int degree = missing.Sign > 0 ? Limits.CheckDegree(next) : throw new UnluckyException("a staircase outgrew the Hilbert series");
            for (; reached < degree; reached++)
            {
                reached = layer.Count > 0 ? reached : sourceLeads.Generators.Select(m => m.Degree).Where(d => d > reached).Append(degree).Min() - 1;
                lowerLayers.AddRange(homogeneous ? [] : layer);
                layer = [.. Leads.StandardMultiples(layer), .. sourceLeads.Generators.Where(m => m.Degree == reached + 1 && !Leads.Contains(m))];
                if (layer.Count + lowerLayers.Count > MostCandidates)
                {
                    throw new BudgetException();
                }
            }

            var known = lowerRows.Select(row => row.Lead).ToHashSet();
            var wanted = source.Ascending(lowerLayers.Where(m => !known.Contains(m)).Concat(layer), m => m);
            double work = Math.Pow(layer.Count, 3) / 3 * (LeadsOnly && finder.UsesBorder(layer) ? LeadFinder<T>.BorderCost : 1);
            if (work > SteepestRise * spent)
            {
                OnCost?.Invoke(spent + work);
            }

            // A degree's staircase does not wait for the coefficients of the degree before.
            spent += work;
            (List<Polynomial<T>> Rows, List<Monomial> Leads) step = ([], []);
            Job.Both(Math.Pow(wanted.Count, 4), () => step = Treat(table, finder, wanted, degree, (int)(long)missing), () =>
            {
                OnCost?.Invoke(spent);
                FinishPrevious();
            });
            var (rows, leads) = step;
            var found = leads.Count == missing ? leads.ToHashSet() : throw new UnluckyException("a staircase contradicted the Hilbert series");
            if (!LeadsOnly)
            {
                previous = (new PrescribedEchelon(target, Leads, leads), [.. lowerRows, .. rows]);
                lowerRows.AddRange(homogeneous ? [] : rows.Where(row => !found.Contains(row.Lead)));
            }

            Leads = Leads.With(found);
            layer.RemoveAll(found.Contains);
        }

        FinishPrevious();
        FixedPointDegrees = finder.FixedPointSearches;
        return result;
    }

    // The relations of the wanted monomials, unless they can be done without, and the degree's new leading monomials.
    private (List<Polynomial<T>> Rows, List<Monomial> Leads) Treat(RelationTable<T> table, LeadFinder<T> finder, List<Monomial> wanted, int degree, int missing)
    {
        List<Polynomial<T>> rows = [];
        var search = new RelationSearch(target, Leads, missing) { WantsInitialForms = WantsInitialForms };
        if (!LeadsOnly || !finder.TryFromBorder(search, wanted))
        {
            rows = Job.Phase("normal forms", () => table.Of(wanted));
            if (Prescribed is not null)
            {
                return (rows, [.. Prescribed.Generators.Where(m => m.Degree == degree)]);
            }

            finder.FromRelations(search, [.. rows.Where(row => row.Lead.Degree == degree).Select(row => row.TopForm())]);
        }

        Record.Matrix(Job, degree, wanted.Count(m => m.Degree == degree), search.Columns, missing, 0);
        InitialForms.AddRange(search.InitialForms);
        return (rows, search.Found);
    }
}
