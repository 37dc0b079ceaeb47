using System.Numerics;
using System.Runtime.InteropServices;

namespace Tropical.Lifting;

/// <summary>The residues of some results at one vector of primes. Lanes that divided by zero have failed.</summary>
internal sealed record Batch(Lanes Lanes, Vector<ulong> Failed, uint[]?[] Values);

/// <summary>The steps behind some results, ready to be replayed at other primes with no symbolic work and no zero row.</summary>
internal sealed unsafe class Trace
{
    private static long created;

    private readonly Job job;
    private readonly Step?[] results;
    private readonly List<Step> steps = [];
    private readonly long valueBytes;
    private readonly long scratchBytes;
    private readonly AlignedBuffer?[] buffers;

    /// <param name="results">Null for a result that is not wanted.</param>
    /// <param name="buffers">Memory for each worker, which later traces may take over.</param>
    public Trace(Job job, Step?[] results, AlignedBuffer?[] buffers)
    {
        (this.job, this.results, this.buffers) = (job, results, buffers);
        long id = Interlocked.Increment(ref created), entries = 0;
        void Claim(Step step)
        {
            if (step.Slot.Trace != id)
            {
                step.Slot = (id, entries);
                entries += (long)step.Length * Lanes.Count;
                steps.Add(step);
            }
        }

        Action<Step> claim = Claim;
        results.OfType<Step>().ToList().ForEach(claim);
        for (int i = 0; i < steps.Count; i++)
        {
            job.Poll();
            steps[i].ForEachSource(claim);
            Work += steps[i].Work;
            scratchBytes = Math.Max(scratchBytes, steps[i] switch
            {
                ReductionStep reduction => (long)reduction.Width * sizeof(Vector<ulong>),
                SolveStep solve => new LaneSolver(solve, null, job).Bytes,
                _ => 0,
            });
        }

        steps.Sort((a, b) => a.Sequence.CompareTo(b.Sequence));
        valueBytes = entries * sizeof(uint);
    }

    public delegate void Loader(int input, uint* target, ref Vector<ulong> failed);

    public double Work { get; }

    public IEnumerable<int> Inputs => steps.OfType<InputStep>().Select(step => step.Index);

    public Batch Replay(Lanes lanes, Loader load, int worker)
    {
        if (!(buffers[worker]?.Bytes >= scratchBytes + valueBytes))
        {
            buffers[worker] = new AlignedBuffer(job, scratchBytes + valueBytes);
        }

        void* scratch = buffers[worker]!.Start;
        uint* values = (uint*)((byte*)scratch + scratchBytes);
        Vector<ulong> failed = default;
        foreach (var step in steps)
        {
            job.Poll();
            uint* target = values + step.Slot.Offset;
            switch (step)
            {
                case ReductionStep reduction:
                    Reduce(lanes, reduction, values, (Vector<ulong>*)scratch, ref failed);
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

        var copies = Array.ConvertAll(results, step => step is null ? null : new Span<uint>(values + step.Slot.Offset, step.Length * Lanes.Count).ToArray());
        GC.KeepAlive(buffers);
        return new Batch(lanes, failed, copies);
    }

    private static void Reduce(in Lanes lanes, ReductionStep step, uint* values, Vector<ulong>* sums, ref Vector<ulong> failed)
    {
        NativeMemory.Clear(sums, (nuint)step.Width * (nuint)sizeof(Vector<ulong>));
        LaneKernels.AddMultiple(lanes, sums, lanes.One, step.Row.Columns, values + step.Row.Step.Slot.Offset);
        foreach (var reducer in step.Reducers)
        {
            var factor = lanes.Primes - lanes.Reduce(sums[reducer.Columns[0]]);
            LaneKernels.AddMultiple(lanes, sums, factor, reducer.Columns.AsSpan(1), values + reducer.Step.Slot.Offset + Lanes.Count);
        }

        uint* target = values + step.Slot.Offset;
        var scale = step.Monic ? lanes.Invert(lanes.Reduce(sums[step.Output[0]]), ref failed) : lanes.One;
        foreach (int column in step.Output)
        {
            Lanes.Store(lanes.Multiply(lanes.Reduce(sums[column]), scale), target);
            target += Lanes.Count;
        }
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
            Lanes.Store(step.Negated ? lanes.Subtract(default, entry) : entry, target += Lanes.Count);
        }
    }
}
