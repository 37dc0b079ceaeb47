using System.Numerics;
using System.Runtime.InteropServices;
using Tropical.Execution;
using Tropical.LinearAlgebra;
using Tropical.Polyhedra.Linear;
using Tropical.Polynomials;

namespace Tropical.Reconstruction;

/// <summary>The residues of some results at one vector of primes. Lanes that divided by zero have failed.</summary>
internal sealed record Batch(Lanes Lanes, Vector<ulong> Failed, uint[]?[] Values);

/// <summary>
/// The steps behind some results, ready to be replayed at other primes with no symbolic work and no zero row.
/// </summary>
internal sealed unsafe class Trace
{
    // Workers share one replay if this share of its work has so many independent steps each; with less they idle.
    private const double WideShare = 0.9;
    private const int WideSteps = 2;

    private static long created;

    private readonly Job job;
    private readonly Step?[] results;
    private readonly Step[] steps;
    private readonly long valueBytes;
    private readonly long scratchBytes;

    /// <param name="results">Null for a result that is not wanted.</param>
    public Trace(Job job, Step?[] results)
    {
        (this.job, this.results) = (job, results);
        long id = Interlocked.Increment(ref created);
        long entries = 0;
        List<Step> claimed = [];
        void Claim(Step step)
        {
            if (step.Slot.Trace != id)
            {
                step.Slot = (id, entries);
                entries += (long)step.Length * Lanes.Count;
                claimed.Add(step);
            }
        }

        Action<Step> claim = Claim;
        results.OfType<Step>().ToList().ForEach(claim);
        for (int i = 0; i < claimed.Count; i++)
        {
            job.Poll();
            claimed[i].ForEachSource(claim);
            Work += claimed[i].Work;
            scratchBytes = Math.Max(
                scratchBytes,
                claimed[i] switch
                {
                    ReductionStep reduction => 2L * reduction.Width * sizeof(Vector<ulong>),
                    SolveStep solve => new LaneSolver(solve, null, job).Bytes,
                    _ => 0,
                }
            );
        }

        steps = [.. claimed];
        Array.Sort(Array.ConvertAll(steps, step => step.Sequence), steps);
        valueBytes = entries * sizeof(uint);
    }

    public delegate void Loader(int input, uint* target, ref Vector<ulong> failed);

    public double Work { get; }

    /// <summary>Each step comes after its sources.</summary>
    public IReadOnlyList<Step> Steps => steps;

    public Step?[] Wanted => results;

    /// <summary>The coefficients of all steps together.</summary>
    public long Entries => valueBytes / sizeof(uint) / Lanes.Count;

    /// <summary>The most columns of a reduction.</summary>
    public int Width => steps.OfType<ReductionStep>().Select(step => step.Width).DefaultIfEmpty().Max();

    /// <summary>Whether nearly all the work is in stages that keep every worker busy.</summary>
    public bool IsWide =>
        job.Threads > 1
        && Stages
            .Where(stage => stage.Count >= WideSteps * job.Threads && job.Repays(stage.Work))
            .Sum(stage => stage.Work)
            > WideShare * Work;

    public IEnumerable<int> Inputs => steps.OfType<InputStep>().Select(step => step.Index);

    // Stretches of steps that do not depend on one another.
    private List<(int First, int Count, double Work)> Stages => field ??= FindStages();

    // For each step, how many tiles of reducers it shares with the next step.
    private int[] CommonTiles => field ??= FindCommonTiles();

    /// <summary>Replays the trace on one worker, while others may replay it at other primes.</summary>
    public Batch Replay(Lanes lanes, Loader load)
    {
        using var memory = job.Buffers.Rent(scratchBytes + valueBytes);
        uint* values = (uint*)(memory.Start + scratchBytes);
        Vector<ulong> failed = default;
        for (int i = 0; i < steps.Length; i += CommonTiles[i] > 0 ? 2 : 1)
        {
            job.Poll(Work / steps.Length);
            if (CommonTiles[i] == 0)
            {
                Perform(lanes, steps[i], load, values, memory.Start, ref failed);
                continue;
            }

            var (first, second) = ((ReductionStep)steps[i], (ReductionStep)steps[i + 1]);
            var sums = (Vector<ulong>*)memory.Start;
            var other = new LaneReduction(lanes, second, values, sums + first.Width);
            new LaneReduction(lanes, first, values, sums).RunWith(other, CommonTiles[i], ref failed);
        }

        return Results(lanes, values, failed);
    }

