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
    // Below this many multiply-adds a replay costs less than an attempt at reconstruction, so rounds are made larger.
    private const double CheapReplay = 30_000;
    private const int CheapPrimes = 8;

    // Below this many, a round takes still more primes at once.
    private const double TinyReplay = 3_000;
    private const int TinyPrimes = 16;

    // A round adds one batch of primes for every so many in hand. Higher wastes fewer primes, and makes more attempts.
    private const int Growth = 6;

    // Above this many multiply-adds a wasted replay costs more than a failed attempt, so SlowGrowth replaces Growth.
    private const double DearReplay = 5e6;
    private const int SlowGrowth = 20;

    // The trace is rebuilt when the pending results fall below this share. Higher replays less, and rebuilds more.
    private const double RetraceShare = 0.9;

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
            if (trace is null || pending.Length < RetraceShare * traced)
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

    /// <summary>The vectors of primes with numbers from first on.</summary>
    protected abstract Lanes[] PrimesFrom(int first, int count);

    /// <summary>The results' coordinates at one vector of primes, given a loader of the inputs' coordinates.</summary>
    protected virtual Batch Replay(int number, Trace.Loader load, Func<Trace.Loader, Batch> replay) => replay(load);

    /// <summary>Called with each round's new batches, before they are added.</summary>
    protected abstract void Admit(Batch[] batches);

    /// <summary>The row rebuilt from its residues, or null if the primes are too few so far.</summary>
    protected abstract T[]? TryRow(int row, uint[][] coordinates);

    /// <summary>Searches for the denominator of a row that failed. True if the row is worth another try.</summary>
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

        // While few primes are in hand, a batch for each worker would often overshoot, so the workers share one batch.
        bool together = work >= CheapReplay && first < Growth * job.Threads && trace.IsWide;
        int count =
            work < CheapReplay ? Math.Max((work < TinyReplay ? TinyPrimes : CheapPrimes) / Lanes.Count, first / 2)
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
