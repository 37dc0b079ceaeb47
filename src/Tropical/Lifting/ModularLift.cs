using System.Numerics;
using Tropical.Execution;
using Tropical.Fields;
using Tropical.LinearAlgebra;
using Tropical.Numbers;
using Tropical.Polynomials;

namespace Tropical.Lifting;

/// <summary>Replays a trace at more and more primes, until each of its results is rebuilt over Q.</summary>
internal sealed unsafe class ModularLift
{
    // Below this much work a replay costs less than an attempt at reconstruction.
    private const double CheapReplay = 30_000;

    // A round adds one batch for every so many that there are.
    private const int Growth = 6;

    private readonly Job job;
    private readonly IReadOnlyList<Polynomial<ulong>> images;
    private readonly Polynomial<Rational>?[] lifted;
    private readonly LaneInput?[] inputs;
    private readonly List<(Lanes Lanes, Vector<ulong> Failed)> primes = [];
    private readonly List<uint[]?[]> residues = [];
    private readonly RowReconstruction reconstruction;

    private ModularLift(Job job, int inputCount, IReadOnlyList<Polynomial<ulong>> images, PrimeField witness)
    {
        (this.job, this.images) = (job, images);
        lifted = [.. images.Select(image => image.IsZero ? new Polynomial<Rational>([], []) : null)];
        inputs = new LaneInput?[inputCount];
        reconstruction = new RowReconstruction(witness, primes);
    }

    /// <param name="images">The traced results modulo the witness prime.</param>
    public static List<Polynomial<Rational>> Run(
        Job job,
        IReadOnlyList<Polynomial<Rational>> inputs,
        IReadOnlyList<Polynomial<ulong>> images,
        PrimeField witness,
        bool lowestTerms
    )
    {
        var lift = new ModularLift(job, inputs.Count, images, witness);
        Trace? trace = null;
        for (int traced = 0; lift.Pending() is { Length: > 0 } pending;)
        {
            job.Report(images.Count - pending.Length, images.Count);
            if (trace is null || pending.Length < 0.9 * traced)
            {
                (trace, traced) = (lift.TraceOfPending(inputs), pending.Length);
            }

            lift.Replay(trace);
            lift.Reconstruct(pending, lowestTerms);
        }

        job.Logger.Lifted(images.Count, lift.primes.Count * Lanes.Count);
        return [.. lift.lifted.OfType<Polynomial<Rational>>()];
    }

    private int[] Pending() => [.. Enumerable.Range(0, lifted.Length).Where(i => lifted[i] is null)];

    private Trace TraceOfPending(IReadOnlyList<Polynomial<Rational>> polynomials)
    {
        var trace = new Trace(job, [.. images.Select((image, i) => lifted[i] is null ? image.Step : null)]);
        int[] missing = [.. trace.Inputs.Where(i => inputs[i] is null)];
        job.For(missing.Length, 100.0 * missing.Sum(i => (double)polynomials[i].Length), (k, _) =>
            inputs[missing[k]] = new LaneInput(polynomials[missing[k]].Coefficients)
        );
        return trace;
    }

    private void Replay(Trace trace)
    {
        double work = trace.Work + trace.Inputs.Sum(i => (double)inputs[i]!.Work);
        int longest = trace.Inputs.Select(i => inputs[i]!.Longest).DefaultIfEmpty().Max();
        int first = primes.Count;

        // While the primes are few, a batch for each worker would often be too many.
        bool together = work >= CheapReplay && first < Growth * job.Threads && trace.IsWide;
        int count =
            work < CheapReplay ? Math.Max(8 / Lanes.Count, first / 2)
            : together ? 1
            : ((first / Growth / job.Threads) + 1) * job.Threads;
        var batches = new Batch[count];
        _ = LanePrimes.Batch(first + count - 1);
        job.For(count, count * work, (k, _) =>
        {
            var lanes = LanePrimes.Batch(first + k);
            uint[] powers = LaneInput.Powers(lanes, longest);
            void Load(int input, uint* target, ref Vector<ulong> failed) =>
                inputs[input]!.Load(lanes, powers, target, ref failed);
            batches[k] = together ? trace.ReplayTogether(lanes, Load) : trace.Replay(lanes, Load);
        });
        reconstruction.Outgrow();
        primes.AddRange(batches.Select(batch => (batch.Lanes, batch.Failed)));
        residues.AddRange(batches.Select(batch => batch.Values));
    }

    // Later rows are as a rule no smaller, so the first failure ends the round.
    private void Reconstruct(int[] pending, bool lowestTerms)
    {
        bool failed = false;
        job.For(pending.Length, 50.0 * primes.Count * pending.Sum(i => (double)images[i].Length), (k, _) =>
        {
            int i = pending[k];
            if (Volatile.Read(ref failed))
            {
                return;
            }

            if (
                reconstruction.TryRow([.. residues.Select(batch => batch[i]!)], images[i].Coefficients, lowestTerms)
                is not { } coefficients
            )
            {
                Volatile.Write(ref failed, true);
                return;
            }

            lifted[i] = new Polynomial<Rational>(images[i].Monomials, coefficients);
            residues.ForEach(batch => batch[i] = null);
        });
    }
}
