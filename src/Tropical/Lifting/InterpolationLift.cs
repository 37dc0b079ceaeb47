using System.Numerics;
using Tropical.Execution;
using Tropical.Fields;
using Tropical.LinearAlgebra;
using Tropical.Numbers;
using Tropical.Polynomials;
using Function = Tropical.Fields.RationalFunction<Tropical.Numbers.Rational>;

namespace Tropical.Lifting;

/// <summary>
/// Replays a trace over Q(t), one prime at a time with a point in each lane. Interpolation gives
/// the results modulo that prime, and Chinese remainders give their rational coefficients.
/// </summary>
/// <param name="reduce">The map under which the results must become the images.</param>
internal sealed unsafe class InterpolationLift(
    Job job, IReadOnlyList<Polynomial<Function?>> inputs, List<Polynomial<ulong>> images, Func<Function?[], ulong[]> reduce)
{
    private readonly Polynomial<Function?>?[] lifted = [.. images.Select(image => image.IsZero ? new Polynomial<Function?>([], []) : null)];
    private readonly Residues?[] residues = new Residues?[images.Count];
    private readonly int[] needed = [.. images.Select(_ => 8)];

    public static List<Polynomial<Function?>> Run(Job job, IReadOnlyList<Polynomial<Function?>> inputs, List<Polynomial<ulong>> images, Func<Function?[], ulong[]> reduce) =>
        new InterpolationLift(job, inputs, images, reduce).Run();

    private List<Polynomial<Function?>> Run()
    {
        int used = 0;
        for (; Enumerable.Range(0, lifted.Length).Where(i => lifted[i] is null).ToList() is { Count: > 0 } pending; used++)
        {
            job.Report(images.Count - pending.Count, images.Count);
            AtPrime(new PrimeField(LanePrimes.Batch(used / Lanes.Count).Primes[used % Lanes.Count]), pending);
        }

        job.Logger.Lifted(images.Count, used);
        return [.. lifted.OfType<Polynomial<Function?>>()];
    }

    private static Vector<ulong> Horner(in Lanes lanes, ulong[] f, Vector<ulong> points)
    {
        Vector<ulong> value = default;
        for (int i = f.Length - 1; i >= 0; i--)
        {
            value = lanes.Add(lanes.Multiply(value, points), new Vector<ulong>(f[i]));
        }

        return lanes.Enter(value);
    }

    private void AtPrime(PrimeField field, List<int> pending)
    {
        var trace = new Trace(job, [.. images.Select((image, i) => lifted[i] is null ? image.Step : null)]);
        var reduced = new (ulong[] Numerator, ulong[] Denominator)[inputs.Count][];
        try
        {
            trace.Inputs.ToList().ForEach(i => reduced[i] = Array.ConvertAll(
                inputs[i].Coefficients, f => (field.Embed(f!.Numerator), field.Embed(f.Denominator))));
        }
        catch (UnluckyException)
        {
            return;
        }

        var lanes = new Lanes([.. Enumerable.Repeat(field.Prime, Lanes.Count)]);
        ulong origin = (ulong)Random.Shared.Next(1, 1 << 27), unscale = field.Invert(lanes.One[0]);
        var batches = new List<Batch>();
        for (int wanted = pending.Max(i => needed[i]); pending.Count > 0; wanted += wanted / 2)
        {
            int first = batches.Count;
            var more = new Batch[Math.Max(1, (wanted / Lanes.Count) + 1 - first)];
            job.For(more.Length, more.Length * trace.Work, (k, _) => more[k] = trace.Replay(lanes, (int input, uint* target, ref Vector<ulong> failed) =>
            {
                var points = lanes.Enter(Vector.CreateSequence(origin + (ulong)((first + k) * Lanes.Count), 1UL));
                foreach (var (numerator, denominator) in reduced[input])
                {
                    var value = Horner(lanes, numerator, points);
                    Lanes.Store(denominator.Length == 1 ? value : lanes.Multiply(value, lanes.Invert(Horner(lanes, denominator, points), ref failed)), target);
                    target += Lanes.Count;
                }
            }));
            batches.AddRange(more);
            int[] good = [.. Enumerable.Range(0, batches.Count * Lanes.Count).Where(j => batches[j / Lanes.Count].Failed[j % Lanes.Count] == 0)];
            if (good.Length == 0)
            {
                return;
            }

            var interpolator = new Interpolator(field, Array.ConvertAll(good, j => origin + (ulong)j));
            var done = new bool[pending.Count];
            job.For(done.Length, (double)good.Length * good.Length * pending.Sum(i => images[i].Length), (k, _) =>
            {
                int i = pending[k];
                ulong[] Values(int entry) => Array.ConvertAll(good, j => field.Multiply(batches[j / Lanes.Count].Values[i]![(entry * Lanes.Count) + (j % Lanes.Count)], unscale));
                if (interpolator.TryRow([.. Enumerable.Range(0, images[i].Length).Select(Values)]) is var (entries, points))
                {
                    (done[k], needed[i]) = (true, points);
                    Absorb(i, field, entries);
                }
            });
            pending = [.. pending.Where((_, k) => !done[k])];
        }
    }

    private void Absorb(int row, PrimeField field, RationalFunction<ulong>?[] entries)
    {
        ulong[][] parts = [.. entries.SelectMany(f => new[] { f?.Numerator ?? [], f?.Denominator ?? [] })];
        int[] shape = Array.ConvertAll(parts, part => part.Length);

        // Modulo an unlucky prime the degrees differ. Either side may be the unlucky one, so the majority wins.
        if (residues[row] is not { Votes: > 0 } known)
        {
            known = new Residues(shape);
            residues[row] = known;
        }

        if (!known.Shape.SequenceEqual(shape))
        {
            known.Votes--;
            return;
        }

        known.Add(field, [.. parts.SelectMany(part => part)]);
        if (known.TryFunctions() is { } functions && Agrees(functions, images[row].Coefficients))
        {
            (lifted[row], residues[row]) = (new Polynomial<Function?>(images[row].Monomials, functions), null);
        }
    }

    private bool Agrees(Function?[] functions, ulong[] image) => reduce(functions).SequenceEqual(image);

    private sealed class Residues(int[] shape)
    {
        private const int SpareBits = 20;

        private readonly Integer[] values = new Integer[shape.Sum()];
        private Integer modulus = 1;
        private int hardest;

        public int[] Shape => shape;

        public int Votes { get; set; }

        public void Add(PrimeField field, ulong[] more)
        {
            ulong inverse = field.Invert(field.FromInteger(modulus));
            for (int i = 0; i < values.Length; i++)
            {
                values[i] += modulus * (long)field.Multiply(field.Subtract(more[i], field.FromInteger(values[i])), inverse);
            }

            modulus *= field.Characteristic;
            Votes++;
        }

        public Function?[]? TryFunctions()
        {
            if (values.Length > 0 && Fraction(hardest, 1) is null)
            {
                return null;
            }

            var fractions = new Rational[values.Length];
            for (int i = 0; i < values.Length; i++)
            {
                Job.PollCurrent();
                hardest = i;
                if ((Fraction(i, i > 0 ? fractions[i - 1].Denominator : 1) ?? Fraction(i, 1)) is not { } fraction)
                {
                    return null;
                }

                fractions[i] = fraction;
            }

            List<Rational[]> parts = [];
            int start = 0;
            foreach (int length in shape)
            {
                parts.Add(fractions[start..(start + length)]);
                start += length;
            }

            return [.. parts.Chunk(2).Select(pair => pair[0].Length == 0 ? null : new Function(pair[0], pair[1]))];
        }

        private Rational? Fraction(int i, Integer guess) =>
            RationalReconstruction.Find(values[i] * guess % modulus, modulus, (n, d) => n.BitLength + d.BitLength + SpareBits < modulus.BitLength) is var (numerator, denominator)
                ? Rational.Of(numerator, denominator * guess) : null;
    }
}
