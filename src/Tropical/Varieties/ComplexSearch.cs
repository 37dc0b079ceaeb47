using Tropical.Execution;
using Tropical.Groebner;
using Tropical.Polyhedra;
using Tropical.Polyhedra.Complexes;
using Tropical.Searching;

namespace Tropical.Varieties;

/// <summary>
/// The search for a variety, a prevariety or a Gröbner complex, as callers see it: its steps, their statistics, and the
/// complex at the end. A step that fails or is stopped loses nothing. Only <see cref="Expand"/> may run beside another.
/// </summary>
public sealed class ComplexSearch
{
    private readonly Chart chart;
    private readonly Dictionary<string, double> phases;
    private readonly IReadOnlyDictionary<string, double> routes;
    private readonly Hint? hint;
    private ISteppedSearch search;
    private IComplexGoal? goal;
    private ComplexSearch? walk;
    private double seconds;
    private long? heapAtStart;
    private int inUse;

    /// <param name="start">The call that chose the goal.</param>
    internal ComplexSearch(IComplexGoal goal, string problem, Chart chart, Job start)
        : this(new SteppedSearch<WorkingBasis>(goal, problem), chart, start) => this.goal = goal;

    /// <summary>A search for a prevariety, which needs no goal: exact arithmetic alone gives its cells.</summary>
    internal ComplexSearch(ISteppedSearch search, Chart chart, Job start)
    {
        (this.search, this.chart, hint) = (search, chart, start.Hint);
        (phases, routes, seconds) = (new(start.PhaseSeconds), start.RouteWork, start.Seconds);
    }

    /// <summary>The orbits of maximal cells that it has found so far.</summary>
    public int OrbitCount => search.OrbitCount;

    /// <summary>Whether a curve is to get its coarsest cells at the end.</summary>
    internal bool Coarsens { get; set; }

    /// <summary>At finite precision, shows that the complex of one lift is that of every lift.</summary>
    internal Action<WeightedComplex, Job>? Certify { get; set; }

    /// <summary>
    /// For coarse cells that are known at once: starts the search without projections, for its checkpoints.
    /// </summary>
    internal Func<Job, ComplexSearch>? Walk { get; set; }

    /// <summary>
    /// For a search without a goal: its route and checks, unless exact arithmetic alone gives its cells.
    /// </summary>
    internal Statistics? Statistics { get; init; }

    /// <summary>Makes the result from cells that are too fine.</summary>
    internal Func<WeightedComplex, Job, WeightedComplex>? Merged { get; init; }

    /// <summary>The assurance of the complex to which the search is confined.</summary>
    internal Assurance Region { get; init; } = Assurance.Exact;

    /// <summary>
    /// Goes on for about so long on this call's threads, and says whether all cells are found. When nothing else is
    /// left, it also expands the batches that were not answered.
    /// </summary>
    public bool Advance(double seconds, Job job) =>
        Step(job, () => job.Phase(search.Phase, () => search.Advance(seconds, job)));

    /// <summary>
    /// The open ridges of at most so many cells, for <see cref="Expand"/>. Null if there are none: then the batches
    /// that are out must be merged first, or else all cells are found.
    /// </summary>
    /// <param name="shares">Take at most 1/shares of the waiting cells.</param>
    public string? Take(int most, int shares, Job job) => TakeFor(0, most, shares, job);

    /// <summary>The same, with those cells first that a worker has found, and whose bases it may still have.</summary>
    /// <param name="worker">The caller's number for it, as in <see cref="MergeFrom"/>. 0 stands for any.</param>
    public string? TakeFor(int worker, int most, int shares, Job job) =>
        most < 1 || shares < 1
            ? throw new InputException("A batch needs at least one cell, and at least one share.")
            : Step(job, () => search.Take(most, shares, worker, job));

    /// <summary>The answer to a batch of any search for the same problem. This one gains no cell.</summary>
    public string Expand(string batch, Job job) =>
        (Walk is null ? this : LazyInitializer.EnsureInitialized(ref walk, () => Walk(job))).search.Expand(batch, job);

