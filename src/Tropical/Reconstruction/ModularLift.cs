using System.Diagnostics;
using System.Numerics;
using Tropical.Execution;
using Tropical.LinearAlgebra;
using Tropical.Numbers;
using Tropical.Polyhedra.Linear;
using Tropical.Polynomials;

namespace Tropical.Reconstruction;

/// <summary>
/// Replays a trace at more and more primes, until the rational coordinates of all its results are rebuilt.
/// </summary>
/// <param name="images">The traced results modulo a large prime.</param>
internal abstract unsafe class ModularLift<T>(
    Job job,
    IReadOnlyList<Polynomial<T>> given,
    IReadOnlyList<Polynomial<ulong>> images
)
{
    // Below this much work a replay costs less than an attempt at reconstruction.
    private const double CheapReplay = 30_000;
    private const double TinyReplay = 3_000;

    // A round adds one batch for every so many that there are.
    private const int Growth = 6;

    // Above this much work, batches too many cost more than attempts too early.
    private const double DearReplay = 5e6;
    private const int SlowGrowth = 20;

    private readonly Polynomial<T>?[] lifted =
    [
        .. images.Select(image => image.IsZero ? new Polynomial<T>([], []) : null),
    ];
    private readonly LaneInput?[] inputs = new LaneInput?[given.Count];
    private readonly List<uint[]?[]> residues = [];

    protected List<(Lanes Lanes, Vector<ulong> Failed)> Primes { get; } = [];

    /// <summary>The multiply-adds that the latest vector of primes took.</summary>
    protected double BatchWork { get; private set; }

    public List<Polynomial<T>> Run()
    {
        Trace? trace = null;
        for (int traced = 0; Pending() is { Length: > 0 } pending;)
        {
            job.Report(images.Count - pending.Length, images.Count);
            if (trace is null || pending.Length < 0.9 * traced)
            {
                (trace, traced) = (TraceOfPending(), pending.Length);
            }

            Replay(trace);
            Reconstruct(pending);
            while (Pending() is [int first, ..] left && TryGuess(first, ResiduesOf(first)))
            {
                Reconstruct(left);
            }
        }

        job.Logger.Lifted(images.Count, Primes.Count * Lanes.Count);
        return [.. lifted.OfType<Polynomial<T>>()];
    }

    protected abstract Rational[] Coordinates(T[] row);

    /// <summary>Some vectors of primes, by their numbers.</summary>
    protected abstract Lanes[] PrimesFrom(int first, int count);

    /// <summary>The results' coordinates at one vector of primes, given a loader of the inputs' coordinates.</summary>
    protected virtual Batch Replay(int number, Trace.Loader load, Func<Trace.Loader, Batch> replay) => replay(load);

    /// <summary>Hears of a round before it is added.</summary>
    protected abstract void Admit(Batch[] batches);

    /// <summary>Null when the primes are too few so far.</summary>
    protected abstract T[]? TryRow(int row, uint[][] coordinates);

    /// <summary>Whether more work on a row that failed has given a reason to try again.</summary>
    protected virtual bool TryGuess(int row, uint[][] coordinates) => false;

    private uint[][] ResiduesOf(int row) => [.. residues.Select(batch => batch[row]!)];

    private int[] Pending() => [.. Enumerable.Range(0, lifted.Length).Where(i => lifted[i] is null)];

    private Trace TraceOfPending()
    {
        var trace = new Trace(job, [.. images.Select((image, i) => lifted[i] is null ? image.Step : null)]);
        int[] missing = [.. trace.Inputs.Where(i => inputs[i] is null)];
        job.For(missing.Length, 100.0 * missing.Sum(i => (double)given[i].Length), (k, _) =>
            inputs[missing[k]] = new LaneInput(Coordinates(given[missing[k]].Coefficients))
        );
        return trace;
    }

    private void Replay(Trace trace)
    {
        double work = trace.Work + trace.Inputs.Sum(i => (double)inputs[i]!.Work);
        int longest = trace.Inputs.Select(i => inputs[i]!.Longest).DefaultIfEmpty().Max();
        int first = Primes.Count;
        BatchWork = work;

        // While the primes are few, a batch for each worker would often be too many.
        bool together = work >= CheapReplay && first < Growth * job.Threads && trace.IsWide;
        int count =
            work < CheapReplay ? Math.Max((work < TinyReplay ? 16 : 8) / Lanes.Count, first / 2)
            : together ? 1
            : ((first / (work < DearReplay ? Growth : SlowGrowth) / job.Threads) + 1) * job.Threads;
        var (vectors, batches) = (PrimesFrom(first, count), new Batch[count]);
        job.For(count, count * work, (k, _) =>
        {
            var lanes = vectors[k];
            uint[] powers = LaneInput.Powers(lanes, longest);
            void Load(int input, uint* target, ref Vector<ulong> failed) =>
                inputs[input]!.Load(lanes, powers, target, ref failed);
            batches[k] = Replay(first + k, Load, load =>
                together ? trace.ReplayTogether(lanes, load) : trace.Replay(lanes, load)
            );
        });
        Admit(batches);
        Primes.AddRange(batches.Select(batch => (batch.Lanes, batch.Failed)));
        residues.AddRange(batches.Select(batch => batch.Values));
    }

    // Later rows are as a rule no smaller, so the first failure ends the round.
    private void Reconstruct(int[] pending)
    {
        bool failed = false;
        job.For(pending.Length, 50.0 * Primes.Count * pending.Sum(i => (double)images[i].Length), (k, _) =>
        {
            int i = pending[k];
            if (Volatile.Read(ref failed))
            {
                return;
            }

            if (TryRow(i, ResiduesOf(i)) is not { } coefficients)
            {
                Volatile.Write(ref failed, true);
                return;
            }

            lifted[i] = new Polynomial<T>(images[i].Monomials, coefficients);
            residues.ForEach(batch => batch[i] = null);
        });
    }
}