    /// <summary>Replays the trace on all workers, stage by stage.</summary>
    public Batch ReplayTogether(Lanes lanes, Loader load)
    {
        using var memory = job.Buffers.Rent((job.Threads * scratchBytes) + valueBytes);
        uint* values = (uint*)(memory.Start + (job.Threads * scratchBytes));
        var failures = new Vector<ulong>[job.Threads];
        foreach (var (first, count, work) in Stages)
        {
            job.For(count, 4 * work, (i, worker) =>
                Perform(
                    lanes,
                    steps[first + i],
                    load,
                    values,
                    memory.Start + (worker * scratchBytes),
                    ref failures[worker]
                )
            );
        }

        return Results(lanes, values, failures.Aggregate(Vector.BitwiseOr));
    }

    private static void Expand(in Lanes lanes, ExpansionStep step, uint* source, uint* target)
    {
        NativeMemory.Clear(target, (nuint)(step.Length * Lanes.Count * sizeof(uint)));
        foreach (var (from, to, factor) in step.Contributions)
        {
            var term = Lanes.Load(source + (from * Lanes.Count));
            term = factor.IsOne ? term : lanes.Multiply(term, lanes.FromInteger(factor));
            Lanes.Store(lanes.Add(Lanes.Load(target + (to * Lanes.Count)), term), target + (to * Lanes.Count));
        }
    }

    private static void Select(in Lanes lanes, SelectionStep step, uint* source, uint* target)
    {
        Lanes.Store(lanes.One, target);
        foreach (int position in step.Positions)
        {
            var entry = Lanes.Load(source + ((nint)position * Lanes.Count));
            target += Lanes.Count;
            Lanes.Store(step.Negated ? lanes.Subtract(default, entry) : entry, target);
        }
    }

    private int[] FindCommonTiles()
    {
        var tiles = new int[steps.Length];
        for (int i = 0; i + 1 < steps.Length; i++)
        {
            job.Poll();
            if (steps[i] is ReductionStep first && steps[i + 1] is ReductionStep second)
            {
                tiles[i] = LaneReduction.CommonTiles(first, second);
            }
        }

        return tiles;
    }

    private List<(int First, int Count, double Work)> FindStages()
    {
        List<(int First, int Count, double Work)> stages = [];
        long latestSource = 0;
        Action<Step> note = source => latestSource = Math.Max(latestSource, source.Sequence);
        for (int i = 0; i < steps.Length; i++)
        {
            job.Poll();
            latestSource = 0;
            steps[i].ForEachSource(note);
            if (i == 0 || latestSource >= steps[stages[^1].First].Sequence)
            {
                stages.Add((i, 0, 0));
            }

            var (first, count, work) = stages[^1];
            stages[^1] = (first, count + 1, work + steps[i].Work);
        }

        return stages;
    }

    private Batch Results(Lanes lanes, uint* values, Vector<ulong> failed) =>
        new(
            lanes,
            failed,
            Array.ConvertAll(results, step =>
                step is null ? null : new Span<uint>(values + step.Slot.Offset, step.Length * Lanes.Count).ToArray()
            )
        );

    private void Perform(in Lanes lanes, Step step, Loader load, uint* values, void* scratch, ref Vector<ulong> failed)
    {
        uint* target = values + step.Slot.Offset;
        switch (step)
        {
            case ReductionStep reduction:
                new LaneReduction(lanes, reduction, values, (Vector<ulong>*)scratch).Run(ref failed);
                break;
            case InputStep input:
                load(input.Index, target, ref failed);
                break;
            case ExpansionStep expansion:
                Expand(lanes, expansion, values + expansion.Source.Slot.Offset, target);
                break;
            case SolveStep solve:
                new LaneSolver(solve, (uint*)scratch, job).Run(lanes, values, ref failed);
                break;
            case SelectionStep selection:
                Select(lanes, selection, values + selection.Source.Slot.Offset, target);
                break;
            default:
                Lanes.Store(lanes.One, target);
                break;
        }
    }
}
