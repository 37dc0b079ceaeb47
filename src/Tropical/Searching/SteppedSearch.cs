using System.Text;
using Tropical.Execution;
using Tropical.Polyhedra.Complexes;
using Tropical.Polyhedra.Cones;
using Tropical.Polyhedra.Symmetry;

namespace Tropical.Searching;

/// <summary>
/// A search by orbits, in steps that can be spread over processes, saved and resumed.
///
/// A batch is some cells with open ridges, as text. Any search for the same problem can expand it to an answer, which
/// holds the cells beyond those ridges. The ridges of a batch stay taken until its answer is merged, or until nothing
/// else is left to do. A step that fails or is stopped loses nothing.
/// </summary>
/// <param name="problem">A text that determines the cells. Batches and checkpoints carry its digest.</param>
internal sealed class SteppedSearch<TData>(ISearchGoal<TData> goal, string problem) : ISteppedSearch
    where TData : class, ICellData
{
    private readonly SearchText text = new(SearchText.Digest(problem), goal.EmptyTable().Lineality);
    private readonly Effort effort = new();
    private readonly WorkerMemory<TData> memory = new();
    private Frontier<TData> frontier = new(goal.EmptyTable());

    // Cells from the answers of named workers wait here, and not on the frontier's stack.
    private Finders finders = new();

    // Whether the goal has said that no cell is missing.
    private bool isWhole;
    private List<Cell>? atOnce;

    public PermutationGroup Group => Found.Group;

    public int OrbitCount => atOnce?.Count ?? Found.Orbits.Count;

    public string Phase => "cells";

    public IEnumerable<(string Name, double Value)> Figures =>
        [("flips", effort.FromNeighbours), ("fresh_bases", effort.FromNothing)];

    /// <summary>The orbits that have no open ridge left, and all that are known.</summary>
    public (long Done, long Total) Progress => (OrbitCount - Waiting, OrbitCount);

    private int Waiting => frontier.Count + finders.Count;

    private OrbitTable Found => frontier.Found;

    public bool Advance(double seconds, Job job) => Walk(job.Seconds + seconds, job);

    public string? Take(int most, int shares, int worker, Job job)
    {
        List<Side> taken = [];
        do
        {
            int count = Math.Min(most, ((Waiting - 1) / shares) + 1);
            while (count > 0 && (finders.LatestOf(worker) ?? Drawn() ?? finders.Spare()) is { } orbit)
            {
                var open = orbit.Sides.FindAll(side => Claim(side.Ridge));
                taken.AddRange(open);
                count -= open.Count > 0 ? 1 : 0;
            }
        } while (taken.Count == 0 && Found.Ridges.All(ridge => ridge.State == RidgeState.Done) && Seed(job));

        // The other known cells at those ridges go along, so that they are not found again.
        var orbits = taken.SelectMany(side => side.Ridge.Sides).Select(side => side.Orbit).Distinct();
        return taken.Count == 0 ? null : text.Write("batch", MarkedCells.Of(orbits, taken.ToHashSet().Contains));
    }

    /// <summary>It works on a frontier of its own, and so may run beside any other step.</summary>
    public string Expand(string batch, Job job)
    {
        var (local, work) = (new Frontier<TData>(goal.EmptyTable()), new Effort());
        var given = Load(text.Read("batch", batch, "The batch"), local.Found, job);
        var asked = given.SelectMany(entry => entry.Marked).ToHashSet();

        // Cells from this worker's last answers need no second flip. They are sent again, in case those were lost.
        foreach (var orbit in memory.LatestAt(asked.Select(side => side.Ridge)))
        {
            if (!local.Found.Has(orbit))
            {
                local.Found.Add(local.Found.OrbitOf(orbit.Cell));
            }
        }

        local.Found.Ridges.ToList().ForEach(ridge => ridge.State = RidgeState.Taken);
        asked.ToList().ForEach(side => side.Ridge.State = RidgeState.Open);
        foreach (var (orbit, _, _) in given.Where(entry => entry.Marked.Count > 0))
        {
            local.Push(orbit, memory.Take(orbit.Cell));
        }

        var walk = new OrbitWalk<TData>(local, goal.Neighbours(job, work), job) { SetAside = [] };
        job.Phase("cells", walk.Run);
        memory.Keep(walk.SetAside);
        var known = given.Where(entry => entry.Marked.Count == 0).Select(entry => entry.Orbit);
        return text.Write("answer", MarkedCells.Of(local.Found.Orbits.Except(known), asked.Contains, work));
    }

    public void Merge(string answer, int worker, Job job) =>
        Absorb(text.Read("answer", answer, "The answer"), worker, job);

    public void Save(string path)
    {
        var content = MarkedCells.Of(Found.Orbits, side => side.Ridge.State == RidgeState.Done, effort);
        WholeFile.Write(path, [text.Write("checkpoint", content)]);
    }

    public bool Resume(string path, Job job) =>
        WholeFile.ReadIfPresent(path) is { } stored
        && Absorb(text.Read("checkpoint", Encoding.Latin1.GetString(stored), $"The checkpoint '{path}'"), 0, job);

    /// <summary>Does all that is left. The result is every orbit of maximal cells, checked.</summary>
    public CellList Finish(Job job)
    {
        atOnce ??= OrbitCount == 0 ? goal.AllAtOnce(job) : null;
        return new(Found.Lineality, atOnce ?? job.Persist(() => Checked(job)).ConvertAll(orbit => orbit.Cell));
    }

    private static bool Claim(RidgeOrbit ridge)
    {
        bool isOpen = ridge.StaysOpen();
        ridge.State = isOpen ? RidgeState.Taken : ridge.State;
        return isOpen;
    }

    // All orbits are made before any is added, so that a call that stops adds none.
    private static List<(Orbit Orbit, bool IsNew, List<Side> Marked)> Load(
        MarkedCells content,
        OrbitTable found,
        Job job
    )
    {
        var orbits = new Orbit[content.Cells.Count];
        job.For(orbits.Length, 2000.0 * orbits.Length, (i, _) => orbits[i] = found.OrbitOf(content.Cells[i].Cell));
        return
        [
            .. orbits.Select(
                (orbit, i) =>
                    (orbit, found.Add(orbit), orbit.Sides.FindAll(side => content.Cells[i].Marked.Contains(side.Facet)))
            ),
        ];
    }

    private Orbit? Drawn()
    {
        var orbit = frontier.Pop()?.Side.Orbit;

        // Batches of neighbouring cells would find the same new ones.
        frontier.Draw();
        return orbit;
    }

    private bool Absorb(MarkedCells content, int worker, Job job)
    {
        foreach (var (orbit, isNew, marked) in Load(content, Found, job))
        {
            marked.ForEach(side => side.Ridge.State = RidgeState.Done);
            isWhole &= !isNew;
            if (isNew && worker == 0)
            {
                frontier.Push(orbit, null);
            }
            else if (isNew)
            {
                finders.Add(worker, orbit);
            }
        }

        effort.Add(content.FromNeighbours, content.FromNothing);
        return true;
    }

    private bool Walk(double deadline, Job job)
    {
        while (finders.Spare() is { } orbit)
        {
            frontier.Push(orbit, null);
        }

        var neighbours = goal.Neighbours(job, effort);
        while (frontier.Count > 0 || frontier.Reopen() || Seed(job))
        {
            // Each call takes a step, however short its time.
            int asked = 0;
            job.Phase(
                "cells",
                new OrbitWalk<TData>(frontier, neighbours, job)
                {
                    IsOver = () => asked++ > 0 && job.Seconds > deadline,
                }.Run
            );
            if (job.Seconds > deadline)
            {
                return false;
            }
        }

        return true;
    }

    private bool Seed(Job job)
    {
        isWhole = isWhole || !job.Persist(() => AfterBadLuckAnew(() => goal.Seed(frontier, job, effort)));
        return !isWhole;
    }

    private List<Orbit> Checked(Job job) =>
        AfterBadLuckAnew<List<Orbit>>(() =>
        {
            Walk(double.PositiveInfinity, job);
            return [.. goal.Finish(Found, job, effort)];
        });

    // A failed check does not say which cell is wrong, so the search starts again without any.
    private TResult AfterBadLuckAnew<TResult>(Func<TResult> attempt)
    {
        try
        {
            return attempt();
        }
        catch (UnluckyException)
        {
            (frontier, finders, isWhole) = (new Frontier<TData>(goal.EmptyTable()), new Finders(), false);
            goal.Forget();
            throw;
        }
    }
}