    /// <summary>Answers may come in any order, and more than once.</summary>
    public void Merge(string answer, Job job) => MergeFrom(0, answer, job);

    public void MergeFrom(int worker, string answer, Job job) => Step(job, () =>
        {
            search.Merge(answer, worker, job);
            return true;
        });

    /// <summary>For a caller that waits for answers: heeds the limits and callbacks, as a step would.</summary>
    public void Poll(Job job) => Step(job, () => job.Phase(search.Phase, () =>
            {
                job.Report(search.Progress.Done, search.Progress.Total);
                job.PollNow();
                return true;
            }));

    /// <summary>Batches that are out count as not yet taken.</summary>
    public void Save(string path, Job job) => Step(job, () =>
        {
            search.Save(path);
            return true;
        });

    /// <summary>Takes over what a checkpoint holds. False if there is no such file.</summary>
    public bool Resume(string path, Job job) => Step(job, () =>
        {
            try
            {
                return search.Resume(path, job);
            }
            catch (InputException) when (Walk is not null)
            {
                var other = Walk(job);
                bool found = other.search.Resume(path, job);
                (search, goal, Walk) = (other.search, other.goal, null);
                return found;
            }
        });

    /// <summary>Ends the search here, and checks it. The result has one cell of each orbit.</summary>
    public PolyhedralComplex Finish(Job job) => Complex(job).Orbits;

    /// <summary>The same, as a complex with its group.</summary>
    public WeightedComplex Complex(Job job)
    {
        var deferred = Certify is null && OrbitCount == 0 ? goal?.Deferred(chart) : null;
        var complex = deferred ?? Step(job, () =>
        {
            var found = WeightedComplex.Of(job.Phase(search.Phase, () => search.Finish(job)), chart, search.Group);
            Certify?.Invoke(found, job);
            found = Merged?.Invoke(found, job) ?? found;
            found = Coarsens && found.Dimension - found.Lines.Dimension == 1 ? found.Coarsened(job) : found;
            _ = found.Orbits;
            return found;
        });
        if (goal is not null && (deferred is not null || (complex.HasMultiplicities && complex.IsPure)))
        {
            complex = complex.AsCycle(goal.Equation is { } costs ? CornerLocus.Of(costs, chart) : null);
        }
        var record = new RunRecord();
        var statistics = goal?.Statistics ?? Statistics ?? new Statistics("auto", "half-open cones", record);
        var assurance = new Assurance(
            statistics.Proved && Certify is null,
            statistics.Check + (Certify is null ? "" : $"; each cell by {Statistics.WithRandomZeros}")
        ).RestingOn(Region);
        if (deferred is null)
        {
            (record.Figures["orbits"], record.Figures["ridge_orbits"]) = (
                complex.MaximalCells.Count,
                complex.Orbits.Cells.Count(cell => cell.Dimension == complex.Dimension - 1 && cell.Orbit < 0)
            );
        }
        search
            .Figures.Concat(goal?.Figures ?? [])
            .ToList()
            .ForEach(figure => record.Figures[figure.Name] = figure.Value);
        job.Outcome = statistics with
        {
            Record = record,
            Check = assurance.Check,
            Proved = assurance.IsProved,
            Seconds = seconds,
            Threads = job.Threads,
            Phases = new Dictionary<string, double>(phases),
            Routes = routes,
        };
        return complex.With(assurance);
    }

    private TResult Step<TResult>(Job job, Func<TResult> step)
    {
        if (Interlocked.Exchange(ref inUse, 1) == 1)
        {
            throw new InputException("The search is in the middle of another step. Take its steps one at a time.");
        }

        job.Hint = hint;
        job.HeapAtStart = heapAtStart ??= job.HeapAtStart;
        var (before, started) = (job.PhaseSeconds, job.Seconds);
        try
        {
            job.Report(search.Progress.Done, search.Progress.Total);
            return step();
        }
        finally
        {
            foreach (var (name, spent) in job.PhaseSeconds)
            {
                phases[name] = phases.GetValueOrDefault(name) + spent - before.GetValueOrDefault(name);
            }

            seconds += job.Seconds - started;
            Volatile.Write(ref inUse, 0);
        }
    }
}
